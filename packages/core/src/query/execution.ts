// One execution of a query. Its asynchronous methods are called with the manager's mutex held.
import {
  evaluate,
  queryError,
  type CheckedQuery,
  type Expression,
  type ParameterUse,
  type ParameterValues,
} from '@tsdo/jdoql';
import { QueryError, type Class } from '@tsdo/spec';
import { storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import { Hydrator } from '../fetch/hydrator.js';
import { DEFAULT_PLAN, planOf, type FetchPlan } from '../fetch/fetch-plan.js';
import { loadPaths } from '../fetch/path-loader.js';
import { readRows } from '../fetch/reads.js';
import { TENANT_ONLY, type Exemptions } from '../filters/manager-filters.js';
import { flushBeforeReading } from '../flush/auto-flush.js';
import { forStore, withIdsRead } from '../identity/parameters.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { managedIn, refuseForeign } from '../objects/ownership.js';
import type { Key, Lock, StoredObject } from '../store/store.js';
import { Prepared } from './definition.js';
import { MemoryObjects } from './memory-objects.js';
import type { QueryRequest, QueryRows } from '../store/query-session.js';
import type { Shaper } from './result-class.js';
import { fetchRoot, resultShaper } from './results.js';
import type { CancellationToken } from './cancellation.js';

export interface ExecutionOptions {
  readonly paths: readonly unknown[];
  readonly resultClass?: Class<unknown>;
  readonly ignoreCache: boolean;
  /** Replaces the query's range. */
  readonly bounds?: readonly [from: number, to: number];
  /** Locks the candidates, whatever the transaction does. */
  readonly lock?: Lock;
  readonly exemptions?: Exemptions;
  /** The objects to query in memory. */
  readonly candidates?: readonly object[];
}

/** Some results, before they are shaped. */
export interface Found extends Pick<QueryRows, 'last' | 'positions'> {
  /** The objects if the query gives its candidates. Otherwise arrays of stored forms and objects. */
  readonly rows: unknown[];
  /** How many rows the store gave, with those of deleted objects. */
  readonly read: number;
}

export interface Part extends Pick<QueryRequest, 'purpose' | 'range' | 'after' | 'backward' | 'fresh'> {
  /** Rows beyond this many are only counted. */
  readonly keeps?: number;
}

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
  /** The query's range, if it has one. */
  readonly range: QueryRequest['range'];
  readonly options: ExecutionOptions;
  readonly #work: UnitOfWork;
  readonly #values: ParameterValues;
  readonly #plan: FetchPlan;
  readonly #shape: Shaper | undefined;

  /** Throws for all that can be told without the database. */
  constructor(work: UnitOfWork, query: CheckedQuery, values: ParameterValues, options: ExecutionOptions) {
    if (options.lock && (options.candidates || !query.givesCandidates))
      throw new QueryError(
        'A query can lock only stored objects of its own class. Leave out its result, or its candidates.',
      );
    this.query = work.filters.restrict(query, options.exemptions);
    this.options = options;
    this.#work = work;
    const checked = query.uses.some(({ type }) => type.kind === 'object') ? withObjectsChecked(work, values) : values;
    const valueOf = (use: ParameterUse): unknown => (checked.has(use) ? checked.get(use) : work.filters.valueOf(use));
    this.#values = this.query === query ? checked : new Map(this.query.uses.map((use) => [use, valueOf(use)]));
    this.#plan = fetchPlanOf(query, options.paths);
    const isPlain = query.givesCandidates && !query.resultClass && !options.resultClass;
    this.#shape = isPlain ? undefined : resultShaper(query, options.resultClass);
    const bounds = options.bounds ?? query.range?.map((bound) => boundOf(bound, values));
    this.range = bounds && { offset: bounds[0], limit: Math.max(0, bounds[1] - bounds[0]) };
  }

  /** What the application gets for the rows that were found. */
  results(rows: unknown[]): unknown[] {
    const shape = this.#shape;
    return shape ? rows.map((row) => shape(this.query.givesCandidates ? [row] : (row as unknown[]))) : rows;
  }

  /** Whether an object that the store has found has been soft-deleted since. */
  hides(result: unknown): boolean {
    const managed =
      this.query.candidate.softDelete && this.query.givesCandidates ? managedIn(this.#work, result) : undefined;
    return !!managed?.loaded && !this.#work.filters.admits(managed.model, managed.values, this.options.exemptions);
  }

  /** Makes the store see the manager's changes. Returns a promise only if there may be some. */
  begin(run: CancellationToken): Promise<void> | undefined {
    const work = this.#work;
    run.throwIfAborted();
    work.beginRead();
    if (this.options.lock) work.checkActive('Locking');
    const flushes = work.active && !this.options.ignoreCache && !this.options.candidates;
    return flushes ? flushBeforeReading(work, this.query) : undefined;
  }

  request(run: CancellationToken, { purpose, range, after, backward, fresh }: Part): QueryRequest {
    // The keys are taken now, as the flush may have generated some.
    const parameters = this.query.uses.map((use) => forStore(use, this.#values.get(use)));
    return {
      query: this.query,
      parameters,
      purpose,
      range,
      after,
      backward,
      fresh,
      lock: this.options.lock ?? this.#work.locksReads,
      signal: run,
      deadline: run.deadline === Infinity ? undefined : run.deadline,
    };
  }

  async find(run: CancellationToken, part: Part): Promise<Found> {
    const work = this.#work;
    const { query } = this;
    const { candidates } = this.options;
    let found: Found;
    if (part.range?.limit === 0) found = { rows: [], read: 0 };
    else if (candidates) found = await this.#evaluate(run, candidates, part);
    else {
      const request = this.request(run, part);
      const { rows: all, last, positions } = await work.session.queries.run(request);
      const rows = part.keeps === undefined ? all : all.slice(0, part.keeps);
      run.throwIfAborted();
      const received = query.givesCandidates
        ? this.#candidates(rows as StoredObject[], request)
        : await this.#withObjects(rows as unknown[][], request);
      found = { rows: received, read: all.length, last, positions };
    }
    if (this.#plan.size > 0) {
      const [position] = fetchRoot(query)!;
      const roots = query.givesCandidates ? found.rows : found.rows.map((row) => (row as unknown[])[position]);
      const objects = [...new Set(roots)].flatMap((each) => managedIn(work, each) ?? []);
      await loadPaths(work, [{ objects, plan: this.#plan, refreshes: !candidates, batchFetches: false }]);
    }
    run.throwIfAborted();
    return found;
  }

  #candidates(rows: readonly StoredObject[], request: QueryRequest): object[] {
    const objects = [];
    for (const managed of Hydrator.of(this.#work, rows, request)) {
      if (request.purpose !== 'page') managed.pin();
      if (!managed.deleted && !this.hides(managed.object)) objects.push(managed.object);
    }
    return objects;
  }

  /** Replaces keys by objects. A row goes if one of its objects has been deleted. */
  async #withObjects(stored: unknown[][], { lock, purpose }: QueryRequest): Promise<unknown[][]> {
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
      const read = await readRows(work, root, [...keys.values()], { lock, exemptions: TENANT_ONLY });
      const hydrator = new Hydrator(work, { lock });
      const objects = new Map<unknown, ManagedObject | undefined>(
        [...keys.keys()].map((id, i) => [id, read[i] && hydrator.hydrate(read[i])]),
      );
      hydrator.finish();
      rows = rows.filter((row) =>
        positions.every((at) => {
          if (row[at] === null) return true;
          const managed = objects.get(storedIdentity(row[at]));
          if (purpose !== 'page') managed?.pin();
          row[at] = managed?.object;
          return managed && !managed.deleted;
        }),
      );
    }
    return rows;
  }

  async #evaluate(run: CancellationToken, given: readonly object[], { range, keeps }: Part): Promise<Found> {
    const work = this.#work;
    const { query } = this;
    const objects = new MemoryObjects(work, run, async (model, subclasses) => {
      const { ignoreCache, exemptions } = this.options;
      const extent = extentExecution(work, model, subclasses, { paths: [], ignoreCache, exemptions });
      await extent.begin(run);
      return (await extent.find(run, { purpose: 'ordered' })).rows as object[];
    });
    let rows: unknown[][];
    do rows = evaluate(query, this.#values, objects.candidates(given, query), objects);
    while (await objects.loadMissing());
    if (range) rows = rows.slice(range.offset, range.offset + range.limit);
    const read = rows.length;
    rows = rows.slice(0, keeps);
    await objects.fill(rows.flatMap((row) => row.filter((_, i) => query.columns[i].value.type.kind === 'object')));
    return { rows: query.givesCandidates ? rows.flat() : rows, read };
  }
}

function boundOf(bound: Expression, values: ParameterValues): number {
  const value = Number(bound.kind === 'parameter' ? values.get(bound.use) : bound.kind === 'literal' && bound.stored);
  if (value < 0 && bound.kind === 'parameter') {
    const { argument, at } = bound.use;
    throw queryError(`A range takes two whole numbers from 0 up, but the ${argument.label} is ${value}.`, at);
  }
  return Math.min(value, Number.MAX_SAFE_INTEGER);
}

/** Refuses the objects of other managers, and reads id strings. */
function withObjectsChecked(work: UnitOfWork, values: ParameterValues): ParameterValues {
  return new Map(
    [...values].map(([use, value]) => [use, withIdsRead(use, value, (object) => refuseForeign(work, object))]),
  );
}
