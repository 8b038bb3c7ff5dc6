// Empty text is CHR(0) here, and Oracle's own functions give NULL for it. So they are given text without the mark, and
// the mark is put back on what comes out.
import { standardQueryDialect as standard, type Dialect, type QueryDialect } from '@tsdo/sql';
import { MAX_VARCHAR_BYTES, withNullType } from './binds.js';
import { fromEpoch } from './convert.js';
import { posixPattern } from './patterns.js';
import type { Server } from './server.js';
import { isLob } from './types.js';

const BLANKS = Array.from({ length: 32 }, (_, i) => `CHR(${i + 1})`).join(' || ');

const unmarked = (text: string): string => `REPLACE(${text}, CHR(0))`;
/** 1 for empty text, and 0 for any other. */
const emptiness = (text: string): string => `INSTR(${text}, CHR(0))`;

/** Oracle's `||` passes over a null, where other databases give null. */
function unlessNull(operands: readonly (string | undefined)[], value: string): string {
  const tests = operands.filter((each) => each !== undefined).map((each) => `${each} IS NOT NULL`);
  return `CASE WHEN ${tests.join(' AND ')} THEN ${value} END`;
}

const marked = (operands: readonly (string | undefined)[], text: string): string =>
  unlessNull(operands, `NVL(${text}, CHR(0))`);

export function queryDialectFor({ isUnicode }: Server, types: Dialect['types']): QueryDialect {
  // LOWER maps one character to one, but a dotted İ becomes two.
  const withDots = (text: string): string => (isUnicode ? `REPLACE(${text}, '\u0130', 'i\u0307')` : text);
  return {
    ...standard,
    kindOf: (type: string) => (type === 'NUMBER' ? 'decimal' : type.endsWith('TIME ZONE') ? 'date' : undefined),
    boolean: (value) => (value ? '1' : '0'),
    typed(placeholder, { kind }) {
      if (kind === 'bytes') return withNullType(placeholder, kind);
      return ['int', 'long', 'bigint', 'boolean'].includes(kind) ? withNullType(placeholder, 'number') : placeholder;
    },
    lobs: {
      is: isLob,
      convert: (expression, { kind }) => `${kind === 'bytes' ? 'TO_BLOB' : 'TO_CLOB'}(${expression})`,
    },
    convert(expression, from, to) {
      if (to === 'date') return fromEpoch(expression);
      if (to === 'text') return from === 'bytes' ? `RAWTOHEX(${expression})` : `TO_CHAR(${expression})`;
      if (to === 'double') return `TO_BINARY_DOUBLE(${expression})`;
      const exact = from === 'double' ? `CAST(${expression} AS NUMBER)` : expression;
      return to !== 'decimal' && (from === 'double' || from === 'decimal') ? `TRUNC(${exact})` : exact;
    },

    arithmetic(operator, left, right, kind) {
      const result = standard.arithmetic.call(this, operator, left, right, kind);
      return kind === 'long' && operator === '/' ? `TRUNC${result}` : result;
    },
    aggregate(name, operand, kind, distinct) {
      const value = name === 'sum' ? operand : (types[kind].sortKey?.(operand, { kind }) ?? operand);
      return standard.aggregate(name, value, kind, distinct);
    },
    datePart(part, operand, kind) {
      const index = ['hour', 'minute', 'second'].indexOf(part);
      // A DATE has a time of day, but EXTRACT takes that only from a TIMESTAMP.
      if (kind !== 'plainTime')
        return standard.datePart(part, index < 0 ? operand : `CAST(${operand} AS TIMESTAMP(6))`, kind);
      // A time of day is stored as text.
      return `TO_NUMBER(SUBSTR(${operand}, ${index * 3 + 1}, 2))`;
    },

    collate: (text) => `NLSSORT(TO_CHAR(${text}), 'NLS_SORT = GENERIC_M')`,
    changeCase: (text, to) =>
      to === 'lower' ? `LOWER(${withDots(text)})` : `NLS_UPPER(${text}, 'NLS_SORT = XGERMAN')`,
    concat: (left, right) => marked([left, right], unmarked(`${left} || ${right}`)),
    length: (text) => `(LENGTH(${text}) - ${emptiness(text)})`,
    substring: (text, start, length) =>
      marked([text, start, length], `SUBSTR(${text}, ${start}${length ? `, ${length}` : ''})`),
    position: (part, text) => `GREATEST(INSTR(${text}, ${part}), ${emptiness(part)})`,
    trim: (text) => marked([text], `LTRIM(RTRIM(${text}, ${BLANKS}), ${BLANKS})`),
    has(text, part, where) {
      if (where === 'start') return `${this.position(part, text)} = 1`;
      return `${unlessNull([text, part], `INSTR(${text} || CHR(0), ${unmarked(part)} || CHR(0))`)} > 0`;
    },
    spellPattern: posixPattern,
    matches(text, pattern) {
      // With a letter at each end, the text is neither empty nor ends with a line end that `$` would pass over.
      const framed = unlessNull([text, pattern], `'x' || ${unmarked(text)} || 'x'`);
      return `REGEXP_LIKE(${framed}, '^x(' || SUBSTR(${pattern}, 2, LENGTH(${pattern}) - 2) || ')x$', 'cn')`;
    },

    jsonRows(placeholder, columns) {
      const paths = columns.map((_, i) => `v${i} VARCHAR2(${MAX_VARCHAR_BYTES}) PATH '$[${i}]'`);
      const values = columns.map((type, i) => {
        if (type.kind === 'bytes') return `HEXTORAW(v${i})`;
        return ['int', 'long', 'bigint', 'boolean'].includes(type.kind)
          ? `TO_NUMBER(v${i})`
          : (types[type.kind].bind?.(`v${i}`, type) ?? `v${i}`);
      });
      const list = values.map((value, i) => `${value} AS c${i}`).join(', ');
      return `SELECT ${list} FROM JSON_TABLE(${placeholder}, '$[*]' ERROR ON ERROR COLUMNS (${paths.join(', ')})) j`;
    },
  };
}
