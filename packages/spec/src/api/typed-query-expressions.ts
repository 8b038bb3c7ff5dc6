// What the callbacks of a typed query work with. Each member stands for a piece of JDOQL, and follows its rules.
import type { Class } from '../declaration/declarations.js';
import type { FieldName } from '../declaration/field-types.js';
import type { JsonExpression, JsonObjectExpression, MemberAccess } from './json-expressions.js';
import type { ObjectId } from './object-id.js';

/** A part of a typed query that gives a `Value` for each candidate. */
export interface Expression<out Value> {
  readonly '~value': Value;
}

/** A value, which is bound as a parameter, or an expression of that kind. */
export type Operand<Value> = Value | Expression<Value | null>;

/** A query that stands inside another, where it can use the expressions of the outer callbacks. */
export interface Subquery<out Result> {
  readonly '~result': Result;
}

/** One key of an ordering. Nulls come last when ascending, and first when descending. */
export interface Ordering {
  readonly '~ordering': true;
  nullsFirst(): Ordering;
  nullsLast(): Ordering;
}

/** What can be the key of an ordering. */
export interface Sortable {
  asc(): Ordering;
  desc(): Ordering;
}

/** What every expression of one value can do. `Null` is `null` where the value may be missing, else `never`. */
export interface Equatable<Value, Null, Other = Value> extends Expression<Value | Null> {
  /** `eq(null)` finds nulls. */
  eq(other: Operand<Other> | Null): Condition;
  /** Like every comparison, it does not hold where one side alone is null. `ne(null)` finds what is not null. */
  ne(other: Operand<Other> | Null): Condition;
  in(values: Candidates<Other | Null>): Condition;
  notIn(values: Candidates<Other | Null>): Condition;
  isNull(): Condition;
  isNotNull(): Condition;
  /** The number of values that are not null. */
  count(): NumberExpression;
  countDistinct(): NumberExpression;
}

// A string is iterable too, but is never meant as a list.
type Candidates<Value> = (Iterable<Value> & object) | Subquery<Value | null> | { readonly '~element': Value | null };

/** What an expression can do if its values have an order. */
export interface Ordered<Value, Null, Bound = Value> extends Equatable<Value, Null>, Sortable {
  lt(other: Operand<Bound>): Condition;
  lte(other: Operand<Bound>): Condition;
  gt(other: Operand<Bound>): Condition;
  gte(other: Operand<Bound>): Condition;
  /** Both ends are included. */
  between(low: Operand<Bound>, high: Operand<Bound>): Condition;
  min(): ExpressionOf<Value | null>;
  max(): ExpressionOf<Value | null>;
  /** The value, or `fallback` where it is null. */
  orElse(fallback: Value | Expression<Value>): ExpressionOf<Value>;
}

/** A boolean. Join conditions with `and` and `or`: JavaScript's `&&`, `||` and `!` cannot be part of a query. */
export interface Condition<Null = never> extends Equatable<boolean, Null>, Sortable {
  and(...others: Expression<boolean | null>[]): Condition;
  or(...others: Expression<boolean | null>[]): Condition;
  /** Where the condition is null, so is its opposite. */
  not(): Condition;
  /** One value where the condition holds, and the other elsewhere. */
  choose<Value>(ifTrue: Value | Expression<Value>, otherwise: NoInfer<Value | Expression<Value>>): ExpressionOf<Value>;
  /** Two values of an enum. */
  choose<Value extends string>(ifTrue: Value, otherwise: Value): ExpressionOf<Value>;
}

