import type { CheckedQuery, Expression, ParameterValues } from '../tree.js';
import { Evaluator, type Group, type Row } from './evaluator.js';
import type { Objects } from './objects.js';
import { comparerFor, identifierFor } from './order.js';

/** The results of a query over some candidates, before its range: for each, the value of each column. */
export function evaluate(
  query: CheckedQuery,
  parameters: ParameterValues,
  candidates: readonly object[],
  objects: Objects,
): unknown[][] {
  const { ranges } = query.rows;
  const evaluator = new Evaluator(objects, parameters);
  const identifier = (expressions: readonly Expression[]): ((values: readonly unknown[]) => string) => {
    const parts = expressions.map(({ type }) => identifierFor(type, objects));
    return (values) => JSON.stringify(parts.map((identify, i) => identify(values[i])));
  };
  const rows = evaluator.rowFinder(query.rows, Infinity, candidates)();

  let groups: Iterable<Row[]> = rows.map((row) => [row]);
  if (query.grouping) {
    const keys = query.grouping.map((each) => evaluator.compile(each));
    const identify = identifier(query.grouping);
    const byKey = new Map<string, Row[]>(keys.length === 0 ? [[identify([]), []]] : []);
    for (const row of rows) {
      evaluator.enter(ranges, row);
      const key = identify(keys.map((compute) => compute()));
      if (!byKey.get(key)?.push(row)) byKey.set(key, [row]);
    }
    groups = byKey.values();
  }

  // Candidates that were neither ordered nor cut keep the order that they were given in.
  const ordering = query.isOrdered || query.range || query.grouping || query.distinct ? query.ordering : [];
  const group: Group = { ranges, rows: [] };
  const having = query.having && evaluator.compile(query.having, group);
  const [columns, terms] = [query.columns, ordering].map((list) =>
    list.map(({ value }) => evaluator.compile(value, group)),
  );
  let results = [];
  for (group.rows of groups) {
    if (group.rows.length > 0) evaluator.enter(ranges, group.rows[0]);
    if (having && having() !== true) continue;
    results.push({ values: columns.map((compute) => compute()), position: terms.map((compute) => compute()) });
  }
  if (query.distinct) {
    const identify = identifier(query.columns.map(({ value }) => value));
    results = [...new Map(results.map((result) => [identify(result.values), result])).values()];
  }

  const comparers = ordering.map(({ value }) => comparerFor(value.type, objects));
  results.sort((a, b) => {
    for (const [i, { descending, nulls }] of ordering.entries()) {
      const [x, y] = [a.position[i], b.position[i]];
      if (x === null && y === null) continue;
      if (x === null || y === null) return (x === null) === (nulls === 'first') ? -1 : 1;
      const order = comparers[i](x, y);
      if (order !== 0) return descending ? -order : order;
    }
    return 0;
  });
  return results.map(({ values }) => values);
}
