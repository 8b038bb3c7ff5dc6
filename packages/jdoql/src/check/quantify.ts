// A variable means "for some value". Each is given the smallest condition that holds all its uses, which is what makes
// `!(c.contains(v) && …)` say that no element fits, and keeps a variable in one branch of `||` from narrowing the other.
import { queryError } from '../syntax/syntax.js';
import type { Expression, Range, Rows, Variable } from '../tree.js';
import { childrenOf, freeVariables, isOperation, mapChildren, originOf, remembered } from '../walk.js';
import { allOf, BOOLEAN, junction } from './types.js';

const MAX_LINKED_VARIABLES = 50;

function bindingOf(expression: Expression): Range | undefined {
  return 'binds' in expression ? expression.binds : undefined;
}

/** The variables that a `contains` anywhere in the expression could bind. */
const bindable: (expression: Expression) => ReadonlySet<Variable> = remembered((expression) => {
  const own = bindingOf(expression)?.variable;
  return new Set([...(own ? [own] : []), ...childrenOf(expression).flatMap((child) => [...bindable(child)])]);
});

function uses(expression: Expression, variable: Variable): boolean {
  return freeVariables(expression).has(variable);
}

function usedBy(expression: Expression, variables: ReadonlySet<Variable>): Set<Variable> {
  return new Set([...freeVariables(expression)].filter((variable) => variables.has(variable)));
}

/** Whether the expression holds a condition that binds the variable and has all its uses. */
export function encloses(expression: Expression, variable: Variable): boolean {
  if (!bindable(expression).has(variable)) return false;
  if (isJunction(expression) || bindingOf(expression)?.variable === variable) return true;
  const users = childrenOf(expression).filter((child) => uses(child, variable));
  return users.length === 1 && encloses(users[0], variable);
}

function isJunction(expression: Expression): boolean {
  return isOperation(expression, 'and') || isOperation(expression, 'or');
}

function conjunctsOf(condition: Expression | undefined): readonly Expression[] {
  return !condition ? [] : isOperation(condition, 'and') ? condition.operands : [condition];
}

/** Quantifies the variables that parts of any expression enclose. */
export function quantifyWithin(expression: Expression, variables: ReadonlySet<Variable>, negated = true): Expression {
  const pending = usedBy(expression, variables);
  if (pending.size === 0) return expression;
  const bound = bindingOf(expression)?.variable;
  if (isJunction(expression) || (bound && pending.has(bound))) return quantify(expression, pending, negated);
  return mapChildren(expression, (child) => quantifyWithin(child, pending));
}

/** Quantifies variables in a condition. `negated` says that false and null differ to what is around it. */
function quantify(condition: Expression, variables: ReadonlySet<Variable>, negated: boolean, depth = 0): Expression {
  const pending = usedBy(condition, variables);
  if (pending.size === 0) return condition;
  if (isOperation(condition, 'or'))
    return junction(
      'or',
      condition.operands.map((operand) => quantify(operand, pending, negated, depth)),
    );

  const users = new Map<Variable, Expression[]>([...pending].map((variable) => [variable, []]));
  for (const each of conjunctsOf(condition))
    for (const variable of usedBy(each, pending)) users.get(variable)!.push(each);
  const local = new Set<Variable>();
  for (const [variable, [only, ...others]] of users) {
    const isInside = isOperation(only, 'or') || (bindingOf(only)?.variable !== variable && encloses(only, variable));
    if (others.length === 0 && isInside) local.add(variable);
  }
  const open = new Set([...pending].filter((variable) => !local.has(variable)));
  const conjuncts = conjunctsOf(condition).map((each) => quantifyWithin(each, local, negated));
  if (open.size === 0) return junction('and', conjuncts);

  // Where false and null are alike, what does not depend on a variable is tested once, outside.
  const groups = negated ? [conjuncts] : linkedGroups(conjuncts, open);
  return junction(
    'and',
    groups.map((group) => existsFor(group, open, depth)),
  );
}

