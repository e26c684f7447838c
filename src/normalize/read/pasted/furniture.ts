import type { Line } from './lines.ts';

/** Buttons that stand on a line of their own anywhere in a page. */
const BUTTON =
  /^(?:(?:c|c\+\+|cpp|c#|syntax|managedcplusplus|console|text|xml) ?)?(?:copy|kopieren|copier|copiar|copia|kopiëren|kopiuj|копировать|コピー|复制|複製|복사)$|^(?:c\+\+|managedcplusplus|expand table|table \d+|tabelle erweitern|agrandir le tableau|expandir tabla|expandir a tabela|espandi la tabella|テーブルを展開する|展开表|развернуть таблицу)$/i;

const FOOTER =
  /^(?:send comments about this topic|show:|©|\(c\) \d{4}|copyright\b|feedback$|was this page helpful|is this page helpful|did you find this helpful|any additional feedback|community (?:additions|content)|submit and view feedback|provide product feedback|additional resources$|recommended content$|build date:|last updated on|coming soon: throughout|need help with this topic|commentaires$|comentarios$|comentários$|commenti e suggerimenti|anzeigen:|afficher ?:|mostrar?:)/i;

const BANNER =
  /^(?:access to this page requires|this browser is no longer supported|upgrade to microsoft edge|this content is not available|this documentation is archived|we're no longer updating|we recommend using|the topic you requested|this topic has not yet been rated|\d+ out of \d+ rated|thank you|applies to:|summarize this article)/i;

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
