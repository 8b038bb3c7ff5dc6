// Adds the filters of classes to a checked query, so that both back ends see only the objects that meet them.
import { QueryError } from '@tsdo/spec';
import { isSubclass, type ClassModel, type FilterModel } from '@tsdo/spec/spi';
import type { Arguments } from './check/arguments.js';
import { variableOf } from './check/collections.js';
import type { Classes } from './check/names.js';
import { survey } from './check/survey.js';
import { allOf, BOOLEAN, junction, literal, not, operation } from './check/types.js';
import { CompiledQuery } from './compiled-query.js';
import { parseClause } from './syntax/parse-query.js';
import { mapOperands, type Syntax } from './syntax/syntax.js';
import type { CheckedQuery, Expression, ParameterValues, Range, Rows, Variable } from './tree.js';
import { mapChildren } from './walk.js';

/** A filter, as the query for the instances of its class that meet it. */
export interface FilterCondition {
  readonly filter: FilterModel;
  readonly query: CheckedQuery;
}

/** The conditions that are in force among some filters. `isNested` says that the condition of another filter asks. */
export type FiltersOf = (filters: readonly FilterModel[], isNested: boolean) => readonly FilterCondition[];

const NO_IMPORTS = new Map<string, unknown>();

/** A filter that is parsed and checked. The constructor throws a `QueryError` if its text is not valid. */
export class CompiledFilter {
  /** The names of its parameters, as they were written. */
  readonly parameters: readonly string[];
  /** The root classes that it reads. */
  readonly reads: ReadonlySet<ClassModel>;
  readonly #compiled: CompiledQuery;
  /** Keeps its parameters apart from those of any query. */
  readonly #prefix: string;

