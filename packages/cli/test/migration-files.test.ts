import { describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../../../test/support/databases.js';
import { workspace } from './workspace.js';

const NO_TRANSACTION = '-- tsdo:no-transaction\n';
const on = (database) => describe.runIf(databases.includes(database));

/** A workspace with one migration, and the table `a` that it can fill. */
async function withScript(database, text) {
  const own = await workspace(database);
  await own.sql('CREATE TABLE a (s varchar(200))');
  await own.write('migrations/1.sql', text);
  const values = async () => (await own.sql('SELECT s FROM a')).map(({ s }) => s).sort();
  const states = async () =>
    JSON.parse((await own.attempt(['migrate', 'status', '--json'])).stdout).map(({ state }) => state);
  return { ...own, values, states };
}

async function valuesAfter(database, text) {
  const { tsdo, values, states } = await withScript(database, text);
  await tsdo('migrate', 'up');
  expect(await states()).toEqual(['applied']);
  return values();
}

const insert = (value) => `INSERT INTO a VALUES ('${value}');\n`;

describe('a file with both halves', () => {
  it.each([
    ['dbmate', '-- migrate:up', '-- migrate:down'],
    ['dbmate, without a transaction', '-- migrate:up transaction:false', '--migrate:down transaction:false'],
    ['goose', '-- +goose Up\n-- +goose StatementBegin', '-- +goose StatementEnd\n-- +goose Down'],
    ['sql-migrate', '-- +migrate Up notransaction', '-- +migrate Down'],
    ['node-pg-migrate', '-- Up Migration', '-- Down Migration'],
    ['node-sqlite', '-- Up', '-- Down'],
    ['Play', '# --- !Ups', '# --- !Downs'],
    ['MyBatis', '-- // first', '-- //@UNDO'],
    ['tern', '', '---- create above / drop below ----'],
  ])('in the style of %s runs one at a time', async (_, up, down) => {
    const { tsdo, values } = await withScript(sqlite, `${up}\n${insert('x')}${down}\nDELETE FROM a;`);
    await tsdo('migrate', 'up');
    expect(await values()).toEqual(['x']);
    await tsdo('migrate', 'down');
    expect(await values()).toEqual([]);
  });

  it('is divided after a statement without a semicolon, but not within text', async () => {
    const text = '\n-- migrate:down\n';
    const script = `-- migrate:up\n${insert(text).slice(0, -2)}\n-- migrate:down\nDROP TABLE a`;
    expect(await valuesAfter(sqlite, script)).toEqual([text]);
  });

  it.each([
    ['V1__a.sql', 'U1__a.sql'],
    ['1.do.a.sql', '1.undo.a.sql'],
    ['1_a.sql', '1_a.rollback.sql'],
    ['1_a_up.sql', '1_a_down.sql'],
  ])('may be the two files %s and %s', async (up, down) => {
    const { write, json } = await workspace(sqlite);
    await write(`migrations/${up}`, 'CREATE TABLE a (n int);');
    await write(`migrations/${down}`, 'DROP TABLE a;');
    expect([await json('migrate', 'up'), await json('migrate', 'down')]).toEqual(Array(2).fill([up.slice(0, -4)]));
  });
});

it('names each file in the folder that will not be run', async () => {
  const { write, attempt } = await withScript(sqlite, insert('x'));
  const ignored = ['2.sql.txt', '3.psql', '4_knex.js', '.5.sql', '6_prisma/migration.sql'];
  for (const name of [...ignored, '.gitkeep']) await write(`migrations/${name}`, '');
  for (const command of ['status', 'up']) {
    const { code, stderr } = await attempt(['migrate', command]);
    const named = [...stderr.matchAll(/migrations.(\S+) will not be run/g)].map(([, name]) => name);
    expect([code, named.sort()]).toEqual([0, ignored.map((name) => name.split('/')[0]).sort()]);
  }
});

it.each([
  [`BEGIN;\n${insert('x')}`, /1\.sql:1: .*no COMMIT/],
  ['BEGIN;\nBEGIN;\nCOMMIT;', /1\.sql:2: .*line 1 has not ended/],
  [`${insert('x')}ROLLBACK;`, /1\.sql:2: .*Remove this ROLLBACK/],
  [`${insert('x')}${NO_TRANSACTION}`, /1\.sql:2: .*first line/],
  [`${insert('x')}CREATE TABLE b (n int;\nSELECT 1;`, /1\.sql:2: This parenthesis is never closed/],
  [`${insert('x')}\\connect other`, /1\.sql:2: \\connect is a command/],
  [`${insert('x')}VACUUM;`, /Nothing of it was applied.*tsdo:no-transaction/],
  [Buffer.from(`\n${insert('é')}`, 'latin1'), /1\.sql:2: .*UTF-8/],
])('refuses %j', async (text, message) => {
  const { fails, values } = await withScript(sqlite, text);
  expect(await fails(1, 'migrate', 'up')).toMatch(message);
  expect(await values()).toEqual([]);
});

describe.each(databases)('on $name', (database) => {
  it('a file without a transaction keeps what has run, and resumes', async () => {
    const script = (table) => `${NO_TRANSACTION}${insert(1)}INSERT INTO ${table} VALUES ('2');\n${insert(3)}`;
    const { write, fails, tsdo, values, states } = await withScript(database, script('missing'));
    expect(await fails(1, 'migrate', 'up')).toMatch(/1\.sql:3: [^]*before line 3 stay applied/);
    expect([await values(), await states()]).toEqual([['1'], ['stopped']]);
    await write('migrations/1.sql', script('a'));
    await tsdo('migrate', 'up');
    expect([await values(), await states()]).toEqual([['1', '2', '3'], ['applied']]);
  });

  it('each transaction of a file is applied whole, or not at all', async () => {
    const script = (table) =>
      `BEGIN;${insert(1)}COMMIT;\nBEGIN;${insert('no')}ROLLBACK;\nBEGIN;${insert(2)}INSERT INTO ${table} VALUES ('3');COMMIT;`;
    const { write, fails, tsdo, values } = await withScript(database, script('missing'));
    await fails(1, 'migrate', 'up');
    expect(await values()).toEqual(['1']);
    await write('migrations/1.sql', script('a'));
    await tsdo('migrate', 'up');
    expect(await values()).toEqual(['1', '2', '3']);
  });

  it('a file that is one transaction leaves nothing when it fails', async () => {
    const { fails, values, states } = await withScript(database, `BEGIN;${insert(1)}DELETE FROM missing;COMMIT;`);
    expect(await fails(1, 'migrate', 'up')).toContain('Nothing of it was applied');
    expect([await values(), await states()]).toEqual([[], ['pending']]);
  });

  it('several commands at once run each statement of such a file once', async () => {
    const index = `CREATE INDEX ${database === postgres ? 'CONCURRENTLY' : ''} i ON a (s);`;
    const { json, values } = await withScript(database, NO_TRANSACTION + insert(1) + index + insert(2) + insert(3));
    const applied = await Promise.all([1, 2, 3].map(() => json('migrate', 'up')));
    expect([applied.flat(), await values()]).toEqual([['1'], ['1', '2', '3']]);
  });

  it('--online builds indexes without blocking writes, where the database can', async () => {
    const { model, migrate, attempt, read, tsdo, json } = await workspace(database);
    await model({ Note: 'text: field.string()' });
    await migrate();
    await model({ Note: 'text: field.string({ index: true }), n: field.int({ nullable: true, unique: true })' });
    const { stdout, stderr } = await attempt(['migrate', 'new', '--online', '--json']);
    const up = await read(JSON.parse(stdout).up);
    if (database === sqlite) expect(stderr).toContain('--online changes nothing');
    else expect(up.match(/INDEX CONCURRENTLY|LOCK = NONE/g)).toHaveLength(2);
    await tsdo('migrate', 'up');
    expect(await json('schema', 'diff')).toEqual([]);
    await tsdo('migrate', 'down');
    expect(await json('schema', 'diff')).toHaveLength(3);
  });
});

it('on SQLite, a trigger may use the words begin and end as names', async () => {
  const script = `CREATE TABLE span (begin int, end int);
    CREATE TRIGGER t AFTER UPDATE OF begin ON span BEGIN
      UPDATE span SET end = begin + 1; INSERT INTO a SELECT end FROM span; END;
    INSERT INTO span VALUES (0, 0); UPDATE span SET begin = 4;${insert('\\')}`;
  expect(await valuesAfter(sqlite, script)).toEqual(['5', '\\']);
});

on(postgres)('on PostgreSQL', () => {
  it.each([
    [`/* a /* nested; */ it's */${insert('\\')}`, ['\\']],
    [String.raw`INSERT INTO a VALUES (E'a''\';'), ($é$;$$'$é$), (U&'\0041');`, [";$$'", 'A', `a'';`]],
    [`CREATE TABLE b$x$ (n int);${insert(1)}CREATE TABLE c$x$ (n int);`, ['1']],
    [`SET standard_conforming_strings = off;${insert(String.raw`\';`)}`, [`';`]],
    [
      `CREATE FUNCTION f() RETURNS text BEGIN ATOMIC SELECT 1; SELECT CASE WHEN true THEN 'f' END; END; INSERT INTO a VALUES (f());`,
      ['f'],
    ],
    [
      `CREATE TABLE b (n int); CREATE RULE r AS ON INSERT TO b DO (${insert(1)}${insert(2)}); INSERT INTO b VALUES (1);`,
      ['1', '2'],
    ],
    [`${insert('\nDELIMITER x\n')}${insert('x')}`, ['\nDELIMITER x\n', 'x']],
    [`COPY a (s) FROM stdin;\nit's;\\t\\u\\v\\101\n\n\\.\n${insert('z')}`, ['', `it's;\tu\vA`, 'z']],
    [`${NO_TRANSACTION}DO $$ BEGIN ${insert(1)} COMMIT; END $$; VACUUM a;`, ['1']],
  ])('%j is split as psql would', async (text, values) => {
    expect(await valuesAfter(postgres, text)).toEqual(values);
  });

  it.each(['', NO_TRANSACTION])('the settings of a file end with it: %j', async (first) => {
    const script = `${first}SET search_path = ''; SET ROLE pg_monitor; SELECT 1; SELECT 2;`;
    const { write, json, values } = await withScript(postgres, script);
    await write('migrations/2.sql', insert(2));
    expect([await json('migrate', 'up'), await values()]).toEqual([['1', '2'], ['2']]);
  });

  it('a resumed file has its settings again', async () => {
    const script = `${NO_TRANSACTION}SET my.name = 'kept';${insert(1)}INSERT INTO b VALUES (current_setting('my.name'));`;
    const { fails, sql, tsdo } = await withScript(postgres, script);
    await fails(1, 'migrate', 'up');
    await sql('CREATE TABLE b (s text)');
    await tsdo('migrate', 'up');
    expect(await sql('SELECT s FROM b')).toEqual([{ s: 'kept' }]);
  });

  it('a concurrent build needs the directive, and leaves no invalid index when it fails', async () => {
    const script = 'CREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS "One" ON a (s);';
    const { fails, sql, write, tsdo, states } = await withScript(postgres, script);
    expect(await fails(1, 'migrate', 'up')).toContain('tsdo:no-transaction');
    await write('migrations/1.sql', NO_TRANSACTION + script);
    await sql(insert(1) + insert(1));
    expect(await fails(1, 'migrate', 'up')).toContain('Nothing of it was applied');
    expect(await states()).toEqual(['pending']);
    await sql('DELETE FROM a');
    await tsdo('migrate', 'up');
    expect(await sql(`SELECT indisvalid FROM pg_index WHERE indrelid = 'a'::regclass`)).toEqual([{ indisvalid: true }]);
  });
});

on(mysqlServer)('on MySQL', () => {
  const PROCEDURE = `CREATE PROCEDURE p() IF 1 THEN ${insert(1)}${insert('$$')} END IF`;

  it.each([
    [`INSERT INTO a VALUES (1--1);${insert(3)}`, ['2', '3']],
    [`/*!40101 ${insert('*/;').slice(0, -2)} */;--> statement-breakpoint\n${insert(2)}`, ['*/;', '2']],
    [`SET sql_mode = 'NO_BACKSLASH_ESCAPES';${insert('\\')}SET sql_mode = '';${insert(`\\'`)}`, [`'`, '\\']],
    [`DELIMITER $$\n${PROCEDURE}$$\nDELIMITER ;\nCALL p();`, ['$$', '1']],
    [`-- +goose Up\n-- +goose StatementBegin\n${PROCEDURE};\n-- +goose StatementEnd\nCALL p();`, ['$$', '1']],
    [
      `CREATE DEFINER = CURRENT_USER PROCEDURE p() l: BEGIN DECLARE end int DEFAULT 1; SET end = CASE WHEN 1 THEN 2 END;
        CASE end WHEN 2 THEN BEGIN END; END CASE; INSERT INTO a VALUES (end); END l; CALL p();`,
      ['2'],
    ],
    [`LOCK TABLES a WRITE;${insert(1)}${insert(2)}UNLOCK TABLES; USE information_schema; SELECT 1;`, ['1', '2']],
  ])('%j is split as its client would', async (text, values) => {
    expect(await valuesAfter(mysqlServer, text)).toEqual(values);
  });
});
