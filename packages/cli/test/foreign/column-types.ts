// Each database's own column types, with SQL literals at the edges of their ranges.
// `odd` values fit no field of the column's kind: they must be kept, or refused by the column's name. `key` marks types
// whose values differ under the column's own comparison. `unordered` ones have no order in the database.
const type = (sql, values, more = {}) => ({ sql, values, odd: [], defaults: [], ...more });
const key = (sql, values, more = {}) => type(sql, values, { key: true, ...more });
const texts = (...values) => values.map((value) => `'${value.replaceAll(`'`, `''`)}'`);

const INT64 = ['-9223372036854775808', '9223372036854775807', '9007199254740993', '9007199254740992', '0'];
const WORDS = texts('', 'a', 'B', 'é', '😀', `it's`, '10', '9', ' x');
const LONG = ['b', 'a', 'c'].map((end) => `'${'x'.repeat(1100)}${end}'`);
const UUIDS = texts(
  '00000000-0000-1000-8000-0000000000ff',
  'ffffffff-0000-1000-8000-000000000001',
  '123e4567-e89b-42d3-a456-426614174000',
);
const DAYS = texts('0001-01-01', '1969-12-31', '2024-02-29', '9999-12-31');
const TIMES = texts('00:00:00', '12:00:00.000001', '12:00:00.5', '23:59:59.999999');
const FINE = [
  '2024-01-01 00:00:00',
  '2024-01-01 00:00:00.123',
  '2024-01-01 00:00:00.123456',
  '2024-01-01 00:00:00.1239',
];
const FAR = [...FINE, '1969-12-31 23:59:59.999999', '9999-12-31 23:59:59.999998', '9999-12-31 23:59:59.999999'];
const JSONS = texts('{"b": 1, "a": [2.50, null]}', '"x"', '[]', '1e2');
const ROUNDED_JSON = texts('{"id": 9007199254740993}', '[0.12345678901234567890]');

const SQLITE = [
  key('INTEGER', INT64, { defaults: ['-1', '(abs(-3))'], odd: [`'n/a'`, '1.5'] }),
  key('INT', ['-1', '0', '4294967296']),
  key('BIGINT', INT64),
  type('UNSIGNED BIG INT', ['0', '1']),
  type('BOOLEAN', ['0', '1', `'t'`, `'f'`], { defaults: ['true', `'f'`] }),
  type('bool', ['0', '1', '2']),
  key('REAL', ['0.1', '-1e308', '5e-324', '3']),
  type('FLOAT', ['0.1', '9e999', '-9e999']),
  key('NUMERIC(10, 2)', ['0.99', '-5', '12345678.9'], { defaults: ['1.5'], odd: ['0.001'] }),
  type('DECIMAL(10, 2)', ['0.1 + 0.2', '0.3', '1']),
  type('DECIMAL(20, 0)', ['1'], { odd: ['9007199254740993'] }),
  type('NUMERIC', ['1', '1.5'], { odd: ['9007199254740993'] }),
  key('TEXT', WORDS, { defaults: [`'a''b'`, `'two\nlines'`, `(hex(randomblob(4)))`], odd: [`x'ff00'`] }),
  type('TEXT COLLATE NOCASE', texts('a', 'A', 'b', '_')),
  key('varchar(3)', texts('abc', 'longer than declared', '')),
  type('STRING', [`'abc'`, '7', '1.5']),
  type('', ['1', '2']),
  type('', texts('1', 'a'), { odd: ['1', `x'00'`] }),
  key('BLOB', [`x''`, `x'00'`, `x'ff00'`], { defaults: [`x'01'`], unordered: true }),
  key('UUID', UUIDS),
  key(
    'UUID',
    UUIDS.map((each) => each.toUpperCase()),
  ),
  type('JSON', JSONS.slice(0, 3), { unordered: true, defaults: [`'{}'`] }),
  type('JSON', ROUNDED_JSON, { unordered: true }),
  key('DATE', DAYS, { defaults: ['CURRENT_DATE'] }),
  type('DATE', texts('2024-01-01', '2024-01-01 00:00:00', '2024-01-02 10:00:00')),
  type('TIME', texts('09:30', '09:30:00', '23:59:59.50')),
  key('DATETIME', texts(...FAR), { defaults: ['CURRENT_TIMESTAMP', `(datetime('now'))`] }),
  key('datetime(6)', texts('2024-01-01T00:00:00.123456+01:00', '2024-01-01T00:00:00.123457Z', '2024-01-01 00:00:00')),
  key('TIMESTAMPTZ', texts(...FAR), { odd: texts('2024-02-30 00:00:00', 'now') }),
  key('TIMESTAMP', ['0', '1700000000123', '-1']),
];

const POSTGRES = [
  key('smallint', ['-32768', '0', '32767'], { defaults: ['-1'] }),
  key('integer', ['-2147483648', '0', '2147483647'], { defaults: ['(1 + 2)', '7'] }),
  key('bigint', INT64, { defaults: ['9007199254740993'] }),
  type('oid', ['0', '4294967295']),
  key('numeric(30, 10)', ['-99999999999999999999.9999999999', '0', '0.0000000001'], { odd: [`'NaN'`] }),
  type('numeric', ['1.50', '1e30', '-1e-30'], { defaults: ['0.0'], odd: ['1e-40', '1e70', `'Infinity'`] }),
  type('numeric(5, -2)', ['100', '-9999900']),
  type('numeric(100, 50)', ['1']),
  key('real', ['0.1', '3.4e38', '1e-45', '16777216']),
  key('double precision', ['0.1', '1.7976931348623157e308', '5e-324'], { defaults: ['random()'] }),
  type('double precision', ['1', `'NaN'`, `'Infinity'`, `'-Infinity'`]),
  key('money', texts('-1.50', '9', '10')),
  type('boolean', ['true', 'false'], { defaults: ['false'] }),
  key('text', WORDS, { defaults: [`E'two\\nlines'`, `md5('a')`, `''`] }),
  type('text COLLATE "und-x-icu"', [...WORDS, ...LONG]),
  key('varchar(4)', WORDS, { defaults: [`'a''b'`] }),
  type('varchar(10485760)', WORDS),
  key('char(4)', WORDS),
  key('name', WORDS),
  type('"char"', texts('a', 'Z')),
  key('mood', texts('sad', 'ok', 'Happy'), { defaults: [`'ok'`] }),
  key('code', texts('ab', 'c')),
  key('bytea', texts('', '\\x00', '\\xff00'), { defaults: [`'\\x01'`], unordered: true }),
  key('uuid', UUIDS, { defaults: ['gen_random_uuid()'] }),
  type('json', JSONS, { unordered: true, odd: ROUNDED_JSON, noIndex: true }),
  type('jsonb', JSONS, {
    unordered: true,
    odd: ROUNDED_JSON,
    defaults: [`'{}'`, `jsonb_build_object('a', 1)`],
    using: 'gin',
  }),
  key('date', DAYS, { defaults: ['CURRENT_DATE'], odd: texts('infinity', '0044-03-15 BC', '20000-01-01') }),
  key('time', TIMES, { odd: texts('24:00:00') }),
  key('timetz', texts('12:00+01', '12:00-01', '00:00:00.5+00')),
  key('timestamp', texts(...FAR), { defaults: ['now()'], odd: texts('infinity') }),
  type('timestamp(0)', texts('2024-03-10 02:30:00', '0001-01-01')),
  key('timestamptz', texts(...FAR.map((each) => `${each}Z`)), {
    defaults: ['now()', 'CURRENT_TIMESTAMP', `'2024-01-01 00:00:00.123456Z'`],
    odd: texts('-infinity', '20000-01-01Z', '0044-03-15Z BC'),
  }),
  type('timestamptz(3)', texts('2024-01-01 00:00:00.123Z', '1969-12-31 23:59:59.999Z')),
  key('interval', texts('1 day', '25:00:00', '-1 year', '0.000001 seconds'), { defaults: [`'1 hour'`] }),
  key('inet', texts('192.0.2.10', '192.0.2.9', '2001:db8::/32')),
  type('cidr', texts('192.0.2.0/24', '10.0.0.0/8')),
  type('macaddr', texts('08:00:2b:01:02:03', 'ff:00:00:00:00:00')),
  key('bit(3)', texts('101', '000')),
  type('varbit', texts('', '1', '01')),
  type('tsvector', texts('a b:1', 'c'), { using: 'gin' }),
  type('int4range', texts('empty', '[1,10)', '[9,)'), { using: 'gist' }),
  type('tstzrange', texts('[2024-01-01 00:00:00.123456Z,)', 'empty')),
  type('xml', texts('<a b="1"/>', 'text'), { unordered: true, noIndex: true }),
  type('point', texts('(0.1,2)', '(1e-300,0)'), { unordered: true, using: 'gist' }),
  type('box', texts('(1,1),(0,0)', '(2,2),(0,0)'), { unordered: true, using: 'gist' }),
  type('pair', texts('(1,2)', '(,)'), { unordered: true }),
  ...[
    type('text[]', texts('{}', '{"a,b",NULL,"NULL","\\""}'), { defaults: [`'{}'`, `'{a}'`], using: 'gin' }),
    type('integer[]', texts('{1,NULL}', '{}'), { odd: texts('[0:1]={1,2}', '{{1,2},{3,4}}') }),
    type('bigint[]', texts('{1}', '{}'), { odd: texts('{9007199254740993}') }),
    type('numeric[]', texts('{1.5}', '{}'), { odd: texts('{0.12345678901234567890}') }),
    type('float8[]', texts('{0.1,1e300}', '{}'), { odd: texts('{NaN}') }),
    type('jsonb[]', texts('{"[1, 2]","[3, 4]"}', '{"{\\"a\\": 1}",NULL,"\\"x\\""}'), {
      odd: texts('{"null"}', '{{1},{2}}'),
    }),
    type('timestamptz[]', texts('{"2024-01-01 00:00:00.123456Z"}', '{}')),
    type('bytea[]', texts('{"\\\\x00ff"}', '{}')),
    type('uuid[]', [`'{${UUIDS[0].slice(1, -1)}}'`, `'{}'`]),
    type('mood[]', texts('{ok,sad}', '{}')),
  ].map((each) => ({ ...each, unordered: true })),
];

const MYSQL = [
  type('tinyint(1)', ['0', '1'], { defaults: ['1'] }),
  key('tinyint(1)', ['0', '1', '2', '-128'], { defaults: ['2'] }),
  key('tinyint unsigned', ['0', '255']),
  key('smallint', ['-32768', '32767'], { defaults: ['-1', '(1 + 2)'] }),
  key('mediumint unsigned zerofill', ['0', '16777215']),
  key('int', ['-2147483648', '0', '2147483647']),
  key('int unsigned', ['0', '4294967295']),
  key('bigint', INT64),
  key('bigint unsigned', ['0', '9223372036854775808', '18446744073709551614', '18446744073709551615'], {
    defaults: ['0'],
  }),
  key('decimal(65, 30)', [`${'9'.repeat(35)}.${'9'.repeat(30)}`, '0', `-0.${'0'.repeat(29)}1`], { defaults: ['1.5'] }),
  type('decimal(5, 2) unsigned zerofill', ['0', '1.5', '999.99']),
  key('float', ['0.1', '3.4e38', '1234567', '16777216']),
  type('float(7, 2)', ['0.1', '-99999.99', '1.25']),
  key('double', ['0.1', '1.7976931348623157e308', '5e-324'], { defaults: ['(rand())'] }),
  type('double(8, 2)', ['0.1', '-5', '0.07']),
  type('bit(1)', ['0', '1'], { defaults: [`b'1'`] }),
  key('bit(12)', ['0', '48', '4095']),
  type('bit(64)', ['0', '18446744073709551615'], { unordered: true }),
  key('year', ['0', '1901', '2155']),
  key('varchar(4)', WORDS, { defaults: [`'a''b'`, `'a\\nb'`, `'?'`] }),
  type('varchar(9) COLLATE utf8mb4_general_ci', texts('a', 'A', 'a ', 'á', 'b')),
  key('varchar(9) CHARACTER SET latin1', texts('é', 'a', 'Z')),
  key('char(4)', WORDS),
  type('char(0)', texts('')),
  type('tinytext', WORDS, { prefix: true }),
  type('text', [...WORDS, ...LONG], { defaults: [`('two\\nlines')`], prefix: true }),
  type('longtext COLLATE utf8mb4_unicode_ci', [...WORDS, ...LONG], { prefix: true }),
  key(`enum('sad', 'ok', 'Happy', '1')`, texts('sad', 'ok', 'Happy', '1'), { defaults: [`'ok'`] }),
  key(`set('mo', 'tu', 'fr')`, texts('', 'mo', 'fr', 'mo,fr', 'tu')),
  key('binary(2)', [`x'0000'`, `x'ff00'`], { unordered: true }),
  key('varbinary(4)', [`x''`, `x'00'`, `x'ff00'`], { defaults: [`x'01'`], unordered: true }),
  type('blob', [`x''`, `x'ff00'`], { unordered: true, prefix: true }),
  type('json', JSONS, { unordered: true, noIndex: true, odd: ROUNDED_JSON }),
  key('date', DAYS, { odd: texts('0000-00-00', '2024-00-10') }),
  key('time(6)', TIMES, { odd: texts('838:59:59', '-00:00:01') }),
  type('datetime', texts('1000-01-01 00:00:00', '2024-03-10 02:30:00'), {
    defaults: ['CURRENT_TIMESTAMP', `'0000-00-00 00:00:00'`],
    odd: texts('0000-00-00 00:00:00'),
  }),
  key('datetime(3)', texts('2024-01-01 00:00:00.123', '1969-12-31 23:59:59.999'), {
    defaults: ['CURRENT_TIMESTAMP(3)'],
  }),
  key('datetime(6)', texts(...FAR)),
  key('timestamp(6)', texts(...FINE), { defaults: ['CURRENT_TIMESTAMP(6)'], odd: texts('0000-00-00 00:00:00') }),
  type('timestamp', texts('1970-01-02 00:00:00', '2038-01-18 00:00:00'), { defaults: ['CURRENT_TIMESTAMP'] }),
  type('point', ['POINT(1, 2)', 'POINT(0, 0.1)'], { unordered: true, noIndex: true }),
  key('uuid', UUIDS, { defaults: ['uuid()'], onlyMariaDb: true }),
  key('inet6', texts('::1', '2001:db8::10', '2001:db8::9'), { onlyMariaDb: true }),
];

/** `before` makes what the types need. `shown` gives a column's value as text that tells any two values apart. */
export const DATABASES = {
  SQLite: { types: SQLITE, before: '', counter: 'INTEGER', shown: (column) => `quote(${column})` },
  PostgreSQL: {
    types: POSTGRES,
    before: `CREATE TYPE mood AS ENUM ('sad', 'ok', 'Happy'); CREATE TYPE pair AS (a int, b int);
      CREATE DOMAIN code AS varchar(2) CHECK (VALUE <> '');`,
    counter: 'bigserial',
    // The scale of a numeric without one of its own is spelling, not value.
    shown: (column, { sql }) => (sql === 'numeric' ? `trim_scale(${column})::text` : `${column}::text`),
  },
  MySQL: {
    types: MYSQL,
    before: `SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO'; ALTER DATABASE CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;`,
    counter: 'bigint unsigned AUTO_INCREMENT',
    shown: (column, { sql }) => `HEX(CONCAT(${sql.startsWith('float') ? `${column} + 0e0` : column}))`,
  },
};
