import { anyOf } from '../../markup/patterns.ts';
import type { Line } from './lines.ts';

const LANGUAGE = String.raw`c|c\+\+|cpp|c#|syntax|managedcplusplus|console|text|xml`;
const COPY = 'copy|kopieren|copier|copiar|copia|kopiëren|kopiuj|копировать|コピー|复制|複製|복사';
const CAPTION = String.raw`c\+\+|managedcplusplus|table \d+`;
const EXPAND_TABLE = anyOf(
  'expand table|tabelle erweitern|agrandir le tableau|expandir tabla|expandir a tabela|espandi la tabella',
  'テーブルを展開する|展开表|развернуть таблицу',
);

/** Buttons that stand on a line of their own anywhere in a page. */
const BUTTON = new RegExp(`^${anyOf(`(?:(?:${LANGUAGE}) ?)?(?:${COPY})`, CAPTION, EXPAND_TABLE)}$`, 'i');

const FEEDBACK = anyOf(
  'send comments about this topic|was this page helpful|is this page helpful|did you find this helpful',
  'any additional feedback|submit and view feedback|provide product feedback|coming soon: throughout',
  'feedback$|commentaires$|comentarios$|comentários$|commenti e suggerimenti|need help with this topic',
);
const IMPRINT = String.raw`©|\(c\) \d{4}|copyright\b|build date:|last updated on`;
const FURTHER_READING = 'community (?:additions|content)|additional resources$|recommended content$';
const SHOW_MENU = 'show:|anzeigen:|afficher ?:|mostrar?:';
const FOOTER = new RegExp(`^${anyOf(FEEDBACK, IMPRINT, FURTHER_READING, SHOW_MENU)}`, 'i');

const BROWSER_NOTICE = 'this browser is no longer supported|upgrade to microsoft edge|we recommend using';
const AVAILABILITY = anyOf(
  'access to this page requires|this content is not available|the topic you requested',
  "this documentation is archived|we're no longer updating|applies to:",
);
const RATING = String.raw`this topic has not yet been rated|\d+ out of \d+ rated|thank you`;
const BANNER = new RegExp(`^${anyOf(BROWSER_NOTICE, AVAILABILITY, RATING, 'summarize this article')}`, 'i');

const ENGLISH = /\b(?:the|this|that|is|are|of|for|and|with|to|by|use|used|reserved|not)\b/i;

export function isButton(line: Pick<Line, 'text'>): boolean {
  return BUTTON.test(line.text);
}

/** Microsoft's driver pages are in English whatever the reader's language, so what is not English is furniture. */
function isForeign({ text }: Line): boolean {
  return /[^\P{L}a-zA-Z]/u.test(text) && !ENGLISH.test(text);
}

/** Where the footer starts among the lines of the last section. */
export function footerStart(lines: Line[], inLinkList: boolean): number {
  const start = lines.findIndex(
    (line) =>
      FOOTER.test(line.text) ||
      isForeign(line) ||
      (inLinkList && /\?$/.test(line.text) && !/^(?:what|how|why|when|which|where)\b/i.test(line.text)),
  );
  return start < 0 ? lines.length : start;
}

/** Whether a line between the title and the first section is the page's own prose, not a date, count or button. */
export function isProse(line: Line, name: string): boolean {
  const { text } = line;
  if (BANNER.test(text) || isForeign(line)) return false;
  if (text.startsWith('[') || (text.includes(name) && text.length > name.length + 12)) return true;
  return (
    /^(?:note|important|warning|caution)$/i.test(text) ||
    (/[.:)]$/.test(text) && ENGLISH.test(text)) ||
    text.length > 80
  );
}
