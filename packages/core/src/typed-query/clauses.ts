import { QueryError } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import { expressionFor, Operand, type Meaning } from './operand.js';
import { bound, identifier, joined, term, type Printer, type Term } from './terms.js';

/** What `select` was given. */
export interface Selection {
  readonly columns: Term;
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
  readonly ordering: readonly Term[];
  readonly paths: readonly string[];
  readonly selection?: Selection;
  readonly distinct?: true;
  readonly excludesSubclasses?: true;
  readonly range?: readonly [from: number, to: number];
  readonly candidates?: readonly object[];
}

export function readSelection(made: unknown): Selection {
  if (made instanceof Operand || typeof made !== 'object' || made === null || made instanceof Promise) {
    const { term: columns, type } = expressionFor('select', made);
    return { columns, type };
  }
  const isArray = Array.isArray(made);
  const columns = Object.entries(made).map(([name, each]) => {
    const column = expressionFor('select', each).term;
    return isArray ? column : term`${column} as ${identifier(name)}`;
  });
  if (columns.length === 0) throw new QueryError('select() needs at least one expression.');
  return { columns: joined(columns, ', '), into: isArray ? 'Object[]' : 'Object' };
}

/** The single-string form. A subquery has an alias, which leaves `this` to the outer query. */
export function printClauses(printer: Printer, clauses: Clauses, alias?: string): string {
  const { model, selection, filter, grouping, having, ordering, range } = clauses;
  if (alias && clauses.candidates) throw new QueryError('A subquery cannot have candidates of its own.');
  if (having.length > 0 && grouping.length === 0) throw new QueryError('having() needs groupBy().');
  const self = alias ?? 'this';
  const listed = (keyword: string, terms: readonly Term[], separator: string): Term | false =>
    terms.length > 0 && term`${keyword} ${joined(terms, separator)}`;
  const parts = [
    clauses.distinct ? term`select distinct` : term`select`,
    selection?.columns ?? ((!!alias || clauses.distinct) && term`${self}`),
    selection?.into && term`into ${selection.into}`,
    term`from ${model.name}`,
    !!alias && term`${self}`,
    clauses.excludesSubclasses && term`exclude subclasses`,
    listed('where', filter, ' && '),
    listed('group by', grouping, ', '),
    listed('having', having, ' && '),
    listed('order by', ordering, ', '),
    range && term`range ${bound(range[0], 'from')}, ${bound(range[1], 'to')}`,
  ];
  return printer.within(
    clauses.candidateVariables,
    self,
    joined(
      parts.filter((part) => !!part),
      ' ',
    ),
  );
}