/** Splits conditions into groups that share no variable. */
function linkedGroups(conjuncts: readonly Expression[], variables: ReadonlySet<Variable>): Expression[][] {
  const groups = new Set<Expression[]>();
  const groupOf = new Map<Variable, Expression[]>();
  for (const each of conjuncts) {
    const linked = new Set([...usedBy(each, variables)].map((variable) => groupOf.get(variable)));
    const [group = [], ...others] = [...linked].filter((known) => known !== undefined);
    const joining = [...others.flat(), each];
    for (const other of others) groups.delete(other);
    for (const member of joining) {
      group.push(member);
      for (const variable of usedBy(member, variables)) groupOf.set(variable, group);
    }
    groups.add(group);
  }
  return [...groups];
}

function existsFor(conjuncts: readonly Expression[], variables: ReadonlySet<Variable>, depth: number): Expression {
  const all = junction('and', conjuncts);
  const pending = usedBy(all, variables);
  if (pending.size === 0) return all;
  const [range, rest] = takeRange(conjuncts, pending);
  if (depth >= MAX_LINKED_VARIABLES)
    throw queryError(`At most ${MAX_LINKED_VARIABLES} variables can depend on each other.`, range.variable.at!);
  pending.delete(range.variable);
  const remaining = allOf(rest);
  const condition = remaining && quantify(remaining, pending, false, depth + 1);
  return { kind: 'exists', rows: { ranges: [range], condition }, type: BOOLEAN };
}

/** The range of a variable that depends on no other of them, and the conditions that are left. */
function takeRange(conjuncts: readonly Expression[], pending: ReadonlySet<Variable>): [Range, readonly Expression[]] {
  const binders = conjuncts.filter((each) => pending.has(bindingOf(each)?.variable as Variable));
  const ready = binders.filter((each) => usedBy(each, pending).size === 1 && !dependsOnItself(bindingOf(each)!));
  const binder = ready.find((each) => each.kind === 'exists') ?? ready[0];
  if (binder) return [bindingOf(binder)!, conjuncts.filter((each) => each !== binder)];
  const objects = [...pending].filter(({ type }) => type.kind === 'object');
  const unbound = objects.find((each) => !binders.some((one) => bindingOf(one)!.variable === each));
  const variable = unbound ?? objects[0] ?? [...pending][0];
  if (variable.type.kind === 'object')
    return [{ variable, source: { kind: 'extent', model: variable.type.model, subclasses: true } }, conjuncts];
  throw queryError(
    `The variable '${variable.name}' holds values, so a contains() must bind it in the same && chain as its uses.`,
    variable.at!,
  );
}

function dependsOnItself({ variable, source }: Range): boolean {
  const origin = originOf(source);
  return !!origin && uses(origin, variable);
}

/** The rows of a query: its candidates, joined with the variables in `shown`. Its other variables are quantified. */
export function rowsOf(
  candidates: Range,
  filter: Expression | undefined,
  variables: ReadonlySet<Variable>,
  shown: ReadonlySet<Variable>,
): Rows {
  let conjuncts = conjunctsOf(filter);
  const pending = new Set(shown);
  for (const variable of pending) {
    const binders = conjuncts.filter((each) => bindingOf(each)?.variable === variable);
    for (const other of binders.flatMap((each) => [...usedBy(each, variables)])) pending.add(other);
    if (binders.length === 0 && conjuncts.some((each) => isOperation(each, 'not') && bindable(each).has(variable)))
      throw queryError(
        `The variable '${variable.name}' is bound under a negation, so it cannot be in the result.`,
        variable.at!,
      );
  }
  const others = new Set([...variables].filter((variable) => !pending.has(variable)));
  const ranges = [candidates];
  while (pending.size > 0) {
    let range: Range;
    [range, conjuncts] = takeRange(conjuncts, pending);
    pending.delete(range.variable);
    if (ranges.push(range) > MAX_LINKED_VARIABLES)
      throw queryError(`A result can use at most ${MAX_LINKED_VARIABLES} variables.`, range.variable.at!);
  }
  const condition = allOf(conjuncts);
  return { ranges, condition: condition && quantify(condition, others, false) };
}
