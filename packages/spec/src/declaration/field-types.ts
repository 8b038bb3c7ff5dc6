import type { Class } from './declarations.js';

/**
 * A field's declaration, as the compiler sees it. The members exist only as types: they are what `persistent()`
 * compares with the class's property.
 */
export interface Field<Value, Nullable extends boolean = false, MappedBy extends string = never> {
  readonly '~kind': (value: Value) => Value;
  readonly '~nullable': Nullable;
  readonly '~mappedBy': MappedBy;
}

/** The declaration of a string field that holds one of a fixed list of values. */
export interface EnumField<Value, Nullable extends boolean = false> extends Field<Value, Nullable> {
  readonly '~enum': true;
}

/** The declaration of a property that is not stored. */
export interface TransientField {
  readonly '~transient': true;
}

/** An element, key or value of a collection: a persistent class, or a kind. */
export type Element = (() => Class) | { readonly '~nullable': boolean };

/** The JavaScript value that an {@link Element} stands for. */
export type ElementValue<E> = E extends () => Class<infer T>
  ? T
  : E extends Field<infer Value, infer Nullable>
    ? Nullable extends true
      ? Value | null
      : Value
    : never;

/** What a property holds: the element of a collection, else its own value. */
export type Target<P> = P extends readonly (infer E)[] | ReadonlySet<infer E> | ReadonlyMap<unknown, infer E>
  ? NonNullable<E>
  : NonNullable<P>;

type IsFunction<P> = 0 extends 1 & P ? false : [P] extends [(...args: never[]) => unknown] ? true : false;

/** The names of the properties of `T` that are not methods. */
export type FieldName<T> = { [K in keyof T]-?: IsFunction<T[K]> extends true ? never : K }[keyof T] & string;

// Lets a kind serve a property of a narrower or read-only type, such as a branded string.
type Widen<P> = [P] extends [string]
  ? string
  : [P] extends [number]
    ? number
    : [P] extends [bigint]
      ? bigint
      : [P] extends [Uint8Array]
        ? 'readUInt8' extends keyof P
          ? P
          : Uint8Array
        : [P] extends [readonly (infer E)[]]
          ? Widen<E>[]
          : [P] extends [ReadonlyMap<infer K, infer V>]
            ? Map<Widen<K>, Widen<V>>
            : [P] extends [ReadonlySet<infer E>]
              ? Set<Widen<E>>
              : P;

type BackReference<Other, Owner> = {
  [K in keyof Other]-?: [Target<Other[K]>] extends [object]
    ? Owner extends Target<Other[K]>
      ? K
      : Target<Other[K]> extends Owner
        ? K
        : never
    : never;
}[keyof Other] &
  string;

type MappedBy<P, Owner> = [Target<P>] extends [object] ? BackReference<Target<P>, Owner> : never;

type StoredField<P, Nullable extends boolean, Owner> =
  | Field<P, Nullable, MappedBy<P, Owner>>
  | Field<Widen<P>, Nullable, MappedBy<P, Owner>>
  | (string extends P ? { readonly '~enum': true; readonly '~nullable': Nullable } : never);

/** The declarations that fit a property of type `P` in the class `Owner`. */
export type FieldFor<P, Owner> =
  | TransientField
  | (unknown extends P
      ? { readonly '~nullable': boolean }
      : StoredField<NonNullable<P>, null extends P ? true : false, Owner>);

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

// A getter without a setter looks like a read-only property, so those cannot be demanded.
type Demanded<T, K extends keyof T> =
  IsFunction<T[K]> extends true ? false : Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true ? false : true;

type DemandedName<T> = { [K in keyof T]-?: Demanded<T, K> extends true ? K : never }[keyof T] & string;

// The compiler cannot list members marked `private`, so a class that has some may declare any further name.
type PrivateFields<T> = { [K in keyof T]: T[K] } extends T ? unknown : Readonly<Record<string, object>>;

/** One declaration for each property of `T` that `Base` does not have. */
export type Fields<T, Base = object> = {
  readonly [K in Exclude<DemandedName<T>, keyof Base>]: FieldFor<T[K], T>;
} & {
  readonly [K in Exclude<keyof T, DemandedName<T> | keyof Base>]?: FieldFor<T[K], T>;
} & PrivateFields<T>;
