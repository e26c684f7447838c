// Browsers refuse module scripts on a page from disk, so each becomes one classic script.

/** False in a browser older than the scripts need, which then shows the pages as they are without JavaScript. */
export const CAN_RUN_SCRIPTS = 'Map.groupBy';

const PLAYER = /^\.\/fetched-player\./;
/** Vite lists the chunks to preload for an import. Here they are part of the one script. */
const PRELOADED_CHUNKS = /__vite__mapDeps\(\[[\d,]*\]\)/g;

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
        resolveDynamicImport: (specifier: string): false | null => (PLAYER.test(specifier) ? null : false),
        transform: (code: string): string => code.replace(PRELOADED_CHUNKS, '[]'),
      },
    ],
    output: { format: 'iife', minify: true, codeSplitting: false },
  });
  return `if(${CAN_RUN_SCRIPTS}){${output[0].code}}\n`;
}
