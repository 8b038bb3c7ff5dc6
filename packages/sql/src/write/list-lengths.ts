// Finds where stored lists end. Each list is one seek in the primary key, however long it is. GROUP BY would read it all.
import type { Key } from '@tsdo/core';
import type { CollectionMapping } from '../mapping/mapping.js';
import { flattened } from '../read/key-lists.js';
import { Parameters } from '../read/parameters.js';
import type { Context, SqlContext } from '../session/context.js';
import { chunksOf, takeArrays, type Row } from './chunks.js';

const MAX_IN_UNION = 128;

/** A statement that gives, for each of the owners, its number from 1 and its last position. */
type Writer = (
  context: SqlContext,
  collection: CollectionMapping,
  parameters: Parameters,
  owners: readonly Row[],
) => string;

const withUnion: Writer = ({ dialect }, { table, owner, position }, parameters, owners) =>
  owners
    .map((key, number) => {
      const isOwner = owner.columns.map((column, i) => parameters.equalTo(column.expression(), column, key[i]));
      const select = `SELECT ${number + 1}, MAX(${position!.sql}) FROM ${table.sql} WHERE ${isOwner.join(' AND ')}`;
      return dialect.query.readLatest?.(select) ?? select;
    })
    .join(' UNION ALL ');

const withArrays: Writer = (_, { table, owner, position }, parameters, owners) => {
  const arrays = owner.columns.map((column, i) =>
    parameters.arrayLike(
      column,
      owners.map((key) => key[i]),
    ),
  );
  const source = `unnest(${arrays.join(', ')}) WITH ORDINALITY d(${arrays.map((_, i) => `c${i}`).join(', ')}, n)`;
  const isOwner = owner.columns.map((column, i) => `${column.expression('t')} = d.c${i}`).join(' AND ');
  return `SELECT d.n, (SELECT MAX(t.${position!.sql}) FROM ${table.sql} t WHERE ${isOwner}) FROM ${source}`;
};

/** The position after the last stored element of each owner's list. */
export async function listLengths(
  context: Context,
  collection: CollectionMapping,
  owners: readonly Key[],
): Promise<number[]> {
  const { capabilities, dialect, execute } = context;
  const { table, owner } = collection;
  const takesArrays = owners.length > 1 && capabilities.keyList === 'array' && takeArrays(owner.columns);
  const limits = takesArrays ? undefined : { most: MAX_IN_UNION, perRow: owner.columns.length };
  const keys = owners.map((key) => flattened(owner, key));
  const lengths: number[] = [];
  for (const { start, rows } of chunksOf(capabilities, keys, limits)) {
    const parameters = new Parameters(dialect);
    const sql = (takesArrays ? withArrays : withUnion)(context, collection, parameters, rows);
    for (const [number, last] of (await execute(...parameters.statement(sql), { action: 'read', table })).rows)
      lengths[start + Number(number) - 1] = Number(last ?? -1) + 1;
  }
  return lengths;
}
