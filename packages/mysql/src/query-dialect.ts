import { standardQueryDialect as standard, type QueryDialect, type ScalarKind, type ScalarType } from '@tsdo/sql';
import { jsonDialectFor } from './json-dialect.js';
import { search } from './search.js';
import type { Server } from './server.js';
import { kindOf } from './types.js';

const CASTS: Partial<Record<ScalarKind, string>> = {
  int: 'SIGNED',
  long: 'SIGNED',
  boolean: 'SIGNED',
  date: 'DATETIME(6)',
  plainDate: 'DATE',
  plainTime: 'TIME(6)',
  plainDateTime: 'DATETIME(6)',
};
const BOUND_AS_TEXT: readonly ScalarKind[] = ['string', 'text', 'enum', 'uuid', 'plainTime'];
const JSON_COLUMNS: Partial<Record<ScalarKind, string>> = {
  ...CASTS,
  int: 'BIGINT',
  long: 'BIGINT',
  bigint: 'BIGINT',
  boolean: 'INT',
  double: 'DOUBLE',
  decimal: 'DECIMAL(65, 30)',
};
const SECONDS_BEFORE_EPOCH = 62_135_596_800;
/** The server indexes a subquery's rows only if they are this short. */
const LONGEST_INDEXED = 512;

/** UPPER maps one character to one. These, the ones outside polytonic Greek, become several. */
const EXPANDING = [...'ßŉǰΐΰևẖẗẘẙẚﬀﬁﬂﬃﬄﬅﬆﬓﬔﬕﬖﬗ'];
const CASED = String.raw`[\\p{Lu}\\p{Ll}\\p{Lt}]`;

/** TRIM takes only spaces, so it is shown a copy with a space for each control character. */
function trimmedWithoutPatterns(text: string): string {
  let copy = text;
  for (let code = 1; code < 32; code++) copy = `REPLACE(${copy}, CHAR(${code} USING ascii), ' ')`;
  return `SUBSTRING(${text}, CHAR_LENGTH(${text}) - CHAR_LENGTH(LTRIM(${copy})) + 1, CHAR_LENGTH(TRIM(${copy})))`;
}

/** How each test of a backtracking pattern begins. */
export const PATTERN_TEST = `REGEXP CONCAT('(?s-i)',`;

