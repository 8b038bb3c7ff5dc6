// Reads the SQL of a check or an index, as catalogues spell it, into JDOQL. It knows the common forms, and refuses the rest.
import type { ScalarKind } from '@tsdo/spec/spi';

/** The field that a column is, if it is one. */
export type FieldOf = (column: string) => { readonly name: string; readonly kind: ScalarKind | 'ref' } | undefined;

interface Value {
  readonly jdoql: string;
  /** Values of one family can be compared. */
  readonly family: string;
  /** For a literal: its value, which a catalogue may quote whatever its type. */
  readonly constant?: string;
  /** Whether it needs brackets as an operand. */
  readonly isCompound?: boolean;
}

class Untranslatable extends Error {}

const TOKEN = /'(?:[^'\\]|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\d+\.?\d*|[\p{L}_][\p{L}\d_$]*|::|<>|[<>!=]=|\S/gu;
const NUMBER = /^-?\d+(\.\d+)?$/;
const COMPARISONS = new Map(
  Object.entries({ '=': '==', '==': '==', '<>': '!=', '!=': '!=', '<': '<', '<=': '<=', '>': '>', '>=': '>=' }),
);
const FAMILIES: Partial<Record<string, string>> = {
  ...Object.fromEntries(['string', 'text', 'enum'].map((kind) => [kind, 'text'])),
  ...Object.fromEntries(['int', 'long', 'bigint', 'double', 'decimal'].map((kind) => [kind, 'number'])),
};
/** The casts that catalogues add, which change no value. */
const CAST = /^(text|character|varying|varchar|bpchar|numeric|double|precision|bigint|integer|smallint)$/i;
/** Each with the family that it takes, the one that it gives, and its JDOQL. */
const FUNCTIONS: [RegExp, string, string, string][] = [
  [/^(tsdo_)?lower$|^lcase$/, 'text', 'text', '.toLowerCase()'],
  [/^(tsdo_)?upper$|^ucase$/, 'text', 'text', '.toUpperCase()'],
  [/^(tsdo_|char_|character_)?length$/, 'text', 'number', '.length()'],
  [/^b?trim$/, 'text', 'text', '.trim()'],
  [/^tsdo_decimal(_key)?$/, 'number', 'number', ''],
];

const operand = ({ jdoql, isCompound }: Value): string => (isCompound ? `(${jdoql})` : jdoql);
const compound = (jdoql: string, family: string): Value => ({ jdoql, family, isCompound: true });

function refuse(): never {
  throw new Untranslatable();
}

/** The value as one of a family, which a literal may take on. */
function as(family: string, value: Value): Value {
  const { constant = '' } = value;
  if (value.family === family) return value;
  if (family === 'number' && NUMBER.test(constant)) return { jdoql: constant, family };
  return family === 'boolean' && /^[01]$/.test(constant) ? { jdoql: String(constant === '1'), family } : refuse();
}

function compare(left: Value, operator: string, right: Value): Value {
  const { family } = left.constant === undefined ? left : right;
  if (['json', 'bytes', 'ref'].includes(family)) refuse();
  const [a, b] = [left, right].map((each) => as(family, each));
  // Arithmetic binds more tightly than a comparison.
  const [x, y] = [a, b].map((each) => (family === 'number' ? each.jdoql : operand(each)));
  return { jdoql: `${x} ${operator} ${y}`, family: 'boolean', isCompound: true };
}

function junction(operator: '&&' | '||', values: readonly Value[]): Value {
  if (values.length === 1) return values[0];
  const parts = values
    .map((each) => as('boolean', each).jdoql)
    .map((each) => (operator === '&&' && each.includes('||') ? `(${each})` : each));
  return compound(parts.join(` ${operator} `), 'boolean');
}

const not = (value: Value): Value => ({ jdoql: `!${operand(as('boolean', value))}`, family: 'boolean' });

class Reader {
  readonly #tokens: string[];
  readonly #fieldOf: FieldOf;
  #at = 0;

  constructor(sql: string, fieldOf: FieldOf) {
    this.#tokens = sql.match(TOKEN) ?? [];
    this.#fieldOf = fieldOf;
  }

  all(): Value[] {
    const values = this.#list(',', () => this.#or());
    return this.#at === this.#tokens.length ? values : refuse();
  }

  #accept(...words: string[]): boolean {
    const isNext = words.every((word, i) => this.#tokens[this.#at + i]?.toLowerCase() === word);
    if (isNext) this.#at += words.length;
    return isNext;
  }

  #expect(...words: string[]): void {
    if (!this.#accept(...words)) refuse();
  }

  #list(separator: string, read: () => Value): Value[] {
    const values = [read()];
    while (this.#accept(separator)) values.push(read());
    return values;
  }

