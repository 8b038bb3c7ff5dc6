// Each page is read with a statement that starts after the last row of the page before.
import type { Dialect } from '../adapter/contract.js';
import { orderKey } from '../read/ordering.js';
import type { Bindings } from './bindings.js';
import { FALSE, joined, type Part } from './operands.js';

export interface SortTerm extends Part {
  readonly descending: boolean;
  /** Left out for what is never null. */
  readonly nulls: 'first' | 'last' | undefined;
}

/** Whether a value that was read can be bound again to find the rows that sort after it. */
export function canResumeAt(
  { column, isUntyped }: Pick<Part, 'column' | 'isUntyped'>,
  raw: unknown,
  stored: unknown,
): boolean {
  // A page's cursor is JSON, which has no NaN or Infinity.
  if (isUntyped || (typeof stored === 'number' && !Number.isFinite(stored))) return false;
  if (!column || stored === null) return true;
  return column.isExact(raw, stored) && (column.quirks?.canSeek?.(raw as never, stored as never) ?? true);
}

/** The condition that a row comes after the position in `Inputs.after`, whose nulls are where `isNull` says. */
export function afterCondition(
  dialect: Dialect,
  bindings: Bindings,
  terms: readonly SortTerm[],
  isNull: readonly boolean[],
): string {
  const sides = terms.map((term, i) => {
    const last = isNull[i] ? 'NULL' : bindings.part(term.type, ({ after }) => after![i], 'A position', term).sql;
    return [term.sql, last].map((each) => orderKey(dialect, each, term.type));
  });
  const conditionFrom = (i: number): string => {
    if (i === terms.length) return FALSE;
    const { sql, descending, nulls } = terms[i];
    const beyond = descending ? '<' : '>';
    const areAlike = terms.every(
      (each, at) => at < i || (each.descending === descending && !each.nulls && !isNull[at]),
    );
    if (areAlike && i < terms.length - 1 && dialect.query.comparesRows) {
      const [own, last] = [0, 1].map((side) =>
        sides
          .slice(i)
          .map((pair) => pair[side])
          .join(', '),
      );
      return `(${own}) ${beyond} (${last})`;
    }
    const rest = conditionFrom(i + 1);
    const tied = joined([`${sql} IS NULL`, rest], 'AND');
    if (isNull[i]) return nulls === 'first' ? joined([`${sql} IS NOT NULL`, tied], 'OR') : tied;
    const [own, last] = sides[i];
    // The first comparison is one that an index can serve.
    const later =
      rest === FALSE
        ? `${own} ${beyond} ${last}`
        : `(${own} ${beyond}= ${last} AND (${own} ${beyond} ${last} OR ${rest}))`;
    return nulls === 'last' ? joined([later, `${sql} IS NULL`], 'OR') : later;
  };
  return conditionFrom(0);
}

export function reversed(term: SortTerm): SortTerm {
  return { ...term, descending: !term.descending, nulls: term.nulls && (term.nulls === 'first' ? 'last' : 'first') };
}
