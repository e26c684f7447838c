/**
 * What Markdown could read as markup. C text is full of look-alikes, so those that are safe stay bare: an underscore
 * inside a word, a backslash before a letter, a comparison with spaces around it.
 */
const MARKUP = /[*`[\]~]|\\(?![\p{L}\p{N}])|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|<(?! )|&(?=#?\w+;|#?\w*$)/gu;

export function escapeText(text: string): string {
  return text.replace(MARKUP, '\\$&');
}

/** Keeps a line of a paragraph from starting a heading, list, quotation, rule or table. */
export function escapeLineStarts(paragraph: string): string {
  return paragraph.replace(/^[#>+=|:-]/gm, '\\$&').replace(/^(\d+)([.)](?:\s|\\?$))/gm, '$1\\$2');
}

export function codeSpan(code: string): string {
  const fence = backtickFence(code, 1);
  const padding = /^`|`$/.test(code) ? ' ' : '';
  return fence + padding + code + padding + fence;
}

export function codeBlock(code: string, language = ''): string {
  const fence = backtickFence(code, 3);
  return `${fence}${language}\n${code.replace(/\n+$/, '')}\n${fence}`;
}

export function link(label: string, href: string): string {
  const destination = href.replace(/[\s<>]/g, encodeURIComponent).replace(/[\\()]|&(?=#?\w+;)/g, '\\$&');
  return `[${label}](${destination})`;
}

function backtickFence(code: string, least: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}
