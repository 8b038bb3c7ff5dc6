// A variable means "for some value". Each is given the smallest part of the filter that holds all its uses.
import type { Condition, Value, Variable } from './tree.js';

function valueUses(value: Value, variable: Variable): boolean {
  return value.kind === 'field'
    ? valueUses(value.owner, variable)
    : value.kind === 'variable' && value.variable === variable;
}

function uses(condition: Condition, variable: Variable): boolean {
  switch (condition.kind) {
    case 'compare':
      return valueUses(condition.left, variable) || valueUses(condition.right, variable);
    case 'not':
      return uses(condition.operand, variable);
    case 'exists':
      return (
        (!!condition.source && valueUses(condition.source.owner, variable)) ||
        (!!condition.condition && uses(condition.condition, variable))
      );
    default:
      return condition.operands.some((operand) => uses(operand, variable));
  }
}

function allOf(operands: readonly Condition[]): Condition | undefined {
  return operands.length > 1 ? { kind: 'and', operands } : operands[0];
}

/** Whether the condition is `collection.contains(variable)`, which is checked into "some element equals it". */
function binds(condition: Condition, variable: Variable): condition is Condition & { kind: 'exists' } {
  if (condition.kind !== 'exists' || !condition.source || valueUses(condition.source.owner, variable)) return false;
  const test = condition.condition;
  if (
    test?.kind !== 'compare' ||
    test.operator !== '==' ||
    test.left.kind !== 'variable' ||
    test.right.kind !== 'variable'
  )
    return false;
  const isSameRange =
    variable.type.kind !== 'object' ||
    (condition.variable.type.kind === 'object' && condition.variable.type.model === variable.type.model);
  return test.left.variable === condition.variable && test.right.variable === variable && isSameRange;
}

export function quantify(condition: Condition, variable: Variable): Condition {
  if (!uses(condition, variable)) return condition;
  if (condition.kind === 'or')
    return { kind: 'or', operands: condition.operands.map((operand) => quantify(operand, variable)) };
  if (condition.kind === 'not') return { kind: 'not', operand: quantify(condition.operand, variable) };
  const operands = condition.kind === 'and' ? condition.operands : [condition];
  const using = operands.filter((operand) => uses(operand, variable));
  const others = operands.filter((operand) => !using.includes(operand));
  if (using.length === 1 && condition.kind === 'and') return allOf([...others, quantify(using[0], variable)])!;
  const binder = using.find((operand) => binds(operand, variable));
  const rest = allOf(using.filter((operand) => operand !== binder));
  return allOf([...others, { kind: 'exists', variable, source: binder?.source, condition: rest }])!;
}
