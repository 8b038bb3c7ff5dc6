import { compileQuery, type CheckedQuery, type QueryText } from '@tsdo/jdoql';
import { QueryError, UserError, type Class, type Extent, type PersistenceManager, type Query } from '@tsdo/spec';
import { describeValue, type ClassModel } from '@tsdo/spec/spi';
import { Arrival } from '../fetch/arrival.js';
import { planOf } from '../fetch/fetch-plan.js';
import { loadPaths } from '../fetch/path-loader.js';
import { flushBeforeReading } from '../flush/flush.js';
import { elementsOf } from '../manager/bulk.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import { StoredExtent } from './extent.js';
import { matchParameters, storedParameter, type GivenParameters } from './parameters.js';

/** Reads the arguments of `pm.newQuery`. */
export function newQuery(work: UnitOfWork, args: readonly unknown[]): Query {
  const query = new JdoqlQuery(work);
  const [candidates, filter] = args;
  if (candidates instanceof StoredExtent) query.setCandidates(candidates as Extent<object>);
  else if (args.length > 0) query.setClass(candidates as Class);
  return args.length > 1 ? query.setFilter(filter as string) : query;
}

class JdoqlQuery<T = unknown> implements Query<T> {
  ignoreCache: boolean;
  readonly #work: UnitOfWork;
  #model: ClassModel | undefined;
  #text: QueryText = { subclasses: true };
  #paths: readonly unknown[] = [];
  #checked: CheckedQuery | undefined;

  constructor(work: UnitOfWork) {
    this.#work = work;
    this.ignoreCache = work.ignoreCache;
  }

  setClass<C extends object>(cls: Class<C>): Query<C> {
    this.#model = this.#work.catalog.modelOf(cls);
    return this.#change({}) as Query as Query<C>;
  }

  setCandidates<C extends object>(candidates: Extent<C>): Query<C> {
    if (!(candidates instanceof StoredExtent))
      throw new UserError(`Expected an extent, not ${describeValue(candidates)}.`);
    return this.#change({ subclasses: candidates.hasSubclasses() }).setClass(
      (candidates as Extent<C>).getCandidateClass(),
    );
  }

  setFilter(filter: string): this {
    return this.#setClause('filter', filter);
  }

  declareParameters(parameters: string): this {
    return this.#setClause('parameters', parameters);
  }

  declareVariables(variables: string): this {
    return this.#setClause('variables', variables);
  }

  setOrdering(ordering: string): this {
    return this.#setClause('ordering', ordering);
  }

  setRange(from: number | string, to?: number): this {
    if (typeof from === 'string') return this.#setClause('range', from);
    const bounds = [from, to === Infinity ? Number.MAX_SAFE_INTEGER : to];
    const wrong = bounds.findIndex((bound) => !Number.isSafeInteger(bound) || bound! < 0);
    if (wrong >= 0)
      throw new QueryError(`A range takes two whole numbers from 0 up, not ${describeValue(bounds[wrong])}.`);
    return this.#setClause('range', bounds.join());
  }

  fetch(...paths: readonly unknown[]): this {
    this.#paths = [...this.#paths, ...paths];
    return this;
  }

  compile(): this {
    planOf(this.#compile().candidate, this.#paths);
    return this;
  }

  execute(...parameters: unknown[]): Promise<T[]> {
    const [first] = parameters;
    const isRecord =
      parameters.length === 1 &&
      typeof first === 'object' &&
      first !== null &&
      [Object.prototype, null].includes(Object.getPrototypeOf(first) as object);
    return isRecord ? this.executeWithMap(first as Record<string, unknown>) : this.#run(parameters);
  }

  async executeWithArray(parameters: readonly unknown[]): Promise<T[]> {
    return this.#run(elementsOf('executeWithArray', parameters));
  }

  async executeWithMap(parameters: ReadonlyMap<string, unknown> | Readonly<Record<string, unknown>>): Promise<T[]> {
    return this.#run(parameters instanceof Map ? parameters : new Map(Object.entries(parameters)));
  }

  async executeUnique(...parameters: unknown[]): Promise<T | null> {
    const results = await this.execute(...parameters);
    if (results.length > 1)
      throw new QueryError(`The query was to find at most one result, but found ${results.length}.`);
    return results[0] ?? null;
  }

  getPersistenceManager(): PersistenceManager {
    return this.#work.manager;
  }

  // Results are whole arrays, so a query holds nothing that must be given back.
  [Symbol.dispose](): void {}

  async [Symbol.asyncDispose](): Promise<void> {}

  async #run(given: GivenParameters): Promise<T[]> {
    const work = this.#work;
    const query = this.#compile();
    const plan = planOf(query.candidate, this.#paths);
    const values = matchParameters(query, given);
    const bind = (): unknown[] => query.uses.map((use) => storedParameter(work, use, values.get(use.name)));
    bind();
    return work.takeTurn(async () => {
      work.beginRead();
      if (!this.ignoreCache) await flushBeforeReading(work, query.reads);
      const lock = work.locksReads;
      // Bound again, as the flush may have generated the key of a parameter.
      const objects = Arrival.of(work, await work.session.queries.query(query, bind(), lock), lock).filter(
        ({ deleted }) => !deleted,
      );
      if (plan.size > 0) await loadPaths(work, [{ objects, plan, renews: true, takesSiblings: false }]);
      return objects.map(({ object }) => object as T);
    });
  }

  #compile(): CheckedQuery {
    this.#work.checkOpen();
    if (!this.#model) throw new QueryError('The query has no candidate class. Give it one with setClass().');
    return (this.#checked ??= compileQuery(this.#model, this.#text, this.#work.catalog.byName));
  }

  #setClause(name: keyof QueryText, text: string): this {
    if (typeof text !== 'string')
      throw new QueryError(`The ${name} of a query must be a string, not ${describeValue(text)}.`);
    return this.#change({ [name]: text });
  }

  #change(text: Partial<QueryText>): this {
    this.#text = { ...this.#text, ...text };
    this.#checked = undefined;
    return this;
  }
}
