// Text search through an FTS5 table, which triggers keep current.
import type { Reversible, ScalarKind, SearchDialect, SearchIndex } from '@tsdo/sql';
import { quote } from './literals.js';

const TOKENIZER = `"unicode61 remove_diacritics 0 categories 'L* N* M*'"`;
const EVENTS = ['insert', 'update', 'delete'];
const AFFINITIES: Partial<Record<ScalarKind, string>> = {
  int: 'INT',
  long: 'INT',
  bigint: 'INT',
  boolean: 'INT',
  double: 'REAL',
  bytes: 'BLOB',
};

/** Whether a table or trigger belongs to a full-text index that TSDO made, as a pattern for GLOB. */
export const SEARCH_PART = `'*_ft_${'[0-9a-f]'.repeat(8)}*'`;

/**
 * FTS5 knows rows by a whole number. A table's own rowid may change when it is rebuilt or vacuumed, so any other key
 * gets a number from this table.
 */
function keysTableOf({ name, key }: SearchIndex): string | undefined {
  const isNumber = key.length === 1 && ['int', 'long', 'bigint'].includes(key[0].type.kind);
  return isNumber ? undefined : quote(`${name}_keys`);
}

export function searchIndex(index: SearchIndex): Reversible {
  const [fts, table, keys] = [quote(index.name), quote(index.table), keysTableOf(index)];
  const [columns, key] = [index.columns, index.key.map(({ name }) => name)].map((names) => names.map(quote));
  const of = (row: string, names: readonly string[]): string => names.map((name) => `${row}.${name}`).join(', ');
  const parts = key.map((_, i) => `k${i}`).join(', ');
  const isKeyOf = (row: string): string => `(${parts}) = (${of(row, key)})`;
  const idOf = (row: string): string => (keys ? `(SELECT id FROM ${keys} WHERE ${isKeyOf(row)})` : of(row, key));
  const texts = columns.map((_, i) => `c${i}`).join(', ');
  const add = (row: string, source = ''): string[] => [
    ...(keys ? [`INSERT INTO ${keys} (${parts}) SELECT ${of(row, key)}${source}`] : []),
    `INSERT INTO ${fts} (rowid, ${texts}) SELECT ${idOf(row)}, ${of(row, columns)}${source}`,
  ];
  const remove = (row: string): string[] => [
    `DELETE FROM ${fts} WHERE rowid = ${idOf(row)}`,
    ...(keys ? [`DELETE FROM ${keys} WHERE ${isKeyOf(row)}`] : []),
  ];
  const [onInsert, onUpdate, onDelete] = EVENTS.map((event) => quote(`${index.name}_${event}`));
  const trigger = (name: string, event: string, body: readonly string[]): string =>
    `CREATE TRIGGER ${name} AFTER ${event} ON ${table} BEGIN\n  ${body.join(';\n  ')};\nEND`;
  // The columns of the keys have the affinity of the table's, so that comparing them can use the index.
  const keyColumns = index.key.map(({ type }, i) => `k${i} ${AFFINITIES[type.kind] ?? 'TEXT'}`).join(', ');
  return {
    create: [
      `CREATE VIRTUAL TABLE ${fts} USING fts5(${texts}, tokenize = ${TOKENIZER})`,
      ...(keys ? [`CREATE TABLE ${keys} (id INTEGER PRIMARY KEY, ${keyColumns}, UNIQUE (${parts}))`] : []),
      ...add('t', ` FROM ${table} t`),
      // INSERT OR REPLACE removes a row without a trigger.
      trigger(onInsert, 'INSERT', [...remove('new'), ...add('new')]),
      trigger(onUpdate, `UPDATE OF ${[...new Set([...key, ...columns])].join(', ')}`, [
        ...remove('old'),
        ...add('new'),
      ]),
      trigger(onDelete, 'DELETE', remove('old')),
    ],
    ...removalOf(index.name),
  };
}

export function removalOf(name: string): Omit<Reversible, 'create'> {
  const dropWithTable = [name, `${name}_keys`].map((table) => `DROP TABLE IF EXISTS ${quote(table)}`);
  const triggers = EVENTS.map((event) => `DROP TRIGGER IF EXISTS ${quote(`${name}_${event}`)}`);
  return { drop: [...triggers, ...dropWithTable], dropWithTable };
}

export const search: SearchDialect = {
  find({ index, column, bind, join }) {
    const [fts, keys] = [quote(index.name), keysTableOf(index)];
    // An empty phrase matches nothing.
    const terms = bind((words) => words.map((word) => `"${word}"`).join(' ') || '""');
    const key = keys ? index.key.map((_, i) => `k${i}`).join(', ') : 'f.rowid AS k0';
    const source = `${fts} f${keys ? ` CROSS JOIN ${keys} ON id = f.rowid` : ''}`;
    // The limit keeps it a subquery, which runs once. Merged into the query, it could run for each row.
    const found = join(
      `(SELECT ${key}, f.rank AS score FROM ${source} WHERE f.${fts} MATCH ${terms} LIMIT -1)`,
      (alias) => index.key.map(({ name }, i) => `${column(name)} = ${alias}.k${i}`).join(' AND '),
    );
    return { condition: `${found}.k0 IS NOT NULL`, rank: `coalesce(-${found}.score, 0.0)` };
  },
};
