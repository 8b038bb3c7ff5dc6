import { NOWHERE, type QuerySyntax } from '@tsdo/jdoql';
import { QueryError, type LockOptions } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import { exemptSubquery } from '../query/definition.js';
import type { AssignedTerm } from './assignments.js';
import { expressionFor, Operand, type Meaning } from './operand.js';
import type { SortKey } from './sort-key.js';
import { bound, chain, classNamed, isIdentifier, type SyntaxBuilder, type Term } from './terms.js';

/** What `select` was given. */
export interface Selection {
  readonly columns: readonly { readonly term: Term; readonly alias?: string }[];
  /** The shape of a row, unless it is a single value. */
  readonly into?: 'Object[]' | 'Object';
  readonly type?: Meaning['type'];
}

/** All that a typed query says. */
export interface Clauses {
  readonly model: ClassModel;
  /** Each callback has its own, so a query can stand inside one that was derived from the same base. */
  readonly candidateVariables: readonly Term[];
  readonly filter: readonly Term[];
  readonly grouping: readonly Term[];
  readonly having: readonly Term[];
  readonly ordering: readonly SortKey[];
  readonly paths: readonly string[];
  readonly selection?: Selection;
  readonly distinct?: true;
  readonly excludesSubclasses?: true;
  readonly withDeleted?: true;
  /** The filters that are turned off. */
  readonly without?: readonly string[];
  readonly range?: readonly [from: number, to: number];
  readonly candidates?: readonly object[];
  readonly lock?: LockOptions;
  readonly writes?: 'update' | 'delete';
  readonly assignments?: readonly AssignedTerm[];
}

export function readSelection(made: unknown): Selection {
  if (made instanceof Operand || typeof made !== 'object' || made === null || made instanceof Promise) {
    const { term, type } = expressionFor('select', made);
    return { columns: [{ term }], type };
  }
  const isArray = Array.isArray(made);
  const columns = Object.entries(made).map(([name, each]) => {
    const { term } = expressionFor('select', each);
    if (isArray || isIdentifier(name)) return { term, alias: isArray ? undefined : name };
    throw new QueryError(`${JSON.stringify(name)} cannot be a name in a query, as it is not an identifier.`);
  });
  if (columns.length === 0) throw new QueryError('select() needs at least one expression.');
  return { columns, into: isArray ? 'Object[]' : 'Object' };
}

/** The syntax tree of a query. A subquery has an alias, which leaves `this` to the outer query. */
export function buildQuery(builder: SyntaxBuilder, clauses: Clauses, alias?: string): QuerySyntax {
  const { model, selection, distinct = false, filter, grouping, having, ordering, range } = clauses;
  if (alias && clauses.candidates) throw new QueryError('A subquery cannot have candidates of its own.');
  if (alias && (clauses.withDeleted || clauses.without)) throw exemptSubquery();
  if (having.length > 0 && grouping.length === 0) throw new QueryError('having() needs groupBy().');
  const { build } = builder;
  const name = alias ?? 'this';
  const allOf = (conditions: readonly Term[]): QuerySyntax['filter'] =>
    conditions.length > 0 ? build(chain('&&', conditions)) : undefined;
  return builder.within(clauses.candidateVariables, name, () => {
    const columns =
      selection?.columns.map(({ term, alias }) => ({ value: build(term), alias })) ??
      (alias || distinct ? [{ value: { kind: 'name', name, at: NOWHERE } as const }] : undefined);
    return {
      writes: clauses.writes,
      assignments: clauses.assignments?.map(({ path, term }) => ({ path, value: build(term), at: NOWHERE })),
      result: columns && { distinct, columns },
      into: selection?.into && { name: selection.into, at: NOWHERE },
      from: { source: build(classNamed(model.name)), alias, subclasses: !clauses.excludesSubclasses },
      filter: allOf(filter),
      grouping: grouping.length > 0 ? { values: grouping.map(build), having: allOf(having) } : undefined,
      ordering:
        ordering.length > 0
          ? ordering.map(({ term, descending, nulls }) => ({ value: build(term), descending, nulls }))
          : undefined,
      range: range && [build(bound(range[0], 'from')), build(bound(range[1], 'to'))],
    };
  });
}
