import { parseMarkup } from '../markup/index.ts';
import { Log, type Page, quote, shortName } from '../page.ts';
import { plainText } from '../tree.ts';

const MAX_SUMMARY_LENGTH = 300;

/** Speaks to a search engine, or about the page instead of the API. */
const ABOUT_THE_PAGE = [
  /^(?:learn|find out|discover|read about)\b/i,
  /^(?:this|the following) (?:\w+ )?(?:topic|article|section|page) (?:describes|discusses|introduces|explains|covers|lists|provides|contains)\b/i,
  /^(?:do not use )?this .{1,80} article\b/i,
  /^describes the [\w:~]+(?: \(\w+\.h\))? (?:function|structure|enumeration|union|macro)\.$/i,
];

function firstSentences(words: string): string {
  if (words.length <= MAX_SUMMARY_LENGTH) return words;
  const start = words.slice(0, MAX_SUMMARY_LENGTH);
  const end = start.lastIndexOf('. ');
  return end > 0 ? start.slice(0, end + 1) : `${start.slice(0, start.lastIndexOf(' '))}…`;
}

const isAboutThePage = (sentence: string): boolean => ABOUT_THE_PAGE.some((pattern) => pattern.test(sentence));

/** A summary that only repeats the title, or still has tags in it. */
function isEmpty(summary: string, name: string): boolean {
  const rest = summary.replace(name, '').slice(0, 200);
  return (
    /^learn more about|<\/\w+>/i.test(summary) ||
    /^(?:the )?\W*(?:r\d|function|structure|enumeration|interface|macro|method)?\W*$/i.test(rest.replaceAll('_', ''))
  );
}

/** The description's opening, or after filler, what it goes on to say about the API itself. */
function telling(paragraphs: string[], name: string): string | undefined {
  if (!isAboutThePage(paragraphs[0] ?? '')) return paragraphs[0];
  for (const paragraph of paragraphs) {
    const sentences = paragraph.split(/(?<=\.) (?=[A-Z])/);
    const start = sentences.findIndex(
      (sentence) => !isAboutThePage(sentence) && (sentence.includes(shortName(name)) || sentence.startsWith('It ')),
    );
    if (start >= 0) return sentences.slice(start).join(' ');
  }
  return undefined;
}

function withoutMarkdown(summary: string, log: Log): string {
  if (!/\*\w.*\*|\]\(|`.+`/.test(summary)) return summary;
  const plain = plainText(parseMarkup([summary], 1, new Log()));
  if (plain !== summary) log.repaired('stray-markup', 1, 'The summary had Markdown marks, which were removed.');
  return plain;
}

/** Gives the page a summary in plain text that says what the API does. */
export function settleSummary(page: Page, log: Log): void {
  const paragraphs = page.description
    .filter((block) => block.tagName === 'p')
    .slice(0, 3)
    .map(plainText);
  const [opening = ''] = paragraphs;
  const written = page.summary;
  let better: string | undefined;
  if (!written || isEmpty(written, page.name)) better = telling(paragraphs, page.name) ?? opening;
  else if (isAboutThePage(written)) better = telling(paragraphs, page.name);

  if (better !== undefined) {
    page.summary = firstSentences(better);
    if (written && page.summary !== written)
      log.repaired('filler-summary', 1, `The summary ${quote(written)} says nothing, and was not used.`);
    return;
  }
  const summary = withoutMarkdown(written, log);
  // Without a description, the summary is all that the page has to say.
  page.summary = opening ? firstSentences(summary) : summary;
}
