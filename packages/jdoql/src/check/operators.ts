// The types of operators, on operands that are checked already.
import { isSubclass, withSuperclasses, type EmbeddedType, type ScalarType } from '@tsdo/spec/spi';
import { queryError, type Comparison, type Place } from '../syntax/syntax.js';
import type { BitOperator, Expression, Type } from '../tree.js';
import { MAX_SCALE, toDecimal, type ArithmeticOperator } from '../values/decimals.js';
import { isOperation } from '../walk.js';
import { adapted, parameter, retyped } from './constants.js';
import {
  BOOLEAN,
  describe,
  DOUBLE,
  JSON_MEMBER,
  familyOf,
  isInteger,
  isNullLiteral,
  junction,
  literal,
  not,
  NULL,
  operation,
  plainType,
  promoted,
  scaleOf,
  TEXT,
  type Family,
} from './types.js';
import { isUntyped, JSON_SCALARS, typedAs } from './untyped.js';

const UNORDERED: readonly Family[] = ['object', 'embedded', 'json', 'bytes', 'opaque'];

/** Refuses an operand of another family. `wanted` completes "Expected …". */
export function expect(given: Expression, type: Type, wanted: string, at: Place): Expression {
  const operand = typedAs(given, type);
  if (operand !== given && isInteger(type)) return operation('convert', type, operand);
  if (operand.type.kind === 'null') return literal(null, type);
  if (familyOf(operand.type) === familyOf(type) && (!isInteger(type) || isInteger(operand.type))) return operand;
  throw queryError(`Expected ${wanted}, but found ${describe(operand)}.`, at);
}

export function condition(operand: Expression, at: Place): Expression {
  return expect(operand, BOOLEAN, 'a condition', at);
}

const isNativeEnum = ({ type }: Expression): boolean => (plainType(type) as ScalarType).storedAs === 'native';
const isCollated = ({ type }: Expression): boolean => !!(plainType(type) as ScalarType).collation;
const isGiven = ({ kind }: Expression): boolean => kind === 'literal' || kind === 'parameter';

/** A UUID, a native enum and a collated string are plain strings in JavaScript, so they serve as such. */
export function asText(operand: Expression): Expression {
  const differs = familyOf(operand.type) === 'uuid' || isNativeEnum(operand) || isCollated(operand);
  return differs ? operation('convert', TEXT, operand) : operand;
}

/** A number as one of another kind. Whole numbers are all computed in 64 bits, so they need no change. */
export function converted(operand: Expression, type: Type, at: Place): Expression {
  if (plainType(operand.type).kind === type.kind || (isInteger(operand.type) && isInteger(type))) return operand;
  const isExact = !isInteger(type) && operand.type.kind !== 'converted' && operand.type.kind !== 'decimal';
  return (isExact ? retyped(operand, type, at) : undefined) ?? operation('convert', type, operand);
}

/** Brings two operands to one type, which comes third. */
export function unify(a: Expression, b: Expression, at: Place, isEquality: boolean): [Expression, Expression, Type] {
  let left = adapted(a, typedAs(b, a.type).type, at, isEquality);
  let right = adapted(b, left.type, at, isEquality);
  // Beside a fragment of no known type, null needs none either.
  if (left.type.kind === 'unknown' && right.type.kind === 'null') return [left, right, left.type];
  if (left.type.kind === 'null' && right.type.kind === 'unknown') return [left, right, right.type];
  if (familyOf(left.type) !== familyOf(right.type)) [left, right] = [asText(left), asText(right)];
  else if (familyOf(left.type) === 'text') {
    // A constant takes on the type and collation of a column. Another column does not.
    const meetsConstant = isGiven(left) || isGiven(right);
    [left, right] = [left, right].map((each) =>
      meetsConstant && (isEquality || !isNativeEnum(each)) ? each : asText(each),
    );
  }
  const [x, y] = [plainType(left.type), plainType(right.type)];
  const family = familyOf(x);
  if (
    family !== familyOf(y) ||
    family === 'opaque' ||
    (x.kind === 'object' && x.model.root !== (y as typeof x).model.root) ||
    (x.kind === 'embedded' && x.class !== (y as EmbeddedType).class)
  )
    throw queryError(`The types do not match: ${describe(a)} and ${describe(b)}.`, at);
  if (left.type === right.type) return [left, right, left.type];
  if (family === 'number') {
    const type = promoted(x, y);
    return [converted(left, type, at), converted(right, type, at), type];
  }
  if (x.kind === 'object') {
    const { model, asId } = y as typeof x;
    const common = withSuperclasses(x.model).findLast((each) => isSubclass(model, each))!;
    return [left, right, { kind: 'object', model: common, asId: x.asId ?? asId }];
  }
  if (x.kind === 'date' && x.storedAs !== (y as ScalarType).storedAs) {
    const type: Type = { kind: 'date' };
    const inColumn = (each: Expression): Expression =>
      (plainType(each.type) as ScalarType).storedAs ? operation('convert', type, each) : each;
    return [inColumn(left), inColumn(right), type];
  }
  return [left, right, family === 'text' ? TEXT : x];
}

