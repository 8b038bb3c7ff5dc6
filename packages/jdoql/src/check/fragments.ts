// SQL fragments: `SQL.of("", name, " % ", :term, "")`.
import { queryError, type Place, type Syntax } from '../syntax/syntax.js';
import type { Expression } from '../tree.js';
import { hasFragment, mapChildren } from '../walk.js';
import { describe, familyOf, UNKNOWN } from './types.js';

export function fragment(args: readonly Syntax[], check: (syntax: Syntax) => Expression, at: Place): Expression {
  const strings = args.filter((_, i) => i % 2 === 0).map((each) => each.kind === 'literal' && each.value);
  if (args.length === 0 || !strings.every((each) => typeof each === 'string'))
    throw queryError('SQL.of() takes string literals and values in turn, starting with a literal.', at);
  if (strings.some((each) => each.includes('\0')))
    throw queryError('The text of an SQL fragment cannot hold a NUL.', at);
  const operands = args.filter((_, i) => i % 2 === 1).map(check);
  const embedded = operands.find(({ type }) => familyOf(type) === 'embedded');
  if (embedded) throw queryError(`An SQL fragment takes the members of ${describe(embedded)}, one by one.`, at);
  return { kind: 'sql', strings, operands, type: UNKNOWN };
}

/** In a grouped query, a fragment that does not follow from the groups must be an aggregate of the database's own. */
export function withAggregatingFragments(value: Expression, follows: (expression: Expression) => boolean): Expression {
  if (!hasFragment(value) || 'rows' in value || follows(value)) return value;
  if (value.kind === 'sql') return { ...value, aggregates: true };
  return mapChildren(value, (child) => withAggregatingFragments(child, follows));
}
