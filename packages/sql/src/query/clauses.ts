// The clauses that a statement and its subqueries write alike.
import { isConstant, type Expression, type Ordering, type Shaping } from '@tsdo/jdoql';
import { orderKey } from '../read/ordering.js';
import { sortable } from '../read/select.js';
import type { SqlContext } from '../session/context.js';
import type { SortTerm } from './keyset.js';
import { layoutOf, type Layout } from './results.js';
import type { Translator } from './translator.js';

function partsOf(translator: Translator, value: Expression): Layout['parts'] {
  return layoutOf(translator.operand(value), value.type).parts;
}

/** Gives GROUP BY and HAVING, and leaves the translator writing for the groups. `alsoHaving` writes a further test. */
export function groupBy(
  { dialect }: SqlContext,
  translator: Translator,
  { grouping, having, rows }: Shaping,
  alsoHaving?: () => string,
): string {
  if (!grouping) return '';
  // A number would be taken for the position of a column.
  const parts = grouping.filter((value) => !isConstant(value)).flatMap((value) => partsOf(translator, value));
  const terms = [...new Set(parts.map(({ sql, type }) => sortable(dialect, sql, type)))];
  // Not every type has a MIN, so a fragment that binds nothing is selected as it is, as a column is.
  const fragments = parts.filter(({ sql, isUntyped }) => isUntyped && !sql.includes('\0')).map(({ sql }) => sql);
  const columns = new Set([...terms.filter((sql) => /^t\d+\.[^\0()]+$/.test(sql)), ...fragments]);
  translator.group = { ranges: rows.ranges, columns };
  const tests = [
    ...(terms.length === 0 && grouping.length > 0 ? ['COUNT(*) > 0'] : []),
    ...(having ? [translator.condition(having)] : []),
    ...(alsoHaving ? [alsoHaving()] : []),
  ];
  return `${terms.length > 0 ? ` GROUP BY ${terms.join(', ')}` : ''}${tests.length > 0 ? ` HAVING ${tests.join(' AND ')}` : ''}`;
}

export function sortTerms({ mapping }: SqlContext, translator: Translator, ordering: readonly Ordering[]): SortTerm[] {
  return ordering.flatMap(({ value, descending, nulls }) => {
    const isKeyless =
      value.kind === 'variable' && value.type.kind === 'object' && mapping.hierarchy(value.type.model).keyless;
    return partsOf(translator, value).map((part) => ({
      ...part,
      descending,
      nulls: part.nullable || isKeyless ? nulls : undefined,
    }));
  });
}

export function orderBy({ dialect }: SqlContext, terms: readonly SortTerm[]): string {
  const written = terms.map(({ sql, type, descending, nulls }) =>
    dialect.query.orderBy(orderKey(dialect, sql, type), descending, nulls),
  );
  return terms.length > 0 ? ` ORDER BY ${written.join(', ')}` : '';
}
