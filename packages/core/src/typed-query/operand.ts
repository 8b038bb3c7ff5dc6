import { QueryError } from '@tsdo/spec';
import { describeValue, type ClassModel, type Slot } from '@tsdo/spec/spi';
import { bound, type Term } from './terms.js';

/** What is known of an expression. */
export interface Meaning {
  readonly term: Term;
  /** Finds the model of a class, and lets the query name it. */
  readonly modelOf: (cls: unknown) => ClassModel;
  /** The field that it comes from. */
  readonly subject: string;
  /** Known where it is a field or a condition, or gives the values of one. */
  readonly type?: Slot['type'];
}

// A symbol, since a private member cannot be reached through the proxy that stands for an object.
export const MEANING = Symbol('meaning');

/** For each callback that is running, the conditions that it has made and not used yet. */
const unused: Set<Meaning>[] = [];

/** Anything that can stand in a typed query, other than the application's own values. */
export abstract class Operand {
  readonly [MEANING]: Meaning;

  constructor(meaning: Meaning) {
    this[MEANING] = meaning;
    if (meaning.type?.kind === 'boolean') unused.at(-1)?.add(meaning);
  }

  [Symbol.toPrimitive](): string {
    throw new QueryError(
      `JavaScript's operators do not work in a query. Use methods such as gt(), plus() and concat().`,
    );
  }
}

/** The meaning of an operand that is about to become part of something. */
export function use(operand: Operand): Meaning {
  const meaning = operand[MEANING];
  for (const conditions of unused) conditions.delete(meaning);
  return meaning;
}

/** The term of an operand, or of a value that meets `other`. A literal would not pass through a converter. */
export function termOf(given: unknown, other: Pick<Meaning, 'subject' | 'type'>): Term {
  return given instanceof Operand ? use(given).term : bound(given, other.subject, other.type?.kind !== 'converted');
}

/** Refuses a value where `method` needs an expression. `a === b` and `!a` give one. */
export function expressionFor(method: string, given: unknown): Meaning {
  if (given instanceof Operand) return use(given);
  throw new QueryError(`${method}() needs an expression such as t.title.eq('Hello'), not ${describeValue(given)}.`);
}

/** Runs a callback and reads its result. To JavaScript `a && b` is just `b`, which must not widen a filter unnoticed. */
export function runCallback<Result>(
  method: string,
  callback: unknown,
  args: unknown[],
  read: (made: unknown) => Result,
): Result {
  if (typeof callback !== 'function') {
    throw new QueryError(
      `${method}() takes a function such as (t) => t.title.eq('Hello'), not ${describeValue(callback)}.`,
    );
  }
  const conditions = new Set<Meaning>();
  unused.push(conditions);
  try {
    const result = read(Reflect.apply(callback, undefined, args));
    const [dropped] = conditions;
    if (!dropped) return result;
    throw new QueryError(
      `The callback of ${method}() made a condition on '${dropped.subject}' and did not use it. ` +
        `Join conditions with and() and or(), not with && and ||.`,
    );
  } finally {
    unused.pop();
  }
}
