// Checks the clauses of a query, and how they fit together.
import { QueryError } from '@tsdo/spec';
import { type Class, type ClassModel } from '@tsdo/spec/spi';
import { dottedName, queryError, simpleName, type Place, type QuerySyntax, type Syntax } from '../syntax/syntax.js';
import type {
  Assignment,
  CheckedQuery,
  Expression,
  ExpressionOf,
  Ordering,
  Range,
  ResultColumn,
  Rows,
  Source,
  Variable,
} from '../tree.js';
import { freeVariables, hasAggregate, isConstant } from '../walk.js';
import { checkAssignments } from './assignments.js';
import {
  asCollection,
  describeCollection,
  elementTypeOf,
  isExpression,
  rowsOver,
  sourceOf,
  variableOf,
  type Term,
} from './collections.js';
import { ExpressionChecker } from './expressions.js';
import { withAggregatingFragments } from './fragments.js';
import { followsFrom, keyOf } from './grouping.js';
import { KNOWN_TYPES } from './java-types.js';
import type { Names } from './names.js';
import { checkHasEquality, checkOrdered, partsOf } from './operators.js';
import { encloses, quantifyWithin, rowsOf } from './quantify.js';
import { Scope } from './scope.js';
import { bestMatchFirst } from './search.js';
import { survey } from './survey.js';
import { describe, familyOf, isInteger, isNullLiteral, JSON_MEMBER } from './types.js';
import { comparable } from './untyped.js';

/** An expression, and where it was written. */
interface Placed {
  readonly value: Expression;
  readonly at: Place | undefined;
}

/** The clauses that a query and a subquery share. */
interface Body {
  readonly rows: Rows;
  readonly columns: ResultColumn[];
  readonly grouping: Placed[] | undefined;
  readonly having: Placed | undefined;
  readonly ordering: (Placed & Ordering)[];
  readonly assignments: (Placed & Assignment)[];
}

export class QueryChecker {
  readonly #names: Names;
  readonly #expressions: ExpressionChecker;

  constructor(names: Names) {
    this.#names = names;
    this.#expressions = new ExpressionChecker(names, (query, parent, at) => this.#subquery(query, parent, at));
  }

