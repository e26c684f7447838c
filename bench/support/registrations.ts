// Where WDF's headers take a callback, and which of those places a driver's code fills.
import { lex } from '../../src/declarations/text/lexer.ts';
import { Symbols } from '../../src/declarations/text/symbols.ts';
import { codeOf } from '../../src/normalize/examples/code.ts';

export interface Slots {
  /** The callback that each member of a structure holds. */
  members: Map<string, string>;
  /** The callbacks that each function takes, by the index of the argument. */
  parameters: Map<string, Map<number, string>>;
}

const CALLBACK_TYPE = /^PFN_WDF_?/;
const NO_CALLBACK = new Set(['NULL', 'nullptr', '0', 'WDF_NO_EVENT_CALLBACK']);
/** Where the reference calls a callback something else than the header does. */
const DOCUMENTED_NAMES: Record<string, string> = { EvtWorkItemFunc: 'EvtWorkItem' };

/** Without comments, directives and `#if 0` branches. */
export const wordsOf = (code: string): string[] => codeOf(lex(code, new Symbols())).tokens.map(({ text }) => text);

/** The words of each argument or parameter in the list that opens at `open`. */
function listAt(words: string[], open: number): string[][] {
  const list: string[][] = [[]];
  let depth = 0;
  for (let at = open + 1; at < words.length; at++) {
    const word = words[at] as string;
    if (word === '(') depth++;
    if (word === ')' && --depth < 0) break;
    if (word === ',' && depth === 0) list.push([]);
    else list.at(-1)?.push(word);
  }
  return list;
}

/** A name such as `StopComplete` gives way to that of its type: PFN_WDF_IO_QUEUE_STATE makes EvtIoQueueState. */
function callbackName(type: string, declared: string): string {
  if (declared.startsWith('Evt')) return DOCUMENTED_NAMES[declared] ?? declared;
  const parts = type.replace(CALLBACK_TYPE, '').split('_');
  return `Evt${parts.map((part) => part.charAt(0) + part.slice(1).toLowerCase()).join('')}`;
}

/** The callback that a member or a parameter declares, from its last two words. */
function declaredCallback([type = '', name = '']: string[]): string | undefined {
  return CALLBACK_TYPE.test(type) && /^\w+$/.test(name) ? callbackName(type, name) : undefined;
}

export function slotsIn(headers: string[][]): Slots {
  const slots: Slots = { members: new Map(), parameters: new Map() };
  for (const words of headers) {
    for (const [at, word] of words.entries()) {
      const next = words[at + 1];
      const member = next === ';' && declaredCallback(words.slice(at - 1, at + 1));
      if (member) slots.members.set(word, member);
      if (next !== '(' || !/^(?:Wdf|WDF_)/.test(word)) continue;
      for (const [index, parameter] of listAt(words, at + 1).entries()) {
        const callback = declaredCallback(parameter.slice(-2));
        if (callback) slots.parameters.set(word, (slots.parameters.get(word) ?? new Map()).set(index, callback));
      }
    }
  }
  return slots;
}

/** The last word decides, so that a cast before it does not matter. */
const isCallback = (value: string[] = []): boolean => !NO_CALLBACK.has(value.at(-1) ?? 'NULL');

export function registrationsIn(words: string[], { members, parameters }: Slots): string[] {
  return words.flatMap((word, at) => {
    const member = members.get(word);
    if (member && words[at + 1] === '=' && ['.', '->'].includes(words[at - 1] ?? '')) {
      return isCallback(words.slice(at + 2, words.indexOf(';', at))) ? [member] : [];
    }
    const taken = parameters.get(word);
    if (!taken || words[at + 1] !== '(') return [];
    const values = listAt(words, at + 1);
    return [...taken].filter(([index]) => isCallback(values[index])).map(([, callback]) => callback);
  });
}
