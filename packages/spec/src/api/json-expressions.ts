// JSON in a typed query. A member is null where it is missing, or of another type than what it meets.
import type {
  CollectionExpression,
  Condition,
  Equatable,
  Expression,
  ExpressionOf,
  NumberExpression,
  Operand,
  Sortable,
  StringExpression,
} from './typed-query-expressions.js';

type NullOf<P> = null extends P ? null : undefined extends P ? null : never;

/** The expression for a member of type `P`. */
export type JsonExpression<P, Null = never> = unknown extends P
  ? AnyJson
  : JsonExpressionFor<Exclude<P, null | undefined>, Null | NullOf<P>>;

type JsonExpressionFor<P, Null> = [P] extends [string]
  ? StringExpression<P, Null>
  : [P] extends [number]
    ? NumberExpression<P, Null>
    : [P] extends [boolean]
      ? JsonBoolean<Null>
      : [P] extends [readonly (infer E)[]]
        ? JsonArrayExpression<E, Null>
        : [P] extends [object]
          ? JsonObjectExpression<P, Null>
          : AnyJson<P | Null>;

/** It is no filter by itself: write `eq(true)`. */
export interface JsonBoolean<Null = never> extends Condition<Null> {
  readonly '~json': true;
}

/** JSON of several types, or of no known one. */
export interface AnyJson<Value = unknown> extends Equatable<Value, null>, Sortable {
  lt(other: Operand<number | string>): Condition;
  lte(other: Operand<number | string>): Condition;
  gt(other: Operand<number | string>): Condition;
  gte(other: Operand<number | string>): Condition;
  get(key: Operand<string> | Operand<number>): AnyJson;
}

export interface JsonArrayExpression<E, Null = never> extends CollectionExpression<E>, Expression<E[] | Null> {
  /** Null past the end. */
  get(position: Operand<number>): JsonExpression<E | null>;
  isNull(): Condition;
  isNotNull(): Condition;
}

/** Reaches the members of JSON that is typed by an interface, which the compiler cannot tell from a class. */
export interface MemberAccess<P> {
  /** The member of a name that is a value. */
  get<Key extends keyof P & string>(key: Key): ExpressionOf<P[Key], null>;
  get(key: Operand<string>): AnyJson;
}

export interface JsonOperations<P, Null = never> extends Equatable<P, Null> {
  /** The member of a name that is a value, which is bound. */
  get<Key extends keyof P & string>(key: Key | Expression<Key | null>): JsonExpression<P[Key], null>;
  get(key: Operand<string>): AnyJson;
}

/** A JSON object with its members. One that is named as an operation is that operation too, when it is called. */
export type JsonObjectExpression<P, Null = never> = JsonOperations<P, Null> & {
  readonly [K in keyof P as K & string]-?: JsonExpression<P[K], Null>;
};
