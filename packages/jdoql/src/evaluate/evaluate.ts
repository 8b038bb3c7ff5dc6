import type { CheckedQuery, ParameterValues } from '../tree.js';
import { Evaluator } from './evaluator.js';
import type { Objects } from './objects.js';
import { resultFinder } from './results.js';

/** The results of a query over some candidates, before its range: for each, the value of each column. */
export function evaluate(
  query: CheckedQuery,
  parameters: ParameterValues,
  candidates: readonly object[],
  objects: Objects,
): unknown[][] {
  // Candidates that were neither ordered nor cut keep the order that they were given in.
  const ordering = query.isOrdered || query.range || query.grouping || query.distinct ? query.ordering : [];
  const columns = query.columns.map(({ value }) => value);
  return resultFinder(new Evaluator(objects, parameters), objects, { ...query, ordering, columns }, candidates)();
}
