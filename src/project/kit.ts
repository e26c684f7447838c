// Finds the headers of the newest installed Windows Kit.

import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { PathSource } from '../model/config.ts';
import { UserError } from '../system/errors.ts';
import { realPath } from '../system/paths.ts';

interface Kit {
  include: string;
  version: string;
}

/** Beside these and `km`, a kit holds C++ projections of WinRT, which are large and declare nothing that has a page. */
const SDK_FOLDERS = ['shared', 'um', 'ucrt'];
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

const hasSdkFolder = (kit: Kit): boolean => has(kit, 'shared') || has(kit, 'um');

/** NuGet's WDK and SDK have a root each. The WDK has a `shared` and an `um` too, but only with its own additions. */
function separateSdk(kit: Kit, kits: Kit[]): Kit | undefined {
  if (!has(kit, 'km') || SDK_FOLDERS.every((folder) => has(kit, folder))) return undefined;
  const sdks = kits.filter((each) => realPath(each.include) !== realPath(kit.include) && hasSdkFolder(each));
  return sdks.find(({ version }) => version === kit.version) ?? sdks[0];
}

function sourceOf(kit: Kit, title: string, folders: string[]): PathSource {
  const headers = folders.filter((folder) => has(kit, folder));
  return { ...CREDIT, path: join(kit.include, kit.version), name: `${title} ${kit.version}`, headers };
}

/** A version with the driver kit beats a newer one that is only the SDK. WDF's headers lie beside the versions. */
export function kitSources(env: NodeJS.ProcessEnv = process.env): PathSource[] {
  const kits = kitRoots(env)
    .map((root) => join(root, 'Include'))
    .flatMap((include) => namesIn(include).map((version): Kit => ({ include, version })))
    .filter(({ version }) => /^\d+(?:\.\d+)+$/.test(version))
    .sort((first, second) => compare(second.version, first.version));
  const kit = kits.find((each) => has(each, 'km')) ?? kits.find(hasSdkFolder);
  if (!kit) {
    throw new UserError(
      'No Windows Kit was found for "kit". Install one, set WDKContentRoot or WindowsSdkDir to the folder that holds ' +
        'its Include folder, or name a folder of headers (./kit for one of that name).',
    );
  }
  const sdk = separateSdk(kit, kits);
  const wdf = join(kit.include, 'wdf');
  return [
    sourceOf(kit, 'Windows Kit', ['km', ...SDK_FOLDERS]),
    ...(sdk ? [sourceOf(sdk, 'Windows SDK', SDK_FOLDERS)] : []),
    ...(existsSync(wdf) ? [{ ...CREDIT, path: wdf, name: 'Windows Kit (WDF)' }] : []),
  ];
}
