import { MAX_INLINE_MARKS, MAX_NESTING } from '../limits.ts';
import type { Log } from '../page.ts';
import { decodeEntity, encodeMarks, nestedTooDeeply } from './html.ts';
import { wordSet } from './patterns.ts';

/** Tags that need no end tag. */
const UNPAIRED = wordSet('p li dt dd tr td th thead tbody tfoot br hr img col wbr');
const PAIRED = wordSet(
  'a b i u s em strong code tt kbd samp var cite dfn sub sup del ins strike small big font span div pre ul ol dl ' +
    'table caption colgroup h1 h2 h3 h4 h5 h6 blockquote center nobr abbr text mshelp:link section figure ' +
    'figcaption details summary mark',
);
/** Tags that load or run something. The sanitizer removes and reports them. */
export const ACTIVE_TAGS = wordSet(
  'script style iframe frame object embed applet svg math form input button link meta base video audio template ' +
    'noscript textarea',
);

const TAG = /<\/?([a-zA-Z][\w:-]{0,40})((?:[\s/](?:[^<>"]|"[^"]{0,2000}"){0,400})?)>/.source;
const ENTITY = /&(#\d{1,7};|#[xX][\da-fA-F]{1,6};|[a-zA-Z][a-zA-Z\d]{1,31};)?/.source;
const HTML_TOKEN = new RegExp(`${TAG}|${ENTITY}|<`, 'g');
const CODE_SPAN = /(?<!`)(?:```(?!`)[^\n]{1,1000}?```|``(?!`)[^\n]{1,1000}?``|`[^`]{1,1000}`)(?!`)/.source;
const DESTINATION = /\]\((?:[^()\s]|\([^()\s]{0,200}\)){1,600}\)/.source;
const AUTOLINK = /<(?:https?:\/\/|xref:)[^\s<>]{1,600}>/.source;
const MARKDOWN_TOKEN = new RegExp(
  `${TAG}|${ENTITY}|${CODE_SPAN}|${DESTINATION}|${AUTOLINK}|\\\\+[^\\s\\\\]?|(?<=\\s)\\*{1,3}(?=[,)][^*])|<`,
  'g',
);

const literal = (characters: string): string => encodeMarks(characters, /[^\w\s]|_/g);

/** Tells Markdown's backslash escapes from the backslashes of a path. `word` is the text around them. */
function protectBackslashes(token: string, word: string, inHtml: boolean): string {
  const count = token.lastIndexOf('\\') + 1;
  const next = token.slice(count);
  const runs = word.match(/\\+(?![\\_*[\]<>])/g) ?? [];
  const allDoubled = runs.length > 0 && runs.every((run) => run.length % 2 === 0);
  const isEscapedPath = allDoubled && !inHtml && !word.includes('"') && /[\w%?.:>]\\\\/.test(word);
  const isPath = runs.length > 0 && /\\\w*[a-zA-Z]/.test(word.replace(/\\_/g, '_'));
  const endsElement = next === '<' && word.includes('\\</');
  const escapesMark =
    count === 1 && !isPath && !endsElement && (/[_*[\]<>|#`()~$!+-]/.test(next) || /^\d+\\\.$/.test(word));
  // The author escaped this path, but missed one of its backslashes.
  const isPartlyEscaped = !inHtml && /\w\\_\w/.test(word) && /\w\\\\\w/.test(word) && (count === 2 || next === '_');
  if (isEscapedPath || escapesMark || isPartlyEscaped) {
    return '&#92;'.repeat(count >> 1) + (count % 2 ? literal(next) : next);
  }
  return '&#92;'.repeat(count) + next;
}

/** A backslash at the end of a line breaks it, unless it ends a path or continues a macro. `word` stands before it. */
function isLineBreak(word: string): boolean {
  return /[*`]$/.test(word) || (/[\w.\])]$/.test(word) && !/\\(?![_[\]])|[%:]|^HK/.test(word));
}

/** Makes C text safe from the HTML and Markdown parsers, for all the chunks of one section. */
export class Escaper {
  private readonly closedTags: Set<string>;
  private readonly openTags: string[] = [];
  private readonly log: Log;

  constructor(source: string, log: Log) {
    this.closedTags = new Set(source.match(/(?<=<\/)[a-zA-Z][\w:-]{0,40}/g)?.map((name) => name.toLowerCase()));
    this.log = log;
  }

  html(source: string, line: number): string {
    return source.replace(HTML_TOKEN, (token, name?: string, attributes = '') =>
      name ? this.tag(token, name, attributes, line) : escapeLone(token),
    );
  }

  markdown(source: string, line: number): string {
    // A pipe table is Markdown, whatever tags its cells hold.
    const inHtml = !source.startsWith('|') && /<(?:b|i|p|td|li|code|dt|dd)\b/.test(source.replace(/`[^`]*`/g, ''));
    // After a space, a backslash continues a line of code or breaks one of prose.
    const isProse = !/#\s?define|[;{}=]| [-/]\w/.test(source);
    const escaped = replaceTokens(source, (match) => {
      const [token, name, attributes = ''] = match;
      if (name) return this.tag(token, name, attributes, line);
      if (token[0] === '`' || (token[0] === '<' && token.length > 1)) return token;
      if (token[0] === ']') return token.replace(/\\(?![()]|_(?<![.\\]\\_))/g, '/');
      if (token[0] === '*') return literal(token);
      if (token[0] !== '\\') return escapeLone(token);
      const before = /[^\s|]*$/.exec(source.slice(Math.max(0, match.index - 200), match.index))?.[0] ?? '';
      const after = /^[^\s|]*/.exec(source.slice(match.index, match.index + 200))?.[0] ?? '';
      const endsLine = after === '\\' && source[match.index + 1] === '\n';
      if (endsLine && (before ? isLineBreak(before) : isProse)) return token;
      return protectBackslashes(token, before + after, inHtml);
    });
    return escaped.replace(/^.{1000,}$/gm, (long) =>
      (long.match(/[*[\]`]|\b_|_\b/g)?.length ?? 0) > MAX_INLINE_MARKS ? long.replace(/[*[\]`_]/g, literal) : long,
    );
  }

  /** A tag stays a tag only when it is one; `<name>` is a placeholder. */
  private tag(token: string, written: string, attributes: string, line: number): string {
    const name = written.toLowerCase();
    const isEnd = token[1] === '/';
    const hasAttributes = attributes.includes('=');
    const looksReal = this.closedTags.has(name) || hasAttributes || /^(?:[dou]l|div)$/.test(written);
    if (UNPAIRED.has(name) && (looksReal || written === name || name === 'br')) return token;
    if (ACTIVE_TAGS.has(name) && looksReal) return token;
    if (PAIRED.has(name) && looksReal) {
      this.track(name, isEnd, token, line);
      return token.replace(/^(<\/?)mshelp:link/i, '$1a').replace(/\/>$/, `></${name}>`);
    }
    if (/[\s/]on\w+\s*=|javascript:/i.test(attributes)) {
      this.log.repaired('unsafe-content', line, `A <${name}> tag with script in its attributes was removed.`);
      return '';
    }
    return `&lt;${token.slice(1).replace(/<|&(?!\w+;)/g, literal)}`;
  }

  /** The HTML parser slows down with depth, so depth is refused before it runs. */
  private track(name: string, isEnd: boolean, token: string, line: number): void {
    if (isEnd) {
      const opened = this.openTags.lastIndexOf(name);
      if (opened >= 0) this.openTags.splice(opened, 1);
    } else if (name !== 'a' && !token.endsWith('/>') && this.openTags.push(name) > MAX_NESTING) {
      throw nestedTooDeeply(line);
    }
  }
}

function escapeLone(token: string): string {
  if (token === '<') return '&lt;';
  const isEntity = token[1] === '#' || decodeEntity(token) !== token;
  return isEntity ? token : `&amp;${token.slice(1)}`;
}

/** A backslash token looks one character ahead, and gives that character back unless it escaped it. */
function replaceTokens(source: string, replace: (match: RegExpExecArray) => string): string {
  let result = '';
  let position = 0;
  MARKDOWN_TOKEN.lastIndex = 0;
  for (let match = MARKDOWN_TOKEN.exec(source); match; match = MARKDOWN_TOKEN.exec(source)) {
    let replacement = replace(match);
    result += source.slice(position, match.index);
    position = match.index + match[0].length;
    if (match[0][0] === '\\' && /[<&`\]]$/.test(replacement)) {
      replacement = replacement.slice(0, -1);
      MARKDOWN_TOKEN.lastIndex = --position;
    }
    result += replacement;
  }
  return result + source.slice(position);
}
