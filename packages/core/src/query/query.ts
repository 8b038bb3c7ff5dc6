import type { CheckedQuery, Clause } from '@tsdo/jdoql';
import {
  QueryError,
  UserError,
  type Class,
  type Extent,
  type Jdoql,
  type LockOptions,
  type NamedParameters,
  type Page,
  type PageOptions,
  type PersistenceManager,
  type Query,
  type QueryPlan,
} from '@tsdo/spec';
import { checkOptions, describeValue, modelOfInstance, rule, withSuperclasses } from '@tsdo/spec/spi';
import { checkMayWrite } from '../bulk/direct-write.js';
import { softDeleteByQuery } from '../bulk/soft-delete-by-query.js';
import { writeByQuery } from '../bulk/write-by-query.js';
import type { Exemptions } from '../filters/manager-filters.js';
import { checkFilterName } from '../filters/options.js';
import { flushBeforeReading } from '../flush/auto-flush.js';
import { elementsOf } from '../primitives/bulk.js';
import { deletePersistent } from '../objects/operations.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import {
  givenParameters,
  parametersByName,
  parametersByPosition,
  rereadable,
  type GivenParameters,
} from './arguments.js';
import { checkText, exemptSubquery, Prepared, type Definition } from './definition.js';
import { Execution, fetchPlanOf, type Part } from './execution.js';
import { StoredExtent } from './extent.js';
import { readLock } from './lock.js';
import { PageIterator } from './page-iterator.js';
import { planPage } from './paging.js';
import { resultShaper } from './results.js';
import { cancelledError, ActiveExecutions, type CancellationToken } from './cancellation.js';
import { pageReader } from './stream.js';
import type { Lock } from '../store/store.js';

/** The clauses that make no sense for a delete. */
const SHAPING = ['result', 'into', 'grouping', 'ordering', 'range'] as const;

export class JdoqlQuery<T = unknown> implements Query<T> {
  ignoreCache: boolean;
  readonly #work: UnitOfWork;
  readonly #running = new ActiveExecutions();
  #definition: Definition;
  #prepared: Prepared | undefined;
  #candidates: Iterable<object> | undefined;
  #paths: readonly unknown[] = [];
  #lock: Lock | undefined;
  #exemptions: (Exemptions & { without?: readonly string[] }) | undefined;
  #parameters: GivenParameters = [];
  #streams: Set<PageIterator<unknown>> | undefined;

  constructor(work: UnitOfWork, definition: Definition = {}) {
    this.#work = work;
    this.#definition = definition;
    this.ignoreCache = work.flags.ignoreCache;
  }

