import { SchemaError } from '@tsdo/spec';
import type { TableDetails } from '../adapter/contract.js';
import type { Database, Execute } from '../session/database.js';
import { Ledger, type Bookkeeping } from './bookkeeping.js';
import { changeSchema } from './schema-lock.js';

export interface Doomed {
  readonly tables: readonly string[];
  readonly views: readonly string[];
}

/** Orders views so that each comes before those that it reads. */
export function readersFirst(views: readonly string[], details: ReadonlyMap<string, TableDetails>): string[] {
  const ordered = new Set<string>();
  const seen = new Set<string>();
  const reads = (reader: string, view: string): boolean =>
    details
      .get(reader)
      ?.definition?.split(/[^\p{L}\p{N}_$]+/u)
      .includes(view) ?? false;
  const add = (view: string): void => {
    if (seen.has(view)) return;
    seen.add(view);
    for (const other of views) if (reads(other, view)) add(other);
    ordered.add(view);
  };
  views.forEach(add);
  return [...ordered];
}

/** Drops these tables and views as far as they exist. Without them, it drops all that TSDO made, and the bookkeeping. */
export function drop(database: Database, bookkeeping: Bookkeeping, doomed?: Doomed): Promise<void> {
  const { dialect, introspector } = database;
  const own = [bookkeeping.table.name, bookkeeping.history];
  return changeSchema(database, async (execute) => {
    const ledger =
      (await introspector.describeTables(execute, [own[0]])).size > 0 ? await bookkeeping.read(execute) : new Ledger();
    const wanted = doomed ?? { tables: [...ledger.made('table'), ...own], views: ledger.made('view') };
    if (wanted.tables.length + wanted.views.length === 0) return;
    const existing = await introspector.describeTables(execute, [...wanted.tables, ...wanted.views]);
    const [tables, views] = [wanted.tables, wanted.views].map((names) => names.filter((name) => existing.has(name)));
    if (tables.length > 0) await refuseIfReferred(database, execute, tables);
    const details =
      views.length > 1 ? await introspector.describeDetails(execute, views) : new Map<string, TableDetails>();
    const entries = doomed
      ? [...doomed.tables.map((name) => `table:${name}`), ...doomed.views.map((name) => `view:${name}`)]
      : [];
    const statements = [
      ...readersFirst(views, details).map((name) => `DROP VIEW ${dialect.quote(name)}`),
      ...(tables.length > 0 ? dialect.ddl.dropTables(tables.map((name) => dialect.quote(name))) : []),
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
): Promise<void> {
  const doomed = new Set(tables.map((name) => name.toLowerCase()));
  const others = (await introspector.listTables(execute)).filter((name) => !doomed.has(name.toLowerCase()));
  if (others.length === 0) return;
  const referrers = [...(await introspector.describeDetails(execute, others))].flatMap(([name, { foreignKeys }]) =>
    foreignKeys
      .filter(({ targetTable }) => doomed.has(targetTable.toLowerCase()))
      .map(({ targetTable }) => `${name} refers to ${targetTable}`),
  );
  if (referrers.length === 0) return;
  throw new SchemaError(
    `No table was dropped, because ${[...new Set(referrers)].join(', and ')}. Drop those that refer too, or first.`,
  );
}
