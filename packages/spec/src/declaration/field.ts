import { instantAsText } from '../model/instants.js';
import type { Class, ColumnType, Converter, DeclaredOptions, FieldDeclaration, ScalarKind } from './declarations.js';
import type {
  Contains,
  Declared,
  Element,
  ElementField,
  EnumField,
  Field,
  FieldDecorator,
  Holds,
  JsonField,
  TransientField,
} from './field-types.js';
import type { StandardSchema } from './standard-schema.js';

/** The options of every field that is stored in its owner's columns. */
export interface ColumnOptions<Nullable extends boolean> {
  /** Whether the field may hold null. Default: false. */
  nullable?: Nullable;
  /** Default: the field's name in snake case. For an embedded value, the prefix of its columns. */
  column?: string;
  unique?: boolean;
  index?: boolean;
  /** Leaves the field out when its object is loaded, until a fetch path names it. */
  lazy?: boolean;
  /** Leaves the field out of `JSON.stringify`, `toPlain` and `console.log`. It is stored, loaded and read as usual. */
  hidden?: boolean;
  /** The former name of the field or of its column, so that a migration renames the column and keeps the values. */
  renamedFrom?: string;
}

/** The options of a field that holds one value. */
export interface ValueOptions<Value, Nullable extends boolean> extends ColumnOptions<Nullable> {
  /** The column's default, and what a new object gets when the field is `undefined`. */
  default?: Value;
  /**
   * The column's default as SQL, for all databases or by their names. A new object gets it when the field is `undefined`,
   * and knows it after a flush. Every database takes `'CURRENT_TIMESTAMP'` for a date or a `plainDateTime`.
   */
  defaultSql?: string | Readonly<Record<string, string>>;
  /**
   * The database gives the value, which is known after a flush. With `'by-default'` it does so only when the field of a
   * new object is `undefined`, and the field can be assigned.
   */
  generated?: boolean | 'by-default';
  /** Replaces the type that TSDO would give the column, such as `{ postgres: 'vector(3)' }`. */
  columnType?: ColumnType;
  /** Refuses a value before it is written. What the validator would make of the value is not used. */
  validate?: StandardSchema<Value>;
}

/** The options of a date. */
export interface DateOptions {
  storedAs?: 'epoch-ms';
  precision?: 6;
  /**
   * Sets the field to the present time when its object becomes persistent, and with `'update'` whenever it is written.
   * A date that the application gives is kept, other than `new Date(0)` on a new object.
   */
  auto?: 'create' | 'update';
}

/** The options of a string or a text. */
export interface TextOptions {
  /** `'unicode'` sorts as a dictionary does, and not by code point. Equality stays exact. */
  collation?: 'unicode';
}

/** The options of a JSON field. */
export interface JsonOptions<Value, Nullable extends boolean> extends ValueOptions<Value, Nullable> {
  /** `'jsonb'` takes the database's binary JSON, where it has that. It does not keep the order of keys. */
  storedAs?: 'jsonb';
}

/** The options of an embedded value. */
export interface EmbeddedOptions<Nullable extends boolean> extends ColumnOptions<Nullable> {
  /** The whole column names of members, by their paths: `{ street: 'BillingAddress', 'geo.lat': 'Lat' }`. */
  columns?: Readonly<Record<string, string>>;
}

/** The options of a reference. */
export interface ReferenceOptions<Nullable extends boolean, MappedBy extends string> extends Omit<
  ColumnOptions<Nullable>,
  'column'
> {
  /** Default: the field's name and `_id`. A target with a compound key takes one name for each part. */
  column?: string | readonly string[];
  /** Makes this the other side of that reference of the target, which holds the column. */
  mappedBy?: MappedBy;
  /** Deletes the target with its owner, or when it is removed from its owner. */
  dependent?: boolean;
}

/** The options of every collection. */
export interface CollectionOptions {
  /** Deletes an element with its owner, or when it is removed from the collection. */
  dependent?: boolean;
  /** The collection's own table. Default: the owner's table and the field's name. */
  table?: string;
  /** The column of that table that refers to the owner. Default: `owner_id`. */
  ownerColumn?: string | readonly string[];
  /** The column of that table that holds the element. Default: `element`, or `element_id` for objects. */
  column?: string | readonly string[];
  /** Collections are always loaded on request, so this only states it. */
  lazy?: true;
  /** Leaves the field out of `JSON.stringify`, `toPlain` and `console.log`. */
  hidden?: boolean;
  /** The former name of the field, so that a migration renames its table and keeps the elements. */
  renamedFrom?: string;
}

/** The options of a set or list. */
export interface TwoWayOptions<MappedBy extends string> extends CollectionOptions {
  /** Makes this the other side of that field of the elements, so that it needs no table. */
  mappedBy?: MappedBy;
  /** With `mappedBy`: the order in which elements load, such as `'postTime desc, title'`. Default: by key. */
  orderBy?: string;
}

