import { codePointLength } from '@tsdo/spec/spi';
import { BOOLEAN, LONG, TEXT } from '../check/types.js';
import type { Type } from '../tree.js';
import { matcherFor } from '../values/matcher.js';
import { indexOf, substring, trim } from '../values/text.js';
import type { ArgumentKind, QueryFunction, Signature } from './function.js';
import type { Whole } from './numbers.js';

/** No database has a longer text. */
const MAX_POSITION = 2 ** 31 - 2;

function clamped(position: string, most: string | number = MAX_POSITION): string {
  if (/^\d+$/.test(position) && typeof most === 'number') return String(Math.min(Number(position), most));
  return `CASE WHEN ${position} < 0 THEN 0 WHEN ${position} > ${most} THEN ${most} ELSE ${position} END`;
}

function method(gives: Type, takes: ArgumentKind[] = [], optional = 0): Signature {
  return { of: ['text'], takes, optional, gives };
}

export type TextFunction =
  | 'concat'
  | 'ordinal'
  | 'length'
  | 'charAt'
  | 'substring'
  | 'indexOf'
  | 'startsWith'
  | 'endsWith'
  | 'includes'
  | 'matches'
  | 'toLowerCase'
  | 'toUpperCase'
  | 'trim';

export const TEXT_FUNCTIONS: Record<TextFunction, QueryFunction> = {
  concat: {
    evaluator: () => (a: string, b: string) => a + b,
    sql: ({ dialect }, [a, b]) => dialect.concat(a, b),
  },
  /** The position of the first operand among the others. */
  ordinal: {
    evaluator:
      () =>
      (value: string, ...values: string[]) =>
        values.includes(value) ? values.indexOf(value) : null,
    sql: (_, [value, ...values]) => `CASE ${value} ${values.map((each, i) => `WHEN ${each} THEN ${i}`).join(' ')} END`,
  },
  length: {
    signature: method(LONG),
    evaluator: () => codePointLength,
    sql: ({ dialect }, [text]) => dialect.length(text),
  },
  charAt: {
    signature: method(TEXT, ['position']),
    evaluator: () => (text: string, at: Whole) => substring(text, Number(at), Number(at) + 1),
    sql: ({ dialect }, [text, at]) =>
      dialect.substring(text, `(${clamped(at)} + 1)`, `CASE WHEN ${at} < 0 THEN 0 ELSE 1 END`),
  },
  substring: {
    signature: method(TEXT, ['position', 'position'], 1),
    evaluator:
      () =>
      (text: string, from: Whole, to: Whole = Infinity) =>
        substring(text, Number(from), Number(to)),
    sql({ dialect }, [text, from, to]) {
      const length = to && `(${clamped(to)} - ${clamped(from)})`;
      const start = `(${clamped(from)} + 1)`;
      return dialect.substring(text, start, length && `CASE WHEN ${length} < 0 THEN 0 ELSE ${length} END`);
    },
  },
  indexOf: {
    signature: method(LONG, ['text', 'position'], 1),
    evaluator:
      () =>
      (text: string, part: string, from: Whole = 0) =>
        indexOf(text, part, Number(from)),
    sql({ dialect }, [text, part, from]) {
      if (!from) return `(${dialect.position(part, text)} - 1)`;
      const start = clamped(from, dialect.length(text));
      const found = dialect.position(part, dialect.substring(text, `(${start} + 1)`));
      return `CASE ${found} WHEN 0 THEN -1 ELSE ${found} + ${start} - 1 END`;
    },
  },
  startsWith: {
    signature: method(BOOLEAN, ['text']),
    isCondition: true,
    evaluator: () => (text: string, part: string) => text.startsWith(part),
    sql: ({ dialect }, [text, part]) => dialect.has(text, part, 'start'),
  },
  endsWith: {
    signature: method(BOOLEAN, ['text']),
    isCondition: true,
    evaluator: () => (text: string, part: string) => text.endsWith(part),
    sql: ({ dialect }, [text, part]) => dialect.has(text, part, 'end'),
  },
  includes: {
    signature: method(BOOLEAN, ['text']),
    isCondition: true,
    evaluator: () => (text: string, part: string) => text.includes(part),
    sql: ({ dialect }, [text, part]) => dialect.includes?.(text, part) ?? `${dialect.position(part, text)} > 0`,
  },
  matches: {
    signature: method(BOOLEAN, ['pattern']),
    isCondition: true,
    evaluator() {
      let test: ((text: string) => boolean) | undefined;
      return (text: string, pattern: string) => (test ??= matcherFor(pattern))(text);
    },
    sql: ({ dialect }, [text, pattern]) => dialect.matches(text, pattern),
  },
  toLowerCase: {
    signature: method(TEXT),
    evaluator: () => (text: string) => text.toLowerCase(),
    sql: ({ dialect }, [text]) => dialect.changeCase(text, 'lower'),
  },
  toUpperCase: {
    signature: method(TEXT),
    evaluator: () => (text: string) => text.toUpperCase(),
    sql: ({ dialect }, [text]) => dialect.changeCase(text, 'upper'),
  },
  trim: {
    signature: method(TEXT),
    evaluator: () => trim,
    sql: ({ dialect }, [text]) => dialect.trim(text),
  },
};
