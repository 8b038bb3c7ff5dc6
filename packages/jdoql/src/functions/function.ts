// What the table of functions says of each one.
import { QueryError, type DatabaseFeature } from '@tsdo/spec';
import type { ScalarKind } from '@tsdo/spec/spi';
import type { Expression, ExpressionOf, Type } from '../tree.js';
import type { FunctionDialect } from './dialect.js';

/** A `pattern`, `digits` or `zone` is a literal or a parameter. */
export type ArgumentKind = 'text' | 'position' | 'pattern' | 'digits' | 'zone' | 'any';

export interface Signature {
  /** The values that have it as a method. `Math` has it too, with the value as its first argument. */
  readonly of: readonly ('text' | 'number' | 'Math')[];
  readonly takes?: readonly ArgumentKind[];
  /** How many arguments at the end may be left out. */
  readonly optional?: number;
  /** The type that the value is converted to first. */
  readonly receives?: Type;
  readonly gives: Type | ((operands: readonly Expression[]) => Type);
}

export type Call = ExpressionOf<'operation'>;

/** Takes stored forms that are not null. */
export type Apply = (...operands: never[]) => unknown;

export interface SqlCall extends Call {
  readonly dialect: FunctionDialect;
  /** The kind of column that holds values of a type. */
  kindOf(this: void, type: Type): ScalarKind;
}

/** A function gives null when an operand is null. */
export interface QueryFunction {
  /** Left out for an operator, and for what the checker calls under other names. */
  readonly signature?: Signature;
  /** Whether it can be null although no operand is. */
  readonly isPartial?: boolean;
  /** Whether its SQL is a condition, and not a value. */
  readonly isCondition?: boolean;
  evaluator(call: Call): Apply;
  /** `operands` are SQL that may be repeated. */
  sql(call: SqlCall, operands: readonly string[]): string;
}

/** The value of an operand that the checker has made a literal. */
export function constantOf<Value>(operand: Expression | undefined): Value | undefined {
  return operand?.kind === 'literal' ? (operand.stored as Value) : undefined;
}

/** The error for what a database's dialect cannot spell. */
export function lacking(feature: DatabaseFeature, what: string): QueryError {
  return new QueryError(`This database cannot ${what} in a query: it lacks the feature '${feature}'.`);
}
