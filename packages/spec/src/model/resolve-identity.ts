import { modelError } from '../declaration/declaration-rules.js';
import { unconverted, type ClassModel, type ScalarType, type Slot, type VersionModel } from './model.js';
import { fieldNamed, rowFieldNamed } from './resolve-relations.js';

export function resolveKeyFields(root: ClassModel): ClassModel['keyFields'] {
  const names = [root.options.primaryKey ?? []].flat();
  if (new Set(names).size < names.length) throw modelError(`The primaryKey of ${root.name} names a field twice.`);
  return names.map((name) => {
    const field = rowFieldNamed(root, name, `The primaryKey of ${root.name}`);
    if (field.nullable) throw modelError(`${field.label} is part of the key, so it cannot be nullable.`);
    if (field.kind === 'value' && field.generated && !field.options.defaultSql) {
      if (!['uuid', 'int', 'long', 'bigint'].includes(unconverted(field.type).kind))
        throw modelError(
          `${field.label} is a generated key, so it must be a uuid or an integer, or have a 'defaultSql'.`,
        );
    }
    return field;
  });
}

export function resolveKeyParts(root: ClassModel, enclosing: ClassModel[] = []): Slot<ScalarType>[] {
  if (enclosing.includes(root)) throw modelError(`The key of ${root.name} refers to itself.`);
  const keyFields = resolveKeyFields(root);
  if (keyFields.length === 0) {
    return [{ label: `The id of ${root.name}`, type: { kind: 'long' }, nullable: false, options: {} }];
  }
  return keyFields.flatMap((field) => {
    if (field.kind === 'ref') return resolveKeyParts(field.type.model.root, [...enclosing, root]);
    const type = unconverted(field.type);
    if (type.kind === 'embedded' || type.kind === 'json') {
      throw modelError(`${field.label} is part of the key, so it cannot be of the kind ${type.kind}.`);
    }
    return [{ label: field.label, type, nullable: false, options: field.options }];
  });
}

export function resolveVersion(root: ClassModel): VersionModel {
  const { version = {} } = root.options;
  if (version === false || root.view) return { strategy: 'none', column: undefined, field: undefined };
  const field =
    version.field === undefined ? undefined : fieldNamed(root, version.field, `The version of ${root.name}`);
  const kind = field?.kind === 'value' ? field.type.kind : undefined;
  const { strategy = kind === 'date' ? 'timestamp' : 'number', column } = version;
  if (strategy === 'state-image' && (field || column)) {
    throw modelError(`A state-image version has no column, so ${root.name} cannot give it a 'field' or 'column'.`);
  }
  if (!field) return { strategy, column, field };
  const fits = strategy === 'timestamp' ? kind === 'date' : kind === 'int' || kind === 'long';
  if (
    field.kind !== 'value' ||
    !fits ||
    field.primaryKey ||
    field.lazy ||
    field.generated ||
    field.generatedByDefault
  ) {
    const expected = strategy === 'timestamp' ? 'field.date()' : 'field.int() or field.long()';
    throw modelError(`${field.label} shows the version, so it must be a plain ${expected}.`);
  }
  return { strategy, column, field };
}
