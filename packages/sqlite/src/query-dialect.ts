import { standardQueryDialect as standard, type QueryDialect, type ScalarKind } from '@tsdo/sql';
import { json } from './json-dialect.js';
import { search } from './search.js';
import { EXACT_INTEGERS } from './types.js';

// Times are stored as ISO text.
const DATE_PARTS = { year: [1, 4], month: [6, 2], day: [9, 2], hour: [12, 2], minute: [15, 2], second: [18, 2] };
const TIME_OFFSET = 11;
const BLANKS = `char(${Array.from({ length: 32 }, (_, code) => code + 1).join(', ')})`;

const isWhole = (kind: ScalarKind): boolean => kind === 'int' || kind === 'long' || kind === 'bigint';

/** The functions named `tsdo_…` are in functions.ts. */
export const query: QueryDialect = {
  ...standard,
  boolean: (value) => String(Number(value)),
  truthValue: (condition) => `(${condition})`,
  // Most drivers bind every number as a double, and Bun's binds a whole one as an integer.
  // The plus takes off the cast's affinity, which would keep an index on an expression from serving.
  typed: (placeholder, { kind }) =>
    isWhole(kind) || kind === 'boolean'
      ? `(+CAST(${placeholder} AS INTEGER))`
      : kind === 'double'
        ? `(+CAST(${placeholder} AS REAL))`
        : placeholder,
  convert(expression, from, to) {
    if (to === 'decimal') return `tsdo_decimal(${expression})`;
    if (to === 'date') return `tsdo_instant(${expression})`;
    if (to === 'text') return from === 'bytes' ? `hex(${expression})` : `CAST(${expression} AS TEXT)`;
    if (to === 'double') return from === 'decimal' ? `tsdo_double(${expression})` : `CAST(${expression} AS REAL)`;
    return from === 'double' || from === 'decimal' ? `CAST(${expression} AS INTEGER)` : expression;
  },

  arithmetic: (operator, left, right, kind) =>
    kind === 'decimal' ? `tsdo_calculate('${operator}', ${left}, ${right})` : `(${left} ${operator} ${right})`,
  bitwise: (operator, left, right) =>
    operator === '^' ? `tsdo_xor(${left}, ${right})` : `(${left} ${operator} ${right})`,
  math: (name, operand, kind) => (kind === 'decimal' ? `ltrim(${operand}, '-')` : standard.math(name, operand, kind)),
  round: (decimal, digits) => `tsdo_round(${decimal}, ${digits})`,
  aggregate(name, operand, kind, distinct) {
    if (kind !== 'decimal' && (kind !== 'bigint' || name !== 'sum'))
      return standard.aggregate(name, operand, kind, distinct);
    return `tsdo_${kind}_${name}(${distinct ? 'DISTINCT ' : ''}${operand})`;
  },
  datePart(part, operand, kind) {
    const [start, length] = DATE_PARTS[part];
    return `CAST(substr(${operand}, ${kind === 'plainTime' ? start - TIME_OFFSET : start}, ${length}) AS INTEGER)`;
  },
  inZone: (instant, { name }) => `tsdo_in_zone(${instant}, '${name}')`,
  json,

  // SQLite's own length and substr stop at a NUL, and its lower and upper know only ASCII.
  length: (text) => `tsdo_length(${text})`,
  substring: (text, start, length = String(2 ** 31)) => `tsdo_substring(${text}, ${start}, ${length})`,
  position: (part, text) => `instr(${text}, ${part})`,
  changeCase: (text, to) => `tsdo_${to}(${text})`,
  search,
  collate: (text) => `tsdo_collation_key(${text})`,
  trim: (text) => `trim(${text}, ${BLANKS})`,
  // LIKE ignores case. No UTF-8 has the byte FF, so this range holds all that starts with the part, and fits an index.
  has: (text, part, where) =>
    where === 'start'
      ? `(${text} >= ${part} AND ${text} < (${part} || CAST(x'FF' AS TEXT)))`
      : `tsdo_ends_with(${text}, ${part})`,
  matches: (text, pattern) => `tsdo_matches(${text}, ${pattern})`,

  correlatesDerivedTables: true,
  comparesRows: true,
  isLowerCaseAmong: (column, values) => `lower(${column}) IN (${values.join(', ')})`,
  // SQLite compares each constant with all before it, to share registers, unless it is inside a function.
  constantAmongMany: (constant) => `ifnull(${constant}, NULL)`,
  jsonRows(placeholder, types) {
    const columns = types.map(({ kind }, i) => {
      const value = `value ->> ${i}`;
      const cast = kind === 'bigint' ? 'INTEGER' : kind === 'double' && 'REAL';
      return `${kind === 'bytes' ? `unhex(${value})` : cast ? `CAST(${value} AS ${cast})` : value} AS c${i}`;
    });
    return `SELECT ${columns.join(', ')} FROM json_each(${placeholder})`;
  },
  exactSuffix: EXACT_INTEGERS,
  isInTime: (deadline, column) => `tsdo_in_time(${deadline}, ${column})`,
  explain: (select) => `EXPLAIN QUERY PLAN ${select}`,
};

/** Text as the argument of a function, for a driver that would end it at a NUL. */
const whole = (text: string): string => `iif(instr(${text}, char(0)), CAST(${text} AS BLOB), ${text})`;

/** For node:sqlite on Node 22. */
export const queryWithWholeText: QueryDialect = {
  ...query,
  json: { ...json, from: (value, ...rest) => json.from(whole(value), ...rest) },
  collate: (text, ...rest) => query.collate!(whole(text), ...rest),
  length: (text) => query.length(whole(text)),
  substring: (text, start, length) => query.substring(whole(text), start, length),
  changeCase: (text, to) => query.changeCase(whole(text), to),
  has: (text, part, where) =>
    where === 'end' ? query.has(whole(text), whole(part), where) : query.has(text, part, where),
  matches: (text, pattern) => query.matches(whole(text), whole(pattern)),
};
