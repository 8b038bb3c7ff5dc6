import { after, type Eventually, type QueryRequest, type QueryRows, type QuerySession, type Signal } from '@tsdo/core';
import type { CheckedQuery } from '@tsdo/jdoql';
import type { QueryPlan } from '@tsdo/spec';
import { readerByKind } from '../native/rows.js';
import { select, selectRange } from '../read/select.js';
import type { Context, SqlContext } from '../session/context.js';
import { Placed, valuesFor } from './bindings.js';
import { paddedLength } from './lists.js';
import { writeStatement, type Statement, type Variant } from './statement.js';

const MAX_VARIANTS = 32;

/** The statement for a request, which is written the first time, and the values to send with it. */
function prepare(
  context: SqlContext,
  request: QueryRequest,
  purpose: Variant['purpose'],
): [Statement, [string, unknown[]]] {
  const { query, parameters } = request;
  const lengths = query.uses.map(({ form }, slot) =>
    form === 'list' ? paddedLength((parameters[slot] as unknown[]).length, context.capabilities) : 0,
  );
  const afterNulls = request.after?.map((value) => value === null);
  const isTimed = request.deadline !== undefined && context.dialect.query.isInTime !== undefined;
  const known = context.mapping.derived('queries', () => new WeakMap<CheckedQuery, Map<string, Statement>>());
  let variants = known.get(query);
  if (!variants) known.set(query, (variants = new Map<string, Statement>()));
  const key =
    isTimed || context.isAheadOfSearch || afterNulls || lengths.some(Boolean)
      ? `${purpose} ${isTimed} ${context.isAheadOfSearch} ${lengths.join()} ${afterNulls?.join()}`
      : purpose;
  let statement = variants.get(key);
  if (!statement) {
    statement = writeStatement(context, query, { purpose, lengths, isTimed, afterNulls });
    if (variants.size >= MAX_VARIANTS) variants.delete(variants.keys().next().value!);
    variants.set(key, statement);
  }
  return [statement, [statement.text.sql, valuesFor(statement.bound, request)]];
}

/** A context whose results have the columns at these positions read as those of an SQL query are. */
function readingByKind(context: Context, positions: readonly number[]): Context {
  const execute: Context['execute'] = (...statement) =>
    after(context.execute(...statement), (result) => {
      const types = result.types?.() ?? [];
      for (const at of positions) {
        const raws = result.rows.map((row) => row[at]);
        const read = readerByKind(
          context.dialect,
          context.dialect.query.kindOf?.(types[at] as never),
          'an SQL fragment',
          raws,
        );
        for (const row of result.rows) row[at] = read(row[at]);
      }
      return result;
    });
  return { ...context, execute };
}

function run(given: Context, request: QueryRequest): Eventually<QueryRows> {
  const { query, range, lock, purpose } = request;
  const [{ text, objects, read, untyped, readPosition }, [sql, values]] = prepare(given, request, purpose);
  const context = untyped.length > 0 ? readingByKind(given, untyped) : given;
  const { table } = context.mapping.hierarchy(query.candidate);
  const locked = lock ? objects : undefined;
  const selected = range
    ? selectRange(context, new Placed(context.dialect, text, values), '', range, table, locked)
    : select(context, [sql, values], table, locked);
  return after(selected, (rows) => ({
    rows: rows.map(read),
    last: rows.length > 0 ? readPosition?.(rows.at(-1)!) : undefined,
  }));
}

export class SqlQuerySession implements QuerySession {
  readonly #context: (needsTransaction: boolean, signal?: Signal) => Eventually<Context>;

  constructor(context: (needsTransaction: boolean, signal?: Signal) => Eventually<Context>) {
    this.#context = context;
  }

  run(request: QueryRequest): Eventually<QueryRows> {
    return after(this.#context(request.lock, request.signal), (context) => run(context, request));
  }

  async count(request: QueryRequest): Promise<number> {
    const context = await this.#context(request.lock, request.signal);
    const [{ read }, statement] = prepare(context, request, 'count');
    const [row] = await select(context, statement, context.mapping.hierarchy(request.query.candidate).table, undefined);
    return read(row) as number;
  }

  async explain(request: QueryRequest): Promise<Omit<QueryPlan, 'toString'>> {
    const context = await this.#context(false, request.signal);
    let [sql, parameters]: [string, readonly unknown[]] = ['', []];
    const record: Context['execute'] = async (text, values = []) => (
      ([sql, parameters] = [text, values]),
      { rows: [], count: 0 }
    );
    await run({ ...context, execute: record }, { ...request, lock: false });
    return planOf(context, [sql, parameters]);
  }
}

/** A statement, with what the database says of it. */
export async function planOf(
  context: Context,
  [sql, parameters]: [string, readonly unknown[]],
): Promise<Omit<QueryPlan, 'toString'>> {
  const explaining = context.dialect.query.explain?.(sql);
  const { rows } = explaining ? await context.execute(explaining, parameters) : { rows: [] };
  return {
    sql,
    parameters,
    plan: rows.map((row) => row.map((cell) => (cell === null ? '-' : `${cell as string}`)).join('\t')).join('\n'),
  };
}
