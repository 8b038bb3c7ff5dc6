// A stream reads each page with a statement that starts after the last row of the page before.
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
  if (isUntyped) return false;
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
  return terms.reduceRight((rest, term, i) => {
    const { sql, type, descending, nulls } = term;
    if (isNull[i])
      return joined([nulls === 'first' ? `${sql} IS NOT NULL` : FALSE, joined([`${sql} IS NULL`, rest], 'AND')], 'OR');
    const bound = bindings.part(type, ({ after }) => after![i], 'A position', term);
    const [own, last] = [sql, bound.sql].map((each) => orderKey(dialect, each, type));
    const beyond = descending ? '<' : '>';
    // The first comparison is one that an index can serve.
    const later =
      rest === FALSE
        ? `${own} ${beyond} ${last}`
        : `(${own} ${beyond}= ${last} AND (${own} ${beyond} ${last} OR ${rest}))`;
    return nulls === 'last' ? joined([later, `${sql} IS NULL`], 'OR') : later;
  }, FALSE);
}
