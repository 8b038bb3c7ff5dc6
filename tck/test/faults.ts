// Plausible faults of an adapter. Each is a change to the SQLite adapter's parts, and a hint of the cases to try first.
import { Batch, openSqlFactory } from '@tsdo/sql';
import { adapter } from '@tsdo/sqlite';

/** The SQLite adapter, with `change` applied to what it gives when it connects. */
export function adapterWith(change) {
  const connect = async (options, settings) => {
    const parts = await adapter.connect(options, {
      ...settings,
      acquireTimeoutMs: Math.min(settings.acquireTimeoutMs, 5000),
    });
    return { ...parts, ...change(parts) };
  };
  return (options) => openSqlFactory({ ...adapter, connect }, options);
}

const connections =
  (wrap) =>
  ({ driver }) => ({
    driver: {
      close: () => driver.close(),
      async acquire(purpose) {
        const real = await driver.acquire(purpose);
        const bound = { execute: (...args) => real.execute(...args), release: (broken) => real.release(broken) };
        return { ...bound, ...wrap(bound) };
      },
    },
  });
const statements = (pattern, replacement) =>
  connections(({ execute }) => ({
    execute: (sql, parameters) => execute(sql.replace(pattern, replacement), parameters),
  }));
const results = (change) =>
  connections(({ execute }) => ({ execute: async (sql, parameters) => change(await execute(sql, parameters), sql) }));
const dialectPart =
  (part) =>
  ({ dialect }) => ({ dialect: { ...dialect, ...part(dialect) } });
const kind = (name, part) =>
  dialectPart(({ types }) => ({ types: { ...types, [name]: { ...types[name], ...part(types[name]) } } }));
const encoding = (name, change) =>
  kind(name, ({ encode = (value) => value }) => ({ encode: (value, label) => encode(change(value), label) }));
const collation = (name) =>
  kind('string', ({ sqlType }) => ({ sqlType: (type) => `${sqlType(type)} COLLATE ${name}` }));
const claiming =
  (claim) =>
  ({ capabilities }) => ({ capabilities: { ...capabilities, ...claim } });

export const faults = [
  ['never checks the version', /OptimisticConflict/, statements(/ AND "jdo_version" = \?$/, ' AND ? IS NOT NULL')],
  [
    'counts every update as matched',
    /OptimisticConflict/,
    results((result) => ({ ...result, count: result.count || 1 })),
  ],
  ['commits when told to roll back', /flush\(\)[^]*rollback/, statements(/^ROLLBACK$/, 'COMMIT')],
  ['rolls back when told to commit', /reachab/, statements(/^COMMIT$/, 'ROLLBACK')],
  ['has no transactions', /flush\(\)[^]*rollback/, statements(/^(BEGIN.*|COMMIT|ROLLBACK)$/, 'SELECT 1')],
  ['compares text without case', /compare.* exactly/, collation('NOCASE')],
  ['compares text without its trailing spaces', /compare.* exactly/, collation('RTRIM')],
  ['stores the empty string as null', /^kinds\.string/, encoding('string', (text) => text || null)],
  ['trims text', /^kinds\.string/, encoding('string', (text) => text.trimEnd())],
  [
    'has only three bytes for a character',
    /^kinds\.string/,
    encoding('string', (text) => text.replace(/[\u{10000}-\u{10ffff}]/gu, '?')),
  ],
  ['cuts long text', /^kinds\.text/, encoding('text', (text) => Buffer.from(text).toString('utf8', 0, 65_535))],
  [
    'reads bigints as doubles',
    /^kinds\.bigint/,
    kind('bigint', () => ({ read: (expression) => `CAST(CAST(${expression} + 0.0 AS INTEGER) AS TEXT)` })),
  ],
  [
    'passes decimals through doubles',
    /^kinds\.decimal/,
    encoding('decimal', (text) => Number(text).toFixed(text.split('.')[1]?.length)),
  ],
  ['sorts decimals as text', /^\S+ .*decimals.*compared/, kind('decimal', () => ({ sortKey: undefined }))],
  ['stores doubles in single precision', /^kinds\.double/, encoding('double', Math.fround)],
  [
    'drops the milliseconds of a date',
    /^kinds\.date/,
    encoding('date', (instant) => Math.floor(instant / 1000) * 1000),
  ],
  ['moves dates into another zone', /^kinds\.date/, encoding('date', (instant) => instant + 3_600_000)],
  [
    'passes bytes through text',
    /^kinds\.bytes/,
    encoding('bytes', (bytes) => Buffer.from(Buffer.from(bytes).toString())),
  ],
  ['loses the order of a list', /list.*order/, statements(/( ORDER BY .*t0\."(idx|position)")$/, '$1 DESC')],
  ['sorts nulls first', /nulls last/i, statements(/ NULLS LAST/g, '')],
  ['ignores the start of a range', /range/, statements(/ OFFSET \?/, ' OFFSET 0 * ?')],
  [
    'gives at most 1,000 rows',
    /\b(1_?[0-9]{3}|[2-9]e3)\b/,
    results((result) => ({ ...result, rows: result.rows.slice(0, 1000) })),
  ],
  [
    'guesses generated keys',
    /generated/,
    results((result, sql) => (sql.includes(' RETURNING ') ? { ...result, rows: [[1]] } : result)),
  ],
  [
    'makes no foreign keys',
    /FOREIGN_KEY/,
    statements(/,\s+CONSTRAINT "[^"]*" FOREIGN KEY \([^)]*\) REFERENCES "[^"]*" \([^)]*\)/g, ''),
  ],
  ['makes unique indexes that are not unique', /UNIQUE_VIOLATION/, statements(/^CREATE UNIQUE/, 'CREATE')],
  ['tells no error from another', /UNIQUE_VIOLATION/, dialectPart(() => ({ classify: () => ({ kind: 'other' }) }))],
  ['does not quote names', /reserved/i, dialectPart(() => ({ quote: (name) => name }))],
  ['lets any column hold any field', /wrong-type/, kind('bytes', () => ({ fits: /^/ }))],
  [
    'claims savepoints that it does not have',
    /savepoint/i,
    statements(/^(ROLLBACK TO |RELEASE )?SAVEPOINT.*/, 'SELECT 1'),
  ],
  ['raises no version in an update by query', /^update\.typed/, statements(/(" = "\w+"\."jdo_version") \+ 1/, '$1')],
  [
    'rounds a computed decimal',
    /^update\.exact/,
    dialectPart(({ bulk }) => ({
      bulk: { ...bulk, exactNumber: (value, _, { scale = 0 }) => `round(${value}, ${scale})` },
    })),
  ],
  ['rewrites the rows that an upsert leaves equal', /^upsert\.both/, statements(/( DO UPDATE SET .*) WHERE .*/, '$1')],
  [
    'takes any clash for the one that an upsert means',
    /^upsert\.other/,
    statements(/ON CONFLICT \([^)]*\)/, 'ON CONFLICT'),
  ],
  [
    'loses the rows of a temporary table',
    /^delete\.dependents/,
    statements(/(\(SELECT c0 FROM tsdo_list\w+)\)/, '$1 LIMIT 1)'),
  ],
  ['claims a kind of paging that it does not have', /range/, claiming({ paging: 'fetch' })],
  ['claims row locks that it does not have', /row-locks/, claiming({ locking: 'clause' })],
  [
    'claims batches that it does not have',
    /^capabilities\.batches/,
    connections(({ execute }) => ({
      execute: (sql, values) => execute(sql, values instanceof Batch ? Batch.of(values[0]) : values),
    })),
  ],
];