  #or(): Value {
    return junction(
      '||',
      this.#list('or', () =>
        junction(
          '&&',
          this.#list('and', () => this.#test()),
        ),
      ),
    );
  }

  #test(): Value {
    if (this.#accept('not')) return not(this.#test());
    const left = this.#sum();
    if (this.#accept('is', 'null')) return compound(`${operand(left)} == null`, 'boolean');
    if (this.#accept('is', 'not', 'null')) return compound(`${operand(left)} != null`, 'boolean');
    if (this.#accept('in') || this.#accept('=', 'any'))
      return junction(
        '||',
        this.#elements().map((each) => compare(left, '==', each)),
      );
    if (this.#accept('not', 'in') || this.#accept('<>', 'all'))
      return junction(
        '&&',
        this.#elements().map((each) => compare(left, '!=', each)),
      );
    if (this.#accept('between')) {
      const least = compare(left, '>=', this.#sum());
      this.#expect('and');
      return junction('&&', [least, compare(left, '<=', this.#sum())]);
    }
    const operator = COMPARISONS.get(this.#tokens[this.#at]);
    if (!operator) return left;
    this.#at++;
    return compare(left, operator, this.#sum());
  }

  /** A list in brackets, or an array. */
  #elements(): Value[] {
    let depth = 0;
    while (this.#accept('(')) depth++;
    const isArray = this.#accept('array', '[');
    const values = this.#list(',', () => this.#sum());
    if (isArray) this.#expect(']');
    for (; depth > 0; depth--) {
      this.#skipCasts();
      this.#expect(')');
    }
    return values;
  }

  #sum(): Value {
    return this.#arithmetic(['+', '-'], () => this.#arithmetic(['*'], () => this.#term()));
  }

  #arithmetic(operators: readonly string[], read: () => Value): Value {
    let value = read();
    while (operators.includes(this.#tokens[this.#at])) {
      const operator = this.#tokens[this.#at++];
      value = compound(`${operand(as('number', value))} ${operator} ${operand(as('number', read()))}`, 'number');
    }
    return value;
  }

  #term(): Value {
    const value = this.#primary();
    this.#skipCasts(value.constant !== undefined);
    return value;
  }

  /** A literal may be cast to any type, such as an enum. */
  #skipCasts(takesAny = false): void {
    for (;;) {
      if (this.#accept('collate')) this.#at++;
      else if (!this.#accept('::')) return;
      else if (!takesAny && !CAST.test(this.#tokens[this.#at])) refuse();
      else {
        do this.#at++;
        while (CAST.test(this.#tokens[this.#at]));
        this.#accept('[', ']');
      }
    }
  }

  #primary(): Value {
    if (this.#accept('(')) {
      const inner = this.#or();
      this.#expect(')');
      return inner;
    }
    const sign = this.#accept('-') ? '-' : '';
    // MySQL names the character set before each string.
    if (/^_\w+$/.test(this.#tokens[this.#at]) && this.#tokens[this.#at + 1]?.startsWith(`'`)) this.#at++;
    const token = this.#tokens[this.#at++] ?? refuse();
    if (/^\d/.test(token))
      return { jdoql: sign + token.replace(/^0+(?=\d)/, ''), family: 'number', constant: sign + token };
    if (sign) refuse();
    if (/^(true|false)$/i.test(token)) return { jdoql: token.toLowerCase(), family: 'boolean', constant: token };
    const isQuoted = token.length > 1 && /^['"`]/.test(token);
    const text = isQuoted ? token.slice(1, -1).replaceAll(token[0] + token[0], token[0]) : token;
    if (isQuoted && token.startsWith(`'`)) return { jdoql: JSON.stringify(text), family: 'text', constant: text };
    if (this.#accept('(')) return this.#call(text.toLowerCase());
    const { name, kind } = this.#fieldOf(text) ?? refuse();
    return { jdoql: `this.${name}`, family: FAMILIES[kind] ?? kind };
  }

  #call(name: string): Value {
    const argument = this.#or();
    if (name === 'cast' && argument.constant !== undefined && this.#accept('as', 'decimal', '(')) {
      this.#list(',', () => this.#primary());
      this.#expect(')', ')');
      return argument;
    }
    this.#expect(')');
    if (name === 'abs') return { jdoql: `Math.abs(${as('number', argument).jdoql})`, family: 'number' };
    const [, takes, family, method] = FUNCTIONS.find(([pattern]) => pattern.test(name)) ?? refuse();
    return { jdoql: operand(as(takes, argument)) + method, family };
  }
}

/** Words that a field can be named only after `this.`. */
const KEYWORDS =
  /^(if|else|new|null|true|false|this|instanceof|distinct|select|unique|into|from|where|order|group|range|as|having|import|variables|parameters|exclude)$/i;

/** The JDOQL for a condition, or for each of a list of values. Undefined if the SQL has none. */
export function toJdoql(sql: string, fieldOf: FieldOf, wanted: 'condition' | 'values'): string[] | undefined {
  try {
    const values = new Reader(sql, fieldOf).all();
    if (values.some(({ jdoql, family }) => !jdoql.includes('this.') || family === 'json')) return undefined;
    return values.map((value) =>
      (wanted === 'condition' ? as('boolean', value) : value).jdoql.replace(
        /"(?:[^"\\]|\\.)*"|this\.([\p{L}\d_$]+)/gu,
        (whole, name?: string) => (name === undefined || KEYWORDS.test(name) ? whole : name),
      ),
    );
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}
