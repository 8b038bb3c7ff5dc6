// Checks the `set` clause of an update.
import { isInRow, isSubclass, nearestName, type ClassModel, type ScalarType, type Slot } from '@tsdo/spec/spi';
import { queryError, type AssignmentSyntax, type Place, type Syntax } from '../syntax/syntax.js';
import type { Assignment, Expression } from '../tree.js';
import { adapted, retyped } from './constants.js';
import type { ExpressionChecker } from './expressions.js';
import { asText, choice, converted } from './operators.js';
import type { Scope } from './scope.js';
import { describe, describeType, familyOf, isInteger, isNullLiteral, literal, operation, plainType } from './types.js';
import { typedAs } from './untyped.js';

type Target = Omit<Assignment, 'value'>;

export function checkAssignments(
  written: readonly AssignmentSyntax[],
  model: ClassModel,
  scope: Scope,
  expressions: ExpressionChecker,
): (Assignment & { readonly at: Place })[] {
  // Each branch of a choice is a value for the slot, so that a constant there takes the slot's type too.
  const valueFor = (slot: Slot, syntax: Syntax): Expression => {
    if (syntax.kind !== 'if') return assignable(expressions.value(syntax, scope), slot, syntax.at);
    const [ifTrue, ifFalse] = [syntax.ifTrue, syntax.ifFalse].map((branch) => valueFor(slot, branch));
    const chosen = choice('if', [expressions.condition(syntax.condition, scope)], ifTrue, ifFalse, syntax.at);
    return assignable(chosen, slot, syntax.at);
  };
  const targets: Target[] = [];
  return written.map(({ path, value, at }) => {
    const isQualified = path.length > 1 && (path[0] === 'this' || path[0] === scope.alias?.name);
    const target = targetOf(model, isQualified ? path.slice(1) : path, at);
    if (targets.some((other) => overlap(other, target)))
      throw queryError(`${target.slot.label} is assigned twice.`, at);
    targets.push(target);
    const checked = valueFor(target.slot, value);
    if (scope.hasAggregate) throw queryError('An aggregate can be assigned only from a subquery.', value.at);
    return { ...target, value: checked, at };
  });
}

function overlap(a: Target, b: Target): boolean {
  return a.field === b.field && a.members.every((index, i) => index === (b.members[i] ?? index));
}

function targetOf(model: ClassModel, [name, ...rest]: readonly string[], at: Place): Target {
  const field = model.fieldsByName.get(name);
  if (!field)
    throw queryError(`${model.name} has no field '${name}'.`, at, nearestName(name, model.fieldsByName.keys()));
  const refuse = (reason: string): Error => queryError(`${field.label} cannot be set by a query: ${reason}.`, at);
  if (!isInRow(field))
    throw refuse(field.mappedBy ? `${field.mappedBy.label} stores it. Set that` : 'it is a collection');
  if (field.primaryKey) throw refuse('it is part of the key');
  if (field.kind === 'value' && field.generated) throw refuse('it is generated');
  if (field.kind === 'value' && field.showsVersion) throw refuse('it shows the version');
  if (field.kind === 'ref' && field.dependent)
    throw refuse('it is dependent, and its former target would be left behind. Assign it on the objects');
  let slot: Slot = field;
  const members = rest.map((member) => {
    const { type, label } = slot;
    if (type.kind !== 'embedded')
      throw queryError(`${label} is not an embedded value, so its '${member}' cannot be set.`, at);
    const names = type.members.map((each) => each.name);
    if (!names.includes(member))
      throw queryError(`${label} has no member '${member}'.`, at, nearestName(member, names));
    slot = { ...type.members[names.indexOf(member)], label: `${label}.${member}` };
    return names.indexOf(member);
  });
  return { field, members, slot };
}

function isSameJson(a: ScalarType, b: ScalarType): boolean {
  return a.storedAs === b.storedAs && JSON.stringify(a.elements) === JSON.stringify(b.elements);
}

/** The value in a type that the slot takes. Whether it fits the slot's range, scale or length shows only when it runs. */
function assignable(given: Expression, { type, label }: Slot, at: Place): Expression {
  if (isNullLiteral(given)) return literal(null, type);
  const target = plainType(type);
  const isGiven = given.kind === 'literal' || given.kind === 'parameter';
  if (isGiven && (target.kind === 'json' || (type.kind === 'converted' && given.kind === 'parameter')))
    return retyped(given, type, at)!;
  let value = adapted(target.kind === 'json' ? given : typedAs(given, type), type, at, false);
  if (familyOf(target) === 'text') value = asText(value);
  const own = plainType(value.type);
  const misfit = (remedy = ''): Error =>
    queryError(`${label} holds ${describeType(type)}, so it cannot be set to ${describe(given)}.${remedy}`, at);
  if (
    familyOf(own) !== familyOf(target) ||
    (own.kind === 'object' && target.kind === 'object' && !isSubclass(own.model, target.model)) ||
    (own.kind === 'embedded' && target.kind === 'embedded' && own.class !== target.class)
  )
    throw misfit();
  if (
    own.kind === 'json' &&
    !(isSameJson(own, target as ScalarType) && (value.kind === 'field' || value.kind === 'member'))
  )
    throw queryError(`${label} holds JSON, so it takes a value, or a field that is stored in the same way.`, at);
  if (own.kind === 'object' && value.kind === 'parameter' && value.use.transient)
    throw queryError(`${label} cannot be set to an object that is not stored. Call makePersistent() first.`, at);
  if (own.kind === 'date' && own.storedAs !== (target as ScalarType).storedAs) {
    if (own.storedAs) return operation('convert', target, value);
    throw misfit(` Only one of them is stored as 'epoch-ms'.`);
  }
  if (familyOf(own) !== 'number' || isGiven) return value;
  if (target.kind !== 'double') return own.kind === 'double' ? converted(value, { kind: 'decimal' }, at) : value;
  if (own.kind === 'decimal' || own.kind === 'bigint') throw misfit(' To round it, use (double) or asDouble().');
  return isInteger(own) ? converted(value, target, at) : value;
}
