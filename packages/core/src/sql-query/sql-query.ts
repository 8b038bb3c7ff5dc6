import {
  QueryError,
  type Class,
  type NamedParameters,
  type PersistenceManager,
  type QueryPlan,
  type SqlQuery,
} from '@tsdo/spec';
import { describeValue, isSubclass, storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import { Hydrator } from '../fetch/hydrator.js';
import { DEFAULT_PLAN, planOf, type FetchPlan } from '../fetch/fetch-plan.js';
import { loadPaths } from '../fetch/path-loader.js';
import { readRows } from '../fetch/reads.js';
import { flushBeforeReading } from '../flush/auto-flush.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import {
  givenParameters,
  matchParameters,
  parametersByName,
  parametersByPosition,
  type GivenParameters,
} from '../query/arguments.js';
import { shaperFor } from '../query/result-class.js';
import { ActiveExecutions } from '../query/cancellation.js';
import type { Key } from '../store/store.js';
import { nativeParameters } from './arguments.js';
import type { NativeQuery, NativeRequest, NativeResult } from '../store/native-session.js';

/** The methods of a JDOQL query whose work the text of an SQL query does itself. */
const JDOQL_ONLY = [
  'setCandidates',
  'setFilter',
  'setOrdering',
  'setRange',
  'setResult',
  'setGrouping',
  'addSubquery',
  'declareParameters',
  'declareVariables',
  'declareImports',
  'count',
  'deletePersistentAll',
];

export class StoreSqlQuery<T = unknown> implements SqlQuery<T> {
  ignoreCache: boolean;
  readonly #work: UnitOfWork;
  readonly #text: string;
  readonly #running = new ActiveExecutions();
  #model: ClassModel | undefined;
  #resultClass: Class<unknown> | undefined;
  #unique = false;
  #paths: readonly unknown[] = [];
  #parameters: GivenParameters = [];

  static {
    for (const name of JDOQL_ONLY) {
      const value = (): never => {
        throw new QueryError(`An SQL query has no ${name}(). Say that in its text, or use a JDOQL query.`);
      };
      Object.defineProperty(this.prototype, name, { value });
    }
  }

  constructor(work: UnitOfWork, text: unknown) {
    if (typeof text !== 'string')
      throw new QueryError(`The text of an SQL query must be a string, not ${describeValue(text)}.`);
    this.#work = work;
    this.#text = text;
    this.ignoreCache = work.flags.ignoreCache;
  }

  setClass<C extends object>(cls: Class<C>): SqlQuery<C> {
    this.#model = this.#work.catalog.modelOf(cls);
    return this as never;
  }

  setResultClass(cls: Class<unknown> | BigIntConstructor): never {
    if (typeof cls !== 'function') throw new QueryError(`A result class must be a class, not ${describeValue(cls)}.`);
    this.#resultClass = cls;
    return this as never;
  }

  setUnique(unique: boolean): this {
    this.#unique = unique;
    return this;
  }

  setParameters(...parameters: unknown[]): this {
    this.#parameters = givenParameters(parameters);
    return this;
  }

  setNamedParameters(parameters: NamedParameters): this {
    this.#parameters = parametersByName('setNamedParameters', parameters);
    return this;
  }

  setTimeout(milliseconds: number): this {
    this.#running.timeoutMs = milliseconds;
    return this;
  }

  setDatastoreReadTimeoutMillis(milliseconds: number): this {
    return this.setTimeout(milliseconds);
  }

  fetch(...paths: readonly unknown[]): this {
    this.#paths = [...this.#paths, ...paths];
    return this;
  }

  compile(): this {
    this.#compile();
    return this;
  }

  execute(...parameters: unknown[]): Promise<T[]> {
    return this.#execute(this.#given(parameters), this.#unique);
  }

  async executeWithArray(parameters: Iterable<unknown>): Promise<T[]> {
    return this.#execute(parametersByPosition(parameters), this.#unique);
  }

  async executeWithMap(parameters: NamedParameters): Promise<T[]> {
    return this.#execute(parametersByName('executeWithMap', parameters), this.#unique);
  }

