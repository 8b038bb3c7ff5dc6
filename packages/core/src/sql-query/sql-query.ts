import {
  QueryError,
  type Class,
  type NamedParameters,
  type PersistenceManager,
  type QueryPlan,
  type SqlQuery,
} from '@tsdo/spec';
import { describeValue, isSubclass, storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import { checkMayWrite } from '../bulk/direct-write.js';
import { writeSql } from '../bulk/sql-write.js';
import { Hydrator } from '../fetch/hydrator.js';
import { DEFAULT_PLAN, planOf, type FetchPlan } from '../fetch/fetch-plan.js';
import { loadPaths } from '../fetch/path-loader.js';
import { readRows } from '../fetch/reads.js';
import { UNFILTERED } from '../filters/manager-filters.js';
import { flushBeforeReading } from '../flush/auto-flush.js';
import { flush } from '../flush/flush.js';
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
import { PageIterator, type Page } from '../query/page-iterator.js';
import { ActiveExecutions, cancelledError, type CancellationToken } from '../query/cancellation.js';
import type { Key } from '../store/store.js';
import { nativeParameters } from './arguments.js';
import type {
  NativeDescription,
  NativeQuery,
  NativeRequest,
  NativeResult,
  NativeStream,
  NativeWrite,
} from '../store/native-session.js';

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
  'lock',
  'deletePersistentAll',
  'withDeleted',
  'without',
];

interface Compiled extends NativeDescription {
  readonly query: NativeQuery;
  readonly plan: FetchPlan;
}

export class StoreSqlQuery<T = unknown> implements SqlQuery<T> {
  ignoreCache: boolean;
  readonly #work: UnitOfWork;
  readonly #text: string;
  readonly #running = new ActiveExecutions();
  readonly #streams = new Set<PageIterator<T>>();
  #model: ClassModel | undefined;
  #affects: readonly ClassModel[] | undefined;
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

  setAffects(...classes: Class[]): this {
    this.#affects = classes.map((cls) => this.#work.catalog.modelOf(cls));
    return this;
  }

  compile(): this {
    this.#compile(true);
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
    const compiled = this.#compile();
    yield* compiled.writes || this.#unique
      ? await this.execute(...parameters)
      : this.#stream(compiled, this.#given(parameters));
  }

  async executeUpdate(...parameters: unknown[]): Promise<number> {
    return this.#write(this.#compile(true), this.#given(parameters), async ({ count }) => count);
  }

