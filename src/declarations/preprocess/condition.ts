import { Unreadable } from '../limits.ts';
import { evaluate } from '../parse/expression.ts';
import { NO_NUMBER, truth } from '../parse/integers.ts';
import { INT, type Integer } from '../parse/tree.ts';
import { Token, type Word } from '../text/symbols.ts';
import { type Expander, type Expansion, expandAll } from './expander.ts';

/** How much of what a compiler would have seen is absent. */
export interface Gaps {
  /** The kit, so that an undefined name may be one of its macros. */
  platform: boolean;
  /** An included file, which may define anything. */
  include: boolean;
}

export interface Verdict {
  isTrue: boolean;
  isDoubtful: boolean;
  /** Undefined names whose value would have mattered. */
  wanted: Word[];
}

/** Switches of the compiler and the build, which no header is expected to set, and versions, all of which are older. */
const KNOWN_ABSENT =
  /^_|^(?:DBG|DEBUG|NDEBUG|RC_INVOKED|MIDL_PASS|CINTERFACE|COBJMACROS|NONAMELESSUNION|WINVER|true|false)$|^NTDDI_/;
/** Without the kit these are undefined, and stand for the newest Windows. */
const WINDOWS_VERSION = /^(?:NTDDI_VERSION|_WIN32_WINNT|WINVER)$/;
const NEWEST: Integer = { type: INT, number: 0x7fffffffn };

/** The tokens are those after `#if`. */
export function decide(tokens: Token[], shared: Expansion, gaps: Gaps): Verdict {
  // Interfaces are read in their C++ form, which names their base and has no `This`.
  const choosesInterface = tokens.some(({ text }) => text === 'CINTERFACE');
  const tests = new Map<Token, { word: Word; isDefined: boolean }>();
  const read = (expander: Expander): Token | undefined => {
    const token = expander.next();
    if (token?.text !== 'defined') return token;
    const word = (expander.bracketed(token)?.[1] ?? expander.raw())?.word;
    if (!word?.isIdentifier) throw new Unreadable('"defined" needs a name.');
    const test = new Token(token.word, token.line, true);
    const isImplied = choosesInterface && word.text === '__cplusplus';
    const isDefined = word.macro ? word.macro.builtIn !== 'stand-in' : isImplied;
    tests.set(test, { word, isDefined });
    return test;
  };
  const expanded = expandAll(tokens, shared, undefined, read);

  const wanted: Word[] = [];
  const asCompiler = (name: Token): Integer =>
    WINDOWS_VERSION.test(name.text) ? NEWEST : truth(tests.get(name)?.isDefined ?? name.text === 'true');
  const ifCertain = (name: Token): Integer => {
    const tested = tests.get(name)?.word;
    const word = tested ?? name.word;
    const isAbsent = !word.macro && !KNOWN_ABSENT.test(word.text);
    if (isAbsent && !tested) wanted.push(word);
    return word.macro?.isDoubtful || (isAbsent && (gaps.include || (gaps.platform && !tested)))
      ? NO_NUMBER
      : asCompiler(name);
  };
  const run = (meaning: (name: Token) => Integer): bigint | undefined =>
    evaluate(expanded, { isWide: true, valueOf: meaning, typeName: () => undefined }).number;

  const certain = run(ifCertain);
  const matters = wanted.length > 0 && run((name) => (tests.has(name) ? asCompiler(name) : NO_NUMBER)) === undefined;
  return {
    isTrue: Boolean(certain ?? run(asCompiler)),
    isDoubtful: certain === undefined || expanded.some(({ call, isDoubtful }) => call && isDoubtful),
    wanted: matters ? wanted : [],
  };
}
