// The members of JSON, and its methods.
import { queryError, type Place } from '../syntax/syntax.js';
import type { Expression } from '../tree.js';
import { asText } from './operators.js';
import { describe, DOUBLE, familyOf, isInteger, JSON_MEMBER, literal, LONG, NULL, operation, TEXT } from './types.js';
import { firstAsJson, jsonMember, typedAs } from './untyped.js';

/** `json.name`. As in JavaScript, an array and a string have a `length`. */
export function namedMember(json: Expression, name: string): Expression {
  const member = jsonMember(json, [literal(name, TEXT)]);
  if (name !== 'length') return member;
  const lengths = [operation('jsonLength', LONG, json), operation('length', LONG, typedAs(json, TEXT))];
  const length = firstAsJson(operation('convert', DOUBLE, operation('orElse', LONG, ...lengths)));
  return operation('orElse', JSON_MEMBER, member, length);
}

/** `json.get(key)`: the member of an object for a string, or the element of an array at a position. */
export function memberAt(json: Expression, given: Expression, at: Place): Expression {
  const key = asText(typedAs(given, TEXT));
  if (key.type.kind === 'null') return literal(null, NULL);
  if (familyOf(key.type) === 'text' || isInteger(key.type)) return jsonMember(json, [key]);
  throw queryError(`On JSON, get() takes a name or a position, not ${describe(given)}.`, at);
}

/** JSON that is no array is empty, as a null collection is. */
export function arraySize(json: Expression): Expression {
  return operation('orElse', LONG, operation('jsonLength', LONG, json), literal(0, LONG));
}
