// From rows to the results of a query or subquery.
import type { Expression, Shaping } from '../tree.js';
import type { Evaluator, Group, Row } from './evaluator.js';
import type { Objects } from './objects.js';
import { comparerFor, identifierFor } from './order.js';

interface Query extends Shaping {
  readonly columns: readonly Expression[];
  readonly distinct?: boolean;
}

/** A function that gives the values of the columns for each result, in order. `candidates` replaces the first source. */
export function resultFinder(
  evaluator: Evaluator,
  objects: Objects,
  query: Query,
  candidates?: readonly object[],
): () => unknown[][] {
  const {
    rows: { ranges },
    grouping,
    ordering,
  } = query;
  const identifier = (expressions: readonly Expression[]): ((values: readonly unknown[]) => string) => {
    const parts = expressions.map(({ type }) => identifierFor(type, objects));
    return (values) => JSON.stringify(parts.map((identify, i) => identify(values[i])));
  };
  const findRows = evaluator.rowFinder(query.rows, Infinity, candidates);
  const keys = grouping?.map((each) => evaluator.compile(each));
  const [identifyGroup, identifyResult] = [grouping ?? [], query.columns].map(identifier);
  const group: Group = { ranges, rows: [] };
  const having = query.having && evaluator.compile(query.having, group);
  const columns = query.columns.map((value) => evaluator.compile(value, group));
  const terms = ordering.map(({ value }) => evaluator.compile(value, group));
  const comparers = ordering.map(({ value }) => comparerFor(value.type, objects));

  const findGroups = (): Iterable<Row[]> => {
    if (!keys) return findRows().map((row) => [row]);
    const byKey = new Map<string, Row[]>(keys.length === 0 ? [[identifyGroup([]), []]] : []);
    for (const row of findRows()) {
      evaluator.enter(ranges, row);
      const key = identifyGroup(keys.map((compute) => compute()));
      if (!byKey.get(key)?.push(row)) byKey.set(key, [row]);
    }
    return byKey.values();
  };
  const compare = (a: readonly unknown[], b: readonly unknown[]): number => {
    for (const [i, { descending, nulls }] of ordering.entries()) {
      const [x, y] = [a[i], b[i]];
      if (x === null && y === null) continue;
      if (x === null || y === null) return (x === null) === (nulls === 'first') ? -1 : 1;
      const order = comparers[i](x, y);
      if (order !== 0) return descending ? -order : order;
    }
    return 0;
  };

  return () => {
    let results = [];
    for (group.rows of findGroups()) {
      if (group.rows.length > 0) evaluator.enter(ranges, group.rows[0]);
      if (having && having() !== true) continue;
      results.push({ values: columns.map((compute) => compute()), position: terms.map((compute) => compute()) });
    }
    if (query.distinct) results = [...new Map(results.map((each) => [identifyResult(each.values), each])).values()];
    return results.sort((a, b) => compare(a.position, b.position)).map(({ values }) => values);
  };
}