  async explain(...parameters: unknown[]): Promise<QueryPlan> {
    const found = await this.#inTurn(this.#compile(), this.#given(parameters), (request) =>
      this.#work.session.native.explain(request),
    );
    return Object.defineProperty({ ...found }, 'toString', { value: () => `${found.sql}\n${found.plan}` });
  }

  cancel(): void {
    this.#running.cancel();
    for (const stream of this.#streams) stream.close(cancelledError());
  }

  close(result?: unknown): void {
    if (result === undefined) for (const stream of this.#streams) stream.close();
    else void (result as Partial<AsyncIterator<T>>).return?.();
  }

  closeAll(): void {
    this.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.close();
  }

  getPersistenceManager(): PersistenceManager {
    return this.#work.manager;
  }

  toString(): string {
    return this.#text;
  }

  #given(parameters: readonly unknown[]): GivenParameters {
    return parameters.length === 0 ? this.#parameters : givenParameters(parameters);
  }

  #compile(isUpdate = false): Compiled {
    this.#work.checkOpen();
    const model = this.#model;
    const givesObjects = model !== undefined && !this.#resultClass;
    const query = { text: this.#text, model, givesObjects, writes: isUpdate || this.#affects !== undefined };
    if (!givesObjects && this.#paths.length > 0)
      throw new QueryError('The result holds no objects, so there is nothing to fetch for it.');
    const plan = model ? planOf(model, this.#paths) : DEFAULT_PLAN;
    return { ...this.#work.session.native.describe(query), query, plan };
  }

  /** Makes the store see the manager's changes. It is called with the manager's mutex held. */
  async #request(
    { query, writes }: Compiled,
    values: ReadonlyMap<string, unknown>,
    run: CancellationToken,
  ): Promise<NativeRequest> {
    const work = this.#work;
    run.throwIfAborted();
    work.beginRead();
    if (writes && work.active) await flush(work);
    else if (!this.ignoreCache) await flushBeforeReading(work);
    const parameters = nativeParameters(work, values);
    return { ...query, parameters, inTransaction: work.active, lock: work.locksReads, signal: run };
  }

  async #inTurn<Result>(
    compiled: Compiled,
    given: GivenParameters,
    task: (request: NativeRequest) => Promise<Result>,
  ): Promise<Result> {
    const values = matchParameters(compiled.parameters, given);
    return this.#running.run((run) =>
      this.#work.runExclusive(async () => {
        const result = await task(await this.#request(compiled, values, run));
        if (!compiled.writes) run.throwIfAborted();
        return result;
      }),
    );
  }

  #write<Result>(
    compiled: Compiled,
    given: GivenParameters,
    then: (written: NativeWrite, request: NativeRequest) => Promise<Result>,
  ): Promise<Result> {
    const work = this.#work;
    checkMayWrite(work, 'An SQL query that writes');
    const affected = this.#affects ?? (compiled.models.length > 0 ? compiled.models : 'all');
    return this.#inTurn(compiled, given, async (request) => then(await writeSql(work, request, affected), request));
  }

  async #execute(given: GivenParameters, wantsOne: boolean): Promise<T[]> {
    const compiled = this.#compile();
    const results = await (compiled.writes
      ? this.#write(compiled, given, (written, request) => this.#results(compiled, request, written.result()))
      : this.#inTurn(compiled, given, async (request) =>
          this.#results(compiled, request, await this.#work.session.native.run(request)),
        ));
    if (wantsOne && results.length > 1)
      throw new QueryError(`The query was to find at most one result, but found ${results.length}.`);
    return results;
  }

  async #results({ plan }: Compiled, request: NativeRequest, result: NativeResult, isPage = false): Promise<T[]> {
    const work = this.#work;
    const resultClass = this.#resultClass;
    if ('rows' in result) {
      const { names, rows } = result;
      return rows.map(
        resultClass ? shaperFor(resultClass, names) : (row) => (names.length === 1 ? row[0] : row),
      ) as T[];
    }
    const objects = await hydrate(work, request, result);
    if (!isPage) for (const managed of objects) managed.pin();
    if (plan.size > 0)
      await loadPaths(work, [{ objects: [...new Set(objects)], plan, refreshes: true, batchFetches: false }]);
    return objects.map(({ object }) => object as T);
  }

  #stream(compiled: Compiled, given: GivenParameters): PageIterator<T> {
    const work = this.#work;
    const values = matchParameters(compiled.parameters, given);
    let [request, stream]: [NativeRequest?, NativeStream?] = [];
    const readPage = async (run: CancellationToken): Promise<Page<T>> => {
      request ??= await this.#request(compiled, values, run);
      const page = await (stream ??= await work.session.native.stream(request)).read(run);
      return { items: page ? await this.#results(compiled, request, page, true) : [], isLast: !page };
    };
    const release = (): Promise<void> => work.mutex.run(async () => stream?.close());
    return new PageIterator(work, this.#running, readPage, this.#streams, release);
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
  return objects.filter((managed) => !managed.deleted && isSubclass(managed.model, model!));
}

async function readByKeys(
  work: UnitOfWork,
  { root }: ClassModel,
  keys: readonly Key[],
  lock: boolean,
): Promise<ManagedObject[]> {
  const distinct = new Map(keys.map((key) => [storedIdentity(key), key]));
  const rows =
    distinct.size > 0 ? await readRows(work, root, [...distinct.values()], { lock, exemptions: UNFILTERED }) : [];
  const hydrator = new Hydrator(work, { lock });
  const found = new Map([...distinct.keys()].map((id, i) => [id, rows[i] && hydrator.hydrate(rows[i])]));
  hydrator.finish();
  return keys.flatMap((key) => found.get(storedIdentity(key)) ?? []);
}
