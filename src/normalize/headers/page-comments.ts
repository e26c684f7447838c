// The comments in a page's own Syntax block, which must outlive it when the header's declaration takes its place.
import { Comments } from '../../declarations/text/comments.ts';
import { lex, tokenAt } from '../../declarations/text/lexer.ts';
import { Symbols } from '../../declarations/text/symbols.ts';
import { squash } from '../clean/text-key.ts';
import { allProse, type Log, type Page } from '../page.ts';
import { plainText } from '../tree.ts';
import { entryBlocks } from './comments/index.ts';

const ENDS_NAME = /^[;,:=[)}]$/;

/** Gives each entry the comment beside its name, and says whether all the comments are now in the page's text. */
export function keepComments(code: string, page: Page, log: Log): boolean {
  if (!/\/[/*]/.test(code)) return true;
  const lexed = lex(code, new Symbols());
  const comments = new Comments(lexed);
  const entries = Map.groupBy([...page.parameters, ...page.members], ({ name }) => name.split('.').at(-1));
  const what = page.parameters.length > 0 ? 'parameter' : 'member';
  for (const [at, { text }] of lexed.words.entries()) {
    const [entry, namesake] = (ENDS_NAME.test(lexed.words[at + 1]?.text ?? '') && entries.get(text)) || [];
    if (!entry || namesake) continue;
    const comment = comments.of(tokenAt(lexed, at), tokenAt(lexed, at), what);
    const blocks = entryBlocks(comment, entry.line, log);
    if (!squash(plainText(entry.blocks)).includes(squash(plainText(blocks)))) entry.blocks.push(...blocks);
  }
  const said = squash(plainText(allProse(page)));
  return comments.all().every((comment) => said.includes(squash(plainText(entryBlocks(comment, 1, log)))));
}
