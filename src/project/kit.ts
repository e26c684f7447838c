// Finds the headers of the newest installed Windows Kit.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { PathSource } from '../model/config.ts';
import { UserError } from '../system/errors.ts';

interface Kit {
  include: string;
  version: string;
}

/** The rest of a kit holds C++ projections of WinRT, which are large and declare nothing that has a page. */
const C_FOLDERS = ['km', 'shared', 'um', 'ucrt'];
const REGISTRY_KEY = String.raw`HKLM\SOFTWARE\Microsoft\Windows Kits\Installed Roots`;
const CREDIT = { attribution: 'Declarations from the Windows Kit, © Microsoft Corporation.' };

const { compare } = new Intl.Collator('en', { numeric: true });

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The installer notes here where the kit went, which need not be Program Files. */
function registeredRoot(): string | undefined {
  if (process.platform !== 'win32') return undefined;
  const { stdout } = spawnSync('reg', ['query', REGISTRY_KEY, '/v', 'KitsRoot10', '/reg:32'], { encoding: 'utf8' });
  return /REG_SZ\s+(.+)/.exec(stdout ?? '')?.[1]?.trim();
}

function kitRoots(env: NodeJS.ProcessEnv): string[] {
  const programs = [env['ProgramFiles(x86)'], env.ProgramFiles].map((path) => path && join(path, 'Windows Kits', '10'));
  return [env.WDKContentRoot, env.WindowsSdkDir, ...programs, registeredRoot()].flatMap((root) => root || []);
}

const has = ({ include, version }: Kit, folder: string): boolean => existsSync(join(include, version, folder));

/** A version with the driver kit beats a newer one that is only the SDK. WDF's headers lie beside the versions. */
export function kitSources(env: NodeJS.ProcessEnv = process.env): PathSource[] {
  const kits = kitRoots(env)
    .map((root) => join(root, 'Include'))
    .flatMap((include) => namesIn(include).map((version): Kit => ({ include, version })))
    .filter(({ version }) => /^\d+(?:\.\d+)+$/.test(version))
    .sort((first, second) => compare(second.version, first.version));
  const kit = kits.find((each) => has(each, 'km')) ?? kits.find((each) => has(each, 'shared') || has(each, 'um'));
  if (!kit) {
    throw new UserError(
      'No Windows Kit was found for "kit". Install one, set WDKContentRoot or WindowsSdkDir to the folder that holds ' +
        'its Include folder, or name a folder of headers (./kit for one of that name).',
    );
  }
  const { include, version } = kit;
  const headers = C_FOLDERS.filter((folder) => has(kit, folder));
  const wdf = join(include, 'wdf');
  return [
    { ...CREDIT, path: join(include, version), name: `Windows Kit ${version}`, headers },
    ...(existsSync(wdf) ? [{ ...CREDIT, path: wdf, name: 'Windows Kit (WDF)' }] : []),
  ];
}
