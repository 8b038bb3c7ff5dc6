// Whether the tables can serve the model as they are. A migration looks more closely.
import { SchemaError, type Warning } from '@tsdo/spec';
import type { Dialect, LiveColumn } from '../adapter/contract.js';
import { isObjectName } from '../mapping/names.js';
import { serves, standsInWay, type Column, type Index, type Table, type TableObject } from '../mapping/tables.js';
import { needsValue, type Additions } from './ddl.js';
import { hasDeclaredType, isSameType, missingEnumValues } from './declared-types.js';
import { indexesOf, standsFor, type Inspection, type Match } from './inspection.js';

const MIGRATE = `with a migration (tsdo migrate new)`;

/** How the database differs from a mapping. */
export interface Differences extends Additions {
  readonly tables: Table[];
  readonly columns: Column[];
  readonly indexes: Index[];
  readonly objects: TableObject[];
  readonly enums: Column[];
  readonly views: Map<Table, string>;
  /** What adding cannot put right, a sentence each. */
  readonly mismatches: string[];
  /** What will work only in part. */
  readonly warnings: Warning[];
}

/** Compares, and tells each column that exists what it is in the database. */
export function compare(dialect: Dialect, inspection: Inspection): Differences {
  const { mapping, matches, views, ledger, missingSchemas } = inspection;
  const differences: Differences = {
    tables: [],
    columns: [],
    indexes: [],
    objects: [],
    enums: [],
    schemas: missingSchemas,
    views: new Map(),
    mismatches: [],
    warnings: [],
  };
  for (const table of mapping.tables) {
    const match = matches.get(table);
    if (match) compareTable(dialect, match, differences);
    else differences.tables.push(table);
    if (match?.live.kind === 'table') compareObjects(match, differences);
  }
  for (const [view, select] of views) {
    const match = matches.get(view);
    if (!match && select !== undefined) differences.views.set(view, select);
    else if (!match)
      differences.mismatches.push(`${describeTable(view)} is missing. Create it, or give the class its SELECT.`);
    for (const column of view.columns.filter((each) => match?.columns.has(each) === false)) {
      differences.mismatches.push(`${describeColumn(column)} is missing. Change the view ${MIGRATE}, or the field.`);
    }
    // The type of a computed column says little, so one that does not fit is no fault.
    for (const [column, live] of match?.columns ?? []) if (!typeMismatch(dialect, column, live)) column.adopt(live);
    if (match && select !== undefined && ledger?.isOutdated(view.name, select)) {
      const message = `${describeTable(view)} was made from another SELECT. Replace it ${MIGRATE}.`;
      differences.warnings.push({ code: 'OUTDATED_VIEW', message });
    }
  }
  return differences;
}

function compareTable(dialect: Dialect, match: Match, differences: Differences): void {
  const { columns, enums, indexes, mismatches, warnings } = differences;
  const { table, name, live } = match;
  if (name !== table.name) mismatches.push(`${describeTable(table)} is still named ${name}. Rename it ${MIGRATE}.`);
  for (const column of table.columns) {
    const existing = match.columns.get(column);
    const subject = describeColumn(column);
    if (!existing) {
      const alike = live.columns.find((each) => each.name.toLowerCase() === column.name.toLowerCase());
      if (alike && alike.name !== column.name)
        mismatches.push(`${subject} is spelt ${alike.name} in the database. Give the field that as its 'column'.`);
      else if (table.primaryKey.includes(column))
        mismatches.push(
          `${subject} is missing, and is part of the key. Name the table's own key in the option 'primaryKey'.`,
        );
      else columns.push(column);
      continue;
    }
    const mismatch = typeMismatch(dialect, column, existing) ?? nullMismatch(column, existing);
    if (match.renamed.includes(column))
      mismatches.push(`${subject} is still named ${existing.name}. Rename it ${MIGRATE}.`);
    else if (mismatch) mismatches.push(`${subject} ${mismatch}. Change the field, or the column ${MIGRATE}.`);
    else column.adopt(existing);
    if (!mismatch && dialect.ddl.extendEnum && missingEnumValues(column, existing).length > 0) enums.push(column);
    if (!mismatch && hasDeclaredType(dialect, column, existing) === false) {
      const message = `${subject} has the type ${existing.sqlType}, not ${column.sqlType}. Change it ${MIGRATE}.`;
      warnings.push({ code: 'OTHER_COLUMN_TYPE', message });
    }
    // In someone else's table, the model may know better than the column that it holds no null.
    if (match.isOwn && existing.nullable && !column.definition.nullable && !column.definition.generated) {
      const message = `${subject} takes null, but the field is required. Fill and change the column ${MIGRATE}.`;
      warnings.push({ code: 'NULLABLE_COLUMN', message });
    }
  }
  if (live.kind === 'view') return;
  for (const index of table.indexes.filter((wanted) => !indexesOf(live).some((each) => serves(each, wanted)))) {
    const other = live.indexes.find((each) => standsInWay(dialect, each.columns, index.columns));
    if (other) {
      const message = `${describeColumn(index.columns[0])} is declared unique, but its index ${other.name} is not. Replace it ${MIGRATE}.`;
      warnings.push({ code: 'MISSING_UNIQUE_INDEX', message });
    } else if (index.unique || !index.columns.some(({ type }) => dialect.ddl.refusesIndex?.(type))) indexes.push(index);
  }
  const mapped = new Set(match.columns.values());
  for (const column of live.columns.filter((each) => !mapped.has(each) && needsValue(each) && !each.generated)) {
    const message = `The column ${name}.${column.name} needs a value but has no field in ${table.label}, so inserts will fail. Map it, or give it a default.`;
    warnings.push({ code: 'UNMAPPED_REQUIRED_COLUMN', message });
  }
}

