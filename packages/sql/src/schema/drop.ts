import { SchemaError } from '@tsdo/spec';
import type { TableDetails } from '../adapter/contract.js';
import { inSchema, splitName } from '../adapter/qualified-names.js';
import type { Naming } from '../mapping/tables.js';
import type { Database, Execute } from '../session/database.js';
import { Bookkeeping, Ledger } from './bookkeeping.js';
import { describeObjects } from './inspection.js';
import { changeSchema } from './schema-lock.js';

export interface Doomed {
  readonly tables: readonly string[];
  readonly views: readonly string[];
}

/** Orders views so that each comes before those that it reads. */
export function readersFirst(views: readonly string[], details: ReadonlyMap<string, TableDetails>): string[] {
  const ordered = new Set<string>();
  const seen = new Set<string>();
  const words = (text = ''): string => ` ${text} `.toLowerCase().replace(/[^\p{L}\p{N}_$]+/gu, ' ');
  const reads = (reader: string, view: string): boolean =>
    words(details.get(reader)?.definition).includes(words(splitName(view)[1]));
  const add = (view: string): void => {
    if (seen.has(view)) return;
    seen.add(view);
    for (const other of views) if (reads(other, view)) add(other);
    ordered.add(view);
  };
  views.forEach(add);
  return [...ordered];
}

async function ledgerOf({ introspector }: Database, execute: Execute, bookkeeping: Bookkeeping): Promise<Ledger> {
  const found = await introspector.describeTables(execute, [bookkeeping.table.name]);
  return found.size > 0 ? bookkeeping.read(execute) : new Ledger();
}

function everything(bookkeeping: Bookkeeping, ledger: Ledger): Doomed {
  return { tables: [...ledger.made('table'), bookkeeping.table.name, bookkeeping.history], views: ledger.made('view') };
}

/** The names of all that `drop` would drop. */
export function madeByTsdo(database: Database, naming: Naming): Promise<string[]> {
  const bookkeeping = new Bookkeeping(naming);
  return database.withConnection('read', async (execute) => {
    const { tables, views } = everything(bookkeeping, await ledgerOf(database, execute, bookkeeping));
    return [...(await database.introspector.describeTables(execute, [...tables, ...views])).keys()].sort();
  });
}

/** Drops these tables and views as far as they exist. Without them, it drops all that TSDO made, and the bookkeeping. */
export function drop(database: Database, bookkeeping: Bookkeeping, doomed?: Doomed): Promise<void> {
  const { dialect, introspector } = database;
  return changeSchema(database, async (execute) => {
    const ledger = await ledgerOf(database, execute, bookkeeping);
    const wanted = doomed ?? everything(bookkeeping, ledger);
    if (wanted.tables.length + wanted.views.length === 0) return;
    const existing = await introspector.describeTables(execute, [...wanted.tables, ...wanted.views]);
    const [tables, views] = [wanted.tables, wanted.views].map((names) => names.filter((name) => existing.has(name)));
    if (tables.length > 0) await refuseIfReferred(database, execute, tables, ledger);
    const details =
      views.length > 1 ? await introspector.describeDetails(execute, views) : new Map<string, TableDetails>();
    const entries = doomed
      ? [...doomed.tables.map((name) => `table:${name}`), ...doomed.views.map((name) => `view:${name}`)]
      : [];
    const objects = await describeObjects(database, execute, dialect.ddl.searchIndex ? tables : []);
    const statements = [
      ...readersFirst(views, details).map((name) => `DROP VIEW ${dialect.quote(name)}`),
      ...(tables.length > 0 ? dialect.ddl.dropTables(tables.map((name) => dialect.quote(name))) : []),
      ...[...objects.values()].flat().flatMap(({ dropWithTable = [] }) => dropWithTable),
      ...(doomed ? [] : ledger.made('type').flatMap((name) => dialect.ddl.enumType!(name, []).drop)),
      ...entries.filter((name) => ledger.has(name)).map((name) => bookkeeping.deletion(name)),
    ];
    for (const sql of statements) await execute(sql);
  });
}

/** Some databases would go ahead, and leave the other table with a broken key or delete its rows. */
async function refuseIfReferred(
  { introspector }: Database,
  execute: Execute,
  tables: readonly string[],
  ledger: Ledger,
): Promise<void> {
  const { schema: home } = await introspector.locate(execute);
  const doomed = new Set(tables.map((name) => inSchema(home, name).toLowerCase()));
  const isDoomed = (name: string): boolean => doomed.has(inSchema(home, name).toLowerCase());
  const schemas = new Set([...tables, ...ledger.made('table')].flatMap((name) => splitName(name)[0] ?? []));
  const listed = await introspector.listTables(execute);
  for (const schema of schemas) listed.push(...(await introspector.listTables(execute, schema)));
  const others = listed.filter((name) => !isDoomed(name));
  if (others.length === 0) return;
  const referrers = [...(await introspector.describeDetails(execute, others))].flatMap(([name, { foreignKeys }]) =>
    foreignKeys
      .filter(({ targetTable }) => isDoomed(targetTable))
      .map(({ targetTable }) => `${name} refers to ${targetTable}`),
  );
  if (referrers.length === 0) return;
  throw new SchemaError(
    `No table was dropped, because ${[...new Set(referrers)].join(', and ')}. Drop those that refer too, or first.`,
  );
}