/** A string. Comparisons are exact, positions count code points from 0, and no character is a wildcard. */
export interface StringExpression<Value = string, Null = never> extends Ordered<Value, Null, string> {
  includes(text: Operand<string>): Condition;
  startsWith(text: Operand<string>): Condition;
  endsWith(text: Operand<string>): Condition;
  /** Whether the whole string fits a pattern, written as for JDOQL's `matches`. */
  matches(pattern: string): Condition;
  length(): NumberExpression<number, Null>;
  indexOf(text: Operand<string>, from?: Operand<number>): NumberExpression<number, Null>;
  charAt(position: Operand<number>): StringExpression<string, Null>;
  substring(from: Operand<number>, to?: Operand<number>): StringExpression<string, Null>;
  toLowerCase(): StringExpression<string, Null>;
  toUpperCase(): StringExpression<string, Null>;
  trim(): StringExpression<string, Null>;
  concat<Others extends Operand<string>[]>(...others: Others): StringExpression<string, Null | NullIn<Others[number]>>;
  /** The arithmetic of a `decimal` field, which to the compiler is a string. */
  asDecimal(): NumberExpression<string, Null>;
  /** The parts of a `plainDate`, `plainTime` or `plainDateTime` field, which to the compiler is a string. */
  asDate(): DateParts<Null>;
}

type NullIn<Operand> = Operand extends Expression<infer Value> ? Value & null : never;

type Widened<Value> = Value extends number ? number : Value extends bigint ? bigint : string;

/** Numbers of all kinds can meet. A string counts as one only beside a decimal. */
type Numeric<Value> = Operand<number | bigint | Widened<Value>> | AnyNumber;

interface AnyNumber extends Expression<number | bigint | string | null> {
  asDouble(): unknown;
}

type ValueIn<Operand> = Widened<Operand extends Expression<infer Value> ? Exclude<Value, null> : Operand>;

/** A decimal makes a decimal. A bigint with a number makes a bigint if that is whole, which the compiler cannot tell. */
type Promoted<A, B> = string extends A | B ? string : A | B;

type Arithmetic<Value, Null> = <Other extends Numeric<Value>>(
  other: Other,
) => NumberExpression<Promoted<Widened<Value>, ValueIn<Other>>, Null | NullIn<Other>>;

/** A number, bigint or decimal. */
export interface NumberExpression<Value = number, Null = never> extends Ordered<Value, Null, Widened<Value>> {
  eq(other: Operand<Value> | (Widened<Value> extends Value ? Numeric<Value> : never) | Null): Condition;
  ne(other: Operand<Value> | (Widened<Value> extends Value ? Numeric<Value> : never) | Null): Condition;
  lt(other: Numeric<Value>): Condition;
  lte(other: Numeric<Value>): Condition;
  gt(other: Numeric<Value>): Condition;
  gte(other: Numeric<Value>): Condition;
  between(low: Numeric<Value>, high: Numeric<Value>): Condition;
  readonly plus: Arithmetic<Value, Null>;
  readonly minus: Arithmetic<Value, Null>;
  readonly times: Arithmetic<Value, Null>;
  /** Truncates when both sides are whole numbers. For a fraction, call `asDouble()` first. Dividing by zero gives null. */
  readonly dividedBy: Arithmetic<Value, null>;
  readonly modulo: Arithmetic<Value, null>;
  negated(): NumberExpression<Widened<Value>, Null>;
  abs(): NumberExpression<Widened<Value>, Null>;
  asDouble(): NumberExpression<number, Null>;
  ceil(): NumberExpression<number, Null>;
  floor(): NumberExpression<number, Null>;
  /** Keeps `digits` digits after the point, or none, and rounds a half away from zero. */
  round(digits?: number): NumberExpression<Widened<Value>, Null>;
  sqrt(): NumberExpression<number, null>;
  sum(): NumberExpression<Widened<Value>, null>;
  avg(): NumberExpression<number, null>;
}

/** The parts of a date or time. */
export interface DateParts<Null = never, Options extends unknown[] = []> {
  year(...options: Options): NumberExpression<number, Null>;
  /** January is 1. */
  month(...options: Options): NumberExpression<number, Null>;
  day(...options: Options): NumberExpression<number, Null>;
  hour(...options: Options): NumberExpression<number, Null>;
  minute(...options: Options): NumberExpression<number, Null>;
  second(...options: Options): NumberExpression<number, Null>;
}

export interface ZoneOptions {
  /** Such as `'Europe/Paris'` or `'+05:30'`. */
  readonly zone: string;
}

