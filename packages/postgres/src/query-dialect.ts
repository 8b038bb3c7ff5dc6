import { accepts, standardQueryDialect as standard, type QueryDialect, type Run, type ScalarType } from '@tsdo/sql';
import { isUnsupported } from './faults.js';
import { json } from './json-dialect.js';
import { UNICODE_COLLATION as UNICODE } from './native-types.js';
import { searchIn } from './search.js';
import { castType, kindOf } from './types.js';

const TEXTS = ['string', 'text', 'enum'];
const BLANKS = `E'${Array.from({ length: 32 }, (_, code) => `\\x${(code + 1).toString(16)}`).join('')}'`;

const ACCENTED = 'àáâãäåçèéêëìíîïñòóôõöùúûüýÿ';
const UNACCENTED = ACCENTED.normalize('NFD').replace(/\p{M}/gu, '');

/** Text that comes from no column would take the order of the database's locale. */
function cast(expression: string, type: ScalarType): string {
  return TEXTS.includes(type.kind) ? `(${expression}::text COLLATE "C")` : `${expression}::${castType(type)}`;
}

/** `caseCollation` knows the cases of all of Unicode, which "C" does not. */
function queryDialectFor(caseCollation: string): QueryDialect {
  return {
    ...standard,
    hasSideEffects: true,
    truthValue: (condition) => `(${condition})`,
    typed: (placeholder, type) =>
      ['int', 'long', 'bigint', 'double', 'decimal'].includes(type.kind) ? placeholder : cast(placeholder, type),
    convert(expression, from, to) {
      if (to === 'text') return cast(`(${expression})`, { kind: to });
      if (from === 'boolean') return `CAST(${expression} AS integer)`;
      if (to === 'date')
        return `(to_timestamp(${expression} / 1000) + ${expression} % 1000 * INTERVAL '1 millisecond')`;
      // The direct cast keeps only 15 digits.
      if (to === 'decimal' && from !== to)
        return `round((${expression})${from === 'double' ? '::text' : ''}::numeric, 30)`;
      return standard.convert.call(this, expression, from, to);
    },

    arithmetic(operator, left, right, kind) {
      // A sum of integers is a numeric, whose quotient is not truncated.
      const divisor = kind === 'long' && operator === '/' ? `CAST(${right} AS bigint)` : right;
      return standard.arithmetic.call(
        this,
        operator,
        divisor === right ? left : `CAST(${left} AS bigint)`,
        divisor,
        kind,
      );
    },
    bitwise: (operator, left, right) => `(CAST(${left} AS bigint) ${operator === '^' ? '#' : operator} ${right})`,
    aggregate(name, operand, kind, distinct) {
      if (kind === 'boolean') return `bool_${name === 'min' ? 'and' : 'or'}(${operand})`;
      if (kind === 'json') return `(array_agg(${operand}))[1]`;
      if (kind !== 'uuid' && kind !== 'bytes') return standard.aggregate(name, operand, kind, distinct);
      return `(array_agg(${operand} ORDER BY ${operand} ${name === 'min' ? 'ASC' : 'DESC'} NULLS LAST))[1]`;
    },
    datePart(part, operand, kind) {
      // Through the epoch, since AT TIME ZONE means the opposite for an existing column without a zone.
      const time =
        kind === 'date' ? `(to_timestamp(floor(extract(epoch from ${operand}))) AT TIME ZONE 'UTC')` : operand;
      return `CAST(${standard.datePart(part, time, kind)} AS integer)`;
    },
    inZone(instant, zone) {
      const { changes, offsets } = zone;
      const seconds = zone.folded(`floor(extract(epoch from ${instant}))::bigint`);
      const offset =
        changes.length === 0
          ? offsets[0]
          : `('{${offsets.join()}}'::integer[])[width_bucket(${seconds}, '{${changes.join()}}'::bigint[]) + 1]`;
      return `(${instant} + ${offset} * INTERVAL '1 second')`;
    },
    json,

    substring: (text, start, length) =>
      `substr(${text}, CAST(${start} AS integer)${length ? `, CAST(${length} AS integer)` : ''})`,
    position: (part, text) => `strpos(${text}, ${part})`,
    changeCase: (text, to) => `(${to}(${text} COLLATE "${caseCollation}") COLLATE "C")`,
    search: searchIn(caseCollation),
    collate: (text) =>
      caseCollation === UNICODE
        ? `(${text} COLLATE "${UNICODE}")`
        : `(translate(lower(${text} COLLATE "default"), '${ACCENTED}', '${UNACCENTED}') COLLATE "C")`,
    trim: (text) => `btrim(${text}, ${BLANKS})`,
    // A trigram index serves LIKE.
    includes: (text, part) =>
      `${text} LIKE ('%' || replace(replace(replace(${part}, '!', '!!'), '%', '!%'), '_', '!_') || '%') ESCAPE '!'`,
    // The second test is a constant to the planner. It is true under a Turkish collation, where I is not i.
    isLowerCaseAmong: (column, values) =>
      `(lower(${column}) IN (${values.join(', ')}) OR lower(CASE WHEN false THEN ${column} ELSE 'I' END) <> 'i')`,
    comparesRows: true,
    matches: (text, pattern) => `${text} ~ ${pattern}`,

    correlatesDerivedTables: true,
    jsonRows(placeholder, types) {
      const columns = types.map(
        (type, i) => `${type.kind === 'bytes' ? `decode(r ->> ${i}, 'hex')` : cast(`(r ->> ${i})`, type)} AS c${i}`,
      );
      return `SELECT ${columns.join(', ')} FROM json_array_elements(${placeholder}::json) r`;
    },
    kindOf,
    explain: (select) => `EXPLAIN ${select}`,
  };
}

export const query = queryDialectFor(UNICODE);

/** A server without ICU, or a database in another encoding, has only the cases of its own locale. */
export async function detectQueryDialect(run: Run): Promise<QueryDialect> {
  const dialect = (await accepts(run, `SELECT lower('a' COLLATE "${UNICODE}")`, isUnsupported))
    ? query
    : queryDialectFor('default');
  const [[encoding]] = (await run(`SELECT current_setting('server_encoding')`)).rows;
  // Another encoding would refuse some of the spellings that are asked for.
  return encoding === 'UTF8' ? dialect : { ...dialect, isLowerCaseAmong: undefined };
}
