import { QueryError } from '@tsdo/spec';
import type { Comparison } from './tree.js';

/** Where something was written. */
export interface Place {
  readonly text: string;
  readonly position: number;
}

export type Syntax = { readonly at: Place } & (
  | { readonly kind: 'name' | 'parameter'; readonly name: string }
  | { readonly kind: 'literal'; readonly value: string | number | bigint | boolean | null }
  | { readonly kind: 'member'; readonly owner: Syntax; readonly name: string; readonly args?: readonly Syntax[] }
  | { readonly kind: 'compare'; readonly operator: Comparison; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Syntax[] }
  | { readonly kind: 'not'; readonly operand: Syntax }
);

export interface Declaration {
  readonly type: string;
  readonly name: string;
  readonly at: Place;
}

const TOKEN =
  /\s*(:?[\p{ID_Start}_$][\p{ID_Continue}$]*|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[=!]==?|[<>]=?|&&?|\|\|?|[!().,;]|$)/uy;
const NAME = /^[\p{ID_Start}_$]/u;
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const ESCAPES: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };
const MAX_NESTING = 200;

export function queryError(message: string, at: Place, suggestion?: string): QueryError {
  return new QueryError(message, { ...at, suggestion });
}

/** Reads one clause of a query. */
export class Parser {
  readonly #text: string;
  #token = '';
  #start = 0;
  #depth = 0;

  constructor(text: string) {
    this.#text = text;
    this.#advance();
  }

  /** Reads the whole clause as a list. */
  list<Item>(separator: string, item: (parser: Parser) => Item): Item[] {
    const items = [];
    while (this.#token !== '') {
      items.push(item(this));
      if (this.#token !== '') this.#expect(separator);
    }
    return items;
  }

  declaration(): Declaration {
    const at = this.#place();
    return { type: this.#name(), name: this.#name(), at };
  }

  orderingTerm(): { value: Syntax; descending: boolean } {
    const value = this.expression();
    const descending = this.#accept('descending', 'desc', 'DESCENDING', 'DESC');
    if (!descending) this.#accept('ascending', 'asc', 'ASCENDING', 'ASC');
    return { value, descending };
  }

  /** Reads the whole clause as one expression, if it is not empty. */
  filter(): Syntax | undefined {
    const filter = this.#token === '' ? undefined : this.expression();
    if (this.#token !== '') throw this.#unexpected('an operator');
    return filter;
  }

  expression(): Syntax {
    const comparison = (): Syntax => this.#comparison();
    return this.#chain('or', '||', () =>
      this.#chain('and', '&&', () => this.#chain('or', '|', () => this.#chain('and', '&', comparison))),
    );
  }

  #chain(kind: 'and' | 'or', operator: string, operand: () => Syntax): Syntax {
    const operands = [operand()];
    while (this.#accept(operator)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { kind, operands, at: operands[0].at };
  }

  #comparison(): Syntax {
    const left = this.#unary();
    const at = this.#place();
    const operator = this.#token.slice(0, 2) as Comparison;
    if (!this.#accept('==', '===', '!=', '!==', '<', '<=', '>', '>=')) return left;
    return { kind: 'compare', operator, left, right: this.#unary(), at };
  }

  #unary(): Syntax {
    const at = this.#place();
    if (++this.#depth > MAX_NESTING) throw queryError(`A query can be nested at most ${MAX_NESTING} deep.`, at);
    const node: Syntax = this.#accept('!') ? { kind: 'not', operand: this.#unary(), at } : this.#path();
    this.#depth--;
    return node;
  }

  #path(): Syntax {
    let node = this.#primary();
    while (this.#accept('.')) {
      const at = this.#place();
      const name = this.#name();
      const args = this.#accept('(') ? (this.#token === ')' ? [] : [this.expression()]) : undefined;
      if (args) this.#expect(')');
      node = { kind: 'member', owner: node, name, args, at };
    }
    return node;
  }

  #primary(): Syntax {
    const at = this.#place();
    const token = this.#token;
    if (!/^[-\d:'"(]/.test(token) && !NAME.test(token)) throw this.#unexpected('a value');
    this.#advance();
    if (token === '(') {
      const inner = this.expression();
      this.#expect(')');
      return inner;
    }
    if (token.startsWith(':')) return { kind: 'parameter', name: token.slice(1), at };
    if (WORDS.has(token)) return { kind: 'literal', value: WORDS.get(token)!, at };
    if (NAME.test(token)) return { kind: 'name', name: token, at };
    if (/^['"]/.test(token)) return { kind: 'literal', value: unescape(token.slice(1, -1)), at };
    const isHuge = /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
    return { kind: 'literal', value: isHuge ? BigInt(token) : Number(token), at };
  }

  #name(): string {
    const token = this.#token;
    if (!NAME.test(token)) throw this.#unexpected('a name');
    this.#advance();
    return token;
  }

  #accept(...tokens: string[]): boolean {
    if (!tokens.includes(this.#token)) return false;
    this.#advance();
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw this.#unexpected(`'${token}'`);
  }

  #unexpected(expected: string): QueryError {
    return queryError(
      `Expected ${expected}, but found ${this.#token ? `'${this.#token}'` : 'the end'}.`,
      this.#place(),
    );
  }

  #place(): Place {
    return { text: this.#text, position: this.#start };
  }

  #advance(): void {
    const from = (TOKEN.lastIndex = this.#start + this.#token.length);
    const match = TOKEN.exec(this.#text);
    this.#start = match ? TOKEN.lastIndex - match[1].length : from + this.#text.slice(from).search(/\S/);
    if (match) this.#token = match[1];
    else {
      const character = this.#text[this.#start];
      const message = `'"`.includes(character) ? 'This string has no end.' : `'${character}' has no meaning here.`;
      throw queryError(message, this.#place(), character === '=' ? '==' : undefined);
    }
  }
}

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, hex: string | undefined, character: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[character] ?? character),
  );
}
