import { after, type Eventually, type QueryRequest, type QueryRows, type QuerySession, type Signal } from '@tsdo/core';
import type { CheckedQuery } from '@tsdo/jdoql';
import type { QueryPlan } from '@tsdo/spec';
import { readerByKind } from '../native/rows.js';
import { withLockWait } from '../read/row-locks.js';
import { select, selectRange } from '../read/select.js';
import type { Context, SqlContext } from '../session/context.js';
import { Placed, valuesFor } from './bindings.js';
import { paddedLength } from './lists.js';
import { spellingsOf } from './spellings.js';
import { writeStatement, type Segment, type Statement, type Variant } from './statement.js';

const MAX_VARIANTS = 32;

/** The statement for a request, which is written the first time, and the values to send with it. */
function prepare(
  context: SqlContext,
  request: QueryRequest,
  purpose: Variant['purpose'],
  segment?: Segment,
): [Statement, [string, unknown[]]] {
  const { query, parameters, backward } = request;
  const lengths = query.uses.map(({ form, meetsLowerCase }, slot) => {
    const isSpelt = meetsLowerCase && !!context.dialect.query.isLowerCaseAmong;
    const list = form === 'list' ? (parameters[slot] as unknown[]) : isSpelt && spellingsOf(parameters[slot] as string);
    return list ? paddedLength(list.length, context.capabilities) : 0;
  });
  const afterNulls = request.after?.map((value) => value === null);
  const isTimed = request.deadline !== undefined && context.dialect.query.isInTime !== undefined;
  const known = context.mapping.derived('queries', () => new WeakMap<CheckedQuery, Map<string, Statement>>());
  let variants = known.get(query);
  if (!variants) known.set(query, (variants = new Map<string, Statement>()));
  const key =
    isTimed || context.isAheadOfSearch || afterNulls || backward || segment || lengths.some(Boolean)
      ? [purpose, isTimed, context.isAheadOfSearch, lengths, afterNulls, backward, segment].join(' ')
      : purpose;
  let statement = variants.get(key);
  if (!statement) {
    statement = writeStatement(context, query, { purpose, lengths, isTimed, afterNulls, backward, segment });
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

function run(given: Context, request: QueryRequest, segment?: Segment): Eventually<QueryRows> {
  const { query, range, lock, purpose } = request;
  const [{ text, objects, read, untyped, readPosition }, [sql, values]] = prepare(given, request, purpose, segment);
  const context = untyped.length > 0 ? readingByKind(given, untyped) : given;
  const { table } = context.mapping.hierarchy(query.candidate);
  const locked = lock ? objects : undefined;
  const selected = range
    ? selectRange(context, new Placed(context.dialect, text, values), '', range, table, locked)
    : select(context, [sql, values], table, locked);
  return after(selected, (rows) => ({
    rows: rows.map(read),
    last: rows.length > 0 ? readPosition?.(rows.at(-1)!) : undefined,
    positions: purpose === 'cursor' ? readPosition && rows.map(readPosition) : undefined,
  }));
}

/** No index can be read on from a position through both values and nulls, so each has a statement of its own. */
async function runFromCursor(context: Context, request: QueryRequest): Promise<QueryRows> {
  const [{ segments }] = prepare(context, request, 'cursor');
  const { offset, limit } = request.range!;
  if (!segments || offset > 0) return run(context, request);
  const start = request.after ? segments.indexOf(request.after[0] === null ? 'nulls' : 'values') : 0;
  const first = await run(context, request, segments[start]);
  if (start === 1 || first.rows.length === limit) return first;
  const range = { offset, limit: limit - first.rows.length };
  const second = await run(context, { ...request, after: undefined, range }, segments[1]);
  return { rows: [...first.rows, ...second.rows], positions: [...first.positions!, ...second.positions!] };
}

function runAny(context: Context, request: QueryRequest): Eventually<QueryRows> {
  return request.purpose === 'cursor' ? runFromCursor(context, request) : run(context, request);
}

export class SqlQuerySession implements QuerySession {
  readonly #context: (needsTransaction: boolean, signal?: Signal) => Eventually<Context>;

  constructor(context: (needsTransaction: boolean, signal?: Signal) => Eventually<Context>) {
    this.#context = context;
  }

  run(request: QueryRequest): Eventually<QueryRows> {
    return after(this.#context(!!request.lock, request.signal), (context) =>
      runAny(withLockWait(context, request.lock), request),
    );
  }

  async count(request: QueryRequest): Promise<number> {
    const context = await this.#context(!!request.lock, request.signal);
    const [{ read }, statement] = prepare(context, request, 'count');
    const [row] = await select(context, statement, context.mapping.hierarchy(request.query.candidate).table, undefined);
    return read(row) as number;
  }

  async explain(request: QueryRequest): Promise<Omit<QueryPlan, 'toString'>> {
    const context = await this.#context(false, request.signal);
    const sent: [string, readonly unknown[]][] = [];
    const record: Context['execute'] = async (text, values = []) => (sent.push([text, values]), { rows: [], count: 0 });
    await runAny({ ...context, execute: record }, { ...request, lock: false });
    return planOf(context, sent[0]);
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
