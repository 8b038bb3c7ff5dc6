import type { LiveColumn, LiveObject, LiveTable } from '../adapter/contract.js';
import { inSchema, splitName } from '../adapter/qualified-names.js';
import type { Mapping } from '../mapping/mapping.js';
import type { Column, Naming, Table, TableObject } from '../mapping/tables.js';
import { viewSelects } from '../native/view-definitions.js';
import type { Database, Execute } from '../session/database.js';
import { Bookkeeping, type Ledger } from './bookkeeping.js';
import { noteReferencedKeys } from './referenced-keys.js';
import { namesOf, schemasOf } from './ddl.js';
import { formerNames, pendingRenames } from './former-names.js';
import { addTableObjects } from './table-objects.js';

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
  /** Its computed indexes and checks. They are read only if the model declares some for it. */
  readonly objects: readonly LiveObject[];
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
  /** The schemas that the model names, and the database lacks. */
  readonly missingSchemas: readonly string[];
  /** The connection's own schema, which a name may or may not spell out. Null if no name has a schema. */
  readonly home: string | null;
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
  addTableObjects(mapping);
  const bookkeeping = new Bookkeeping(naming);
  const views = viewSelects(mapping, server.name);
  const candidates = formerNames(mapping, naming, () => true);
  const tables = [...mapping.tables, ...views.keys()];
  const names = [bookkeeping.table.name, ...namesOf(tables), ...tables.flatMap((table) => candidates.get(table) ?? [])];
  const found = await introspector.describeTables(execute, [...new Set(names)]);
  const ledger = found.has(bookkeeping.table.name) ? await bookkeeping.read(execute) : undefined;
  const made = ledger?.made('table') ?? [];
  const usesSchemas = [...names, ...made].some((name) => splitName(name)[0] !== undefined);
  const home = usesSchemas ? (await introspector.locate(execute)).schema : null;
  const fullName = (name: string): string => inSchema(home, name);
  const ownNames = new Set(made.map(fullName));
  // A table has moved to a schema only if TSDO made the one that it left, and no class is still stored in that.
  const inUse = new Set(namesOf(tables).map(fullName));
  const formers = formerNames(mapping, naming, (name) => ownNames.has(fullName(name)) && !inUse.has(fullName(name)));
  const wantedSchemas = schemasOf(tables.filter(({ name }) => !found.has(name)));
  const schemas = wantedSchemas.length > 0 ? await introspector.listSchemas!(execute) : [];
  const withObjects = namesOf(tables.filter(({ name, objects }) => objects.length > 0 && found.has(name)));
  const objects = await describeObjects(database, execute, withObjects);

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
    const isOwn = ownNames.has(fullName(name));
    return [
      table,
      { table, name, live, isOwn, columns, renamed: [...renames.keys()], objects: objects.get(name) ?? [] },
    ];
  };
  const renames = pendingRenames(mapping.tables, formers, (name) => (found.has(name) ? name : undefined));
  const inPlace = tables.filter(
    (table) => !renames.has(table) && found.has(table.name) && ![...renames.values()].includes(table.name),
  );
  const matches = new Map([
    ...[...renames].map(([table, name]) => matchOf(table, name)),
    ...inPlace.map((table) => matchOf(table, table.name)),
  ]);
  for (const { table, isOwn, live, columns } of matches.values()) {
    table.isForeign = !isOwn;
    table.hasUnmappedColumns = live.columns.length > columns.size;
  }
  for (const { table, live } of matches.values()) database.liveIndexes.set(table.name, live.indexes);
  noteReferencedKeys(mapping, matches);
  const missingSchemas = wantedSchemas.filter((schema) => !schemas.includes(schema));
  return { mapping, bookkeeping, ledger, matches, views, missingSchemas, home };
}

export async function describeObjects(
  { introspector }: Database,
  execute: Execute,
  names: readonly string[],
): Promise<ReadonlyMap<string, LiveObject[]>> {
  return names.length > 0 && introspector.describeObjects ? introspector.describeObjects(execute, names) : new Map();
}

/** Whether an object that exists is the one that the model declares. */
export function standsFor(live: LiveObject, { kind, name, declaredName }: TableObject): boolean {
  return live.kind === kind && (live.name === name || live.name === declaredName);
}

/** The indexes of a table, its primary key among them. */
export function indexesOf({ primaryKey, indexes }: Pick<LiveTable, 'primaryKey' | 'indexes'>): LiveTable['indexes'] {
  return [{ name: '', columns: primaryKey, unique: true }, ...indexes];
}
