// What can be told of an expression from its parts.
import type { Expression, Range, Rows, Source, Variable } from './tree.js';

type Change = (expression: Expression) => Expression;

function mapSource(source: Source, change: Change): Source {
  if (source.kind === 'field') return { ...source, owner: change(source.owner) };
  if (source.kind === 'results') return { ...source, select: change(source.select) as typeof source.select };
  return source.kind === 'json' ? { ...source, array: change(source.array) } : source;
}

/** The expression that the values of a source come from, if there is one. */
export function originOf(source: Source): Expression | undefined {
  let origin: Expression | undefined;
  mapSource(source, (each) => (origin = each));
  return origin;
}

function mapRows({ ranges, condition }: Rows, change: Change): Rows {
  const mapRange = ({ variable, source }: Range): Range => ({ variable, source: mapSource(source, change) });
  return { ranges: ranges.map(mapRange), condition: condition && change(condition) };
}

/** A copy with each child changed. */
export function mapChildren(expression: Expression, change: Change): Expression {
  switch (expression.kind) {
    case 'variable':
    case 'literal':
    case 'parameter':
      return expression;
    case 'operation':
    case 'sql':
      return { ...expression, operands: expression.operands.map((operand) => change(operand)) };
    case 'lookup':
      return { ...expression, operand: change(expression.operand), key: change(expression.key) };
    case 'exists':
      return { ...expression, rows: mapRows(expression.rows, change) };
    case 'subquery':
      return { ...expression, rows: mapRows(expression.rows, change), value: change(expression.value) };
    case 'select':
      return {
        ...expression,
        rows: mapRows(expression.rows, change),
        value: change(expression.value),
        grouping: expression.grouping?.map((key) => change(key)),
        having: expression.having && change(expression.having),
        ordering: expression.ordering.map((term) => ({ ...term, value: change(term.value) })),
      };
    default:
      return { ...expression, operand: change(expression.operand) };
  }
}

/** Works a fact out once for each expression, as parts may be shared and are asked about often. */
export function remembered<Fact>(find: (expression: Expression) => Fact): (expression: Expression) => Fact {
  const known = new WeakMap<Expression, Fact>();
  return (expression) => {
    if (!known.has(expression)) known.set(expression, find(expression));
    return known.get(expression)!;
  };
}

export function childrenOf(expression: Expression): Expression[] {
  const children: Expression[] = [];
  mapChildren(expression, (child) => (children.push(child), child));
  return children;
}

/** The variables that it uses and does not itself range over. */
export const freeVariables: (expression: Expression) => ReadonlySet<Variable> = remembered((expression) => {
  if (expression.kind === 'variable') return new Set([expression.variable]);
  const free = new Set<Variable>();
  for (const child of childrenOf(expression)) for (const variable of freeVariables(child)) free.add(variable);
  if ('rows' in expression) for (const { variable } of expression.rows.ranges) free.delete(variable);
  return free;
});

export function hasOwnAggregates({ kind }: Expression): boolean {
  return kind === 'subquery' || kind === 'select';
}

/** The aggregates of a subquery are its own, and do not count. */
export const hasAggregate: (expression: Expression) => boolean = remembered(
  (expression) =>
    expression.kind === 'aggregate' ||
    (expression.kind === 'sql' && !!expression.aggregates) ||
    (!hasOwnAggregates(expression) && childrenOf(expression).some(hasAggregate)),
);

export const hasFragment: (expression: Expression) => boolean = remembered(
  (expression) => expression.kind === 'sql' || childrenOf(expression).some(hasFragment),
);

const readsGivenObject: (expression: Expression) => boolean = remembered((expression) => {
  const children = childrenOf(expression);
  const isGivenObject = children[0]?.kind === 'parameter' && children[0].type.kind === 'object';
  return (
    (isGivenObject && (expression.kind !== 'operation' || expression.operator === 'version')) ||
    children.some(readsGivenObject)
  );
});

/** Whether it needs a row of the query around it: that of a variable, or of an object among the parameters. */
export function isCorrelated(expression: Expression): boolean {
  return freeVariables(expression).size > 0 || readsGivenObject(expression);
}

/** Whether it is the same for every row. */
export function isConstant(expression: Expression): boolean {
  return freeVariables(expression).size === 0 && !hasAggregate(expression) && !hasFragment(expression);
}

export function isOperation(
  expression: Expression,
  operator: string,
): expression is Expression & { kind: 'operation' } {
  return expression.kind === 'operation' && expression.operator === operator;
}

/** Whether it is `x != null`, which makes its `&&` false even where other operands are null. */
export function isGuard(expression: Expression): boolean {
  return isOperation(expression, 'not') && isOperation(expression.operands[0], 'isNull');
}
