// Where an expression is indexed through a hidden column, a query must name that column for the index to serve.
import type { Table } from '../mapping/tables.js';
import type { SqlContext } from '../session/context.js';

/** The alias of a statement's first table, which is that of its candidates. */
const CANDIDATES = 't0';

/** Conditions that follow from `sql operator value`, one for each declared index of `table` that has this expression. */
export function indexedComparisons(
  { dialect }: SqlContext,
  table: Table,
  sql: string,
  operator: string,
  value: string,
): string[] {
  const { ddl } = dialect;
  if (!ddl.indexedComparison) return [];
  return table.objects
    .filter(({ kind, name, liveName }) => kind === 'index' && liveName === name)
    .flatMap((index) =>
      index
        .write((column) => column.expression(CANDIDATES))
        .terms.flatMap((term, position) => {
          if (term.isColumn || term.sql !== sql) return [];
          const indexed = { alias: CANDIDATES, index: index.name, position, type: term.type };
          return ddl.indexedComparison!(indexed, operator, value) ?? [];
        }),
    );
}
