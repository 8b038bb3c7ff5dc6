// `search(text)` and `searchRank(text)`. Their operands are the object, the text, and the fields that are searched.
import { queryError } from '../syntax/syntax.js';
import type { Expression, Ordering, Rows } from '../tree.js';
import { isOperation } from '../walk.js';
import { checkArity, type MethodCall } from './methods.js';
import { expect } from './operators.js';
import { BOOLEAN, describe, DOUBLE, operation, TEXT } from './types.js';

export function isSearchMethod(name: string): name is 'search' | 'searchRank' {
  return name === 'search' || name === 'searchRank';
}

export function callSearch(object: Expression, { name, args, at }: MethodCall): Expression {
  const { type } = object;
  if (type.kind !== 'object' || type.asId)
    throw queryError(`${name}() is a method of persistent objects, not of ${describe(object)}.`, at);
  if (!type.model.search)
    throw queryError(`${type.model.name} cannot be searched. Name its fields in the class option 'search'.`, at);
  checkArity(name, 1, 1, args.length, at);
  const text = expect(args[0], TEXT, `a string for ${name}()`, at);
  if (text.kind !== 'literal' && text.kind !== 'parameter')
    throw queryError(`${name}() takes a literal or a parameter.`, at);
  const fields = type.model.search.fields.map((field): Expression => ({
    kind: 'field',
    operand: object,
    field,
    type: field.type,
  }));
  return name === 'search'
    ? operation('search', BOOLEAN, object, text, ...fields)
    : operation('searchRank', DOUBLE, object, text, ...fields);
}

/** The ordering of a query that has none: by the rank of each search that every candidate must match. */
export function bestMatchFirst({ ranges: [candidates], condition }: Rows): Ordering[] {
  const conjuncts = (each: Expression): Expression[] =>
    isOperation(each, 'and') ? each.operands.flatMap(conjuncts) : [each];
  return (condition ? conjuncts(condition) : []).flatMap((each): Ordering | [] => {
    if (!isOperation(each, 'search')) return [];
    const [object] = each.operands;
    if (object.kind !== 'variable' || object.variable !== candidates.variable) return [];
    return { value: operation('searchRank', DOUBLE, ...each.operands), descending: true, nulls: 'last' };
  });
}
