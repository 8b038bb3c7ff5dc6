// Which fields a class must declare. The compiler cannot tell an inherited property from a forgotten one, so every
// field is demanded only where the superclass is known, or known not to exist. Elsewhere their number and order tell.
import type { AnyField, FieldFor, HasHiddenMembers, IsMethod } from './field-types.js';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

// A getter without a setter looks like a read-only property, so those cannot be demanded.
type StorableName<T> = {
  [K in keyof T]-?: IsMethod<T[K]> extends true
    ? never
    : Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true
      ? never
      : K;
}[keyof T] &
  string;

// Inference meets the properties one by one, and keeps their order as that of overloads.
type LastOf<T, Names> = { [K in keyof T as K & Names]-?: (name: () => K) => void } extends {
  [K in keyof T as K & Names]-?: (name: infer Overloads) => void;
}
  ? Overloads extends () => infer Last
    ? Last
    : never
  : never;

type InOrder<T, Names, Later extends unknown[] = []> = [LastOf<T, Names>] extends [never]
  ? Later
  : InOrder<T, Exclude<Names, LastOf<T, Names>>, [LastOf<T, Names>, ...Later]>;

type TrimEnd<List, Names> = List extends [...infer Rest, Names] ? TrimEnd<Rest, Names> : List;
type TrimStart<List, Names> = List extends [Names, ...infer Rest] ? TrimStart<Rest, Names> : List;

interface Parent {
  inherited: true;
}
interface Child extends Parent {
  own: true;
}

// Up to TypeScript 6 inherited properties come last. Later they keep their place in the source, at either end.
type WithoutInherited<List, Missing> =
  LastOf<Child, string> extends 'inherited' ? TrimEnd<List, Missing> : TrimStart<TrimEnd<List, Missing>, Missing>;

type IsOne<Names, All = Names> = Names extends unknown ? ([All] extends [Names] ? true : false) : never;

// Fields are forgotten one at a time, while a superclass has several, or else just an id or a name.
type NotInherited<T, Given, Missing> = [Missing] extends [never]
  ? never
  : [Given] extends [never]
    ? never
    : [IsOne<Missing>, Missing & ('id' | 'name')] extends [true, never]
      ? Missing
      : WithoutInherited<InOrder<T, Given | Missing>, Missing> extends (infer Own)[]
        ? Missing & Own
        : never;

/** A declaration for any of the properties of `T`. */
export type Offered<T> = { readonly [K in keyof T]?: FieldFor<T, K> };

/** One declaration for each property of `T` that `Base` does not have. */
export type Fields<T, Base = object> = {
  readonly [K in Exclude<StorableName<T>, keyof Base>]: FieldFor<T, K>;
} & Offered<T> &
  (HasHiddenMembers<T> extends true ? Readonly<Record<string, AnyField>> : unknown);

/** What the compiler expects of a name that is not a property of `T`. */
export interface NoSuchProperty<T, Name> {
  readonly '~noSuchProperty': [T, Name];
}

type Demanded<T, Given, Base, Exact> = Exact extends true
  ? Exclude<StorableName<T>, keyof Base | Given>
  : NotInherited<T, Given, Exclude<StorableName<T>, Given>>;

/** What `persistent()` takes when it is given the names `Given`. `Exact`: all that `Base` lacks is the class's own. */
export type GivenFields<T, Given extends string, Base, Exact> = {
  readonly [K in Given]: K extends keyof T
    ? FieldFor<T, K>
    : string extends K
      ? AnyField
      : HasHiddenMembers<T> extends true
        ? AnyField
        : NoSuchProperty<T, K>;
} & Record<
  Demanded<T, Given, Base, Exact> & string,
  'Declare this field or, if it is inherited, add the option { extends: Base }'
>;
