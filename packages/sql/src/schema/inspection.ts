import type { LiveColumn, LiveTable } from '../adapter/contract.js';
import type { Mapping } from '../mapping/mapping.js';
import type { Column, Naming, Table } from '../mapping/tables.js';
import { viewSelects } from '../native/view-definitions.js';
import type { Database, Execute } from '../session/database.js';
import { Bookkeeping, type Ledger } from './bookkeeping.js';
import { namesOf } from './ddl.js';
import { noteReferencedKeys } from './referenced-keys.js';
import { formerNames, pendingRenames } from './former-names.js';

/** A table of the mapping, and the one in the database that holds its rows. */
export interface Match {
  readonly table: Table;
  /** As the database has it. */
  readonly name: string;
  readonly live: LiveTable;
  /** Whether TSDO made it. */
  readonly isOwn: boolean;
  /** Those that exist. */
  readonly columns: ReadonlyMap<Column, LiveColumn>;
  /** Those that are still under a former name, in an order in which they can be renamed. */
  readonly renamed: readonly Column[];
}

/** What the database has of a mapping. */
export interface Inspection {
  readonly mapping: Mapping;
  readonly bookkeeping: Bookkeeping;
  /** Undefined if its table is missing. */
  readonly ledger: Ledger | undefined;
  /** The tables and views that exist. Those under a former name come first, in an order in which they can be renamed. */
  readonly matches: ReadonlyMap<Table, Match>;
  /** Each view with its SELECT, after those that it reads. */
  readonly views: ReadonlyMap<Table, string | undefined>;
}

export function namingOf({ dialect, capabilities }: Pick<Database, 'dialect' | 'capabilities'>, prefix = ''): Naming {
  return { dialect, prefix, maxLength: capabilities.maxIdentifierLength };
}

/** Whether some class has datastore identity. */
export function needsIds({ models }: Mapping): boolean {
  return [...models].some(({ keyFields, view }) => keyFields.length === 0 && !view);
}

export async function inspect(
  database: Database,
  execute: Execute,
  mapping: Mapping,
  naming: Naming,
): Promise<Inspection> {
  const { introspector, server } = database;
  const bookkeeping = new Bookkeeping(naming);
  const views = viewSelects(mapping, server.name);
  const formers = formerNames(mapping, naming);
  const tables = [...mapping.tables, ...views.keys()];
  const names = [bookkeeping.table.name, ...namesOf(tables), ...tables.flatMap((table) => formers.get(table) ?? [])];
  const found = await introspector.describeTables(execute, [...new Set(names)]);
  const ledger = found.has(bookkeeping.table.name) ? await bookkeeping.read(execute) : undefined;

  const matchOf = (table: Table, name: string): [Table, Match] => {
    const live = found.get(name)!;
    const folded = (text: string): string => (introspector.columnNamesHaveCase ? text : text.toLowerCase());
    const byName = new Map(live.columns.map((column) => [folded(column.name), column]));
    const renames = pendingRenames(table.columns, formers, (each) => byName.get(folded(each))?.name);
    const columns = new Map<Column, LiveColumn>();
    for (const column of table.columns) {
      const existing = byName.get(folded(renames.get(column) ?? column.name));
      if (existing && (renames.has(column) || ![...renames.values()].includes(existing.name)))
        columns.set(column, existing);
    }
    const isOwn = ledger?.madeTable(name) ?? false;
    return [table, { table, name, live, isOwn, columns, renamed: [...renames.keys()] }];
  };
  const renames = pendingRenames(mapping.tables, formers, (name) => (found.has(name) ? name : undefined));
  const inPlace = tables.filter(
    (table) => !renames.has(table) && found.has(table.name) && ![...renames.values()].includes(table.name),
  );
  const matches = new Map([
    ...[...renames].map(([table, name]) => matchOf(table, name)),
    ...inPlace.map((table) => matchOf(table, table.name)),
  ]);
  for (const { table, isOwn } of matches.values()) table.isForeign = !isOwn;
  noteReferencedKeys(mapping, matches);
  return { mapping, bookkeeping, ledger, matches, views };
}

/** The indexes of a table, its primary key among them. */
export function indexesOf({ primaryKey, indexes }: Pick<LiveTable, 'primaryKey' | 'indexes'>): LiveTable['indexes'] {
  return [{ name: '', columns: primaryKey, unique: true }, ...indexes];
}
