import { articleSchema, contentsSchema } from '../../../src/model/article.ts';
import { run } from '../support.ts';

export function article(title, body = 'Some words.', meta = {}) {
  const header = { title, description: 'In short.', 'ms.date': '03/01/2024', ...meta };
  const lines = Object.entries(header).map(([key, value]) => `${key}: ${value}`);
  return `---\n${lines.join('\n')}\n---\n\n# ${title}\n\n${body}\n`;
}

/** Like `run`, with every article and table of contents checked against its schema. */
export async function runArticles(...sources) {
  const result = await run(...sources);
  const articles = result.articleEntries.map(({ load }) => articleSchema.parse(load()));
  const contents = result.contents.map((table) => contentsSchema.parse(table));
  return { ...result, articles, contents, at: (path) => articles.find((each) => each.path === path) };
}

/** The HTML of one article, which must have lost nothing. */
export async function articleHtml(body, files = {}) {
  const { at, flaws } = await runArticles({ 'page.md': article('Using crates', body), ...files });
  if (flaws('lost-text').length > 0) throw new Error(flaws('lost-text')[0].message);
  return at('page').html;
}
