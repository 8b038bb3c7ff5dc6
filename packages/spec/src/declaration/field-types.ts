// How the compiler compares a field's declaration with its property. Members whose names start with `~` exist only as types.
import type { Class } from './declarations.js';

/** The kind of a field whose values are exactly `Value`. */
export interface Holds<in out Value> {
  readonly '~holds': (value: Value) => Value;
}

interface Choice {
  readonly '~choice': true;
}

/** The kind of a collection. */
export interface Contains<Container extends 'list' | 'set' | 'map', Element, Key = unknown> {
  readonly '~container': Container;
  readonly '~element': Element;
  readonly '~key': Key;
}

/** A field's declaration, as the compiler sees it. */
export interface Declared<Kind, Nullable extends boolean = false, MappedBy extends string = never> {
  readonly '~kind': Kind;
  // What the compiler does not know exactly is left to the check at run time.
  readonly '~nullable': boolean extends Nullable ? never : Nullable;
  readonly '~mappedBy': string extends MappedBy ? never : MappedBy;
}

/** The declaration of a field that holds a `Value`. */
export type Field<Value, Nullable extends boolean = false, MappedBy extends string = never> = Declared<
  Holds<Value>,
  Nullable,
  MappedBy
>;

/** The declaration of a string field that holds one of a fixed list of values. */
export type EnumField<Value, Nullable extends boolean = false> = Declared<Holds<Value> & Choice, Nullable>;

/** The declaration of a JSON field. Without a `Value` it fits any property. */
export type JsonField<Value, Nullable extends boolean = false> = Declared<
  unknown extends Value ? never : Holds<NonNullable<Value>>,
  Nullable
>;

/** The declaration of a property that is not stored. It fits any property. */
export type TransientField = Declared<never, never>;

/** Any declaration. */
export interface AnyField {
  readonly '~kind': unknown;
  readonly '~nullable': boolean;
}

/** An element, key or value of a collection: a persistent class, or a kind. */
export type Element = (() => Class) | AnyField;

/** The declaration that an {@link Element} stands for. */
export type ElementField<E> = E extends AnyField ? E : E extends () => Class<infer T> ? Field<T> : never;

/** What a property holds: the element of a collection, else its own value. */
export type Target<P> = P extends readonly (infer E)[] | ReadonlySet<infer E> | ReadonlyMap<unknown, infer E>
  ? NonNullable<E>
  : NonNullable<P>;

/** Whether a property of type `P` is a method. */
export type IsMethod<P> = 0 extends 1 & P
  ? false
  : [P] extends [null | undefined]
    ? false
    : [NonNullable<P>] extends [(...args: never[]) => unknown]
      ? true
      : false;

/** The names of the properties of `T` that are not methods. */
export type FieldName<T> = Extract<{ [K in keyof T]-?: IsMethod<T[K]> extends true ? never : K }[keyof T], string>;

// A kind also serves a property of a narrower or read-only type, such as a branded string.
type KindFor<P> =
  | Holds<P>
  | ([P] extends [string]
      ? Holds<string> | (string extends P ? Choice : Holds<`${P}`>)
      : [P] extends [number]
        ? Holds<number>
        : [P] extends [bigint]
          ? Holds<bigint>
          : [P] extends [boolean]
            ? Holds<boolean>
            : [P] extends [Readonly<Date>]
              ? Holds<Date>
              : [P] extends [Uint8Array]
                ? 'readUInt8' extends keyof P
                  ? never // What is loaded is not a Buffer.
                  : Holds<Uint8Array>
                : CollectionKindFor<P>);

type CollectionKindFor<P> = [P] extends [readonly (infer E)[]]
  ? Contains<'list', SlotFor<E>> | Holds<E[]>
  : [P] extends [ReadonlyMap<infer K, infer V>]
    ? Contains<'map', SlotFor<V>, SlotFor<K>>
    : [P] extends [ReadonlySet<infer E>]
      ? Contains<'set', SlotFor<E>>
      : never;

// An optional property may be nullable, or be waiting for a default or generated value.
interface SlotFor<P> {
  readonly '~kind': unknown extends P ? unknown : KindFor<NonNullable<P>>;
  readonly '~nullable': unknown extends P ? boolean : null extends P ? true : undefined extends P ? boolean : false;
}

/** Whether `T` has members marked `private` or `protected`, which the compiler cannot list. */
export type HasHiddenMembers<T> = { [K in keyof T]: T[K] } extends T ? false : true;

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

type MappedByFor<P, Owner> = unknown extends P
  ? string
  : [Target<P>] extends [object]
    ? BackReference<Target<P>, Owner>
    : never;

/** The declarations that fit the property `Name` of the class `Owner`. */
export interface FieldFor<Owner, Name, P = Owner[Name & keyof Owner]> extends SlotFor<P> {
  readonly '~mappedBy': MappedByFor<P, Owner>;
  readonly '~name'?: Name;
}

type Decorated<Owner, P> = (ClassFieldDecoratorContext<Owner, P> | ClassAccessorDecoratorContext<Owner, P>) & {
  readonly name: string;
  readonly static: false;
  readonly private: false;
};

/** The decorator of a property that the declaration `F` fits. */
export interface FieldDecorator<F> {
  <Owner, P, Name>(
    target: unknown,
    context: Decorated<Owner, P> & { readonly name: Name } & NoInfer<
        F extends FieldFor<Owner, Name, P> ? unknown : { readonly '~declaredAs': FieldFor<Owner, Name, P> }
      >,
  ): void;
}
