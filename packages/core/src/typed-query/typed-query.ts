import { NOWHERE, printQuery } from '@tsdo/jdoql';
import { QueryError, type LockOptions, type Page, type PageOptions, type TypedQuery } from '@tsdo/spec';
import { describeValue } from '@tsdo/spec/spi';
import { elementsOf } from '../primitives/bulk.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { JdoqlQuery } from '../query/query.js';
import { readAssignments } from './assignments.js';
import { buildQuery, readSelection, type Clauses } from './clauses.js';
import { CollectionExpression, expressionOf, junction, type ValueExpression } from './expressions.js';
import { fragment } from './fragment.js';
import { expressionFor, MEANING, Operand, runCallback, type Meaning } from './operand.js';
import { SortKey } from './sort-key.js';
import { bound, call, newVariable, SyntaxBuilder, type Term } from './terms.js';

/** Starts `pm.query(Class)`. The builder knows no types, which are the business of its interface. */
export function newTypedQuery<T extends object>(work: UnitOfWork, cls: unknown): TypedQuery<T> {
  const model = work.catalog.modelOf(cls);
  const clauses = { model, candidateVariables: [], filter: [], grouping: [], having: [], ordering: [], paths: [] };
  return new QueryBuilder(work, clauses) as unknown as TypedQuery<T>;
}

function toolsOf(modelOf: Meaning['modelOf']): object {
  return {
    and: (...conditions: unknown[]) => junction('and', conditions, modelOf),
    or: (...conditions: unknown[]) => junction('or', conditions, modelOf),
    not: (condition: unknown) => expressionOf(expressionFor('not', condition)).not(),
    value: (value: unknown) => expressionOf({ term: bound(value, 'value', false), modelOf, subject: 'value' }),
    sql: (strings: TemplateStringsArray, ...values: unknown[]) =>
      expressionOf({ term: fragment(strings, values), modelOf, subject: 'sql' }),
  };
}

type ListedClause = 'filter' | 'grouping' | 'having' | 'ordering';

/** As an operand it is a subquery. */
class QueryBuilder extends Operand implements Record<Exclude<keyof TypedQuery<object>, `~${string}`>, unknown> {
  readonly #work: UnitOfWork;
  readonly #clauses: Clauses;

  constructor(work: UnitOfWork, clauses: Clauses) {
    super({
      term: (builder) => ({
        kind: 'subquery',
        query: buildQuery(builder, clauses, builder.aliasFor(clauses.model.name)),
        at: NOWHERE,
      }),
      modelOf: (cls) => work.catalog.modelOf(cls),
      subject: 'value',
    });
    this.#work = work;
    this.#clauses = clauses;
  }

