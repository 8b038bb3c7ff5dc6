// What a row holds of each unique index, so that a flush can free a value before another row takes it.
import { RowQuery, type Objects } from '@tsdo/jdoql';
import {
  indexesOf,
  isInRow,
  isSubclass,
  ownFields,
  storedIdentity,
  unconverted,
  withSuperclasses,
  type ClassModel,
  type IndexModel,
  type ValueType,
} from '@tsdo/spec/spi';
import { keyToParts } from '../identity/keys.js';
import { ManagedObject } from '../objects/managed-object.js';
import type { RowField } from '../objects/traits.js';

/** A unique index. The classes that it covers share this object. */
export interface Unique {
  /** The fields that its values come from. */
  readonly group: readonly RowField[];
  /** Those, and the fields that decide whether a row is in the index. */
  readonly fields: readonly RowField[];
  /** The same for rows that would clash. Nothing for a row that is free to repeat, or whose values are not known. */
  idOf(model: ClassModel, values: readonly unknown[]): string | undefined;
}

interface Row {
  readonly model: ClassModel;
  readonly values: readonly unknown[];
  /** Whether a field was read that is not loaded. */
  isUnknown: boolean;
}

/** An index can use only the row's own fields, so nothing else is asked for. */
const ROWS: Objects = {
  read(object, { index }) {
    const row = object as Row;
    row.isUnknown ||= row.values[index] === undefined;
    return row.values[index] ?? null;
  },
  entries: () => [],
  extent: () => [],
  keyOf: (object) =>
    object instanceof ManagedObject && object.key !== undefined ? keyToParts(object.model, object.key) : undefined,
  versionOf: () => null,
  isInstance: (object, model) => isSubclass((object as Row).model, model),
  checkGoOn() {},
  get unsaved() {
    return new Map<object, string>();
  },
};

const declaredBy = new WeakMap<ClassModel, (readonly [ClassModel, Unique])[]>();
const covering = new WeakMap<ClassModel, Unique[]>();

/** The unique indexes that cover the objects of a class. */
export function uniquesOf(model: ClassModel): Unique[] {
  if (!covering.has(model)) {
    const inherited = withSuperclasses(model).flatMap(ownUniques);
    covering.set(
      model,
      inherited.flatMap(([covered, unique]) => (isSubclass(model, covered) ? unique : [])),
    );
  }
  return covering.get(model)!;
}

/** Each with the class that it covers, which for a one-to-one relation may be a subclass. */
function ownUniques(model: ClassModel): (readonly [ClassModel, Unique])[] {
  if (!declaredBy.has(model)) {
    const { fields, conditions } = model.uniqueScope;
    const ofMembers = ownFields(model).flatMap((field) =>
      field.kind === 'value'
        ? uniqueMembers(field.type).map((members) =>
            uniqueOf({ model, fields: [field, ...fields], expressions: [], conditions, unique: true }, members),
          )
        : [],
    );
    declaredBy.set(model, [
      ...indexesOf(model).flatMap((index) => (index.unique ? [[index.model, uniqueOf(index)] as const] : [])),
      ...ofMembers.map((unique) => [model, unique] as const),
    ]);
  }
  return declaredBy.get(model)!;
}

/** The way down to each unique member of an embedded value. */
function uniqueMembers(declared: ValueType): number[][] {
  const type = unconverted(declared);
  if (type.kind !== 'embedded') return [];
  return type.members.flatMap((member, i) =>
    (member.options.unique ? [[]] : uniqueMembers(member.type)).map((deeper) => [i, ...deeper]),
  );
}

/** `members` leads from the index's first field down to the member that is unique. */
function uniqueOf(index: IndexModel, members: readonly number[] = []): Unique {
  const expressions = index.expressions.map((result) => new RowQuery(index.model, { result }));
  const conditions = index.conditions.map((filter) => new RowQuery(index.model, { filter }));
  const fieldsOf = ({ query: { fields } }: RowQuery): RowField[] =>
    [...(fields === 'all' ? index.model.fields : fields)].filter(isInRow);
  const group = [...new Set([...index.fields, ...expressions.flatMap(fieldsOf)])];
  const [computes, tests] = [expressions, conditions].map((some) => some.map((each) => each.identifier(ROWS)));
  return {
    group,
    fields: [...new Set([...group, ...conditions.flatMap(fieldsOf)])],
    idOf(model, values) {
      const parts = index.fields.map(({ index: at }) =>
        values[at] instanceof ManagedObject ? values[at].key : values[at],
      );
      for (const member of members) parts[0] = (parts[0] as unknown[] | null | undefined)?.[member];
      const row: Row = { model, values, isUnknown: false };
      for (const compute of computes) parts.push(compute(row));
      if (row.isUnknown || parts.some((part) => part === null || part === undefined)) return undefined;
      // A row that may be in the index counts as being there.
      const isLeftOut = tests.some((test) => test(row) === null) && !row.isUnknown;
      return isLeftOut ? undefined : String(storedIdentity(parts));
    },
  };
}
