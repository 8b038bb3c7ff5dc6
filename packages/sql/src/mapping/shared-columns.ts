// When two fields may be stored in one column.
import {
  isSubclass,
  ownFields,
  uniqueGroups,
  type FieldModel,
  type ReferenceField,
  type ScalarKind,
  type ScalarType,
} from '@tsdo/spec/spi';
import { sqlTypeOf } from './codecs.js';
import type { Column, ColumnDefinition } from './tables.js';

const FAMILIES: Partial<Record<ScalarKind, ScalarKind>> = { text: 'string', enum: 'string', long: 'int' };

/** Whether `field` may be stored in the column that `users` have already. */
export function mayShareColumn(
  field: FieldModel,
  wanted: ColumnDefinition,
  existing: Column,
  users: readonly FieldModel[],
): boolean {
  const type = sqlTypeOf(wanted.type);
  const familyOf = (kind: ScalarKind): ScalarKind => FAMILIES[kind] ?? kind;
  const serves = (other: FieldModel): boolean => {
    if (other === field || (field.primaryKey && other.primaryKey)) return false;
    // One object has both. That is meant where a reference names the column.
    if (isSubclass(field.owner, other.owner) || isSubclass(other.owner, field.owner)) {
      const isNamed = [field, other].some(({ kind, options }) => kind === 'ref' && options.column);
      return isNamed && familyOf(type.kind) === familyOf(existing.type.kind);
    }
    if ([wanted, existing.definition].some((each) => each.generated || each.generatedByDefault)) return false;
    // A unique index, or the other side of a one-to-one relation, would take one class's values for the other's.
    if (isUnique(field) || isUnique(other) || shapeOf(type) !== shapeOf(existing.type)) return false;
    return field.kind === other.kind && (field.kind !== 'ref' || rootOf(field) === rootOf(other as ReferenceField));
  };
  return users.length > 0 && users.every(serves);
}

const shapeOf = ({
  kind,
  length,
  precision,
  scale,
  storedAs,
  values,
  collation,
  columnType,
  elements,
}: ScalarType): string =>
  JSON.stringify([kind, length, precision, scale, storedAs, storedAs && values, collation, columnType, elements]);
const rootOf = ({ type }: ReferenceField): unknown => type.model.root;

function isUnique(field: FieldModel): boolean {
  const own = ownFields(field.owner);
  // A group that holds a field of this class alone is null, and so free to repeat, in the rows of others.
  return uniqueGroups(field.owner).some(
    (group) => group.every((each) => each === field || !own.includes(each)) && group.some((each) => each === field),
  );
}
