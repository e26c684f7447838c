import { FREE_STANDING, WITHOUT_ARGUMENTS } from '../../model/sal.ts';
import { attempt, MAX_EXPANSION, type Unreadable } from '../limits.ts';
import { END_OF_FILE, Expander, type Expansion, expandAll } from '../preprocess/expander.ts';
import type { Preprocessor } from '../preprocess/preprocessor.ts';
import type { Reading } from '../preprocess/reading.ts';
import { spell } from '../text/symbols.ts';
import type { Token, Unknown } from '../tree.ts';
import { Blocks } from './blocks.ts';
import { looksLikeDecoration, strayAtStart } from './grammar.ts';

/** Takes one declaration, and gives what in it may have been a pragma in disguise. */
type Emit = (tokens: Token[], reading: Reading, namespace: string | undefined) => Unknown | undefined;

/** Cuts the expanded text into declarations, and drops the bodies of functions unread. */
export class Splitter {
  private readonly preprocessor: Preprocessor;
  private readonly shared: Expansion;
  private readonly expander: Expander;
  private readonly emit: Emit;
  private readonly blocks: Blocks;
  private tokens: Token[] = [];
  private reading: Reading;
  private braces = 0;
  private brackets = 0;
  private hasFailed = false;
  /** What was noted on a token that did not stay, for the next one that does. */
  private dropped: Unknown | undefined;

  constructor(preprocessor: Preprocessor, shared: Expansion, emit: Emit) {
    this.preprocessor = preprocessor;
    this.shared = shared;
    this.expander = new Expander(shared, () => preprocessor.next());
    this.emit = emit;
    this.blocks = new Blocks(shared.symbols);
    this.reading = preprocessor.reading;
    shared.onVanished = (name, cause): void => {
      if (name.word.unknown && this.braces === 0 && !looksLikeDecoration(name)) preprocessor.packing.forget(cause);
    };
  }

  run(): void {
    const readAll = (): boolean => {
      for (let token = this.expander.next(); token; token = this.expander.next()) this.add(token);
      return true;
    };
    const recover = ({ message, line }: Unreadable): void => {
      this.expander.abandon();
      this.preprocessor.reading.problems.push({ line: line ?? this.tokens.at(-1)?.line ?? 1, message });
      // The rest of the declaration is read on, so that none of it passes for another.
      this.hasFailed = this.tokens.length > 0;
      this.preprocessor.packing.forget('a macro that could not be expanded');
    };
    while (!attempt(readAll, recover));
  }

  private add(token: Token): void {
    const { text, role } = token.word;
    token.unknown ??= this.dropped;
    this.dropped = undefined;
    if (role === 'annotation' || role === 'attribute') {
      if (!this.takeArguments(token)) return;
    } else if (token.word === END_OF_FILE) {
      this.dropped = token.unknown;
      if (this.reading === this.preprocessor.reading) this.endOfFile();
      this.blocks.leaveFile(this.preprocessor.reading);
      return;
    } else if (text === 'typedef' && this.braces > 0 && this.tokens[0]?.text === 'typedef') {
      this.drop('This declaration is never closed.');
    } else if (role === 'punctuation' && this.isBoundary(token)) return;

    if (this.tokens.length === 0) this.reading = this.preprocessor.reading;
    if (token.call) token.call.size++;
    if (token.alias && token.alias !== token.call) token.alias.size++;
    // Enough of an overlong declaration stays to show that it is one.
    this.tokens[Math.min(this.tokens.length, MAX_EXPANSION)] = token;
    this.preprocessor.isBetweenDeclarations = false;
  }

  /** Says whether the token stays. */
  private takeArguments(token: Token): boolean {
    const { macro } = token.word;
    if (macro ? !macro.parameters : WITHOUT_ARGUMENTS.test(token.text)) return true;
    const inner = this.expander.bracketed(token)?.slice(1, -1);
    if (token.text === '__pragma' || token.text === '_Pragma') {
      this.preprocessor.pragmas.obey(inner ?? [], this.preprocessor.reading);
    } else {
      token.arguments = inner && token.word.role === 'attribute' ? expandAll(inner, this.shared) : inner;
      if (!FREE_STANDING.test(token.text)) return true;
    }
    this.dropped ??= token.unknown;
    return false;
  }

  /** Follows the nesting, and says whether the token ended a declaration or belongs to none. */
  private isBoundary(token: Token): boolean {
    const { text } = token;
    if (text === '(') this.brackets++;
    else if (text === ')') this.brackets--;
    else if (text === '{') return this.openBrace(token);
    else if (text === '}' && this.braces > 0) this.braces--;
    else if (text === '}') return this.closeBlock();
    else if (text === ';' && this.braces === 0) return this.finish(token);
    return false;
  }

  private openBrace(token: Token): boolean {
    const last = this.tokens.findLast(({ word }) => word.role !== 'annotation' && word.role !== 'hidden');
    if (this.braces === 0 && last?.word.role === 'string') {
      this.blocks.enterLinkage(this.preprocessor.reading);
      return this.reset();
    }
    if (this.braces === 0 && (last?.text === ')' || last?.text === 'const')) {
      this.skipBody(token);
      return this.finish();
    }
    const keyword = this.braces === 0 ? this.tokens.findLastIndex(({ text }) => text === 'namespace') : -1;
    if (keyword >= 0) {
      if (this.blocks.isFull) this.skipBody(token);
      else this.blocks.enterNamespace(spell(this.tokens.slice(keyword + 1)), this.preprocessor.reading);
      return this.reset();
    }
    token.packing = this.preprocessor.packing.current;
    this.braces++;
    return false;
  }

  private closeBlock(): boolean {
    this.blocks.leave();
    return this.reset();
  }

  private skipBody(opening: Token): void {
    for (let depth = 1; depth > 0; ) {
      const token = this.expander.raw();
      if (!token || (token.word === END_OF_FILE && this.reading === this.preprocessor.reading)) {
        this.reading.problems.push({ line: opening.line, message: 'This brace is never closed.' });
        return;
      }
      if (token.text === '{') depth++;
      if (token.text === '}') depth--;
    }
  }

  private endOfFile(): void {
    const isUnfinished = this.tokens.some(({ text }) => text === 'typedef') || this.braces > 0 || this.brackets > 0;
    if (isUnfinished) this.drop('The file ends within this declaration.');
    else this.reset();
  }

  private finish(end?: Token): boolean {
    const last = this.tokens.at(-1);
    if (last) last.unknown ??= end?.unknown;
    if (this.tokens.length > MAX_EXPANSION) this.drop(`This declaration has more than ${MAX_EXPANSION} tokens.`);
    const isWhole = this.tokens.length > 0 && !this.hasFailed;
    return this.reset(isWhole ? (tokens) => this.emit(tokens, this.reading, this.blocks.namespace) : undefined);
  }

  private drop(message: string): void {
    this.reading.problems.push({ line: this.tokens[0]?.line ?? 1, message });
    this.reset();
  }

  private reset(read = strayAtStart): boolean {
    const stray = read(this.tokens);
    if (stray) this.preprocessor.packing.forget(stray);
    this.tokens = [];
    this.braces = this.brackets = 0;
    this.hasFailed = false;
    this.preprocessor.isBetweenDeclarations = true;
    return true;
  }
}