/** What a kind gives: the declaration, which in `@tsdo/spec/decorators` is a decorator too. */
type Made<Decorates, F> = Decorates extends true ? F & FieldDecorator<F> : F;

type OrNull<Value, Nullable> = Nullable extends true ? Value | null : Value;

type Scalar<Decorates, Value, Extra = unknown> = <Nullable extends boolean = false>(
  options?: ValueOptions<Value, Nullable> & Extra,
) => Made<Decorates, Field<Value, NoInfer<Nullable>>>;

/** The kinds of field. */
export interface FieldKinds<Decorates extends boolean = false> {
  /** A string of at most `length` code points (default 255). */
  readonly string: Scalar<Decorates, string, TextOptions & { length?: number }>;
  /** A string of any length. */
  readonly text: Scalar<Decorates, string, TextOptions>;
  /** A UUID with hyphens, stored in lower case. */
  readonly uuid: Scalar<Decorates, string>;
  /** One of the given strings. `storedAs: 'native'` takes the database's own enum type, where it has one. */
  enum<const Value extends string, Nullable extends boolean = false>(
    values: readonly Value[],
    options?: ValueOptions<NoInfer<Value>, Nullable> & { storedAs?: 'native' },
  ): Made<Decorates, EnumField<NoInfer<Value>, NoInfer<Nullable>>>;
  /** A 32-bit integer. */
  readonly int: Scalar<Decorates, number>;
  /** A safe integer. */
  readonly long: Scalar<Decorates, number>;
  /** A finite number. */
  readonly double: Scalar<Decorates, number>;
  /** A 64-bit integer. An `unsigned` one reaches 2^64 - 1 where the database has such a type. */
  readonly bigint: Scalar<Decorates, bigint, { unsigned?: boolean }>;
  /** An exact decimal, held as a string with `scale` digits after the point. */
  decimal<Nullable extends boolean = false>(
    options: ValueOptions<string, Nullable> & { precision: number; scale: number },
  ): Made<Decorates, Field<string, NoInfer<Nullable>>>;
  readonly boolean: Scalar<Decorates, boolean>;
  readonly bytes: Scalar<Decorates, Uint8Array>;
  /** A value that JSON represents exactly. */
  json<Value = unknown>(options?: JsonOptions<NoInfer<Value>, false>): Made<Decorates, JsonField<NoInfer<Value>>>;
  json<Value = unknown>(
    options: JsonOptions<NoInfer<Value>, true> & { nullable: true },
  ): Made<Decorates, JsonField<NoInfer<Value>, true>>;
  /** An array of values in one column: a native array where the database has them, and JSON elsewhere. */
  array<Value, ElementNullable extends boolean, Nullable extends boolean = false>(
    element: { readonly '~kind': Holds<Value>; readonly '~nullable': ElementNullable },
    options?: ValueOptions<readonly NoInfer<OrNull<Value, ElementNullable>>[], Nullable>,
  ): Made<Decorates, Field<NoInfer<OrNull<Value, ElementNullable>>[], NoInfer<Nullable>>>;
  /**
   * An instant, to the millisecond. `storedAs: 'epoch-ms'` keeps it in an integer column, and `precision: 6` in one that
   * has room for the microseconds that others write.
   */
  readonly date: Scalar<Decorates, Date, DateOptions>;
  /** An instant, to the microsecond, as text in UTC: `'2024-02-29T13:45:00.123456Z'`. */
  readonly instant: Scalar<Decorates, string, { default?: never }>;
  /** A day without a zone: `'2024-02-29'`. */
  readonly plainDate: Scalar<Decorates, string>;
  /** A time of day without a zone, to the microsecond: `'13:45:00'`. */
  readonly plainTime: Scalar<Decorates, string>;
  /** A day and time without a zone, to the microsecond: `'2024-02-29T13:45:00'`. */
  readonly plainDateTime: Scalar<Decorates, string>;
  /** Any value, stored as `kind`. Options given to `kind` apply to the field. */
  converted<Value, Stored, KindNullable extends boolean = boolean, Nullable extends boolean = boolean>(
    kind: { readonly '~kind': Holds<Stored>; readonly '~nullable': KindNullable },
    converter: Converter<Value, NoInfer<Stored>> & ColumnOptions<Nullable>,
    options?: ColumnOptions<Nullable> & { validate?: StandardSchema<NoInfer<Value>> },
  ): Made<Decorates, Field<Value, NoInfer<boolean extends Nullable ? KindNullable : Nullable>>>;
  /** An instance of an `embeddable()` class, stored in its owner's columns. */
  embedded<T, Nullable extends boolean = false>(
    target: () => Class<T>,
    options?: EmbeddedOptions<Nullable> & { validate?: StandardSchema<Partial<NoInfer<T>>> },
  ): Made<Decorates, Field<NoInfer<T>, NoInfer<Nullable>>>;
  /** Another persistent object. */
  ref<T, Nullable extends boolean = false, const MappedBy extends string = never>(
    target: () => Class<T>,
    options?: ReferenceOptions<Nullable, MappedBy>,
  ): Made<Decorates, Field<NoInfer<T>, NoInfer<Nullable>, NoInfer<MappedBy>>>;
  /** An array. Without `mappedBy` it keeps its order and duplicates. */
  list<E extends Element, const MappedBy extends string = never>(
    element: E,
    options?: TwoWayOptions<MappedBy> & { positionColumn?: string },
  ): Made<Decorates, Declared<Contains<'list', NoInfer<ElementField<E>>>, false, NoInfer<MappedBy>>>;
  /** A `Set`. */
  set<E extends Element, const MappedBy extends string = never>(
    element: E,
    options?: TwoWayOptions<MappedBy>,
  ): Made<Decorates, Declared<Contains<'set', NoInfer<ElementField<E>>>, false, NoInfer<MappedBy>>>;
  /** A `Map`. */
  map<K extends Element, V extends Element>(
    key: K,
    value: V,
    options?: CollectionOptions & { keyColumn?: string | readonly string[] },
  ): Made<Decorates, Declared<Contains<'map', NoInfer<ElementField<V>>, NoInfer<ElementField<K>>>>>;
  /** A property that is not stored. */
  transient(): Made<Decorates, TransientField>;
}

