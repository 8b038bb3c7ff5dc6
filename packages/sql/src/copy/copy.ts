// Copies table by table, below the objects, so that ids and versions stay and no callback runs.
import { ConnectionError, DataStoreError, UserError, ValidationError } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import type { LiveForeignKey } from '../adapter/contract.js';
import { Mapping } from '../mapping/mapping.js';
import type { Column, Table } from '../mapping/tables.js';
import { Bookkeeping } from '../schema/bookkeeping.js';
import { addForeignKey, dropForeignKey, namesOf } from '../schema/ddl.js';
import { blockAfter } from '../schema/id-blocks.js';
import { inspect, namingOf } from '../schema/inspection.js';
import { changeSchema } from '../schema/schema-lock.js';
import { Schema } from '../schema/schema.js';
import type { Context } from '../session/context.js';
import type { Database, Execute } from '../session/database.js';
import { insertRows, RowInsert } from '../write/insert-rows.js';
import { omissions } from './omissions.js';
import { pagesOf } from './pages.js';

export interface CopyOptions {
  readonly tablePrefix?: string;
  /** Hears of what stays behind. */
  readonly onOmission?: (message: string) => void;
  readonly onProgress?: (table: string, done: number, total: number) => void;
}

async function countRows(execute: Execute, table: string): Promise<number> {
  return Number((await execute(`SELECT COUNT(*) FROM ${table}`)).rows[0][0]);
}

/** Each table after those that it refers to, as far as cycles allow. */
function parentsFirst(tables: readonly Table[]): Table[] {
  const [seen, ordered] = [new Set<Table>(), new Set<Table>()];
  const add = (table: Table): void => {
    if (seen.has(table)) return;
    seen.add(table);
    for (const { target } of table.foreignKeys) add(target);
    ordered.add(table);
  };
  tables.forEach(add);
  return [...ordered];
}

async function refuseData(
  target: Database,
  execute: Execute,
  models: readonly ClassModel[],
  prefix: string | undefined,
): Promise<void> {
  const naming = namingOf(target, prefix);
  const { matches } = await inspect(target, execute, new Mapping(naming, models), naming);
  for (const { table, name } of matches.values()) {
    const count = table.isView ? 0 : await countRows(execute, target.dialect.quote(name));
    if (count === 0) continue;
    const message = `The target ${target.url} already holds data: its table ${name} is not empty (${count} found). Nothing was copied.`;
    throw new UserError(message, { code: 'INVALID_STATE' });
  }
}

/** The foreign keys that no order of the tables can satisfy. They are taken off while the rows arrive. */
async function cyclicKeys(
  target: Database,
  execute: Execute,
  tables: readonly Table[],
): Promise<[string, LiveForeignKey][]> {
  if (target.dialect.ddl.uncheckedKeys) return [];
  const names = namesOf(tables);
  return [...(await target.introspector.describeDetails(execute, names))].flatMap(([name, { foreignKeys }]) =>
    foreignKeys
      .filter(({ targetTable }) => names.indexOf(targetTable) >= names.indexOf(name))
      .map((key): [string, LiveForeignKey] => [name, key]),
  );
}

/**
 * Copies every object of these classes, as of one moment, in one transaction of the target, whose tables it makes if
 * they are missing. Gives the number of rows for each table.
 */
