import {
  mapOperands,
  MAX_NESTING,
  PRECEDENCE,
  queryError,
  type AggregateName,
  type BinaryOperator,
  type Place,
  type QuerySyntax,
  type Syntax,
  type TypeName,
} from './syntax.js';
import { isKeyword, PRIMITIVES, type Tokens } from './tokens.js';

const AGGREGATES: readonly AggregateName[] = ['count', 'sum', 'avg', 'min', 'max'];
/** The keywords that can come after an expression. */
const FOLLOWERS =
  'as asc ascending desc descending else exclude from group having import instanceof into nulls order parameters range to variables where'.split(
    ' ',
  );
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export class ExpressionParser {
  readonly #tokens: Tokens;
  readonly #subquery: () => QuerySyntax;
  readonly #heights = new Map<Syntax, number>();
  #depth = 0;

  constructor(tokens: Tokens, subquery: () => QuerySyntax) {
    this.#tokens = tokens;
    this.#subquery = subquery;
  }

  /** Reads as far as operators of this level, or tighter ones, go. */
  expression(least = 1): Syntax {
    const tokens = this.#tokens;
    let left = this.#unary();
    for (;;) {
      const { kind, text, at } = tokens.peek();
      const operator = tokens.is('instanceof') ? 'instanceof' : kind === 'symbol' ? text.slice(0, 2) : '';
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < least) return left;
      tokens.next();
      if (operator === 'instanceof') {
        left = this.#node({ kind: 'instanceof', operand: left, type: this.typeName(), at });
      } else if (operator === '&&' || operator === '||' || operator === '&' || operator === '|') {
        const operands = left.kind === 'chain' && left.operator === operator ? [...left.operands] : [left];
        do operands.push(this.expression(level + 1));
        while (tokens.accept(operator));
        left = this.#node({ kind: 'chain', operator, operands, at });
      } else {
        const right = this.expression(level + 1);
        left = this.#node({ kind: 'binary', operator: operator as BinaryOperator, left, right, at });
      }
    }
  }

  typeName(): TypeName {
    const tokens = this.#tokens;
    const { at, text } = tokens.peek();
    if (isKeyword(text) && !PRIMITIVES.includes(text)) throw tokens.unexpected('the name of a class');
    let name = tokens.word('the name of a class');
    while (tokens.accept('.')) name += `.${tokens.word()}`;
    // Type arguments add nothing: the values tell what a collection holds.
    if (tokens.is('<')) {
      let open = 0;
      do {
        if (tokens.accept('<')) open++;
        else if (tokens.accept('>')) open--;
        else if (!tokens.accept(',') && !tokens.accept('.') && !tokens.accept('[]')) tokens.word(`a type or '>'`);
      } while (open > 0);
    }
    return { name: tokens.accept('[]') ? `${name}[]` : name, at };
  }

  /** A name or parameter, with the fields and calls that follow it. */
  path(): Syntax {
    const tokens = this.#tokens;
    let owner = this.#primary();
    while (tokens.accept('.') || tokens.accept('?.')) {
      const { at } = tokens.peek();
      const name = tokens.word('a field or method');
      if (!tokens.accept('(')) owner = this.#node({ kind: 'member', owner, name, at });
      else {
        const args = tokens.is(')') ? [] : tokens.list(() => this.expression());
        tokens.expect(')');
        owner = this.#node({ kind: 'call', owner, name, args, at });
      }
    }
    return owner;
  }

  #unary(): Syntax {
    const tokens = this.#tokens;
    const { at } = tokens.peek();
    checkNesting(++this.#depth, at);
    const operator = (['!', '~', '+', '-'] as const).find((each) => tokens.accept(each));
    let node: Syntax;
    if (operator) node = this.#node({ kind: 'unary', operator, operand: this.#unary(), at });
    else if (this.#isCast()) {
      tokens.next();
      const type = this.typeName();
      tokens.next();
      node = this.#node({ kind: 'cast', type, operand: this.#unary(), at });
    } else node = this.path();
    this.#depth--;
    return node;
  }

  /** A name in brackets is a cast when an operand follows it. */
  #isCast(): boolean {
    const tokens = this.#tokens;
    if (!tokens.is('(') || tokens.peek(1).kind !== 'word') return false;
    let close = 2;
    while (tokens.is('.', close) && tokens.peek(close + 1).kind === 'word') close += 2;
    if (!tokens.is(')', close)) return false;
    if (PRIMITIVES.includes(tokens.peek(1).text)) return true;
    const { kind, text } = tokens.peek(close + 1);
    if (kind === 'symbol') return ['(', '!', '~'].includes(text);
    if (kind !== 'word') return kind !== 'end';
    // A field may be named as a keyword, as in `((Rush) order).fee`.
    return !FOLLOWERS.some((word) => tokens.is(word, close + 1)) || [')', '.'].some((is) => tokens.is(is, close + 2));
  }

  #primary(): Syntax {
    const tokens = this.#tokens;
    const { kind, text, at } = tokens.peek();
    if (tokens.accept('(')) {
      const inner = this.#startsSubquery()
        ? this.#node({ kind: 'subquery', query: this.#subquery(), at })
        : this.expression();
      tokens.expect(')');
      return inner;
    }
    if (tokens.accept('if', '(')) {
      const condition = this.expression();
      tokens.expect(')');
      const ifTrue = this.expression();
      tokens.expect('else');
      return this.#node({ kind: 'if', condition, ifTrue, ifFalse: this.expression(), at });
    }
    const name = AGGREGATES.find((each) => tokens.accept(each, '('));
    if (name) {
      const distinct = tokens.accept('distinct');
      const operand: Syntax =
        name === 'count' && tokens.accept('*') ? { kind: 'name', name: 'this', at } : this.expression();
      tokens.expect(')');
      return this.#node({ kind: 'aggregate', name, distinct, operand, at });
    }
    if (kind === 'word' && ['search', 'searchRank'].includes(text) && tokens.is('(', 1)) {
      tokens.next();
      tokens.expect('(');
      const args = tokens.is(')') ? [] : tokens.list(() => this.expression());
      tokens.expect(')');
      return this.#node({ kind: 'call', owner: { kind: 'name', name: 'this', at }, name: text, args, at });
    }
    if (kind === 'symbol' || kind === 'end') throw tokens.unexpected('a value');
    tokens.next();
    if (kind === 'parameter') return { kind, name: text, at };
    if (kind === 'number') return { kind, text, at };
    if (kind === 'string') return { kind: 'literal', value: text, at };
    return WORDS.has(text) ? { kind: 'literal', value: WORDS.get(text)!, at } : { kind: 'name', name: text, at };
  }

  /** A field may be named `select`, and then an operator follows it. */
  #startsSubquery(): boolean {
    const tokens = this.#tokens;
    return (
      tokens.is('select') && (tokens.peek(1).kind !== 'symbol' || ['(', '-', '!', '~'].some((is) => tokens.is(is, 1)))
    );
  }

  // A run of operators or dots is read in a loop, but makes a tree as deep as it is long.
  #node(syntax: Syntax): Syntax {
    let height = 1;
    mapOperands(syntax, (operand) => {
      height = Math.max(height, 1 + (this.#heights.get(operand) ?? 0));
      return operand;
    });
    checkNesting(height, syntax.at);
    this.#heights.set(syntax, height);
    return syntax;
  }
}

function checkNesting(depth: number, at: Place): void {
  if (depth > MAX_NESTING) throw queryError(`A query can be nested at most ${MAX_NESTING} deep.`, at);
}