  /** A query of this manager with the same clauses, paths, lock and time-out. */
  copyFor(work: UnitOfWork): JdoqlQuery<T> {
    const copy = new JdoqlQuery<T>(work, this.#definition).fetch(...this.#paths).setTimeout(this.#running.timeoutMs);
    copy.ignoreCache = this.ignoreCache;
    copy.#lock = this.#lock;
    copy.#exemptions = this.#exemptions;
    return copy;
  }

  setClass<C extends object>(cls: Class<C>): Query<C> {
    return this.#change({ model: this.#work.catalog.modelOf(cls) }) as Query as Query<C>;
  }

  setCandidates(candidates: Extent<object> | Iterable<object>): never {
    if (candidates instanceof StoredExtent) {
      if (candidates.getPersistenceManager() !== this.#work.manager)
        throw new UserError('This extent belongs to another manager.', { code: 'WRONG_MANAGER' });
      const model = this.#work.catalog.modelOf(candidates.getCandidateClass());
      const own = this.#definition.model;
      this.#candidates = undefined;
      const keepsClass = own && candidates.hasSubclasses() && withSuperclasses(own).includes(model);
      return this.#change({ model: keepsClass ? own : model, subclasses: candidates.hasSubclasses() }) as never;
    }
    const given = rereadable(candidates) as Iterable<object>;
    candidatesIn(given);
    this.#candidates = given;
    return this.#change({}) as never;
  }

  setFilter(filter: Jdoql): this {
    return this.#setClause('filter', filter);
  }

  declareParameters(parameters: string): this {
    return this.#setClause('parameters', parameters);
  }

  declareVariables(variables: string): this {
    return this.#setClause('variables', variables);
  }

  declareImports(imports: string | Readonly<Record<string, unknown>>): this {
    if (typeof imports !== 'object' || imports === null) return this.#setClause('imports', imports);
    return this.#change({ imported: new Map([...(this.#definition.imported ?? []), ...Object.entries(imports)]) });
  }

  setOrdering(ordering: Jdoql): this {
    return this.#setClause('ordering', ordering);
  }

  setRange(from: number | Jdoql, to?: number): this {
    if (typeof from !== 'number' && to === undefined)
      return this.#change({ range: checkText('range', from), bounds: undefined });
    const bounds = [from, to === Infinity ? Number.MAX_SAFE_INTEGER : to];
    const wrong = bounds.findIndex((bound) => !Number.isSafeInteger(bound) || (bound as number) < 0);
    if (wrong >= 0)
      throw new QueryError(`A range takes two whole numbers from 0 up, not ${describeValue(bounds[wrong])}.`);
    return this.#change({ range: undefined, bounds: bounds as [number, number] });
  }

  setResult<Result>(result: Jdoql): Query<Result> {
    return this.#setClause('result', result) as Query as Query<Result>;
  }

  setResultClass(cls: unknown): never {
    if (typeof cls !== 'function') throw new QueryError(`A result class must be a class, not ${describeValue(cls)}.`);
    return this.#change({ resultClass: cls }) as never;
  }

  setGrouping(grouping: Jdoql): this {
    return this.#setClause('grouping', grouping);
  }

  setUnique(unique: boolean): this {
    checkOptions('setUnique()', { unique: unique ?? null }, { unique: rule.boolean });
    return this.#change({ unique });
  }

  addSubquery(subquery: Query, variable: string, candidates?: string | null, ...parameters: unknown[]): this {
    if (!(subquery instanceof JdoqlQuery))
      throw new QueryError(`A subquery must be a JDOQL query, not ${describeValue(subquery)}.`);
    if (subquery.#exemptions) throw exemptSubquery();
    const given = parameters[0] instanceof Map ? parameters[0] : givenParameters(parameters);
    const bindings = (given instanceof Map ? Object.fromEntries(given) : given) as string[];
    const wrong = [variable, candidates ?? '', ...Object.values(bindings)].findIndex(
      (text) => typeof text !== 'string',
    );
    if (wrong >= 0) throw new QueryError('addSubquery() takes its variable, candidates and parameters as strings.');
    const added = { definition: subquery.#definition, variable, candidates: candidates ?? undefined, bindings };
    return this.#change({ subqueries: [added, ...(this.#definition.subqueries ?? [])] });
  }

  setParameters(...parameters: unknown[]): this {
    this.#parameters = parameters;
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

  lock(options?: LockOptions): this {
    this.#lock = readLock(options);
    return this;
  }

  withDeleted(): this {
    this.#exemptions = { ...this.#exemptions, withDeleted: true };
    return this;
  }

  without(...filters: string[]): this {
    filters.forEach(checkFilterName);
    this.#exemptions = { ...this.#exemptions, without: [...(this.#exemptions?.without ?? []), ...filters] };
    return this;
  }

  compile(): this {
    const query = this.#prepare().check();
    // The class of a result that is a parameter is not known yet.
    if (query.columns.every(({ value }) => value.type.kind !== 'null')) fetchPlanOf(query, this.#paths);
    resultShaper(query, this.#definition.resultClass);
    return this;
  }

  execute(...parameters: unknown[]): Promise<T[]> {
    return this.#execute(this.#given(parameters), false);
  }

  async executeWithArray(parameters: Iterable<unknown>): Promise<T[]> {
    return this.#execute(parametersByPosition(parameters), false);
  }

  async executeWithMap(parameters: NamedParameters): Promise<T[]> {
    return this.#execute(parametersByName('executeWithMap', parameters), false);
  }

  async executeUnique(...parameters: unknown[]): Promise<T | null> {
    return (await this.#execute(this.#given(parameters), true))[0] ?? null;
  }

  iterate(...parameters: unknown[]): AsyncIterableIterator<T> {
    const execution = this.#bind(this.#given(parameters));
    const work = this.#work;
    return new PageIterator(
      work,
      this.#running,
      pageReader(work, execution),
      (this.#streams ??= new Set()),
    ) as PageIterator<T>;
  }

  async page(options: PageOptions, ...parameters: unknown[]): Promise<Page<T>> {
    const execution = this.#bind(this.#given(parameters));
    return (await this.#inTurn(execution, planPage(execution, options).read)) as Page<T>;
  }

  async count(...parameters: unknown[]): Promise<number> {
    if (this.#lock) throw new QueryError('count() reads no objects, so it can lock none. Use execute().');
    const execution = this.#bind(this.#given(parameters), []);
    const { offset, limit } = execution.range ?? { offset: 0, limit: Infinity };
    const part = { purpose: 'unordered' } as const;
    const total = await this.#inTurn(execution, async (run) =>
      this.#candidates
        ? (await execution.find(run, part)).read
        : this.#work.session.queries.count(execution.request(run, part)),
    );
    return Math.max(0, Math.min(total - offset, limit));
  }

  async deletePersistentAll(...parameters: unknown[]): Promise<number> {
    const work = this.#work;
    const { syntax } = this.#prepare().compiled;
    const stray = this.#definition.resultClass ? 'result class' : SHAPING.find((clause) => syntax[clause]);
    if (stray) throw new QueryError(`A query that deletes takes no ${stray === 'into' ? 'result class' : stray}.`);
    const execution = this.#bind(this.#given(parameters));
    work.checkActive('deletePersistentAll()');
    work.checkWritable(execution.query.candidate.name);
    const { rows } = await this.#inTurn(execution, async (run) => {
      // What is deleted must not depend on ignoreCache.
      if (this.ignoreCache) await flushBeforeReading(work, execution.query);
      return execution.find(run, { purpose: 'ordered', fresh: true });
    });
    checkUnique(execution.query, rows, false);
    for (const object of rows) deletePersistent(work, object as object);
    return rows.length;
  }

  executeUpdate(...parameters: unknown[]): Promise<number> {
    return this.write(parameters, false);
  }

  /** With `purges`, a delete removes the rows even of a class that has soft deletes. */
  async write(parameters: readonly unknown[], purges: boolean): Promise<number> {
    const work = this.#work;
    const execution = this.#bind(this.#given(parameters), [], true);
    const { writes, candidate } = execution.query;
    if (this.#candidates)
      throw new QueryError(`A query in memory cannot ${writes}. Change its objects, or query the class.`);
    if (typeof this.#lock === 'string')
      throw new QueryError(
        `A query that ${writes}s always waits for its locks. To skip rows, lock and change their objects.`,
      );
    checkMayWrite(work, `A query that ${writes}s`, candidate);
    const write = writes === 'delete' && candidate.softDelete && !purges ? softDeleteByQuery : writeByQuery;
    return this.#running.run((run) => work.runExclusive(() => write(work, execution, run)));
  }

  async explain(...parameters: unknown[]): Promise<QueryPlan> {
    const execution = this.#bind(this.#given(parameters));
    return this.#explain(execution, { purpose: 'ordered', range: execution.range });
  }

  async explainPage(options: PageOptions, ...parameters: unknown[]): Promise<QueryPlan> {
    const execution = this.#bind(this.#given(parameters));
    return this.#explain(execution, planPage(execution, options).part);
  }

  cancel(): void {
    this.#running.cancel();
    for (const stream of this.#streams ?? []) stream.close(cancelledError());
  }

  close(result?: unknown): void {
    for (const stream of this.#streams ?? []) if (result === undefined || result === stream) stream.close();
  }

  closeAll(): void {
    this.close();
  }

  getPersistenceManager(): PersistenceManager {
    return this.#work.manager;
  }

  toString(): string {
    return (this.#prepared ?? new Prepared(this.#work.catalog, this.#completed())).toString();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.close();
  }

  async #execute(given: GivenParameters, wantsOne: boolean): Promise<T[]> {
    const execution = this.#bind(given);
    const { query, range } = execution;
    // Two rows are enough to tell that there are several, and without a range their order does not matter.
    const isUnique = (wantsOne || query.unique) && query.grouping?.length !== 0;
    const part = isUnique
      ? ({
          purpose: range ? 'ordered' : 'unordered',
          range: { offset: range?.offset ?? 0, limit: Math.min(2, range?.limit ?? 2) },
        } as const)
      : ({ purpose: 'ordered', range } as const);
    const { rows } = await this.#inTurn(execution, (run) => execution.find(run, part));
    checkUnique(query, rows, wantsOne);
    return execution.results(rows) as T[];
  }

  async #explain(execution: Execution, part: Part): Promise<QueryPlan> {
    if (this.#candidates) throw new QueryError('This query runs in memory, so there is no statement to explain.');
    const found = await this.#inTurn(execution, (run) =>
      this.#work.session.queries.explain(execution.request(run, part)),
    );
    return Object.defineProperty({ ...found }, 'toString', { value: () => `${found.sql}\n${found.plan}` });
  }

  #inTurn<Result>(execution: Execution, task: (run: CancellationToken) => Promise<Result>): Promise<Result> {
    return this.#running.run((run) =>
      this.#work.startExclusive(() => execution.begin(run)?.then(() => task(run)) ?? task(run)),
    );
  }

  #given(parameters: readonly unknown[]): GivenParameters {
    return parameters.length === 0 ? this.#parameters : givenParameters(parameters);
  }

  #bind(given: GivenParameters, paths = this.#paths, writes = false): Execution {
    const [query, values] = this.#prepare().bind(given);
    if (writes && !query.writes)
      throw new QueryError(`executeUpdate() runs a query that starts with 'update' or 'delete'.`);
    if (query.writes && !writes)
      throw new QueryError(`A query that ${query.writes}s has no results. Run it with executeUpdate().`);
    const options = {
      paths,
      resultClass: this.#definition.resultClass,
      bounds: this.#definition.bounds,
      ignoreCache: this.ignoreCache,
      lock: this.#lock,
      exemptions: this.#exemptions,
      candidates: this.#candidates && candidatesIn(this.#candidates),
    };
    return new Execution(this.#work, query, values, options);
  }

  #prepare(): Prepared {
    this.#work.checkOpen();
    return (this.#prepared ??= new Prepared(this.#work.catalog, this.#completed()));
  }

  /** Without a class, that which all the candidates share is meant. */
  #completed(): Definition {
    const definition = this.#definition;
    if (definition.model || definition.statement !== undefined || !this.#candidates) return definition;
    const candidates = candidatesIn(this.#candidates);
    const [first] = candidates;
    if (!first) return definition;
    const model = withSuperclasses(modelOfInstance(first)).findLast((each) =>
      candidates.every((object) => object instanceof each.class),
    );
    return { ...definition, model };
  }

  #setClause(name: Clause, text: unknown): this {
    return this.#change({ [name]: checkText(name, text) });
  }

  #change(change: Definition): this {
    this.#definition = { ...this.#definition, ...change };
    this.#prepared = undefined;
    return this;
  }
}

function candidatesIn(given: Iterable<object>): object[] {
  const objects = elementsOf('setCandidates', given).filter((each) => each !== null);
  for (const object of objects) modelOfInstance(object);
  return objects;
}

function checkUnique({ unique }: CheckedQuery, rows: readonly unknown[], wantsOne: boolean): void {
  if ((unique || wantsOne) && rows.length > 1)
    throw new QueryError('The query was to find at most one result, but found more.');
}
