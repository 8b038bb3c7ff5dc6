// From Oracle's SQL to H2's, where H2's Oracle mode does not reach.
import { argumentsAt } from './sql-text.js';

const cast = (type) => (value) => `CAST(${value} AS ${type})`;
const own =
  (name) =>
  (...values) =>
    `sys.oracle_${name}(${values.join(', ')})`;

const FUNCTIONS = {
  TO_NUMBER: cast('DECFLOAT(40)'),
  TO_BINARY_DOUBLE: cast('DOUBLE PRECISION'),
  TO_CLOB: cast('VARCHAR'),
  TO_BLOB: cast('VARBINARY'),
  BITAND: (...values) => `BITAND(${values.map(cast('BIGINT')).join(', ')})`,
  GREATEST: (a, b) => `CASE WHEN ${a} > ${b} THEN ${a} WHEN ${a} <= ${b} THEN ${b} END`,
  LEAST: (a, b) => `CASE WHEN ${a} < ${b} THEN ${a} WHEN ${a} >= ${b} THEN ${b} END`,
  NUMTODSINTERVAL: (count, unit) =>
    `(INTERVAL '1.0' SECOND * (${count} * CASE ${unit} WHEN 'DAY' THEN 86400 ELSE 1 END))`,
  NLS_UPPER: (text) => `REPLACE(sys.oracle_upper(${text}), 'ß', 'SS')`,
  'DBMS_LOB.COMPARE': (a, b) => `CASE WHEN ${a} = ${b} THEN 0 WHEN ${a} <> ${b} THEN 1 END`,
  SYS_EXTRACT_UTC: (time) => `CAST(${time} AT TIME ZONE 'UTC' AS TIMESTAMP(6))`,
  // H2 gives the type of the divisor, and an integer would make a later division whole.
  MOD: (a, b) => `MOD(${a}, ${/^\d+$/.test(b) ? cast('NUMERIC(38)')(b) : b})`,
  REGEXP_LIKE: (text, pattern) => `sys.oracle_matches(${text}, ${pattern})`,
  NLSSORT: (text) => `sys.oracle_sort_key(${text})`,
  LENGTH: own('length'),
  SUBSTR: own('substr'),
  INSTR: own('instr'),
  UPPER: own('upper'),
  LOWER: own('lower'),
  LTRIM: own('ltrim'),
  RTRIM: own('rtrim'),
  JSON_TABLE: (rows, columns) => `sys.oracle_rows(${rows}, ${columns.match(/ PATH /g).length})`,
};
const CALL = new RegExp(String.raw`\b(${Object.keys(FUNCTIONS).join('|').replaceAll('.', '\\.')})\(`, 'i');

function withFunctions(bare) {
  let done = '';
  for (let call; (call = CALL.exec(bare));) {
    const { close, parts } = argumentsAt(bare, call.index + call[1].length);
    done += bare.slice(0, call.index) + FUNCTIONS[call[1].toUpperCase()](...parts.map(withFunctions));
    bare = bare.slice(close + 1);
  }
  return done + bare;
}

const SPELLINGS = [
  // H2 counts a character beyond the basic plane twice.
  [/\bVARCHAR2\((\d+)(?: CHAR| BYTE)?\)/gi, (_, length) => `VARCHAR(${length * 2})`],
  [/\bCLOB\b/gi, 'VARCHAR'],
  [/\bBLOB\b/gi, 'VARBINARY'],
  [/\bNUMBER\b(?!\s*\()/gi, 'DECFLOAT(40)'],
  [/\bSYSTIMESTAMP\b/gi, 'CURRENT_TIMESTAMP'],
  [/\b(\d[\d.]*(?:e[+-]?\d+)?)d\b/gi, '$1'],
  [/^DROP VIEW (\S+)$/, 'DROP VIEW IF EXISTS $1 CASCADE'],
  // H2's catalogue shows the old name in constraints until the table is made anew, as adding a column does.
  [/^(ALTER TABLE \S+) RENAME COLUMN .*/, '$&; $1 ADD renewal INT; $1 DROP COLUMN renewal'],
  [/ SEGMENT CREATION IMMEDIATE$/, ''],
  [/ CASCADE CONSTRAINTS PURGE$/, ' CASCADE'],
  [/ FOR UPDATE OF \S+/, ' FOR UPDATE'],
  [/^(INSERT .*) RETURNING (.*) INTO :\w+$/s, 'SELECT $2 FROM FINAL TABLE ($1)'],
];

/** H2 changes one thing of a column at a time. */
function modifications(table, column, clauses) {
  const alter = `ALTER TABLE ${table} ALTER COLUMN ${column}`;
  if (clauses.includes('LIMIT VALUE'))
    return [`${alter} RESTART WITH (SELECT COALESCE(MAX(${column}), 0) + 1 FROM ${table})`];
  const [, type, byDefault, nulls] = /^(.*?)(?: DEFAULT (.+?))??( NOT NULL| NULL)?$/.exec(
    clauses.replace(' DEFAULT NULL', ' DEFAULT (NULL)'),
  );
  return [
    type && `${alter} SET DATA TYPE ${type}`,
    byDefault && (byDefault === '(NULL)' ? `${alter} DROP DEFAULT` : `${alter} SET DEFAULT ${byDefault}`),
    nulls && `${alter} SET${nulls}`,
  ].filter(Boolean);
}

/** `placeholderOf` gives H2's placeholder for the name of a bind. */
export function toH2({ bare, unmask }, placeholderOf) {
  const respelt = SPELLINGS.reduce((text, [pattern, spelling]) => text.replace(pattern, spelling), bare);
  const text = withFunctions(respelt).replace(/:(\w+)/g, (_, name) => placeholderOf(name));
  const modify = /^ALTER TABLE ("\d+") MODIFY \(("\d+")(.*)\)$/s.exec(text);
  // The user's tables are in H2's default schema.
  return unmask(modify ? modifications(...modify.slice(1)).join('; ') : text).replaceAll('"TSDO".', 'PUBLIC.');
}
