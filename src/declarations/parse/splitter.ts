import { FREE_STANDING, WITHOUT_ARGUMENTS } from '../../model/sal.ts';
import { attempt, MAX_EXPANSION, type Unreadable } from '../limits.ts';
import { END_OF_FILE, Expander, type Expansion, expandAll } from '../preprocess/expander.ts';
import type { Preprocessor } from '../preprocess/preprocessor.ts';
import type { Reading } from '../preprocess/reading.ts';
import type { Token } from '../tree.ts';

/** Cuts the expanded text into declarations, and drops the bodies of functions unread. */
export class Splitter {
  private readonly preprocessor: Preprocessor;
  private readonly shared: Expansion;
  private readonly expander: Expander;
  private readonly emit: (tokens: Token[], reading: Reading) => void;
  private tokens: Token[] = [];
  private reading: Reading;
  private braces = 0;
  private brackets = 0;
  private hasFailed = false;

  constructor(preprocessor: Preprocessor, shared: Expansion, emit: (tokens: Token[], reading: Reading) => void) {
    this.preprocessor = preprocessor;
    this.shared = shared;
    this.expander = new Expander(shared, () => preprocessor.next());
    this.emit = emit;
    this.reading = preprocessor.reading;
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
    };
    while (!attempt(readAll, recover));
  }

  private add(token: Token): void {
    const { text, role } = token.word;
    if (role === 'annotation' || role === 'attribute') {
      if (!this.takeArguments(token)) return;
    } else if (token.word === END_OF_FILE) {
      if (this.reading === this.preprocessor.reading) this.endOfFile();
      return;
    } else if (text === 'typedef' && this.braces > 0 && this.tokens[0]?.text === 'typedef') {
      this.drop('This declaration is never closed.');
    } else if (role === 'punctuation' && this.isBoundary(token)) return;

    if (this.tokens.length === 0) this.reading = this.preprocessor.reading;
    if (token.call) token.call.size++;
    if (token.alias && token.alias !== token.call) token.alias.size++;
    this.tokens.push(token);
    this.preprocessor.isBetweenDeclarations = false;
  }

  /** Says whether the token stays. */
  private takeArguments(token: Token): boolean {
    const { macro } = token.word;
    if (macro ? !macro.parameters : WITHOUT_ARGUMENTS.test(token.text)) return true;
    const inner = this.expander.bracketed(token)?.slice(1, -1);
    if (token.text === '__pragma') this.preprocessor.pragma(inner ?? []);
    if (token.text === '_Pragma' && /^"\s*pack\b/.test(inner?.[0]?.text ?? '')) this.preprocessor.packing.forget();
    token.arguments = inner && token.word.role === 'attribute' ? expandAll(inner, this.shared) : inner;
    return token.text !== '__pragma' && token.text !== '_Pragma' && !FREE_STANDING.test(token.text);
  }

  /** Follows the nesting, and says whether the token ended a declaration or belongs to none. */
  private isBoundary(token: Token): boolean {
    const { text } = token;
    if (text === '(') this.brackets++;
    else if (text === ')') this.brackets--;
    else if (text === '{') return this.openBrace(token);
    else if (text === '}' && this.braces > 0) this.braces--;
    else if (text === '}') return this.reset();
    else if (text === ';' && this.braces === 0) return this.finish();
    return false;
  }

  private openBrace(token: Token): boolean {
    const last = this.tokens.findLast(({ word }) => word.role !== 'annotation' && word.role !== 'hidden');
    if (this.braces === 0 && last?.word.role === 'string') return this.reset();
    const isNamespace = this.braces === 0 && this.tokens.slice(-2).some(({ text }) => text === 'namespace');
    if (isNamespace || (this.braces === 0 && (last?.text === ')' || last?.text === 'const'))) {
      this.skipBody(token);
      return isNamespace ? this.reset() : this.finish();
    }
    token.packing = this.preprocessor.packing.current;
    this.braces++;
    return false;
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

  private finish(): boolean {
    if (this.tokens.length > MAX_EXPANSION) this.drop(`This declaration has more than ${MAX_EXPANSION} tokens.`);
    if (this.tokens.length > 0 && !this.hasFailed) this.emit(this.tokens, this.reading);
    return this.reset();
  }

  private drop(message: string): void {
    this.reading.problems.push({ line: this.tokens[0]?.line ?? 1, message });
    this.reset();
  }

  private reset(): boolean {
    this.tokens = [];
    this.braces = this.brackets = 0;
    this.hasFailed = false;
    this.preprocessor.isBetweenDeclarations = true;
    return true;
  }
}