export async function copyObjects(
  source: Database,
  target: Database,
  models: readonly ClassModel[],
  { tablePrefix, onProgress, onOmission }: CopyOptions,
): Promise<Map<string, number>> {
  const from = new Schema(source, { tablePrefix, readOnly: true });
  const to = new Schema(target, { tablePrefix, schema: 'create' });
  from.map(models);
  await from.check();
  await target.withConnection('read', (execute) => refuseData(target, execute, models, tablePrefix));
  to.map(models);
  await to.check().catch((cause: unknown) => {
    const suspects = to.mapping.tables.flatMap(({ columns }) =>
      columns.flatMap(({ definition }) => (definition.defaultSql ? definition.label : [])),
    );
    if (suspects.length === 0 || !(cause instanceof DataStoreError) || cause instanceof ConnectionError) throw cause;
    const remedy = `If the 'defaultSql' of ${suspects.join(', ')} needs a function, sequence or extension, create that in the target first.`;
    throw new DataStoreError(`${cause.message}\n${remedy} Nothing was copied.`, { cause });
  });
  // Only a second look tells the new mapping what its columns have become.
  to.reset();
  await to.check();
  for (const message of await omissions(source, from.mapping, target, to.mapping)) onOmission?.(message);

  const connection = await source.begin('repeatable-read');
  try {
    const reading: Context = {
      dialect: source.dialect,
      capabilities: source.capabilities,
      mapping: from.mapping,
      execute: connection.execute,
    };
    const tables = parentsFirst(to.mapping.tables);
    const originals = tables.map((table) => from.mapping.tables[to.mapping.tables.indexOf(table)]);
    const counts = new Map<string, number>();
    for (const { name, sql } of originals) counts.set(name, await countRows(connection.execute, sql));
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    let done = 0;
    const fill = async (execute: Execute): Promise<void> => {
      const writing: Context = {
        dialect: target.dialect,
        capabilities: target.capabilities,
        mapping: to.mapping,
        execute,
      };
      const bookkeeping = new Bookkeeping(namingOf(target, tablePrefix));
      for (const [i, table] of tables.entries()) {
        const { name } = originals[i];
        const largestId = await copyTable(reading, originals[i], writing, table, (rows) => {
          done += rows;
          onProgress?.(name, done, total);
        });
        if (largestId > 0) await bookkeeping.skipIdBlocks(execute, blockAfter(largestId));
        const copied = await countRows(execute, table.sql);
        if (copied !== counts.get(name))
          throw new DataStoreError(
            `${copied} rows of ${name} arrived, but it has ${counts.get(name)}. Nothing was copied.`,
          );
      }
    };
    await changeSchema(
      target,
      async (execute) => {
        await refuseData(target, execute, models, tablePrefix);
        await withoutKeys(target, execute, await cyclicKeys(target, execute, tables), () => fill(execute));
      },
      true,
    );
    return counts;
  } finally {
    await source.rollBack(connection);
  }
}

async function withoutKeys(
  { dialect, capabilities }: Database,
  execute: Execute,
  keys: readonly [string, LiveForeignKey][],
  task: () => Promise<void>,
): Promise<void> {
  const restore = async (): Promise<void> => {
    for (const [table, key] of keys) for (const sql of addForeignKey(dialect, table, key)) await execute(sql);
  };
  for (const [table, key] of keys) await execute(dropForeignKey(dialect, table, key));
  if (capabilities.transactionalDdl) return task().then(restore);
  // The DDL has ended the transaction, and no rollback will bring the keys back.
  for (const sql of ['COMMIT', ...dialect.begin(undefined)]) await execute(sql);
  await task().catch(async (error: unknown) => {
    await execute('ROLLBACK')
      .then(restore)
      .catch(() => {});
    throw error;
  });
  await restore();
}

/** What a field would refuse, or a flush would leave behind, is refused here too. */
function encodeCopied(column: Column, stored: unknown, isSameDatabase: boolean): unknown {
  const { label } = column.definition;
  if (typeof stored === 'number' && !Number.isFinite(stored) && !isSameDatabase)
    throw new ValidationError(`${label} holds ${stored}, which the target cannot store. Correct it with an UPDATE.`);
  if (!Object.is(column.withinPrecision(stored), stored)) {
    throw new ValidationError(
      `${label} holds microseconds, which the target's column ${column.table.name}.${column.name} would cut. ` +
        `Declare it with field.date({ precision: 6 }), and drop that table so that it is made again.`,
    );
  }
  return column.encodeToStore(stored);
}

/** Gives the largest datastore id. */
async function copyTable(
  reading: Context,
  original: Table,
  writing: Context,
  table: Table,
  onRows: (count: number) => void,
): Promise<number> {
  const { dialect, execute, mapping } = writing;
  const columns = table.columns.filter(({ live }) => live?.generated !== 'always');
  const positions = columns.map((column) => table.columns.indexOf(column));
  const [key] = table.primaryKey;
  const holdsIds = [...mapping.models].some(
    (model) => model.keyFields.length === 0 && mapping.hierarchy(model).table === table,
  );
  const isSameDatabase = reading.dialect.types === dialect.types;
  const insert = new RowInsert(table, columns);
  insert.overridesCounters = true;
  let largestId = 0;
  for await (const rows of pagesOf(reading, original)) {
    if (rows.length === 0) break;
    await insertRows(
      writing,
      insert,
      rows.map((row) => columns.map((column, i) => encodeCopied(column, row[positions[i]], isSameDatabase))),
    );
    if (holdsIds) largestId = rows.at(-1)![table.columns.indexOf(key)] as number;
    onRows(rows.length);
  }
  for (const { live, sql } of columns) {
    const resume = live?.generated === 'key' && dialect.ddl.resumeKey?.(table.sql, sql, live.default);
    if (resume) await execute(resume);
  }
  return largestId;
}
