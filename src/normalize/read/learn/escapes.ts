const NAMED: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ', mdash: '—', ndash: '–' };
const ENTITY = /&(?:#(\d{1,5}|x[\da-f]{1,4})|([lg]t|amp|quot|nbsp|[mn]dash));/g;

function character(_entity: string, number?: string, name = ''): string {
  return NAMED[name] ?? String.fromCodePoint(Number(`0${number}`)).replace(/[\s\p{Cc}\p{Cs}]/u, ' ');
}

/** A summary is often the page's first sentence, marks and all. */
export function withoutInlineMarks(text: string): string {
  return text
    .replace(/\[([^[\]]{1,200})\]\((?:https?:|[./]|[\w-]+\.md)[^()\s]{0,600}\)/g, '$1')
    .replace(/(?<![\w*])\*\*([\w/!.][\w /!.:*-]{0,100}?(?<! ))\*{2,3}(?![\w*])/g, (_bold, words) =>
      words.replaceAll('*', ''),
    );
}

/** Text that is never parsed as Markdown, such as a summary, without Markdown's escapes. A path keeps its backslashes. */
export function unescapePlain(text: string): string {
  return text.replace(/\\([_*[\]<>#()|$])|\\(\\)(?=\\_)/g, '$1$2').replace(ENTITY, character);
}
