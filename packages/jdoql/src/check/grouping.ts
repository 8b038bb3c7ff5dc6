// With groups, a result may use only what is the same throughout each group.
import { storedIdentity } from '@tsdo/spec/spi';
import type { CheckedQuery, Expression, Rows, Source, Variable } from '../tree.js';
import { childrenOf, freeVariables, hasOwnAggregates, remembered } from '../walk.js';
import { partsOf } from './operators.js';
import { JSON_MEMBER } from './types.js';

function sourceKey(source: Source): string {
  if (source.kind === 'field') return source.slot.label + String(source.slot === source.field.key);
  if (source.kind === 'json' || source.kind === 'results') return source.kind;
  return source.kind === 'list' ? source.use.argument.text : `${source.model.name} ${source.subclasses}`;
}

function rangesOf({ ranges }: Rows): unknown {
  return ranges.map(({ variable, source }) => [variable.name, sourceKey(source)]);
}

function detailsOf(expression: Expression): unknown {
  switch (expression.kind) {
    case 'variable':
      return expression.variable.name;
    case 'literal':
      return expression.stored === null ? null : String(storedIdentity(expression.stored));
    case 'parameter':
    case 'in':
      return expression.use.argument.text;
    case 'field':
    case 'lookup':
      return expression.field.label;
    case 'member':
      return expression.index;
    case 'cast':
    case 'instanceof':
      return expression.model.name;
    case 'operation':
      return [expression.operator, expression.type.kind];
    case 'sql':
      return expression.strings;
    case 'aggregate':
      return [expression.name, expression.distinct];
    case 'select': {
      const { rows, grouping, having, ordering, range } = expression;
      const directions = ordering.map(({ descending, nulls }) => [descending, nulls]);
      return [rangesOf(rows), grouping?.length, !having, directions, range];
    }
    default:
      return rangesOf(expression.rows);
  }
}

/** Equal for expressions that were written alike. */
export const keyOf: (expression: Expression) => string = remembered(
  (expression) =>
    `${expression.kind}${JSON.stringify(detailsOf(expression))}(${childrenOf(expression).map(keyOf).join()})`,
);

/** Whether the expression depends on `rowVariables` only through `given`, or through aggregates if it may. */
export function followsFrom(
  expression: Expression,
  given: readonly Expression[],
  rowVariables: ReadonlySet<Variable>,
  mayAggregate: boolean,
): boolean {
  const keys = new Set(
    given.flatMap((each) => (each.type === JSON_MEMBER ? [each, ...partsOf(each)] : each)).map(keyOf),
  );
  const follows = (each: Expression, isOwn: boolean): boolean => {
    if (keys.has(keyOf(each))) return true;
    if ((each.kind === 'aggregate' || (each.kind === 'sql' && each.aggregates)) && isOwn) return mayAggregate;
    if (each.kind === 'variable') return !rowVariables.has(each.variable);
    if (!isOwn && ![...freeVariables(each)].some((variable) => rowVariables.has(variable))) return true;
    return childrenOf(each).every((child) => follows(child, isOwn && !hasOwnAggregates(each)));
  };
  return follows(expression, true);
}

/** Equal for queries that order the objects of one hierarchy alike, whatever their parameters are named. */
export function orderingKey({ candidate, ordering }: CheckedQuery): string {
  const terms = ordering.map(({ value, descending, nulls }) => `${keyOf(value)} ${descending} ${nulls}`);
  return `${candidate.root.name} ${terms.join()}`.replace(/":[^"]*"/g, ':');
}
