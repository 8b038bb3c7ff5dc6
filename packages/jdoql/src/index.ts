export type { Arguments } from './check/arguments.js';
export { elementTypeOf } from './check/collections.js';
export { orderingKey } from './check/grouping.js';
export { KNOWN_TYPES } from './check/java-types.js';
export type { Classes } from './check/names.js';
export { describeType, familyOf, isInteger, JSON_MEMBER, plainType, scaleOf } from './check/types.js';
export { CompiledQuery } from './compiled-query.js';
export { evaluate } from './evaluate/evaluate.js';
export type { Objects } from './evaluate/objects.js';
export { CompiledFilter, restrict, type FilterCondition, type FiltersOf } from './filters.js';
export type { FunctionDialect, JsonDialect, JsonStep } from './functions/dialect.js';
export { lacking } from './functions/function.js';
export { jsonDialectOf } from './functions/json.js';
export { EXP_LIMIT } from './functions/numbers.js';
export { FUNCTIONS } from './functions/table.js';
export { RowQuery, type RowText } from './row-query.js';
export type { QueryText, SubqueryText } from './syntax/assemble.js';
export { CLAUSES, parseClause, type Clause } from './syntax/parse-query.js';
export { printQuery } from './syntax/print.js';
export { MAX_NESTING, NOWHERE, queryError } from './syntax/syntax.js';
export type {
  AggregateName,
  BinaryOperator,
  Comparison,
  OrderingSyntax,
  QuerySyntax,
  Syntax,
} from './syntax/syntax.js';
export type * from './tree.js';
export * from './values/decimals.js';
export { jsonStep } from './values/json.js';
export { matcherFor } from './values/matcher.js';
export { searchWords } from './values/words.js';
export { substring } from './values/text.js';
export { inZone, type ZoneOffsets } from './values/zones.js';
export { freeVariables, hasAggregate, isConstant, isCorrelated, isGuard, isOperation } from './walk.js';