  constructor({ kind, owner, name, text }: FilterModel, classes: Classes) {
    const prefix = (this.#prefix = `${kind}.${name}.`);
    const renamed = (syntax: Syntax): Syntax => {
      if (syntax.kind !== 'parameter') return mapOperands(syntax, renamed);
      const label = kind === 'tenant' ? 'tenant' : `parameter '${syntax.name}' of the filter '${name}'`;
      return { ...syntax, name: prefix + syntax.name, label };
    };
    const filter = parseClause('filter', text);
    if (!filter) throw new QueryError('It is empty.');
    this.#compiled = new CompiledQuery({ syntax: { filter: renamed(filter) }, candidate: owner.name }, owner, classes);
    this.parameters = this.#compiled.parameters.map((each) => each.slice(prefix.length));
    const query = this.#compiled.checkUnbound({ values: undefined, imports: NO_IMPORTS, classOfId: () => undefined });
    this.reads = query.reads;
  }

  /** The query for the instances of its class that meet it, and the values of that query's parameters. */
  bind(given: Readonly<Record<string, unknown>>, classOfId: Arguments['classOfId']): [CheckedQuery, ParameterValues] {
    const values = new Map(this.parameters.map((name) => [this.#prefix + name, given[name]]));
    return this.#compiled.bind({ values, imports: NO_IMPORTS, classOfId });
  }
}

/** The query with the filters of every class that it ranges over or navigates to. Its own `uses` stay the first. */
export function restrict(query: CheckedQuery, filtersOf: FiltersOf): CheckedQuery {
  const restriction = new Restriction(filtersOf, false);

  const given = <Item extends { value: Expression }>(item: Item): Item => ({
    ...item,
    value: restriction.orNull(item.value),
  });
  const clauses = {
    rows: restriction.rows(query.rows),
    columns: query.columns.map(given),
    grouping: query.grouping?.map((key) => restriction.orNull(key)),
    having: query.having && restriction.within(query.having),
    ordering: query.ordering.map(given),
    assignments: query.assignments.map((each) => ({ ...each, value: restriction.assigned(each.value) })),
  };
  const { uses, reads, fields } = survey({ ranges: [], condition: undefined }, restriction.added);
  return {
    ...query,
    ...clauses,
    isRestricted: true,
    uses: [...new Set([...query.uses, ...uses])],
    reads: new Set([...query.reads, ...reads]),
    fields: query.fields === 'all' || fields === 'all' ? 'all' : new Set([...query.fields, ...fields]),
  };
}

class Restriction {
  /** The conditions that were put in. */
  readonly added: Expression[] = [];
  readonly #filtersOf: FiltersOf;
  readonly #isNested: boolean;
  /** The variables that take only objects which meet their filters. */
  readonly #filtered = new Set<Variable>();
  /** Parts of a tree may be shared, and must stay so. */
  readonly #done = new Map<Expression, Expression>();

  constructor(filtersOf: FiltersOf, isNested: boolean) {
    this.#filtersOf = filtersOf;
    this.#isNested = isNested;
  }

  rows({ ranges, condition }: Rows): Rows {
    const tests: (Expression | undefined)[] = [];
    const restricted = ranges.map(({ variable, source }): Range => {
      const mayBeNull = source.kind === 'field' && source.slot.nullable;
      if (variable.type.kind === 'object' && source.kind !== 'results') {
        const object = variableOf(variable);
        const test = this.#meets(object, variable.type.model.filters);
        tests.push(test && mayBeNull ? junction('or', [operation('isNull', BOOLEAN, object), test]) : test);
        this.#filtered.add(variable);
      }
      if (source.kind === 'field') return { variable, source: { ...source, owner: this.orNull(source.owner) } };
      if (source.kind === 'json') return { variable, source: { ...source, array: this.within(source.array) } };
      if (source.kind !== 'results') return { variable, source };
      return { variable, source: { ...source, select: this.within(source.select) as typeof source.select } };
    });
    return { ranges: restricted, condition: allOf([...tests, condition && this.within(condition)]) };
  }

  /** The expression with filters wherever it reads rows. */
  within(expression: Expression): Expression {
    if (!this.#done.has(expression)) this.#done.set(expression, this.#within(expression));
    return this.#done.get(expression)!;
  }

  /** The same for an expression whose own row is read, or given out. It is null where that object is hidden. */
  orNull(expression: Expression): Expression {
    return this.#nullUnless(this.within(expression), this.#open(expression));
  }

  /** The same for a value that an update stores. Only the tenant limits that, and the caller checks parameters. */
  assigned(value: Expression): Expression {
    const open = value.kind === 'parameter' ? [] : this.#open(value).filter(({ kind }) => kind === 'tenant');
    return this.#nullUnless(this.within(value), open);
  }

  #within(expression: Expression): Expression {
    if ('rows' in expression) {
      const rows = this.rows(expression.rows);
      const rest = { ...expression, rows: { ranges: [], condition: undefined } };
      return { ...mapChildren(rest, (child) => this.within(child)), rows } as Expression;
    }
    const readsRow =
      ['field', 'cast', 'instanceof', 'lookup'].includes(expression.kind) ||
      (expression.kind === 'operation' && expression.operator === 'version');
    const owner =
      readsRow && ('operand' in expression ? expression.operand : 'operands' in expression && expression.operands[0]);
    const restricted = mapChildren(expression, (child) => (child === owner ? this.orNull(child) : this.within(child)));
    const { kind, type } = expression;
    return kind === 'lookup' && type.kind === 'object' ? this.#nullUnless(restricted, type.model.filters) : restricted;
  }

  /** The filters that an object is not yet known to meet. A soft-deleted one can be reached by a reference. */
  #open(expression: Expression): FilterModel[] {
    const isKnown =
      expression.kind === 'variable'
        ? this.#filtered.has(expression.variable)
        : ['cast', 'lookup', 'literal'].includes(expression.kind);
    if (isKnown || expression.type.kind !== 'object') return [];
    // No object of a tenant is stored with a reference to that of another, so such a path stays a plain join.
    const staysInTenant = expression.kind === 'field' && expression.field.owner.tenant !== undefined;
    return expression.type.model.filters.filter(
      ({ kind }) => kind === 'named' || (kind === 'tenant' && !staysInTenant),
    );
  }

  #nullUnless(object: Expression, filters: readonly FilterModel[]): Expression {
    const test = this.#meets(object, filters);
    return test ? operation('if', object.type, test, object, literal(null, object.type)) : object;
  }

  #meets(object: Expression, filters: readonly FilterModel[]): Expression | undefined {
    const { model } = object.type as { model: ClassModel };
    const related = filters.filter(
      ({ kind, owner }) =>
        (isSubclass(model, owner) || isSubclass(owner, model)) && !(this.#isNested && kind === 'named'),
    );
    const tests = this.#filtersOf(related, this.#isNested).map(({ filter: { owner }, query }) => {
      if (isSubclass(model, owner)) return this.#instance(query, object);
      const cast: Expression = { kind: 'cast', operand: object, model: owner, type: { kind: 'object', model: owner } };
      const isOther = not({ kind: 'instanceof', operand: object, model: owner, type: BOOLEAN });
      return junction('or', [isOther, this.#instance(query, cast)]);
    });
    this.added.push(...tests);
    return allOf(tests);
  }

  /** A filter's condition about one object. Within it the tenant and soft deletes hold, but no named filter. */
  #instance({ rows }: CheckedQuery, object: Expression): Expression {
    const inner = new Restriction(this.#filtersOf, true);
    const self = rows.ranges[0].variable;
    inner.#filtered.add(self);
    return substituted(inner.within(rows.condition!), new Map([[self, object]]));
  }
}

/** Replaces variables. Those that it ranges over become new ones, as one query may hold it several times. */
function substituted(expression: Expression, values: Map<Variable, Expression>): Expression {
  if (expression.kind === 'variable') {
    const value = values.get(expression.variable)!;
    return expression.type === expression.variable.type ? value : { ...value, type: expression.type };
  }
  if (!('rows' in expression)) return mapChildren(expression, (child) => substituted(child, values));
  const variables = expression.rows.ranges.map(({ variable }) => ({ ...variable }));
  expression.rows.ranges.forEach(({ variable }, i) => values.set(variable, variableOf(variables[i])));
  const copy = mapChildren(expression, (child) => substituted(child, values)) as typeof expression;
  const ranges = copy.rows.ranges.map(({ source }, i) => ({ variable: variables[i], source }));
  return { ...copy, rows: { ...copy.rows, ranges } };
}