/** An instant. Its parts are those in UTC, unless a zone is given. */
export interface DateExpression<Null = never> extends Ordered<Date, Null>, DateParts<Null, [options?: ZoneOptions]> {}

/** What can be done with a persistent object, an embedded value or a converted one, beside following its fields. */
export interface ObjectOperations<T extends object, Null = never>
  extends
    Equatable<T, Null, T | ObjectId<T>>,
    MemberAccess<T>,
    Pick<Ordered<T, Null>, Exclude<keyof Ordered<T, Null>, keyof Equatable<T, Null>>> {
  instanceOf(cls: Class<T>): Condition;
  /** The object as one of a subclass, and null if it is not. */
  as<Subclass extends T>(cls: Class<Subclass>): ObjectExpression<Subclass, null>;
  objectId(): Equatable<ObjectId<T>, Null> & Sortable;
}

/** An object with its fields. Where a field hides the operation of the same name, `$` still has it. */
export type ObjectExpression<T extends object, Null = never> = {
  readonly [K in keyof T as K & FieldName<T>]-?: ExpressionOf<T[K], Null>;
} & Omit<ObjectOperations<T, Null>, FieldName<T>> & { readonly $: ObjectOperations<T, Null> };

/** A function that makes a condition of an element or a candidate. */
export type Predicate<T> = (each: ExpressionOf<T>) => Expression<boolean | null>;

/** The elements of a set or list, the values of a map, or the results of a subquery. */
export interface Elements<E> {
  readonly '~element': E;
  includes(element: Operand<E> | (E extends object ? ObjectId<E> : never)): Condition;
  isEmpty(): Condition;
  size(): NumberExpression;
}

/** A collection field. Through a null reference it is empty. */
export interface CollectionExpression<E> extends Elements<E> {
  some(test: Predicate<E>): Condition;
  /** It holds for an empty collection. An element for which the test is null fails it. */
  every(test: Predicate<E>): Condition;
  none(test: Predicate<E>): Condition;
  /** The number of elements that pass the test. */
  count(test?: Predicate<E>): NumberExpression;
  /** Aggregates the elements, or those that pass the test: `replies.aggregate((r) => r.votes.sum())`. */
  aggregate<Value>(result: (each: ExpressionOf<E>) => Expression<Value>, test?: Predicate<E>): ExpressionOf<Value>;
}

export interface SetExpression<E> extends CollectionExpression<E> {
  readonly has: Elements<E>['includes'];
}

export interface ListExpression<E> extends CollectionExpression<E> {
  /** Null past the end. */
  get(position: Operand<number>): ExpressionOf<E | null>;
}

/** A map field. Its elements are its values. */
export interface MapExpression<K, V> extends Omit<CollectionExpression<V>, '~element'> {
  has(key: Operand<K>): Condition;
  /** Null where the map lacks the key. */
  get(key: Operand<K>): ExpressionOf<V | null>;
}

/** The expression that stands for a property of type `P`. */
export type ExpressionOf<P, Null = never> = unknown extends P
  ? JsonExpression<unknown>
  : ExpressionFor<Exclude<P, null | undefined>, Null | (null extends P ? null : undefined extends P ? null : never)>;

type ExpressionFor<P, Null> = [P] extends [string]
  ? StringExpression<P, Null>
  : [P] extends [number] | [bigint]
    ? NumberExpression<P, Null>
    : [P] extends [boolean]
      ? Condition<Null>
      : [P] extends [Readonly<Date>]
        ? DateExpression<Null>
        : [P] extends [Uint8Array]
          ? Equatable<Uint8Array, Null>
          : [P] extends [readonly (infer E)[]]
            ? ListExpression<E>
            : [P] extends [ReadonlyMap<infer K, infer V>]
              ? MapExpression<K, V>
              : [P] extends [ReadonlySet<infer E>]
                ? SetExpression<E>
                : // An instance of a class is not assignable to a record, which tells it from JSON.
                  [P] extends [Record<string, unknown>]
                  ? JsonObjectExpression<P, Null>
                  : [P] extends [object]
                    ? ObjectExpression<P, Null>
                    : Equatable<P, Null>;
