import { Unreadable } from '../limits.ts';
import { evaluate } from '../parse/expression.ts';
import { NO_NUMBER, truth } from '../parse/integers.ts';
import { INT, type Integer, Token, type Word } from '../tree.ts';
import { type Expander, type Expansion, expandAll } from './expander.ts';

/** How much of what a compiler would have seen is absent. */
export interface AbsentHeaders {
  /** The kit, so that an undefined name may be one of its macros. */
  platform: boolean;
  /** An included file, which may define anything. */
  include: boolean;
}

export interface BranchChoice {
  isTrue: boolean;
  isUncertain: boolean;
  /** Undefined names whose value would have mattered. */
  wanted: Word[];
}

/** Switches of the compiler and the build, which no header is expected to set. */
const BUILD_SWITCH = /^_|^(?:DBG|N?DEBUG|RC_INVOKED|MIDL_PASS|CINTERFACE|COBJMACROS|NONAMELESSUNION|true|false)$/;
/** Every version that a header names is older than the one it is read for. */
const VERSION_NAME = /^WINVER$|^NTDDI_/;
/** Without the kit these are undefined, and stand for the newest Windows. */
const WINDOWS_VERSION = /^(?:NTDDI_VERSION|_WIN32_WINNT|WINVER)$/;
const NEWEST: Integer = { type: INT, number: 0x7fffffffn };

/** The tokens are those after `#if`. */
export function decide(tokens: Token[], shared: Expansion, absent: AbsentHeaders): BranchChoice {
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
    const isAbsent = !word.macro && !BUILD_SWITCH.test(word.text) && !VERSION_NAME.test(word.text);
    if (isAbsent && !tested) wanted.push(word);
    return word.macro?.isUncertain || (isAbsent && (absent.include || (absent.platform && !tested)))
      ? NO_NUMBER
      : asCompiler(name);
  };
  const run = (meaning: (name: Token) => Integer): bigint | undefined =>
    evaluate(expanded, { isWide: true, valueOf: meaning, typeName: () => undefined }).number;

  const certain = run(ifCertain);
  const matters = wanted.length > 0 && run((name) => (tests.has(name) ? asCompiler(name) : NO_NUMBER)) === undefined;
  return {
    isTrue: Boolean(certain ?? run(asCompiler)),
    isUncertain: certain === undefined || expanded.some(({ call, isUncertain }) => call && isUncertain),
    wanted: matters ? wanted : [],
  };
}