export function isNull(operand: Expression): Expression {
  // Null has a shape of its own, so a parameter that gets here holds something.
  if (isNullLiteral(operand) || operand.kind === 'literal' || operand.kind === 'parameter')
    return literal(isNullLiteral(operand), BOOLEAN);
  return operation('isNull', BOOLEAN, operand);
}

export function checkOrdered(operand: Expression, at: Place): void {
  if (UNORDERED.includes(familyOf(operand.type)) && operand.type !== JSON_MEMBER)
    throw queryError(`There is no order for ${describe(operand)}.`, at);
}

export function memberOf(operand: Expression, index: number): Expression {
  return { kind: 'member', operand, index, type: (plainType(operand.type) as EmbeddedType).members[index].type };
}

/** The values that it is made of: itself, the members of an embedded value, or a JSON member as each scalar. */
export function partsOf(value: Expression): Expression[] {
  const type = plainType(value.type);
  if (type === JSON_MEMBER) return JSON_SCALARS.map((scalar) => typedAs(value, scalar));
  return type.kind === 'embedded' ? type.members.flatMap((_, index) => partsOf(memberOf(value, index))) : [value];
}

export function checkHasEquality(operand: Expression, at: Place): void {
  if (partsOf(operand).some(({ type }) => familyOf(type) === 'json'))
    throw queryError(`JSON has no equality, so ${describe(operand)} can only be compared member by member.`, at);
}

export function compare(operator: Comparison, a: Expression, b: Expression, at: Place): Expression {
  if (operator === '!=') return not(compare('==', a, b, at));
  const isEquality = operator === '==';
  if (isEquality && (a.type.kind === 'null' || b.type.kind === 'null')) return isNull(a.type.kind === 'null' ? b : a);
  if (a.type === JSON_MEMBER && b.type === JSON_MEMBER) return compareMembers(operator, a, b, at);
  if ([a, b].some(isUntyped) && [a, b].some(({ type }) => type.kind === 'null')) return literal(null, BOOLEAN);
  const [left, right, type] = unify(a, b, at, isEquality);
  if (!isEquality) checkOrdered(left, at);
  else if (isNullLiteral(left) || isNullLiteral(right)) return isNull(isNullLiteral(left) ? right : left);
  else checkHasEquality(left, at);
  if (type.kind === 'null') return literal(null, BOOLEAN);
  const plain = plainType(type);
  const meetsLowerCase = isEquality && [left, right].some((each) => isOperation(each, 'toLowerCase'));
  const marked = (each: Expression): Expression =>
    meetsLowerCase && each.kind === 'parameter' ? parameter({ ...each.use, meetsLowerCase }) : each;
  if (plain.kind !== 'embedded') return operation(operator, BOOLEAN, marked(left), marked(right));
  const members = plain.members.map((_, index) => compare('==', memberOf(left, index), memberOf(right, index), at));
  const [yes, no, unknown] = [true, false, null].map((value) => literal(value, BOOLEAN));
  const nulls = [isNull(left), isNull(right)];
  const ofNulls = operation('if', BOOLEAN, junction('and', nulls), yes, unknown);
  return operation(
    'if',
    BOOLEAN,
    junction('or', nulls),
    ofNulls,
    operation('if', BOOLEAN, junction('and', members), yes, no),
  );
}

/** The second is taken as one of the type of the first. */
function compareMembers(operator: Comparison, a: Expression, b: Expression, at: Place): Expression {
  const [yes, unknown] = [true, null].map((value) => literal(value, BOOLEAN));
  const ofNulls =
    operator === '==' ? operation('if', BOOLEAN, junction('and', [isNull(a), isNull(b)]), yes, unknown) : unknown;
  return partsOf(a).reduceRight(
    (otherwise, part) => operation('if', BOOLEAN, not(isNull(part)), compare(operator, part, b, at), otherwise),
    ofNulls,
  );
}

