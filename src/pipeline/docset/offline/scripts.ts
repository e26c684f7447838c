// Browsers refuse module scripts on a page from disk, so each becomes one classic script.

/** False in a browser older than the scripts need, which then shows the pages as they are without JavaScript. */
export const CAN_RUN_SCRIPTS = 'Map.groupBy';

/** `file` is a built module, beside the chunks that it imports. */
export async function classicScript(file: string): Promise<string> {
  const { build } = await import('rolldown');
  const { output } = await build({
    input: file,
    write: false,
    logLevel: 'silent',
    // Only search and previews are loaded on demand, and a docset has neither.
    plugins: [{ name: 'without-search', resolveDynamicImport: (): false => false }],
    output: { format: 'iife', minify: true },
  });
  return `if(${CAN_RUN_SCRIPTS}){${output[0].code}}\n`;
}