  /** `candidate` is the class that was given as such, if one was. */
  check(query: QuerySyntax, candidate: ClassModel | undefined): CheckedQuery {
    const { from, result } = query;
    if (!from) throw new QueryError('The query has no candidate class. Give it one with setClass(), or a from clause.');
    for (const declaration of query.parameters ?? []) this.#names.declareParameter(declaration);
    const model = candidate ?? this.#classAt(from.source);
    const [scope, body] = this.#body(query, { kind: 'extent', model, subclasses: from.subclasses }, undefined);
    const { rows, columns, assignments } = body;
    if (query.writes && (result || query.unique || body.grouping))
      throw new QueryError(`A query that ${query.writes}s takes no result, grouping or unique.`);
    const [first] = columns;
    const grouping = body.grouping?.map(({ value }) => value);
    const isCandidate = columns.length === 1 && first.value.kind === 'variable' && first.value.variable === scope.self;
    const isPlain = isCandidate && !grouping && rows.ranges.length === 1;
    const distinct = !!result?.distinct && !isPlain && grouping?.length !== 0;
    if (distinct) checkDistinct(body);
    const ordering = body.ordering.length > 0 || grouping || distinct ? body.ordering : bestMatchFirst(rows);
    const ties = distinct
      ? columns.map(({ value }) => value)
      : (grouping ?? rows.ranges.map(({ variable }) => variableOf(variable)));
    const range = query.range?.map((bound) => this.#bound(bound, scope)) as [Expression, Expression] | undefined;
    const values = [...columns, ...assignments, ...ordering, ...(body.grouping ?? []), body.having].flatMap(
      (each) => each?.value ?? [],
    );
    return {
      writes: query.writes,
      assignments,
      candidate: model,
      rows,
      columns,
      givesCandidates: isPlain && first.value.type === scope.self.type,
      distinct,
      grouping,
      having: body.having?.value,
      ordering: grouping?.length === 0 ? [] : totalOrder(ordering, ties, !grouping && !distinct),
      isOrdered: ordering.length > 0,
      range,
      unique: query.unique ?? false,
      resultClass: this.#resultClass(query),
      ...survey(rows, [...values, ...(range ?? [])]),
    };
  }

  #body(query: QuerySyntax, source: Source, parent: Scope | undefined): [Scope, Body] {
    const name = query.from!.alias ?? 'this';
    const candidates: Range = { variable: { name, type: elementTypeOf(source) }, source };
    const scope = new Scope(query, candidates.variable, parent);
    for (const { name, type } of query.variables ?? []) {
      if (scope.declared.has(name) || this.#names.declaredParameters.has(name) || scope.alias?.name === name)
        throw queryError(`The name '${name}' is declared twice.`, type.at);
      scope.declared.set(name, this.#names.typeNamed(type));
    }
    const placed = (syntax: Syntax): Placed => ({ value: this.#expressions.value(syntax, scope), at: syntax.at });
    const filter = query.filter && this.#expressions.condition(query.filter, scope);

    scope.clause = 'result';
    const assignments =
      query.assignments && source.kind === 'extent'
        ? checkAssignments(query.assignments, source.model, scope, this.#expressions)
        : [];
    const written = query.result?.columns ?? [];
    const columns: ResultColumn[] = query.result
      ? written.map(({ value, alias }) => ({ ...placed(value), name: alias ?? nameOf(value) }))
      : [{ value: variableOf(candidates.variable), name: 'this', at: undefined }];
    scope.columns = new Map(written.flatMap(({ alias }, i) => (alias ? [[alias, columns[i].value]] : [])));
    scope.clause = 'grouping';
    let grouping = query.grouping?.values.map(placed);
    for (const { value, at } of grouping ?? []) checkHasEquality(value, at!);
    scope.clause = 'result';
    const condition = query.grouping?.having;
    const having = condition && { value: this.#expressions.condition(condition, scope), at: condition.at };
    const ordering = (query.ordering ?? []).map(({ value, descending, nulls }) => {
      const term = placed(value);
      if (term.value.type.kind !== 'object' || !term.value.type.asId) checkOrdered(term.value, value.at);
      return { ...term, descending, nulls: nulls ?? (descending ? 'first' : 'last') };
    });
    if (scope.hasAggregate) grouping ??= [];

    const variables = new Set(scope.variables.values());
    const shownIn = ({ value }: Placed): Variable[] =>
      [...freeVariables(value)].filter(
        (each) => variables.has(each) && !(encloses(value, each) && !(filter && freeVariables(filter).has(each))),
      );
    const shown = new Set(
      [...columns, ...(grouping ? [...grouping, ...ordering] : []), ...(having ? [having] : [])].flatMap(shownIn),
    );
    const rows = rowsOf(candidates, filter, variables, shown);
    const rowVariables = new Set(rows.ranges.map(({ variable }) => variable));
    for (const term of ordering) {
      const stray = shownIn(term).find((variable) => !rowVariables.has(variable));
      if (stray)
        throw queryError(`The ordering can use the variable '${stray.name}' only if the result does.`, term.at!);
    }
    for (const term of assignments) {
      const [stray] = shownIn(term);
      if (stray) throw queryError(`The variable '${stray.name}' has many values, so it cannot be assigned.`, term.at);
    }
    const enclosed = new Set([...variables].filter((variable) => !rowVariables.has(variable)));
    const closed = <Item extends Placed>(item: Item): Item => ({
      ...item,
      value: quantifyWithin(item.value, enclosed),
    });
    const asKey = <Item extends Placed>(item: Item): Item => ({ ...item, value: comparable(item.value) });
    const keys = grouping?.map(closed).map(asKey);
    const follows = (value: Expression): boolean =>
      followsFrom(
        value,
        keys!.map((key) => key.value),
        rowVariables,
        true,
      );
    const finished = <Item extends Placed>(given: Item): Item => {
      const item = closed(given);
      if (!keys || follows(item.value)) return item;
      return follows(asKey(item).value)
        ? asKey(item)
        : { ...item, value: withAggregatingFragments(item.value, follows) };
    };
    const body = {
      rows,
      columns: query.result?.distinct ? columns.map(finished).map(asKey) : columns.map(finished),
      assignments: assignments.map(closed),
      grouping: keys,
      having: having && finished(having),
      ordering: ordering.flatMap((term) =>
        (term.value.type === JSON_MEMBER ? partsOf(term.value) : [term.value]).map((value) =>
          finished({ ...term, value }),
        ),
      ),
    };
    if (body.grouping) checkGrouped(body, body.grouping);
    return [scope, body];
  }

  #subquery(query: QuerySyntax, parent: Scope, at: Place): Term {
    const { from, result } = query;
    const stray = (['unique', 'into', 'parameters'] as const).find((clause) => query[clause]);
    if (stray) throw queryError(`A subquery takes no ${stray}.`, at);
    if (!from) throw queryError('A subquery needs a from clause.', at);
    if (result && (result.columns.length > 1 || result.constructs))
      throw queryError('A subquery selects one expression.', at);
    const [scope, body] = this.#body(query, this.#subquerySource(from.source, from.subclasses, parent), parent);
    const { rows, columns, grouping } = body;
    const [{ value }] = columns;
    if (grouping?.length === 0) {
      if (query.range) throw queryError('A subquery with an aggregate has one result, so it takes no range.', at);
      if (familyOf(value.type) === 'object')
        throw queryError('A subquery with an aggregate gives a value, not an object.', at);
      return hasAggregate(value) ? { kind: 'subquery', rows, value, type: value.type } : value;
    }
    const bounds = query.range?.map((bound) => this.#fixedBound(bound, scope));
    const range = bounds && ([bounds[0] ?? 0, bounds[1] ?? 0] as const);
    const distinct = result?.distinct ?? false;
    if (!range && !grouping)
      return { kind: 'selected', rows, value, distinct, select: () => selectOf(body, distinct, range, at) };
    // Without a range, repeated results matter only to size().
    const [results, each] = rowsOver({ kind: 'results', select: selectOf(body, distinct && !!range, range, at) });
    const isSingle = !!bounds && (bounds.includes(undefined) || range![1] - range![0] <= 1);
    return {
      kind: 'selected',
      rows: results,
      value: each,
      distinct,
      isSingle,
      select: () => selectOf(body, distinct, range, at),
    };
  }

  /** Nothing before parameters have values. */
  #fixedBound(syntax: Syntax, scope: Scope): number | undefined {
    const bound = this.#names.fixedValue(this.#bound(syntax, scope), 'The range of a subquery', syntax.at) as
      number | undefined;
    if (bound === undefined || bound >= 0) return bound && Math.min(Number(bound), Number.MAX_SAFE_INTEGER);
    throw queryError(`A range takes two whole numbers from 0 up, not ${bound}.`, syntax.at);
  }

  #subquerySource(syntax: Syntax, subclasses: boolean, parent: Scope): Source {
    if (!this.#expressions.isLocalPath(syntax, parent))
      return { kind: 'extent', model: this.#classAt(syntax), subclasses };
    const term = this.#expressions.term(syntax, parent);
    const collection = asCollection(term, 'contains');
    const isMap = collection?.kind === 'stored' && collection.field.kind === 'map';
    if (collection?.kind === 'selected' && subclasses) return { kind: 'results', select: collection.select() };
    const source = collection && sourceOf(collection, isMap ? 'containsValue' : 'contains', this.#names, syntax.at);
    if (source && subclasses) return source;
    if (source) throw queryError(`'exclude subclasses' goes with a class, not with a collection.`, syntax.at);
    const found = isExpression(term) ? describe(term) : describeCollection(term);
    throw queryError(`A subquery selects from a class or a collection, not from ${found}.`, syntax.at);
  }

  #classAt(syntax: Syntax): ClassModel {
    const name = dottedName(syntax);
    const model = name && this.#names.modelNamed(name);
    if (model) return model;
    throw name
      ? this.#names.unknownType({ name, at: syntax.at })
      : queryError('Expected the name of a class.', syntax.at);
  }

  #bound(syntax: Syntax, scope: Scope): Expression {
    const bound = this.#expressions.value(syntax, scope);
    const isUnknown = isNullLiteral(bound) && syntax.kind !== 'literal' && !this.#names.hasValues;
    const isWhole =
      isInteger(bound.type) &&
      (bound.kind === 'parameter' ||
        (bound.kind === 'literal' && bound.stored !== null && (bound.stored as number) >= 0));
    if (isUnknown || isWhole) return bound;
    const name =
      syntax.kind === 'parameter' && bound.kind !== 'parameter'
        ? `the parameter '${syntax.name}' (null)`
        : describe(bound);
    const found = bound.kind === 'literal' && bound.stored !== null ? `${bound.stored as number}` : name;
    throw queryError(`A range takes two whole numbers from 0 up, as literals or parameters, not ${found}.`, syntax.at);
  }

  #resultClass({ into, result }: QuerySyntax): CheckedQuery['resultClass'] {
    const type = result?.constructs ?? into;
    if (!type) return undefined;
    const constructs = type !== into;
    const holder = this.#names.holderNamed(type.name);
    if (typeof holder === 'function') return { named: holder as Class, constructs };
    const name = simpleName(type.name);
    if (KNOWN_TYPES.has(name) || name === 'Object[]') return { named: name, constructs: false };
    const error = this.#names.unknownType(type, KNOWN_TYPES.keys());
    throw queryError(
      `'${type.name}' is not a known class. Hand it over with declareImports({ ${name} }).`,
      type.at,
      error.suggestion,
    );
  }
}

/** A subquery whose results are taken as such. Its order matters only to a range. */
function selectOf(
  body: Body,
  distinct: boolean,
  range: readonly [number, number] | undefined,
  at: Place,
): ExpressionOf<'select'> {
  const {
    rows,
    columns: [{ value }],
  } = body;
  if (familyOf(value.type) === 'embedded')
    throw queryError(`This subquery cannot give ${describe(value)}. Select one of its members, or its owner.`, at);
  if (distinct && body.grouping) throw queryError('This subquery cannot have both distinct and group by.', at);
  if (distinct) checkDistinct(range ? body : { ...body, ordering: [] });
  const grouping = distinct ? [value] : body.grouping?.map((key) => key.value);
  const ties = grouping ?? rows.ranges.map(({ variable }) => variableOf(variable));
  const ordering = range ? totalOrder(body.ordering, ties, !grouping) : [];
  return { kind: 'select', rows, value, grouping, having: body.having?.value, ordering, range, type: value.type };
}

function nameOf(syntax: Syntax): string | undefined {
  return syntax.kind === 'name' || syntax.kind === 'member' ? syntax.name : undefined;
}

function refuseUnless(
  body: Body,
  terms: readonly Placed[],
  given: readonly Placed[],
  mayAggregate: boolean,
  message: string,
): void {
  const variables = new Set(body.rows.ranges.map(({ variable }) => variable));
  const values = given.map(({ value }) => value);
  const stray = terms.find(({ value }) => !followsFrom(value, values, variables, mayAggregate));
  if (stray) throw new QueryError(message, stray.at);
}

function checkGrouped(body: Body, grouping: readonly Placed[]): void {
  const terms = [...body.columns, ...body.ordering, ...(body.having ? [body.having] : [])];
  refuseUnless(
    body,
    terms,
    grouping,
    true,
    'Beside aggregates, the result, having and ordering may use only what the query groups by.',
  );
}

function checkDistinct(body: Body): void {
  for (const { value, at } of body.columns) checkHasEquality(value, at!);
  refuseUnless(
    body,
    body.ordering,
    body.columns,
    false,
    'With distinct, the ordering may use only what is in the result.',
  );
}

/** Keys follow the direction of the last term, as only then can an index give the order without a sort. */
function totalOrder(written: readonly Ordering[], ties: readonly Expression[], areKeys: boolean): Ordering[] {
  const isReversed = areKeys && written.at(-1)?.descending === true;
  const last = ties.flatMap(partsOf).filter(({ type }) => familyOf(type) !== 'json');
  const terms = new Map<string, Ordering>();
  for (const { value, descending, nulls } of [
    ...written,
    ...last.map((value) => ({ value, descending: isReversed, nulls: 'last' as const })),
  ])
    if (!isConstant(value) && value.type.kind !== 'null' && !terms.has(keyOf(value)))
      terms.set(keyOf(value), { value, descending, nulls });
  return [...terms.values()];
}
