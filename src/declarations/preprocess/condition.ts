import { Unreadable } from '../limits.ts';
import { evaluate } from '../parse/expression.ts';
import { NO_NUMBER, truth } from '../parse/integers.ts';
import { spell } from '../text/symbols.ts';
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

const COMPILER_SWITCH = '__\\w+|_(?:M|MSC|MSVC|WIN|WIN32|CRT|DLL|MT|CPP|CHAR|NATIVE)(?:_\\w*)?';
const TARGET_SWITCH = '_(?:X86|IA64|AMD64|ARM|ARM64|ARM64EC|MIPS|ALPHA|PPC|68K|MPPC|MAC|WIN32|WIN64|KERNEL_MODE)_?';
const TOOL_SWITCH = 'DBG|[_N]?DEBUG|_PREFAST_|_MANAGED|RC_INVOKED|MIDL_PASS|CINTERFACE|COBJMACROS|NONAMELESSUNION';
/** Switches of the compiler and the build, which no header is expected to set. */
const BUILD_SWITCH = new RegExp(`^(?:${COMPILER_SWITCH}|${TARGET_SWITCH}|${TOOL_SWITCH}|true|false)$`);
/** Every version that a header names is older than the one it is read for. */
const VERSION_NAME = /^WINVER$|^NTDDI_/;
/** Without the kit these are undefined, and stand for the newest Windows. */
const WINDOWS_VERSION = /^(?:NTDDI_VERSION|_WIN32_WINNT|WINVER)$/;
const NEWEST: Integer = { type: INT, number: 0x7fffffffn };

export type HasHeader = (written: string) => boolean;

/** The tokens are those after `#if`. */
export function decide(tokens: Token[], shared: Expansion, absent: AbsentHeaders, has: HasHeader): BranchChoice {
  // Interfaces are read in their C++ form, which names their base and has no `This`.
  const choosesInterface = tokens.some(({ text }) => text === 'CINTERFACE');
  const tests = new Map<Token, { word: Word; isDefined: boolean }>();
  const read = (expander: Expander): Token | undefined => {
    const token = expander.next();
    if (token?.text === '__has_include') {
      const isFound = has(spell(expander.bracketed(token)?.slice(1, -1) ?? []));
      const answer = new Token(shared.symbols.word(isFound ? '1' : '0', 'number'), token.line, true);
      // A compiler may find a file that is not among the headers.
      if (!isFound) answer.unknown = token.text;
      return answer;
    }
    if (token?.text !== 'defined') return token;
    const word = (expander.bracketed(token)?.[1] ?? expander.raw())?.word;
    if (!word?.isIdentifier) throw new Unreadable('"defined" needs a name.');
    const test = new Token(token.word, token.line, true);
    const isImplied = word.text === '__has_include' || (choosesInterface && word.text === '__cplusplus');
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
    return word.unknown || (isAbsent && (absent.include || (absent.platform && !tested)))
      ? NO_NUMBER
      : asCompiler(name);
  };
  const run = (meaning: (name: Token) => Integer): bigint | undefined =>
    evaluate(expanded, { isWide: true, valueOf: meaning, typeName: () => undefined }).number;

  const certain = run(ifCertain);
  // What a call such as `__has_builtin(x)` gives is the compiler's secret.
  const hasCall = expanded.some((token, at) => token.word.isIdentifier && expanded[at + 1]?.text === '(');
  // A name that is no macro here has had its say in `ifCertain`.
  const isShaky = expanded.some(({ word, call, unknown }) => unknown && (call || !word.isIdentifier));
  const matters = wanted.length > 0 && run((name) => (tests.has(name) ? asCompiler(name) : NO_NUMBER)) === undefined;
  return {
    isTrue: Boolean(certain ?? run(asCompiler)),
    isUncertain: certain === undefined || isShaky || hasCall,
    wanted: matters ? wanted : [],
  };
}
