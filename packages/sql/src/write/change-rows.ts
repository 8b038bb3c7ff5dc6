// Updates and deletes rows by key, and finds those that are missing or have another version.
import { after, inSequence, type Eventually } from '@tsdo/core';
import { sameStored, storedIdentity } from '@tsdo/spec/spi';
import { Batch } from '../adapter/batch.js';
import type { Capabilities } from '../adapter/capabilities.js';
import { scalarSlot } from '../mapping/slots.js';
import { floorPowerOfTwo, keyChunks, matchesOneOf } from '../read/key-lists.js';
import { Parameters } from '../read/parameters.js';
import { lockClause } from '../read/row-locks.js';
import { Selection } from '../read/selection.js';
import type { Context } from '../session/context.js';
import { chunksOf, takeArrays, transposed, type Row } from './chunks.js';
import type { RowChange } from './row-change.js';

// A CASE is searched for each row, so its cost grows with the square of this.
const MAX_CASES = 128;
// Fewer rows take no more statements one by one than with a lock and a check first.
const MIN_FOR_CASE = 3;

/** Gives the positions of the rows that did not match. */
type Writer = (context: Context, change: RowChange, rows: readonly Row[]) => Eventually<number[]>;

export const changeRows: Writer = (context, change, rows) =>
  writerFor(context.capabilities, change, rows.length)(context, change, rows);

function writerFor(capabilities: Capabilities, { set, deletes }: RowChange, count: number): Writer {
  const way = deletes ? capabilities.batchDelete : capabilities.batchUpdate;
  if (way === 'single' || count === 1) return oneByOne;
  if (way === 'driver') return withDriver;
  // Only what such a statement gives back tells which rows it matched.
  if (way === 'arrays' && capabilities.returning) return takeArrays(set) ? withArrays : oneByOne;
  // Without a lock clause, the check could read an older snapshot than the write.
  return count >= MIN_FOR_CASE && capabilities.locking !== 'update' ? withCases : oneByOne;
}

const oneByOne: Writer = ({ dialect, execute }, change, rows) => {
  const failed: number[] = [];
  const write = (i: number): Eventually<number[]> =>
    after(execute(change.forOneRow(dialect), change.encode(rows[i]), change.subject), ({ count }) => {
      if (count === 0) failed.push(i);
      return failed;
    });
  return rows.length === 1 ? write(0) : after(inSequence(rows.keys(), write), () => failed);
};

const withDriver: Writer = async ({ capabilities, dialect, execute }, change, all) => {
  const failed: number[] = [];
  for (const { start, rows } of chunksOf(capabilities, all.map(change.encode))) {
    const { counts } = await execute(change.forOneRow(dialect), Batch.from(rows), change.subject);
    counts!.forEach((count, i) => count === 0 && failed.push(start + i));
  }
  return failed;
};

const withArrays: Writer = async ({ capabilities, dialect, execute }, change, all) => {
  const failed: number[] = [];
  for (const { start, rows } of chunksOf(capabilities, all.map(change.encode))) {
    const result = await execute(change.forArrays(dialect), transposed(rows), change.subject);
    const matched = new Uint8Array(rows.length);
    for (const [number] of result.rows) matched[Number(number) - 1] = 1;
    matched.forEach((isMatched, i) => isMatched || failed.push(start + i));
  }
  return failed;
};

const withCases: Writer = async (context, change, all) => {
  const { capabilities, dialect, execute } = context;
  const { set, table } = change;
  const isPresent = await lockAndCompare(context, change, all);
  const width = table.primaryKey.length;
  const most = floorPowerOfTwo(Math.min(MAX_CASES, capabilities.maxListLength));
  const sure = all.filter((_, i) => isPresent[i]).map(change.encode);
  for (const { rows } of chunksOf(capabilities, sure, { most, perRow: (set.length + 1) * (width + 1) })) {
    const values: unknown[] = [];
    for (let column = 0; column <= set.length; column++) {
      for (const row of rows) {
        for (let part = 0; part < width; part++) values.push(row[set.length + part]);
        if (column < set.length) values.push(row[column]);
      }
    }
    await execute(change.forCases(dialect, rows.length), values, change.subject);
  }
  // The database has the last word on the others, as it may compare keys without case.
  const doubtful = [...all.keys()].filter((i) => !isPresent[i]);
  const failed = await oneByOne(
    context,
    change,
    doubtful.map((i) => all[i]),
  );
  return failed.map((position) => doubtful[position]);
};

/** Whether each row is there as it is to be matched. Those that are stay so, being locked. */
async function lockAndCompare(context: Context, change: RowChange, rows: readonly Row[]): Promise<boolean[]> {
  const { capabilities, dialect, execute } = context;
  const { table, set, match } = change;
  const key = table.primaryKey;
  const selection = new Selection(dialect);
  const readers = match.map((column) => selection.slot(scalarSlot(column), () => column.expression()));
  const identityOf = (values: Row, start: number): unknown =>
    storedIdentity(key.length === 1 ? values[start] : values.slice(start, start + key.length));
  // What the rows have beside their keys: a version and a tenant, if those are checked.
  const stored = new Map<unknown, unknown[]>();
  const keys = rows.map((row) => row.slice(set.length, set.length + key.length));
  for (const chunk of keyChunks(capabilities, key.length, keys)) {
    const parameters = new Parameters(dialect);
    const condition = matchesOneOf(
      capabilities,
      parameters,
      key,
      key.map((column) => column.expression()),
      chunk,
    );
    const sql = `SELECT ${String(selection)} FROM ${table.sql} t WHERE ${condition}${lockClause(context, table, 't')}`;
    for (const row of (await execute(...parameters.statement(sql), change.subject)).rows) {
      const found = readers.map((read) => read(row));
      stored.set(identityOf(found, 0), found.slice(key.length));
    }
  }
  return rows.map((row) => sameStored(stored.get(identityOf(row, set.length)), row.slice(set.length + key.length)));
}
