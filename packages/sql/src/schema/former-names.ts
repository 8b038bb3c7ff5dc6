// The names that tables and columns may have had, by the option `renamedFrom`.
import { isCollection, isInRow, ownFields, unconverted, type ClassModel, type Slot } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import { fitName, snakeCase } from '../mapping/names.js';
import type { SlotMapping } from '../mapping/slots.js';
import { tableName, type Column, type Naming, type Table } from '../mapping/tables.js';

export type FormerNames = ReadonlyMap<Table | Column, readonly string[]>;

/** A former name may be that of a class or field, or that of its table or column. */
const spellings = (former: string | undefined): string[] => (former === undefined ? [] : [snakeCase(former), former]);
const joined = (heads: readonly string[], tails: readonly string[]): string[] =>
  heads.flatMap((head) => tails.map((tail) => `${head}_${tail}`));

/** The name of a class's table or a field's column, and those that it had. */
const stemsOf = (name: string, given: unknown, former: string | undefined): string[] => [
  typeof given === 'string' ? given : snakeCase(name),
  ...spellings(former),
];

/** `mayHaveMoved` says whether a table outside the schema of a class can be the one that the class had. */
export function formerNames(mapping: Mapping, naming: Naming, mayHaveMoved: (name: string) => boolean): FormerNames {
  const found = new Map<Table | Column, string[]>();
  const note = (
    part: Table | Column,
    names: readonly string[],
    fit = (name: string) => fitName(name, naming.maxLength),
  ): void => {
    const others = names.map(fit).filter((name) => name !== part.name);
    if (others.length > 0) found.set(part, [...new Set([...(found.get(part) ?? []), ...others])]);
  };
  /** A table whose class names a schema may also still be in the connection's own. */
  const noteTable = (table: Table, { schema }: ClassModel, name: string, formers: readonly string[]): void => {
    note(table, formers, (each) => tableName(naming, each, schema));
    if (schema === undefined) return;
    note(table, [name, ...formers].map((each) => tableName(naming, each)).filter(mayHaveMoved), String);
  };
  const noteSlot = ({ type }: Slot, { columns, members }: SlotMapping, stems: readonly string[]): void => {
    if (type.kind === 'object') {
      const key = mapping.hierarchy(type.model).table.primaryKey;
      if (key.length === 1) return note(columns[0], [...joined(stems, ['id']), ...stems.slice(1)].slice(1));
      return columns.forEach((column, i) =>
        note(column, joined(stems, [key[i].name, ...(found.get(key[i]) ?? [])]).slice(1)),
      );
    }
    const inner = unconverted(type);
    if (inner.kind !== 'embedded') return note(columns[0], stems.slice(1));
    inner.members.forEach((member, i) =>
      noteSlot(
        member,
        members![i],
        joined(stems, stemsOf(member.name, member.options.column, member.options.renamedFrom)),
      ),
    );
    // The column that tells whether the value is there comes last.
    if (members!.every((member) => !member.columns.includes(columns.at(-1)!))) note(columns.at(-1)!, stems.slice(1));
  };
  const tableStems = (model: ClassModel): string[] => stemsOf(model.name, model.options.table, model.renamedFrom);

  const models = [...mapping.models].filter((model) => !model.view);
  const fields = models.flatMap(ownFields);
  // Keys come first, as the columns that refer to a compound one are named after its parts.
  const rank = ({ primaryKey, kind }: (typeof fields)[0]): number => (!primaryKey ? 2 : kind === 'ref' ? 1 : 0);
  for (const field of fields.sort((a, b) => rank(a) - rank(b))) {
    if (isInRow(field))
      noteSlot(field, mapping.field(field), stemsOf(field.name, field.options.column, field.renamedFrom));
    if (!isCollection(field) || field.mappedBy) continue;
    const { table, owner, key, element } = mapping.collection(field);
    const derived = joined(tableStems(field.owner), stemsOf(field.name, undefined, field.renamedFrom));
    const formers = (field.renamedFrom ?? field.owner.renamedFrom) ? [...derived, ...spellings(field.renamedFrom)] : [];
    noteTable(table, field.owner, field.options.table ?? derived[0], formers);
    noteSlot({ ...field.element, type: { kind: 'object', model: field.owner } }, owner, ['owner']);
    if (key) noteSlot(field.key!, key, ['map_key']);
    noteSlot(field.element, element, ['element']);
  }
  for (const model of models) {
    const table = mapping.tableOf(model);
    const rootKey = mapping.hierarchy(model).table.primaryKey;
    if (model.parent && table.primaryKey === rootKey) continue;
    noteTable(table, model, tableStems(model)[0], spellings(model.renamedFrom));
    if (model.parent) table.primaryKey.forEach((column, i) => note(column, found.get(rootKey[i]) ?? []));
  }
  return found;
}

/**
 * Finds the parts that are still under a former name, in an order in which they can be renamed. A part counts only
 * while its own name is free, so a `renamedFrom` that has been acted on does nothing.
 */
export function pendingRenames<Part extends Table | Column>(
  parts: readonly Part[],
  formers: FormerNames,
  existing: (name: string) => string | undefined,
): Map<Part, string> {
  const renames = new Map<Part, string>();
  const remaining = (name: string): string | undefined => {
    const found = existing(name);
    return found === undefined || [...renames.values()].includes(found) ? undefined : found;
  };
  for (let known = -1; known < renames.size;) {
    known = renames.size;
    for (const part of parts) {
      if (!formers.has(part) || renames.has(part) || remaining(part.name) !== undefined) continue;
      const former = formers
        .get(part)!
        .map(remaining)
        .find((name) => name !== undefined);
      if (former !== undefined) renames.set(part, former);
    }
  }
  return renames;
}
