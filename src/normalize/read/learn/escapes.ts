const NAMED: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ', mdash: '—', ndash: '–' };
const ENTITY = /&(?:#(\d{1,5}|x[\da-f]{1,4})|([lg]t|amp|quot|nbsp|[mn]dash));/g;

function character(_entity: string, number?: string, name = ''): string {
  return NAMED[name] ?? String.fromCodePoint(Number(`0${number}`)).replace(/[\s\p{Cc}\p{Cs}]/u, ' ');
}

/** Text that is never parsed as Markdown, such as a summary, without Markdown's escapes. A path keeps its backslashes. */
export function unescapePlain(text: string): string {
  return text.replace(/\\([_*[\]<>#()|$])|\\(\\)(?=\\_)/g, '$1$2').replace(ENTITY, character);
}
