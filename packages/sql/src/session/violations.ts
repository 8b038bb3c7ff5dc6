import { placeOfLabels } from '@tsdo/spec/spi';
import type { ConstraintDetails } from '@tsdo/spec';
import type { Fault, LiveIndex } from '../adapter/contract.js';
import { splitName } from '../adapter/qualified-names.js';
import type { Column, Table, TableObject } from '../mapping/tables.js';

/** What a statement does, for messages. */
export interface Subject {
  readonly action: 'read' | 'store' | 'delete';
  readonly table: Table;
}

/** What a factory knows of its tables. */
export interface KnownTables {
  readonly tables: readonly Table[];
  /** By the name of their table, as validation last found them. They include those that TSDO did not make. */
  readonly liveIndexes: ReadonlyMap<string, readonly LiveIndex[]>;
}

/** Where a fault lies, in the terms of the model. */
export interface Violation {
  /** Such as `Topic.title`. A column that no field maps goes by its own name. */
  readonly labels: readonly string[];
  /** The declared check or computed index, if it is one. */
  readonly object: TableObject | undefined;
  readonly details: ConstraintDetails;
}

export function violationOf(
  fault: Fault,
  subject: Subject | undefined,
  { tables, liveIndexes }: KnownTables,
): Violation {
  // Some databases let the constraints of different tables have one name, so the table that was written goes first.
  const candidates = subject ? [subject.table, ...tables] : tables;
  const isNamed = (name: string | undefined): boolean => name !== undefined && name === fault.constraint;
  const object = candidates
    .flatMap(({ objects }) => objects)
    .find(({ name, declaredName }) => isNamed(name) || isNamed(declaredName));
  const table = candidates.find(({ name }) => splitName(name)[1] === fault.table) ?? subject?.table;
  const indexes = (table && liveIndexes.get(table.name)) ?? [];

  const declared =
    object ??
    candidates.flatMap((each) => [...each.indexes, ...each.foreignKeys]).find(({ name }) => isNamed(name)) ??
    (fault.kind === 'foreign-key' && !fault.constraint ? onlyForeignKey(subject, tables) : undefined);
  const isKey = fault.kind === 'unique' && /^primary$|_pkey$/i.test(fault.constraint ?? '');
  const names = indexes.find(({ name }) => isNamed(name))?.columns ?? fault.columns;
  const columns: readonly (Column | string)[] =
    declared?.columns ?? names?.map((name) => table?.column(name) ?? name) ?? (isKey ? (table?.primaryKey ?? []) : []);
  const known = columns.filter((column) => typeof column !== 'string');
  // Every unique value is unique within its tenant, which is nothing that a form could put right.
  const chosen = known.filter((column) => !column.table.tenantColumns.includes(column));
  const mapped = (chosen.length > 0 ? chosen : known).map(({ definition }) => definition.label);

  // SQLite tells the columns of a unique index, but not its name.
  const index =
    fault.kind === 'unique' &&
    [
      ...indexes,
      ...(table?.indexes ?? []).map((each) => ({ ...each, columns: each.columns.map(({ name }) => name) })),
    ].find((each) => each.unique && each.columns.join() === names?.join());
  const { className = table?.label.split('.')[0], fields } = placeOfLabels(mapped);
  return {
    labels: [
      ...new Set(
        columns.map((column) => (typeof column === 'string' ? `the column ${column}` : column.definition.label)),
      ),
    ],
    object,
    details: {
      className,
      fields,
      constraint: object?.declaredName ?? fault.constraint ?? declared?.name ?? (index ? index.name : undefined),
    },
  };
}

/** The foreign keys that a delete from a table can violate. */
export function keysTo(target: Table, tables: readonly Table[]): Table['foreignKeys'] {
  return tables.flatMap(({ foreignKeys }) => foreignKeys).filter((key) => key.target === target);
}

/** For a database that does not say which key was violated. A table that TSDO did not make may have unknown ones. */
function onlyForeignKey(
  subject: Subject | undefined,
  tables: readonly Table[],
): Table['foreignKeys'][number] | undefined {
  if (!subject || subject.table.isForeign) return undefined;
  const keys = subject.action === 'delete' ? keysTo(subject.table, tables) : subject.table.foreignKeys;
  return keys.length === 1 ? keys[0] : undefined;
}