/** The digits that a decimal constant shows in a result. */
function shownScale(operand: Expression, written: Expression): number {
  if (written.kind === 'literal' && written.stored !== null)
    return toDecimal(written.stored as number).split('.')[1]?.length ?? 0;
  return operand.kind === 'parameter' || familyOf(written.type) !== 'number' ? 0 : scaleOf(written.type);
}

export function arithmetic(operator: ArithmeticOperator, a: Expression, b: Expression, at: Place): Expression {
  if ([a, b].some(isUntyped)) {
    if (a.type.kind === 'null' || b.type.kind === 'null') return literal(null, NULL);
    const isText = operator === '+' && [a, b].some((each) => familyOf(asText(each).type) === 'text');
    [a, b] = [a, b].map((each) => typedAs(each, isText ? TEXT : DOUBLE));
  }
  if (a.type.kind === 'null' && b.type.kind === 'null') return literal(null, NULL);
  // A converter knows how to store a value, not how to add to it.
  const [x, y] = [a, b].map((each) => asText({ ...each, type: plainType(each.type) }));
  if (operator === '+' && [x, y].every(({ type }) => type.kind === 'null' || familyOf(type) === 'text'))
    return operation('concat', TEXT, expect(x, TEXT, 'a string', at), expect(y, TEXT, 'a string', at));
  const [left, right] = [adapted(x, y.type, at, false), adapted(y, x.type, at, false)];
  if ([left, right].some(({ type }) => familyOf(type) !== 'number')) {
    const wanted = operator === '+' ? 'two numbers or two strings' : 'two numbers';
    throw queryError(`'${operator}' takes ${wanted}, not ${describe(a)} and ${describe(b)}.`, at);
  }
  const wide = promoted(left.type, right.type);
  const scales = [shownScale(left, x), shownScale(right, y)];
  const scale = Math.min(MAX_SCALE, operator === '*' ? scales[0] + scales[1] : Math.max(...scales));
  const type: Type = wide.kind === 'decimal' ? { kind: 'decimal', scale } : wide;
  return operation(operator, type, converted(left, wide, at), converted(right, wide, at));
}

/** `&`, `|` and `^` take conditions or whole numbers. */
export function bitwise(operator: BitOperator, operands: readonly Expression[], at: Place): Expression {
  if (operands.every(({ type }) => type.kind === 'null')) return literal(null, NULL);
  if (!operands.some(({ type }) => isInteger(type))) {
    const conditions = operands.map((operand) => condition(operand, at));
    if (operator !== '^') return junction(operator === '&' ? 'and' : 'or', conditions);
    const [a, b] = conditions.map((each) => operation('convert', { kind: 'long' }, each));
    return operation('==', BOOLEAN, operation('+', { kind: 'long' }, a, b), literal(1, { kind: 'long' }));
  }
  const half = operands.length >> 1;
  const [left, right] = [operands.slice(0, half), operands.slice(half)].map((some) =>
    expect(some.length === 1 ? some[0] : bitwise(operator, some, at), { kind: 'long' }, 'a whole number', at),
  );
  return operation(operator, promoted(left.type, right.type), left, right);
}

/** `if` and `orElse`, which give one of two values. */
export function choice(
  operator: 'if' | 'orElse',
  before: Expression[],
  a: Expression,
  b: Expression,
  at: Place,
): Expression {
  const [left, right, type] = unify(a, b, at, false);
  const areMembers = left.type === JSON_MEMBER && right.type === JSON_MEMBER;
  if (familyOf(type) === 'embedded' || (familyOf(type) === 'json' && !areMembers))
    throw queryError(`A choice cannot give ${describe(left)}. Choose between its parts, or in the program.`, at);
  if (type.kind === 'null') return literal(null, NULL);
  // Decimals of different scales may be spelt differently, and equal results must be equal.
  const canonical = (each: Expression): Expression =>
    plainType(type).kind === 'decimal'
      ? operation('convert', plainType(type), each)
      : isCollated(each)
        ? asText(each)
        : each;
  return operation(operator, type, ...before, canonical(left), canonical(right));
}