type DeclaredElement = (() => Class) | FieldDeclaration;

const scalar =
  (kind: ScalarKind) =>
  (options: DeclaredOptions = {}): FieldDeclaration => ({ kind, options });

const related =
  (kind: 'ref' | 'embedded') =>
  (target: () => Class, options: DeclaredOptions = {}): FieldDeclaration => ({ kind, target, options });

const slot = (element: DeclaredElement): FieldDeclaration =>
  typeof element === 'function' ? related('ref')(element) : element;

const collection =
  (kind: 'list' | 'set') =>
  (element: DeclaredElement, options: DeclaredOptions = {}): FieldDeclaration => ({
    kind,
    element: slot(element),
    options,
  });

/** A validator that is given to the kind of a converted field sees what the converter gives. */
function validatorOfStored(inner: FieldDeclaration | undefined, converter: Converter): DeclaredOptions {
  const standard = inner?.options?.validate?.['~standard'];
  return standard
    ? { validate: { '~standard': { validate: (value) => standard.validate(converter.toStore(value)) } } }
    : {};
}

// Arguments are checked by `persistent()`, which can name the class and the field.
const declarers: Record<keyof FieldKinds, (...args: never[]) => FieldDeclaration> = {
  string: scalar('string'),
  text: scalar('text'),
  uuid: scalar('uuid'),
  enum: (values: readonly string[], options: DeclaredOptions = {}) => ({ kind: 'enum', values, options }),
  int: scalar('int'),
  long: scalar('long'),
  double: scalar('double'),
  bigint: scalar('bigint'),
  decimal: scalar('decimal'),
  boolean: scalar('boolean'),
  bytes: scalar('bytes'),
  json: scalar('json'),
  array: (elements: FieldDeclaration, options: DeclaredOptions = {}) => ({ kind: 'json', elements, options }),
  date: scalar('date'),
  instant: (options: DeclaredOptions = {}) => {
    const inner = scalar('date')({ ...options, precision: 6 });
    return { kind: 'converted', inner, converter: instantAsText, options: inner.options };
  },
  plainDate: scalar('plainDate'),
  plainTime: scalar('plainTime'),
  plainDateTime: scalar('plainDateTime'),
  converted: (inner: FieldDeclaration, converter: Converter & DeclaredOptions, more?: DeclaredOptions) => {
    // An object literal may hold options too. The other properties of a class's instance are its own business.
    const isLiteral = !!converter && Object.getPrototypeOf(converter) === Object.prototype;
    const options = Object.entries(isLiteral ? converter : {}).filter(
      ([name]) => name !== 'toStore' && name !== 'fromStore',
    );
    return {
      kind: 'converted',
      inner,
      converter,
      options: { ...inner?.options, ...validatorOfStored(inner, converter), ...Object.fromEntries(options), ...more },
    };
  },
  embedded: related('embedded'),
  ref: related('ref'),
  list: collection('list'),
  set: collection('set'),
  map: (key: DeclaredElement, value: DeclaredElement, options: DeclaredOptions = {}) => ({
    kind: 'map',
    key: slot(key),
    element: slot(value),
    options,
  }),
  transient: () => ({ kind: 'transient', options: {} }),
};

/** Declares the fields of a class, for `persistent()` and `embeddable()`. */
export const field = Object.freeze(declarers) as unknown as FieldKinds;
