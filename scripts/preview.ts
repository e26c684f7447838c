import { readMarker } from '../src/build/output.ts';
import { listen, requestedAddress, siteHandler, siteUrl } from '../src/build/serve.ts';
import type { Flags } from '../src/cli/commands.ts';
import { UserError } from '../src/cli/errors.ts';
import { printText } from '../src/cli/terminal.ts';
import { loadProject, siteFolder } from '../src/config/project.ts';
import { displayPath } from '../src/system/paths.ts';

export async function run([dir]: string[], flags: Flags): Promise<void> {
  const address = requestedAddress(flags);
  const folder = siteFolder(await loadProject(flags), { out: dir ?? flags.out });
  const base = readMarker(folder)?.base;
  if (!base) throw new UserError(`There is no built site in ${displayPath(folder)}. Run "winref build" first.`);
  const { port } = await listen(siteHandler(folder, base), address);
  printText(`Serving ${displayPath(folder)} at ${siteUrl(address.host, port, base)} (Ctrl+C stops it)`);
}