  async executeUnique(...parameters: unknown[]): Promise<T | null> {
    return (await this.#execute(this.#given(parameters), true))[0] ?? null;
  }

  async *iterate(...parameters: unknown[]): AsyncIterableIterator<T> {
    yield* await this.execute(...parameters);
  }

  async explain(...parameters: unknown[]): Promise<QueryPlan> {
    const found = await this.#inTurn(this.#given(parameters), (request) => this.#work.session.native.explain(request));
    return Object.defineProperty({ ...found }, 'toString', { value: () => `${found.sql}\n${found.plan}` });
  }

  cancel(): void {
    this.#running.cancel();
  }

  // Results are whole arrays, so there is nothing to give back.
  close(): void {}

  closeAll(): void {}

  [Symbol.dispose](): void {}

  async [Symbol.asyncDispose](): Promise<void> {}

  getPersistenceManager(): PersistenceManager {
    return this.#work.manager;
  }

  toString(): string {
    return this.#text;
  }

  #given(parameters: readonly unknown[]): GivenParameters {
    return parameters.length === 0 ? this.#parameters : givenParameters(parameters);
  }

  #compile(): { query: NativeQuery; names: readonly string[]; plan: FetchPlan } {
    this.#work.checkOpen();
    const model = this.#model;
    const query = { text: this.#text, model, givesObjects: model !== undefined && !this.#resultClass };
    if (!query.givesObjects && this.#paths.length > 0)
      throw new QueryError('The result holds no objects, so there is nothing to fetch for it.');
    return {
      query,
      names: this.#work.session.native.compile(query),
      plan: model ? planOf(model, this.#paths) : DEFAULT_PLAN,
    };
  }

  async #inTurn<Result>(
    given: GivenParameters,
    task: (request: NativeRequest, plan: FetchPlan) => Promise<Result>,
  ): Promise<Result> {
    const work = this.#work;
    const { query, names, plan } = this.#compile();
    const values = matchParameters(names, given);
    return this.#running.run((run) =>
      work.runExclusive(async () => {
        run.throwIfAborted();
        work.beginRead();
        if (!this.ignoreCache) await flushBeforeReading(work);
        const parameters = nativeParameters(work, values);
        const request = { ...query, parameters, inTransaction: work.active, lock: work.locksReads, signal: run };
        const result = await task(request, plan);
        run.throwIfAborted();
        return result;
      }),
    );
  }

  async #execute(given: GivenParameters, wantsOne: boolean): Promise<T[]> {
    const work = this.#work;
    const resultClass = this.#resultClass;
    const results = await this.#inTurn(given, async (request, plan): Promise<unknown[]> => {
      const result = await work.session.native.run(request);
      if ('rows' in result) {
        const { names, rows } = result;
        return rows.map(resultClass ? shaperFor(resultClass, names) : (row) => (names.length === 1 ? row[0] : row));
      }
      const objects = await hydrate(work, request, result);
      if (plan.size > 0)
        await loadPaths(work, [{ objects: [...new Set(objects)], plan, refreshes: true, batchFetches: false }]);
      return objects.map(({ object }) => object);
    });
    if (wantsOne && results.length > 1)
      throw new QueryError(`The query was to find at most one result, but found ${results.length}.`);
    return results as T[];
  }
}

/** The object of each row. A table may hold other classes too, and those rows are left out. */
async function hydrate(
  work: UnitOfWork,
  request: NativeRequest,
  result: Exclude<NativeResult, { rows: unknown }>,
): Promise<ManagedObject[]> {
  const { model } = request;
  const lock = request.lock || result.locked === true;
  const objects =
    'objects' in result
      ? Hydrator.of(work, result.objects, { lock })
      : await readByKeys(work, model!, result.keys, lock);
  for (const managed of objects) managed.pin();
  return objects.filter((managed) => !managed.deleted && isSubclass(managed.model, model!));
}

async function readByKeys(
  work: UnitOfWork,
  { root }: ClassModel,
  keys: readonly Key[],
  lock: boolean,
): Promise<ManagedObject[]> {
  const distinct = new Map(keys.map((key) => [storedIdentity(key), key]));
  const rows = distinct.size > 0 ? await readRows(work, root, [...distinct.values()], { lock }) : [];
  const hydrator = new Hydrator(work, { lock });
  const found = new Map([...distinct.keys()].map((id, i) => [id, rows[i] && hydrator.hydrate(rows[i])]));
  hydrator.finish();
  return keys.flatMap((key) => found.get(storedIdentity(key)) ?? []);
}
