// Which fields a class must declare. The compiler cannot tell an inherited property from a forgotten one, so every
// field is demanded only where the superclass is known, or known not to exist. Elsewhere their number and order tell.
import type { AnyField, FieldFor, HasHiddenMembers, IsMethod } from './field-types.js';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

// A getter without a setter looks like a read-only property, so those cannot be demanded.
type Storable<T, Name> = Name extends keyof T & string
  ? IsMethod<T[Name]> extends true
    ? never
    : Same<Pick<T, Name>, Readonly<Pick<T, Name>>> extends true
      ? never
      : Name
  : never;

/** The fields of `T` other than those named. */
type OtherFields<T, Names> = Storable<T, Exclude<keyof T, Names>>;

type Overload<Name> = (name: () => Name) => void;

// Inference meets the properties one by one, and keeps their order as that of overloads. The names in `Group` make one
// overload, which stands where the first of them does.
type LastOf<T, Names, Group = never> = {
  [K in keyof T as K extends Names ? K : never]-?: Overload<K extends Group ? Group : K>;
} extends { [K in keyof T as K extends Names ? K : never]-?: (name: infer Overloads) => void }
  ? Overloads extends () => infer Last
    ? Last
    : never
  : never;

type Precede<T, Earlier, Later> = LastOf<T, Earlier | Later, Later> extends Later ? true : false;

/** Those of `Missing` that stand before one of `Given`. */
type Before<T, Given, Missing> =
  LastOf<T, Given | Missing> extends Missing ? Before<T, Given, Exclude<Missing, LastOf<T, Given | Missing>>> : Missing;

interface Parent {
  inherited: true;
}
interface Child extends Parent {
  own: true;
}

// Up to TypeScript 6 inherited properties come last. Later they keep their place in the source, which tells nothing.
type OutOfPlace<T, Given, Missing> =
  Precede<Child, 'own', 'inherited'> extends true
    ? Precede<T, Given, Missing> extends true
      ? never
      : Before<T, Given, Missing>
    : never;

type IsOne<Names, All = Names> = Names extends unknown ? ([All] extends [Names] ? true : false) : never;

// Fields are forgotten one at a time, while a superclass has several, or else just an id or a name.
type Forgotten<T, Given, Missing> = [Missing] extends [never]
  ? never
  : [Given] extends [never]
    ? never
    : [IsOne<Missing>, Missing & ('id' | 'name')] extends [true, never]
      ? Missing
      : OutOfPlace<T, Given, Missing>;

type Demanded<T, Given, Base, Exact> = Exact extends true
  ? OtherFields<T, keyof Base | Given>
  : Forgotten<T, Given & keyof T, OtherFields<T, Given>>;

/** A declaration for any of the properties of `T`. */
export type Offered<T> = { readonly [K in keyof T]?: FieldFor<T, K> };

/** One declaration for each property of `T` that `Base` does not have. */
export type Fields<T, Base = object> = { readonly [K in OtherFields<T, keyof Base>]: FieldFor<T, K> } & Offered<T> &
  (HasHiddenMembers<T> extends true ? Readonly<Record<string, AnyField>> : unknown);

/** What the compiler expects of a name that is not a property of `T`. */
export interface NoSuchProperty<T, Name> {
  readonly '~noSuchProperty': [T, Name];
}

type Remedy = 'Declare this field or, if it is inherited, add the option { extends: Base }';

/** What `persistent()` takes when it is given the names `Given`. `Exact`: all that `Base` lacks is the class's own. */
export type GivenFields<T, Given extends string, Base, Exact> = {
  readonly [K in Given]: K extends keyof T
    ? FieldFor<T, K>
    : string extends K
      ? AnyField
      : HasHiddenMembers<T> extends true
        ? AnyField
        : NoSuchProperty<T, K>;
} & Record<Demanded<T, Given, Base, Exact> & string, Remedy>;
