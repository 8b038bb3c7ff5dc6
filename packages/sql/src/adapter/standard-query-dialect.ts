import { MAX_SCALE, QUOTIENT_SCALE } from '@tsdo/jdoql';
import type { ScalarKind } from '@tsdo/spec/spi';
import type { QueryDialect } from './query-dialect.js';

const TYPES: Partial<Record<ScalarKind, string>> = {
  long: 'BIGINT',
  bigint: 'BIGINT',
  double: 'DOUBLE PRECISION',
  decimal: `DECIMAL(65, ${MAX_SCALE})`,
  text: 'VARCHAR(4000)',
};

/** The parts of a query in standard SQL. Its methods call each other through `this`, so they follow replacements. */
export const standardQueryDialect: QueryDialect = {
  orderBy: (expression, descending, nulls) =>
    `${expression}${descending ? ' DESC' : ''}${nulls ? ` NULLS ${nulls.toUpperCase()}` : ''}`,
  boolean: (value) => (value ? 'TRUE' : 'FALSE'),
  truthValue(condition) {
    return `CASE WHEN ${condition} THEN ${this.boolean(true)} WHEN NOT (${condition}) THEN ${this.boolean(false)} END`;
  },
  exists: (select) => `EXISTS (${select})`,
  typed: (placeholder) => placeholder,
  convert(expression, from, to) {
    if (from === to) return expression;
    if (from === 'boolean' && to === 'long')
      return `CASE ${expression} WHEN ${this.boolean(true)} THEN 1 WHEN ${this.boolean(false)} THEN 0 END`;
    if (to === 'date') return `(TIMESTAMP '1970-01-01 00:00:00' + ${expression} * INTERVAL '0.001' SECOND)`;
    const isCut = (to === 'long' || to === 'bigint') && (from === 'double' || from === 'decimal');
    return `CAST(${isCut ? this.math('trunc', expression, from) : expression} AS ${TYPES[to]})`;
  },

  arithmetic(operator, left, right, kind) {
    if (operator === '%') return `MOD(${left}, ${right})`;
    if (kind !== 'decimal' || operator === '+' || operator === '-') return `(${left} ${operator} ${right})`;
    if (operator === '*') return `ROUND(${left} * ${right}, ${MAX_SCALE})`;
    // The dividend's digits decide how many the quotient gets.
    return `ROUND(${this.convert(left, 'long', 'decimal')} / ${right}, ${QUOTIENT_SCALE})`;
  },
  bitwise(operator, left, right) {
    const both = `BITAND(${left}, ${right})`;
    return operator === '&' ? both : `(${left} - ${both} + ${operator === '|' ? right : `(${right} - ${both})`})`;
  },
  math: (name, operand) => `${name === 'log' ? 'LN' : name.toUpperCase()}(${operand})`,
  aggregate: (name, operand, _, distinct) => `${name.toUpperCase()}(${distinct ? 'DISTINCT ' : ''}${operand})`,
  datePart(part, operand) {
    const value = `EXTRACT(${part.toUpperCase()} FROM ${operand})`;
    return part === 'second' ? `FLOOR(${value})` : value;
  },

  concat: (left, right) => `(${left} || ${right})`,
  length: (text) => `CHAR_LENGTH(${text})`,
  substring: (text, start, length) => `SUBSTRING(${text} FROM ${start}${length ? ` FOR ${length}` : ''})`,
  position: (part, text) => `POSITION(${part} IN ${text})`,
  changeCase: (text, to) => `${to.toUpperCase()}(${text})`,
  trim: (text) => `TRIM(${text})`,
  has(text, part, where) {
    const plain = ['!', '%', '_'].reduce((sql, special) => `REPLACE(${sql}, '${special}', '!${special}')`, part);
    return `${text} LIKE ${where === 'start' ? this.concat(plain, `'%'`) : this.concat(`'%'`, plain)} ESCAPE '!'`;
  },
  matches: (text, pattern) => `REGEXP_LIKE(${text}, ${pattern}, 'cn')`,
};
