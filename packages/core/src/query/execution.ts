// One execution of a query. Its asynchronous methods are called in the manager's turn.
import { evaluate, queryError, type CheckedQuery, type ParameterUse, type ParameterValues } from '@tsdo/jdoql';
import { QueryError, UserError, type Class } from '@tsdo/spec';
import { stateManagerOf, storedIdentity, type ClassModel, type ObjectType } from '@tsdo/spec/spi';
import { Arrival } from '../fetch/arrival.js';
import { DEFAULT_PLAN, planOf, type FetchPlan } from '../fetch/fetch-plan.js';
import { loadPaths } from '../fetch/path-loader.js';
import { readRows } from '../fetch/reads.js';
import { flushBeforeReading } from '../flush/flush.js';
import { IdentityHolder, readKey } from '../identity/keys.js';
import { newObjectId } from '../identity/object-id.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { managedIn, refuseForeign } from '../objects/ownership.js';
import type { Key, StoredObject } from '../store.js';
import { Prepared } from './definition.js';
import { MemoryObjects } from './memory-objects.js';
import type { QueryRequest } from './query-session.js';
import type { Shaper } from './result-class.js';
import { fetchRoot, resultShaper } from './results.js';
import type { Run } from './running.js';

export interface ExecutionOptions {
  readonly paths: readonly unknown[];
  readonly resultClass?: Class<unknown>;
  readonly ignoreCache: boolean;
  /** The objects to query in memory. */
  readonly candidates?: readonly object[];
}

/** Some results, before they are shaped. */
export interface Found {
  /** Stored forms and objects, for each column. */
  readonly rows: unknown[][];
  /** How many rows the store gave, with those of deleted objects. */
  readonly read: number;
  readonly last?: readonly unknown[];
}

type Part = Pick<QueryRequest, 'purpose' | 'range' | 'after' | 'fresh'>;

export function fetchPlanOf(query: CheckedQuery, paths: readonly unknown[]): FetchPlan {
  if (paths.length === 0) return DEFAULT_PLAN;
  const root = fetchRoot(query);
  if (root) return planOf(root[1], paths);
  throw new QueryError('The result holds no objects, so there is nothing to fetch for it.');
}

/** All stored objects of a class. */
export function extentExecution(
  work: UnitOfWork,
  model: ClassModel,
  subclasses: boolean,
  options: ExecutionOptions,
): Execution {
  return new Execution(work, ...new Prepared(work.catalog, { model, subclasses }).bind([]), options);
}

export class Execution {
  readonly query: CheckedQuery;
  readonly shape: Shaper;
  /** The query's range, if it has one. */
  readonly range: QueryRequest['range'];
  readonly options: ExecutionOptions;
  readonly #work: UnitOfWork;
  readonly #values: ParameterValues;
  readonly #plan: FetchPlan;

  /** Throws for all that can be told without the database. */
  constructor(work: UnitOfWork, query: CheckedQuery, values: ParameterValues, options: ExecutionOptions) {
    this.query = query;
    this.options = options;
    this.#work = work;
    this.#values = query.uses.some(({ type }) => type.kind === 'object') ? withObjectsChecked(work, values) : values;
    this.#plan = fetchPlanOf(query, options.paths);
    this.shape = resultShaper(query, options.resultClass);
    const [from, to] =
      query.range?.map((bound) => {
        const value = Number(
          bound.kind === 'parameter' ? values.get(bound.use) : bound.kind === 'literal' && bound.stored,
        );
        if (value < 0 && bound.kind === 'parameter')
          throw queryError(
            `A range takes two whole numbers from 0 up, but the ${bound.use.argument.label} is ${value}.`,
            bound.use.at,
          );
        return Math.min(value, Number.MAX_SAFE_INTEGER);
      }) ?? [];
    this.range = query.range && { offset: from, limit: Math.max(0, to - from) };
  }

