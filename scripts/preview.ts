import { choicesOf, requestedAddress } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printText } from '../src/cli/terminal.ts';
import { readMarker } from '../src/pipeline/output/folder.ts';
import { listen, siteHandler, siteUrl } from '../src/pipeline/preview.ts';
import { loadProject, siteFolder } from '../src/project/project.ts';
import { UserError } from '../src/system/errors.ts';
import { displayPath } from '../src/system/paths.ts';

export async function run([dir]: string[], flags: Flags): Promise<void> {
  const choices = choicesOf(flags);
  const address = requestedAddress(flags);
  const folder = siteFolder(await loadProject(choices), { out: dir ?? flags.out });
  const base = readMarker(folder)?.base;
  if (!base) throw new UserError(`There is no built site in ${displayPath(folder)}. Run "winref build" first.`);
  const { port } = await listen(siteHandler(folder, base), address);
  printText(`Serving ${displayPath(folder)} at ${siteUrl(address.host, port, base)} (Ctrl+C stops it)`);
}