function compareObjects({ table, live, objects: existing }: Match, { objects, warnings }: Differences): void {
  const outdated = (what: string): void =>
    void warnings.push({ code: 'OUTDATED_CONSTRAINT', message: `${describeTable(table)} ${what} ${MIGRATE}.` });
  for (const object of table.objects) {
    object.liveName = existing.find((each) => standsFor(each, object))?.name ?? null;
    if (object.liveName !== null) continue;
    const isOnColumns = object.unique && object.write().terms.every(({ isColumn }) => isColumn);
    const stricter = isOnColumns && live.indexes.find((index) => serves(index, object));
    if (stricter && !table.indexes.some((index) => index.unique && serves(stricter, index)))
      outdated(`has ${stricter.name}, which refuses more than the ${object.label} would. Replace it`);
    else objects.push(object);
  }
  for (const { name, kind, unique } of existing) {
    if ((unique || kind === 'check') && isObjectName(name) && !table.objects.some((each) => each.name === name))
      outdated(`still has ${name}, which the model no longer declares. Drop it`);
  }
}

function describeTable({ name, label, isView }: Table): string {
  return `The ${isView ? 'view' : 'table'} ${name} (${label})`;
}

export function describeColumn({ table, name, definition }: Column): string {
  return `The column ${table.name}.${name} (${definition.label})`;
}

export function typeMismatch(dialect: Dialect, column: Column, live: LiveColumn): string | undefined {
  const { type, definition, statedType } = column;
  if (statedType && isSameType(dialect, live.sqlType, statedType)) return undefined;
  if (!dialect.types[type.kind].fits.test(live.type))
    return `has the type ${live.type}, which cannot hold a field.${type.kind}()`;
  if (definition.statesLength && (live.length ?? Infinity) < type.length!)
    return `holds ${live.length} characters, not ${type.length}`;
  const { precision, scale = 0 } = live;
  if (type.kind !== 'decimal' || precision === undefined) return undefined;
  if (scale >= type.scale! && precision - scale >= type.precision! - type.scale!) return undefined;
  return `holds decimals of (${precision}, ${scale}), not (${type.precision}, ${type.scale})`;
}

/** A compound reference is null as soon as one of its columns is, so the others need not take null. */
export function nullMismatch(column: Column, live: LiveColumn): string | undefined {
  const { nullable, generated } = column.definition;
  if (!nullable || live.nullable || generated) return undefined;
  const isPart = column.table.foreignKeys.some(({ columns }) => columns.length > 1 && columns.includes(column));
  return isPart ? undefined : 'takes no null, but the field is nullable';
}

export function missingParts({ tables, columns, enums, views }: Additions): string[] {
  const hint = (column: Column): string =>
    column.definition.isVersion
      ? ` For a table without one, declare version: false or { strategy: 'state-image' }.`
      : '';
  const remedy = `is missing. Add it ${MIGRATE}, or with schema: 'create'.`;
  return [
    ...[...tables, ...views.keys()].map((table) => `${describeTable(table)} ${remedy}`),
    ...columns.map((column) => `${describeColumn(column)} ${remedy}${hint(column)}`),
    ...enums.map(
      (column) =>
        `${describeColumn(column)} lacks '${missingEnumValues(column, column.live!).join("', '")}'. Add that ${MIGRATE}, or with schema: 'create'.`,
    ),
  ];
}

export function refuseSchema(problems: readonly string[]): void {
  if (problems.length > 0) throw new SchemaError(`The database does not match the model:\n- ${problems.join('\n- ')}`);
}