  /** Makes the store see the manager's changes. */
  async begin(run: Run): Promise<void> {
    run.check();
    this.#work.beginRead();
    if (!this.options.ignoreCache && !this.options.candidates) await flushBeforeReading(this.#work, this.query.reads);
  }

  request(run: Run, { purpose, range, after, fresh }: Part): QueryRequest {
    // The keys are taken now, as the flush may have generated some.
    const parameters = this.query.uses.map((use) => forStore(use, this.#values.get(use)));
    return {
      query: this.query,
      parameters,
      purpose,
      range,
      after,
      fresh,
      lock: this.#work.locksReads,
      signal: run.signal,
    };
  }

  async find(run: Run, part: Part): Promise<Found> {
    if (part.range?.limit === 0) return { rows: [], read: 0 };
    const { candidates } = this.options;
    const found = candidates ? await this.#evaluate(run, candidates, part) : await this.#read(run, part);
    if (this.#plan.size > 0) {
      const [position] = fetchRoot(this.query)!;
      const objects = [...new Set(found.rows.flatMap((row) => managedIn(this.#work, row[position]) ?? []))];
      await loadPaths(this.#work, [{ objects, plan: this.#plan, renews: !candidates, takesSiblings: false }]);
    }
    run.check();
    return found;
  }

  async #read(run: Run, part: Part): Promise<Found> {
    const work = this.#work;
    const request = this.request(run, part);
    const { rows, last } = await work.session.queries.run(request);
    run.check();
    if (!this.query.givesCandidates)
      return { rows: await this.#withObjects(rows as unknown[][]), read: rows.length, last };
    const found = [];
    for (const managed of Arrival.of(work, rows as StoredObject[], request.lock))
      if (!managed.deleted) found.push([managed.object]);
    return { rows: found, read: rows.length, last };
  }

  /** Replaces keys by objects. A row goes if one of its objects has been deleted. */
  async #withObjects(stored: unknown[][]): Promise<unknown[][]> {
    const work = this.#work;
    const columns = this.query.columns.flatMap(({ value: { type } }, position) =>
      type.kind === 'object' ? [{ position, root: type.model.root }] : [],
    );
    let rows = columns.length > 0 ? stored.map((row) => [...row]) : stored;
    for (const root of new Set(columns.map((column) => column.root))) {
      const positions = columns.filter((column) => column.root === root).map(({ position }) => position);
      const keys = new Map<unknown, Key>();
      for (const row of rows)
        for (const at of positions) if (row[at] !== null) keys.set(storedIdentity(row[at]), row[at] as Key);
      if (keys.size === 0) continue;
      const read = await readRows(work, root, [...keys.values()], [], work.locksReads);
      const arrival = new Arrival(work, work.locksReads);
      const objects = new Map<unknown, ManagedObject | undefined>(
        [...keys.keys()].map((id, i) => [id, read[i] && arrival.receive(read[i])]),
      );
      arrival.finish();
      rows = rows.filter((row) =>
        positions.every((at) => {
          if (row[at] === null) return true;
          const managed = objects.get(storedIdentity(row[at]));
          row[at] = managed?.object;
          return managed && !managed.deleted;
        }),
      );
    }
    return rows;
  }

  async #evaluate(run: Run, given: readonly object[], { range }: Part): Promise<Found> {
    const work = this.#work;
    const { query } = this;
    const objects = new MemoryObjects(work, run, async (model, subclasses) => {
      const extent = extentExecution(work, model, subclasses, { paths: [], ignoreCache: this.options.ignoreCache });
      await extent.begin(run);
      return (await extent.find(run, { purpose: 'ordered' })).rows.map(([object]) => object as object);
    });
    let rows: unknown[][];
    do rows = evaluate(query, this.#values, objects.candidates(given, query), objects);
    while (await objects.loadMissing());
    if (range) rows = rows.slice(range.offset, range.offset + range.limit);
    await objects.fill(rows.flatMap((row) => row.filter((_, i) => query.columns[i].value.type.kind === 'object')));
    return { rows, read: rows.length };
  }
}

/** Refuses the objects of other managers, and reads id strings. */
function withObjectsChecked(work: UnitOfWork, values: ParameterValues): ParameterValues {
  const checked = (use: ParameterUse, value: unknown): unknown => {
    if (typeof value === 'object') return value && (refuseForeign(work, value), value);
    try {
      return newObjectId(readKey((use.type as ObjectType).model.root, value));
    } catch (cause) {
      throw cause instanceof UserError
        ? new QueryError(`The ${use.argument.label} is not an id. ${cause.message}`, { cause })
        : cause;
    }
  };
  return new Map(
    [...values].map(([use, value]) => {
      if (use.type.kind !== 'object') return [use, value];
      return [use, use.form === 'list' ? (value as unknown[]).map((each) => checked(use, each)) : checked(use, value)];
    }),
  );
}

function forStore({ type, form }: ParameterUse, value: unknown): unknown {
  if (type.kind !== 'object') return value;
  const keyOf = (object: object): Key | undefined =>
    IdentityHolder.identityOf(stateManagerOf(object)?.objectId() ?? object)?.key;
  return form === 'list'
    ? (value as object[]).map(keyOf).filter((key) => key !== undefined)
    : (keyOf(value as object) ?? null);
}
