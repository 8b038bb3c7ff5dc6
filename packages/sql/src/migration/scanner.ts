// Reads an SQL script token by token. It takes linear time and no stack, as a dump can be very large.
import type { Dialect, ScriptSyntax, Span } from '../adapter/contract.js';

export interface Token {
  /** A `'wrapper'` is the start or end of a comment whose content is run. */
  readonly kind: 'word' | 'quoted' | 'symbol' | 'comment' | 'wrapper' | 'delimiter';
  readonly text: string;
  readonly start: number;
}

export type Refuse = (line: number, reason: string) => never;

const SPACE = /\s*/y;
const WORD = /[\w$\x80-\x9f\xa1-\u1fff\u2060-\u2fff\u3001-\ufefe\uff00-\uffff]+/y;
const LINE = /[^\n\r]*/y;

const STANDARD_SYNTAX: ScriptSyntax = {
  quotes: [{ open: /['"`]/y }],
  comments: [
    { open: /--/y, close: '\n' },
    { open: /\/\*/y, close: '*/' },
  ],
};

function syntaxOf({ script, quotedText, comment }: Dialect): ScriptSyntax {
  const whole = (open: RegExp | undefined): Span[] => (open ? [{ open, close: '' }] : []);
  return (
    script?.syntax ?? {
      quotes: [...whole(quotedText), ...STANDARD_SYNTAX.quotes],
      comments: [...whole(comment), ...STANDARD_SYNTAX.comments],
    }
  );
}

export class Scanner {
  readonly text: string;
  syntax: ScriptSyntax;
  /** What ends a statement beside the semicolon, after a `DELIMITER` line. */
  delimiter: string | undefined;
  position = 0;
  /** Where the executable comment that is open began. */
  wrapperStart: number | undefined;
  readonly #refuse: Refuse;
  #line = 1;
  #nextLineEnd: number;

  constructor(text: string, dialect: Dialect, refuse: Refuse) {
    this.text = text;
    this.syntax = syntaxOf(dialect);
    this.#refuse = refuse;
    this.#nextLineEnd = text.indexOf('\n');
    if (text.includes('\0')) this.refuse(text.indexOf('\0'), 'SQL cannot hold a NUL. Write it as an escape.');
  }

  /** Positions must be asked for in ascending order. */
  lineAt(position: number): number {
    for (; this.#nextLineEnd >= 0 && this.#nextLineEnd < position; this.#line++)
      this.#nextLineEnd = this.text.indexOf('\n', this.#nextLineEnd + 1);
    return this.#line;
  }

  refuse(position: number, reason: string): never {
    return this.#refuse(this.lineAt(position), reason);
  }

  /** The text that a sticky pattern matches here. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0];
  }

  skipSpace(): void {
    this.position += this.peek(SPACE)!.length;
  }

  /** Takes the rest of the line, but not its end. */
  restOfLine(): string {
    return this.#take('comment', this.position + this.peek(LINE)!.length).text;
  }

  /** Takes the whole of the next line. */
  nextLine(): string | undefined {
    const end = this.text.indexOf('\n', this.position);
    if (end < 0) return undefined;
    this.position = end + 1;
    return this.restOfLine();
  }

  next(): Token | undefined {
    this.skipSpace();
    const { text, position, delimiter, syntax, wrapperStart } = this;
    if (position === text.length)
      return wrapperStart === undefined ? undefined : this.refuse(wrapperStart, 'This comment is never closed.');
    if (wrapperStart !== undefined && text.startsWith('*/', position)) {
      this.wrapperStart = undefined;
      return this.#take('wrapper', position + 2);
    }
    if (delimiter && text.startsWith(delimiter, position)) return this.#take('delimiter', position + delimiter.length);
    const wrapper = syntax.executableComment && this.peek(syntax.executableComment);
    if (wrapper) {
      this.wrapperStart = position;
      return this.#take('wrapper', position + wrapper.length);
    }
    return this.#span('comment', syntax.comments) ?? this.#span('quoted', syntax.quotes) ?? this.#wordOrSymbol();
  }

  #wordOrSymbol(): Token {
    const word = this.peek(WORD);
    if (!word) return this.#take('symbol', this.position + 1);
    // A delimiter such as $$ can follow a word directly.
    const cut = this.delimiter ? word.indexOf(this.delimiter) : -1;
    return this.#take('word', this.position + (cut > 0 ? cut : word.length));
  }

  #span(kind: Token['kind'], spans: readonly Span[]): Token | undefined {
    for (const span of spans) {
      const open = this.peek(span.open);
      if (!open) continue;
      if (span.close === '\n') return this.#take(kind, this.position + this.peek(LINE)!.length);
      const end = this.#endOf(span, open);
      if (end !== undefined) return this.#take(kind, end);
      this.refuse(this.position, `This ${kind === 'quoted' ? 'quote' : 'comment'} is never closed.`);
    }
    return undefined;
  }

  #endOf(span: Span, open: string): number | undefined {
    const { text } = this;
    const { close = open, hasEscapes, nests } = span;
    if (close === '') return this.position + open.length;
    const isDoubled = close.length === 1 && open.endsWith(close);
    for (let at = this.position + open.length, depth = 1; at < text.length; at++) {
      if (hasEscapes && text[at] === '\\') at++;
      else if (text[at] === close[0] && text.startsWith(close, at)) {
        at += close.length - 1;
        if (isDoubled && text[at + 1] === close) at++;
        else if (--depth === 0) return at + 1;
      } else if (nests && text.startsWith(open, at)) {
        at += open.length - 1;
        depth++;
      }
    }
    return undefined;
  }

  #take(kind: Token['kind'], end: number): Token {
    const start = this.position;
    this.position = end;
    return { kind, text: this.text.slice(start, end), start };
  }
}
