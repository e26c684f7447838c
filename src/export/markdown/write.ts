// A Markdown tree as GitHub-flavoured text.
import type { Break, InlineCode, Link, Nodes, Parents, Text } from 'mdast';
import { gfmTableToMarkdown } from 'mdast-util-gfm-table';
import { defaultHandlers, type Info, type Options, type State, toMarkdown } from 'mdast-util-to-markdown';
import { type Blocks, flow } from './nodes.ts';

const TABLES = gfmTableToMarkdown({ tablePipeAlign: false });
const codeInTables = TABLES.handlers?.inlineCode ?? defaultHandlers.inlineCode;

/**
 * The library tries some ninety patterns on every text, code span and address, which is most of its time. These spare
 * it the ones in which there is plainly nothing to escape.
 */
const MAY_BE_MARKUP = /[\\`*[\]<&|~#!\t\r\n]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/;
const PLAIN_CODE = /^[^`|\s](?:[^`|\r\n]*[^`|\s])?$/;
const PLAIN_ADDRESS = /^[\w/:.#%?=-]+$/;

function text(node: Text, parent: Parents | undefined, state: State, info: Info): string {
  const mayStartBlock = info.before.endsWith('\n') && !/^[A-Za-z]/.test(node.value);
  const endsLineWithSpace = info.after.startsWith('\n') && node.value.endsWith(' ');
  const isPlain = !mayStartBlock && !endsLineWithSpace && !MAY_BE_MARKUP.test(node.value);
  return isPlain ? node.value : defaultHandlers.text(node, parent, state, info);
}

function inlineCode(node: InlineCode, parent: Parents | undefined, state: State, info: Info): string {
  return PLAIN_CODE.test(node.value) ? `\`${node.value}\`` : codeInTables(node, parent, state, info);
}

function link(node: Link, parent: Parents | undefined, state: State, info: Info): string {
  const [label, ...others] = node.children;
  const isPlain = label?.type === 'text' && others.length === 0 && !MAY_BE_MARKUP.test(label.value);
  if (isPlain && PLAIN_ADDRESS.test(node.url)) return `[${label.value}](${node.url})`;
  return defaultHandlers.link(node, parent, state, info);
}

/** In a table's cell the library would write a space. */
function lineBreak(node: Break, parent: Parents | undefined, state: State, info: Info): string {
  return state.stack.includes('tableCell') ? '<br>' : defaultHandlers.break(node, parent, state, info);
}

/** No blank line stands between the tags of a table, or between an alert's marker and its first paragraph. */
function joinClosely(left: Nodes, right: Nodes): 0 | undefined {
  if (left.type !== 'html') return undefined;
  const isAlertMarker = left.value.startsWith('[!');
  return right.type === (isAlertMarker ? 'paragraph' : 'html') ? 0 : undefined;
}

const OPTIONS: Options = {
  bullet: '-',
  resourceLink: true,
  extensions: [TABLES],
  handlers: { text, inlineCode, link, break: lineBreak },
  join: [joinClosely],
  // GitHub strikes out what stands between tildes.
  unsafe: [{ character: '~', inConstruct: 'phrasing' }],
};

export function writeMarkdown(blocks: Blocks): string {
  return toMarkdown({ type: 'root', children: flow(blocks) }, OPTIONS);
}
