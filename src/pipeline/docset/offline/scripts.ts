// Browsers refuse module scripts on a page from disk, so each becomes one classic script.
import { PLAYER_CHUNK } from '../../../site/views/paths.ts';

/** False in a browser older than the scripts need, which then shows the pages as they are without JavaScript. */
export const CAN_RUN_SCRIPTS = 'Map.groupBy';

/** `file` is a built module, beside the chunks that it imports. */
export async function classicScript(file: string): Promise<string> {
  const { build } = await import('rolldown');
  const { output } = await build({
    input: file,
    write: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'on-demand',
        // The rest of what is loaded on demand is search and previews, and a docset has neither.
        resolveDynamicImport: (specifier: string): false | null => (PLAYER_CHUNK.test(specifier) ? null : false),
      },
    ],
    output: { format: 'iife', minify: true, codeSplitting: false },
  });
  return `if(${CAN_RUN_SCRIPTS}){${output[0].code}}\n`;
}
