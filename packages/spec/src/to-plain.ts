import type { FetchPaths } from './api/paths.js';
import type { FieldName } from './declaration/field-types.js';
import { planOf, type FetchPlan } from './model/fetch-plan.js';
import { isCollection, type CollectionField, type Slot, type ValueType } from './model/model.js';
import { modelOfInstance } from './model/resolve.js';
import { fromStored, isMutable, toStored } from './model/stored-values.js';
import { getObjectId, isLoaded } from './object-helpers.js';

type Primitive = string | number | bigint | boolean | null | undefined;
type Collection<E = unknown> = readonly E[] | ReadonlySet<E> | ReadonlyMap<unknown, E>;

// An instance of a class is not assignable to a record, which tells it from JSON.
type Data = Primitive | Date | Uint8Array | Record<string, unknown>;

type Head<Path> = Path extends `${infer First}.${string}` ? First : Path;
type After<Path, Name> = Path extends `${Name & string}.${infer Rest}` ? Rest : never;

// The compiler cannot tell a reference, which is copied as an id, from an embedded value, which is copied whole.
type PlainValue<P, Named, Path> = P extends Data
  ? P
  : P extends ReadonlyMap<infer K, infer V>
    ? [K] extends [Primitive]
      ? Record<string, PlainValue<V, Named, Path>>
      : [PlainValue<K, false, never>, PlainValue<V, Named, Path>][]
    : P extends Collection<infer E>
      ? PlainValue<E, Named, Path>[]
      : unknown extends P
        ? P
        : PlainFields<P, Path> | (Named extends true ? never : string);

type Presence<P> = 0 extends 1 & P
  ? 'always'
  : [NonNullable<P>] extends [Collection<Data>]
    ? 'if loaded'
    : [NonNullable<P>] extends [Collection]
      ? 'if named'
      : 'always';

type NamesWith<T, Wanted> = { [K in FieldName<T>]: Presence<T[K]> extends Wanted ? K : never }[FieldName<T>];

type PlainFields<T, Path> = {
  -readonly [K in keyof T as K & (NamesWith<T, 'always'> | Head<Path>)]: PlainValue<
    T[K],
    K extends Head<Path> ? true : false,
    After<Path, K>
  >;
} & {
  -readonly [K in Exclude<NamesWith<T, 'if loaded'>, Head<Path>>]?: PlainValue<T[K], false, never>;
} & ('id' extends keyof T ? unknown : { id?: string }) extends infer Fields
  ? { [K in keyof Fields]: Fields[K] }
  : never;

/** What `toPlain` gives for an object of the class `T` and the union of its paths. */
export type Plain<T, Path extends string = never> = T extends null
  ? null
  : PlainFields<T, string extends Path ? never : Path>;

/**
 * A copy made of plain objects, arrays and values, nested as deep as the paths go. It loads nothing: a path that is
 * not loaded is a `NotLoadedError`. Outside the paths it holds what `JSON.stringify` shows.
 *
 * ```ts
 * const page = toPlain(await pm.retrieve(topic, 'replies.author'), 'replies.author');
 * ```
 */
export function toPlain<T extends object | null, const Paths extends readonly string[]>(
  object: T,
  ...paths: FetchPaths<NonNullable<T>, Paths>
): Plain<T, Paths[number]>;
export function toPlain(object: object | null, ...paths: unknown[]): unknown {
  return object === null ? null : copyObject(object, planOf(modelOfInstance(object), paths));
}

type Properties = Record<string, unknown>;

function copyObject(object: object, plan: FetchPlan): Properties {
  const model = modelOfInstance(object);
  const id = model.keyFields.length === 0 && getObjectId(object);
  const copy: Properties = id ? { id: String(id) } : {};
  for (const field of model.fields) {
    if (field.options.hidden) continue;
    const nested = plan.get(field);
    if (!nested && field.lazy) {
      const slots = isCollection(field) ? [field.element, field.key] : [field];
      if (slots.some((slot) => slot?.type.kind === 'object') || !isLoaded(object as Properties, field.name)) continue;
    }
    const value = (object as Properties)[field.name];
    copy[field.name] = isCollection(field) ? copyCollection(field, value, nested) : copySlot(field, value, nested);
  }
  return copy;
}

function copyCollection({ element, key }: CollectionField, collection: unknown, plan: FetchPlan | undefined): unknown {
  const items = [...((collection ?? []) as Iterable<unknown>)];
  if (!key) return items.map((each) => copySlot(element, each, plan));
  const entries = (items as Entry[]).map(([k, v]): Entry => [copySlot(key, k), copySlot(element, v, plan)]);
  return key.type.kind === 'object' || isMutable(key.type)
    ? entries
    : Object.fromEntries(entries as [string, unknown][]);
}

type Entry = [unknown, unknown];

function copySlot({ type, label }: Slot, value: unknown, plan?: FetchPlan): unknown {
  if (value === null || value === undefined) return null;
  if (type.kind !== 'object') return copyValue(type, value, label);
  return plan ? copyObject(value, plan) : (getObjectId(value)?.toString() ?? null);
}

function copyValue(type: ValueType, value: unknown, label: string): unknown {
  if (type.kind === 'embedded') {
    return Object.fromEntries(
      type.members.map((member) => [member.name, copySlot(member, (value as Properties)[member.name])]),
    );
  }
  const copy = isMutable(type) ? fromStored(type, toStored(type, value, label)) : value;
  // To the compiler, what a converter gives looks like any other collection.
  return copy instanceof Set ? [...copy] : copy instanceof Map ? Object.fromEntries(copy) : copy;
}
