// Schemas as other tools make them: random types, defaults, keys, indexes and cascades, filled with edge values.
import { DATABASES } from './column-types.js';

const ACTIONS = ['', ' ON DELETE CASCADE', ' ON DELETE CASCADE', ' ON DELETE RESTRICT ON UPDATE CASCADE'];
const ROWS = 12;

/**
 * Gives `{ tables, ddl, inserts }`. Each table has `n`, which numbers its rows, and `touched`. The types are dealt out
 * from `types`, so that a few schemas use them all. Only with `hasOddValues` are the types' odd values used.
 */
export function randomSchema(random, database, types, hasOddValues) {
  const { before, counter, types: all } = DATABASES[database.name];
  const keyTypes = all.filter((each) => each.key && (!each.onlyMariaDb || types.some((type) => type.onlyMariaDb)));
  const tables = [];
  const count = 3;
  for (let t = 0; t < count; t++) {
    const name = `t${t}`;
    const [columns, constraints, indexes] = [[], [], []];
    const add = (type, clauses, valueAt, more) => {
      const column = { name: `c${t}x${columns.length}`, type, clauses, valueAt, ...more };
      columns.push(column);
      return column;
    };
    const refer = (parent, isKey) => {
      const nullable = !isKey && random.chance(0.5);
      const parentRows = Array.from({ length: ROWS }, () =>
        nullable && random.chance(0.2) ? null : random.below(parent.rows),
      );
      const own = parent.key.map((part) =>
        add(part.referredAs ?? part.type, nullable ? 'NULL' : 'NOT NULL', (n) =>
          parentRows[n] === null ? 'NULL' : part.valueAt(parentRows[n]),
        ),
      );
      constraints.push(
        `FOREIGN KEY (${names(own)}) REFERENCES ${parent.name} (${names(parent.key)})${random.pick(ACTIONS)}`,
      );
      return own;
    };
    const numbered = (sql, more) => add({ sql }, 'NOT NULL', (n) => String(n + 1), more);
    const ofType = (type) => add(type, 'NOT NULL', (n) => type.values[n % type.values.length]);
    // On PostgreSQL and SQLite, a narrower integer may refer to a counter.
    const referredAs = { sql: database.name === 'MySQL' ? 'bigint unsigned' : 'int' };
    const parent = tables.at(-1);
    const shape = random.pick([
      'counter',
      'natural',
      'compound',
      'counter and more',
      ...(parent ? ['identifying'] : []),
    ]);
    const key = {
      counter: () => [numbered(counter, { referredAs })],
      natural: () => [ofType(random.pick(keyTypes))],
      compound: () => [ofType(random.pick(keyTypes)), numbered('int')],
      'counter and more': () => [numbered(counter, { referredAs }), ofType(random.pick(keyTypes))],
      identifying: () => [...refer(parent, true), numbered('int')],
    }[shape]();
    if (parent && shape !== 'identifying') refer(parent, false);
    for (const type of types.filter((_, i) => i % count === t)) {
      const nullable = random.chance(0.6);
      const values = [...type.values, ...(hasOddValues ? type.odd : []), ...(nullable ? ['NULL'] : [])];
      const byDefault = type.defaults.length > 0 && random.chance(0.7) ? ` DEFAULT ${random.pick(type.defaults)}` : '';
      const start = random.below(values.length);
      const column = add(
        type,
        `${nullable ? 'NULL' : 'NOT NULL'}${byDefault}`,
        (n) => values[(start + n) % values.length],
        {
          isOdd: hasOddValues && type.odd.length > 0,
          isPlain: true,
        },
      );
      if (!type.noIndex && random.chance(0.3))
        indexes.push(
          `CREATE INDEX ${column.name}_i ON ${name} ${type.using ? `USING ${type.using} ` : ''}(${column.name}${type.prefix ? '(9)' : ''})`,
        );
    }
    const definitions = [
      ...columns.map((column) => `${column.name} ${column.type.sql} ${column.clauses}`),
      'n int NOT NULL, touched int NOT NULL DEFAULT 0',
      `PRIMARY KEY (${names(key)})`,
      ...constraints,
    ];
    const rows = shape === 'natural' ? key[0].type.values.length : ROWS;
    const values = Array.from(
      { length: rows },
      (_, n) => `(${columns.map(({ valueAt }) => valueAt(n)).join(', ')}, ${n})`,
    );
    tables.push({
      name,
      columns,
      key,
      rows,
      ddl: [`CREATE TABLE ${name} (\n  ${definitions.join(',\n  ')})`, ...indexes].join(';\n'),
      insert: `INSERT INTO ${name} (${names(columns)}, n) VALUES\n${values.join(',\n')}`,
    });
  }
  const ddl = `${before}\n${tables.map((table) => table.ddl).join(';\n')}`;
  return { tables, ddl, inserts: tables.map(({ insert }) => insert).join(';\n') };
}

const names = (columns) => columns.map(({ name }) => name).join(', ');
