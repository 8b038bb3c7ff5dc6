// Other programs cannot write or analyse a table whose checks or indexes call this adapter's functions. Where plain SQL
// gives the same answers, the schema gets that.
import { standardObjects, type ComputedIndex, type Dialect, type Reversible } from '@tsdo/sql';
import { quote } from './literals.js';

/** Doubles tell apart, and keep in order, all decimals of this many digits. */
const EXACT_DIGITS = 15;
/** No UTF-8 has this byte. Its position gives the length of a text that may hold a NUL. */
const END = `CAST(x'FF' AS TEXT)`;

export function forChecks(dialect: Dialect): Dialect {
  const { types, query } = dialect;
  const sortKey: (typeof types.decimal)['sortKey'] = (expression, type) =>
    (type.precision ?? Infinity) <= EXACT_DIGITS
      ? `CAST(${expression} AS REAL)`
      : types.decimal.sortKey!(expression, type);
  return {
    ...dialect,
    types: { ...types, decimal: { ...types.decimal, sortKey } },
    query: { ...query, length: (text) => `(instr(${text} || ${END}, ${END}) - 1)` },
  };
}

/** The usual spelling of a condition that `forChecks` wrote. */
export function usualSpelling(condition: string): string {
  return condition
    .replace(/\(instr\(((?:"[^"]*")+) \|\| CAST\(x'FF' AS TEXT\), CAST\(x'FF' AS TEXT\)\) - 1\)/g, 'length($1)')
    .replace(/CAST\(((?:"[^"]*")+|'[^']*') AS REAL\)/g, '$1');
}

/** A query that compares a column in lower case also tests SQLite's own `lower`, so that serves unless it must be unique. */
export function computedIndex(table: string, index: ComputedIndex): Reversible {
  const terms = index.terms.map((term) => ({ ...term, sql: term.sql.replace(/^tsdo_(?=lower\((?:"[^"]*")+\)$)/, '') }));
  return standardObjects(quote).computedIndex(table, index.unique ? index : { ...index, terms });
}