  where(condition: unknown): QueryBuilder {
    return this.#add('filter', 'where', condition, (made) => {
      const { term, type, subject } = expressionFor('where', made);
      if (type?.kind !== 'json') return [term];
      throw new QueryError(
        `'${subject}' is a json field, whose members may be of any type. Compare this one, as with eq(true).`,
      );
    });
  }

  search(text: unknown): QueryBuilder {
    if (typeof text !== 'string') throw new QueryError(`search() takes a string, not ${describeValue(text)}.`);
    const { candidateVariables, filter } = this.#clauses;
    const candidate = newVariable();
    return this.#with({
      candidateVariables: [...candidateVariables, candidate],
      filter: [...filter, call(candidate, 'search', bound(text, 'search'))],
    });
  }

  having(condition: unknown): QueryBuilder {
    return this.#add('having', 'having', condition, (made) => [expressionFor('having', made).term]);
  }

  groupBy(...keys: unknown[]): QueryBuilder {
    const read = (made: unknown): Term[] => [made].flat().map((each) => expressionFor('groupBy', each).term);
    return keys.reduce<QueryBuilder>((query, key) => query.#add('grouping', 'groupBy', key, read), this);
  }

  orderBy(...keys: unknown[]): QueryBuilder {
    const read = (made: unknown): SortKey[] =>
      [made].flat().map((each) => (each instanceof SortKey ? each : new SortKey(expressionFor('orderBy', each).term)));
    return keys.reduce<QueryBuilder>((query, key) => query.#add('ordering', 'orderBy', key, read), this);
  }

  select(selection: unknown): QueryBuilder {
    return this.#withCallback('select', selection, (made) => ({ selection: readSelection(made) }));
  }

  range(from: number, to: number): QueryBuilder {
    const range = [from, to === Infinity ? Number.MAX_SAFE_INTEGER : to] as const;
    const wrong = range.findIndex((each) => !Number.isSafeInteger(each) || each < 0);
    if (wrong < 0) return this.#with({ range });
    throw new QueryError(`A range takes two whole numbers from 0 up, not ${describeValue(range[wrong])}.`);
  }

  fetch(...paths: string[]): QueryBuilder {
    return this.#with({ paths: [...this.#clauses.paths, ...paths] });
  }

  distinct(): QueryBuilder {
    return this.#with({ distinct: true });
  }

  lock(options: LockOptions = {}): QueryBuilder {
    return this.#with({ lock: options });
  }

  excludeSubclasses(): QueryBuilder {
    return this.#with({ excludesSubclasses: true });
  }

  withDeleted(): QueryBuilder {
    return this.#with({ withDeleted: true });
  }

  without(...filters: string[]): QueryBuilder {
    return this.#with({ without: [...(this.#clauses.without ?? []), ...filters] });
  }

  candidates(objects: Iterable<object>): QueryBuilder {
    return this.#with({ candidates: elementsOf('candidates', objects) });
  }

  asFirst(): ValueExpression {
    return this.#first().asValue();
  }

  asValue(): ValueExpression {
    return expressionOf(this.#results());
  }

  asCollection(): CollectionExpression {
    const results = this.#results();
    return new CollectionExpression(results, { element: results });
  }

  async execute(): Promise<unknown[]> {
    return this.toQuery().execute();
  }

  async executeUnique(): Promise<unknown> {
    return this.toQuery().executeUnique();
  }

  async executeFirst(): Promise<unknown> {
    return this.#first().executeUnique();
  }

  iterate(): AsyncIterable<unknown> {
    return this.toQuery().iterate();
  }

  async page(options: PageOptions): Promise<Page<unknown>> {
    return this.toQuery().page(options);
  }

  async count(): Promise<number> {
    return this.toQuery().count();
  }

  async deletePersistentAll(): Promise<number> {
    return this.toQuery().deletePersistentAll();
  }

  async update(assignments: unknown): Promise<number> {
    const { model } = this.#clauses;
    const read = (made: unknown): Partial<Clauses> => ({ writes: 'update', assignments: readAssignments(model, made) });
    return this.#withCallback('update', assignments, read).toQuery().executeUpdate();
  }

  async delete(): Promise<number> {
    return this.#with({ writes: 'delete' }).toQuery().executeUpdate();
  }

  async purge(): Promise<number> {
    return this.#with({ writes: 'delete' }).toQuery().write([], true);
  }

  toQuery(): JdoqlQuery {
    const { model, paths, candidates, lock } = this.#clauses;
    this.#work.checkOpen();
    const builder = new SyntaxBuilder(false);
    const syntax = buildQuery(builder, this.#clauses);
    const query = new JdoqlQuery(this.#work, { model, syntax, imported: builder.imported });
    if (candidates) query.setCandidates(candidates);
    if (lock) query.lock(lock);
    if (this.#clauses.withDeleted) query.withDeleted();
    if (this.#clauses.without) query.without(...this.#clauses.without);
    return query.setNamedParameters(builder.parameters).fetch(...paths);
  }

  override toString(): string {
    return printQuery(buildQuery(new SyntaxBuilder(true), this.#clauses));
  }

  override [Symbol.toPrimitive](): string {
    return this.toString();
  }

  #first(): QueryBuilder {
    const [from, to] = this.#clauses.range ?? [0, 1];
    return this.range(from, Math.min(to, from + 1));
  }

  #results(): Meaning {
    const { selection, model } = this.#clauses;
    return { ...this[MEANING], type: selection ? selection.type : { kind: 'object', model } };
  }

  #with(change: Partial<Clauses>): QueryBuilder {
    return new QueryBuilder(this.#work, { ...this.#clauses, ...change });
  }

  #add(
    clause: ListedClause,
    method: string,
    callback: unknown,
    read: (made: unknown) => (Term | SortKey)[],
  ): QueryBuilder {
    return this.#withCallback(method, callback, (made) => ({ [clause]: [...this.#clauses[clause], ...read(made)] }));
  }

  #withCallback(method: string, callback: unknown, read: (made: unknown) => Partial<Clauses>): QueryBuilder {
    const { model, candidateVariables } = this.#clauses;
    const { modelOf } = this[MEANING];
    const variable = newVariable();
    const candidate = expressionOf({ term: variable, modelOf, subject: 'candidate', type: { kind: 'object', model } });
    const change = runCallback(method, callback, [candidate, toolsOf(modelOf)], read);
    return this.#with({ ...change, candidateVariables: [...candidateVariables, variable] });
  }
}