export function queryDialectFor(server: Server): QueryDialect {
  const { product, collation, caseCollation, readsJsonRows, replacesPatterns } = server;
  const jsonColumn = ({ kind, length = Infinity }: ScalarType): string =>
    // One more than the column holds, so that a longer value cannot be cut to fit.
    JSON_COLUMNS[kind] ??
    `${kind === 'uuid' ? 'CHAR(36)' : length < LONGEST_INDEXED ? `VARCHAR(${length + 1})` : 'LONGTEXT'} CHARACTER SET utf8mb4 COLLATE ${collation}`;
  const jsonRows: QueryDialect['jsonRows'] = (placeholder, types) => {
    const columns = types.map((type, i) => `v${i} ${jsonColumn(type)} PATH '$[${i}]'`);
    const values = types.map(({ kind }, i) => `${kind === 'bytes' ? `UNHEX(v${i})` : `v${i}`} AS c${i}`);
    return `SELECT ${values.join(', ')} FROM JSON_TABLE(${placeholder}, '$[*]' COLUMNS (${columns.join(', ')})) j WHERE v0 IS NOT NULL`;
  };
  return {
    ...standard,
    readLatest: (select) => `(${select} FOR UPDATE)`,
    orderBy(expression, descending, nulls) {
      const term = `${expression}${descending ? ' DESC' : ''}`;
      return !nulls || (nulls === 'last') === descending
        ? term
        : `(${expression}) IS NULL${descending ? ' DESC' : ''}, ${term}`;
    },
    truthValue: (condition) => `(${condition})`,
    exists(select) {
      // As part of a join, MySQL may read a JSON_TABLE before the row that holds its array.
      if (product === 'MySQL' && select.includes('JSON_TABLE(CASE'))
        select = select.replace('SELECT', 'SELECT /*+ NO_SEMIJOIN() */');
      // MariaDB rewrites EXISTS as IN, and then refuses a subquery among the values that it compares. An offset stops that.
      return `EXISTS (${select}${/(?<!EXISTS )\(SELECT /.test(select) ? ' LIMIT 0, 1' : ''})`;
    },
    typed(placeholder, { kind }) {
      if (kind === 'double') return `(${placeholder} + 0E0)`;
      // MySQL 8 guesses the type of a bare parameter: a number under MIN, and a date under a cast to TIME.
      const value = product === 'MySQL' && BOUND_AS_TEXT.includes(kind) ? `CONCAT(${placeholder})` : placeholder;
      return CASTS[kind] ? `CAST(${value} AS ${CASTS[kind]})` : value;
    },
    convert(expression, from, to) {
      if (to === 'text')
        return `(${from === 'bytes' ? `HEX(${expression})` : `CAST(${expression} AS CHAR)`} COLLATE ${collation})`;
      if (to === 'date') return `TIMESTAMPADD(MICROSECOND, ${expression} * 1000, TIMESTAMP '1970-01-01 00:00:00')`;
      if (to === 'double') return `(${expression} + 0E0)`;
      if (to === 'decimal') return standard.convert.call(this, expression, from, to);
      return from === 'double' || from === 'decimal' ? `CAST(TRUNCATE(${expression}, 0) AS SIGNED)` : expression;
    },

    arithmetic(operator, left, right, kind) {
      return kind === 'long' && operator === '/'
        ? `(${left} DIV ${right})`
        : standard.arithmetic.call(this, operator, left, right, kind);
    },
    bitwise: (operator, left, right) => `CAST(${left} ${operator} ${right} AS SIGNED)`,
    math: (name, operand, kind) => (name === 'trunc' ? `TRUNCATE(${operand}, 0)` : standard.math(name, operand, kind)),
    // The YEAR of MySQL 8 is unsigned, so a difference below zero would be an error.
    datePart: (part, operand) => `CAST(${part.toUpperCase()}(${operand}) AS SIGNED)`,
    inZone(instant, zone) {
      const { changes, offsets } = zone;
      // Counted from the first day, since the count is cut towards zero.
      const seconds = zone.folded(`(TIMESTAMPDIFF(SECOND, '0001-01-01', ${instant}) - ${SECONDS_BEFORE_EPOCH})`);
      const offset =
        changes.length === 0 ? offsets[0] : `ELT(INTERVAL(${seconds}, ${changes.join()}) + 1, ${offsets.join()})`;
      return `TIMESTAMPADD(SECOND, CAST(${offset} AS SIGNED), ${instant})`;
    },
    json: jsonDialectFor(server),

    concat: (left, right) => `CONCAT(${left}, ${right})`,
    // Early releases of MySQL 5.7 bind the parameters of POSITION in the wrong order.
    position: (part, text) => `INSTR(${text}, ${part})`,
    changeCase(text, to) {
      let prepared =
        to === 'lower'
          ? `REPLACE(${text}, 'İ', 'i̇')`
          : EXPANDING.reduce((sql, each) => `REPLACE(${sql}, '${each}', '${each.toUpperCase()}')`, text);
      if (to === 'lower' && replacesPatterns)
        prepared = `REGEXP_REPLACE(${prepared}, '(?-i)(?<=${CASED})Σ(?!${CASED})', 'ς')`;
      return `(${to.toUpperCase()}(CONVERT(${prepared} USING utf8mb4) COLLATE ${caseCollation}) COLLATE ${collation})`;
    },
    search,
    collate: (text) => `(CONVERT(${text} USING utf8mb4) COLLATE ${caseCollation})`,
    // MySQL's limit on the steps of a pattern would refuse a long text.
    trim: (text) =>
      replacesPatterns && product === 'MariaDB'
        ? String.raw`REGEXP_REPLACE(${text}, '\\A[\\x01-\\x20]+|(?<![\\x01-\\x20])[\\x01-\\x20]+\\z', '')`
        : trimmedWithoutPatterns(text),
    // `$` alone would let a line end follow. A server without REGEXP_REPLACE has POSIX patterns, which need no flags.
    matches: (text, pattern) =>
      replacesPatterns ? String.raw`${text} ${PATTERN_TEST} ${pattern}, '\\z')` : `${text} REGEXP ${pattern}`,

    // Every MySQL that has a collation without padding is late enough for both.
    correlatesDerivedTables: product === 'MySQL' && !server.padsText,
    hasWindowFunctions: !server.padsText,
    jsonRows: readsJsonRows ? jsonRows : undefined,
    kindOf,
    explain: (select) => `EXPLAIN ${select}`,
  };
}
