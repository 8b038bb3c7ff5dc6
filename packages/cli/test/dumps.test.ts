// What the databases' own dump programs write, run as a migration.
import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../../../test/support/databases.js';
import { workspace } from './workspace.js';

const has = (database, program) => databases.includes(database) && spawnSync(program, ['--version']).status === 0;
const MODEL = { Note: 'text: field.string()' };

/** Dumps a database that TSDO has migrated and `schema` has added to, and runs the dump on it once it is empty. */
async function restored(database, schema, dump, empty) {
  const own = await workspace(database);
  await own.model(MODEL);
  await own.migrate();
  await own.store('Note', { text: 'a' });
  await own.sql(schema);
  const before = dump(own);
  await own.write('dumped/1.sql', before);
  await empty(own);
  expect(await own.json('migrate', 'up', '--dir', 'dumped')).toEqual(['1']);
  expect(await own.json('migrate', 'status', '--dir', 'dumped')).toMatchObject([{ name: '1', state: 'applied' }]);
  expect(await own.json('schema', 'diff')).toEqual([]);
  return own;
}

describe.runIf(has(postgres, 'pg_dump'))('what pg_dump writes', () => {
  const SCHEMA = String.raw`
    CREATE TYPE mood AS ENUM ('it''s;', 'ok');
    CREATE TABLE t (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, s text, b bytea, j jsonb, m mood[], parent int REFERENCES t,
      twice int GENERATED ALWAYS AS (id * 2) STORED, bits bit(3), at timestamptz);
    CREATE TABLE bare ();
    CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS $f$ BEGIN PERFORM '$$;'; RETURN NEW; END $f$;
    CREATE FUNCTION g(begin int) RETURNS int BEGIN ATOMIC SELECT 1; SELECT CASE WHEN begin > 0 THEN 1 END; END;
    CREATE TRIGGER tr BEFORE INSERT ON t FOR EACH ROW EXECUTE FUNCTION f();
    CREATE RULE r AS ON DELETE TO t DO (SELECT 1; SELECT 2);
    CREATE MATERIALIZED VIEW v AS SELECT s FROM t;
    COMMENT ON TABLE t IS E'a;\n-- migrate:down\n\\.';
    INSERT INTO bare DEFAULT VALUES;
    INSERT INTO t (s, b, j, m, parent, bits, at) VALUES
      (E'é\r\n\\.\n\t\\N '' \\u \013 \r', '\x00ff5c27', '{"a": "\"\\"}', '{it''s;}', 2, B'101', '2001-02-03 04:05:06.000007Z'),
      ('', NULL, 'null', '{}', NULL, NULL, 'infinity');`;
  const ROWS = 'SELECT t::text, (SELECT count(*) FROM bare), g(1), obj_description(tableoid) FROM t ORDER BY id';

  it.each([[[]], [['--inserts']], [['--clean', '--if-exists']], [['--encoding=LATIN1']], [['--schema-only']]])(
    'runs, with %j',
    async (flags) => {
      let name, rows;
      const dump = ({ url }) => {
        name = new URL(url).searchParams.get('options').split('=')[1];
        return execFileSync('pg_dump', [process.env.POSTGRES_URL, '--schema', name, ...flags]);
      };
      const { sql, store, query } = await restored(postgres, SCHEMA, dump, async ({ sql }) => {
        rows = await sql(ROWS);
        await sql(`DROP SCHEMA ${name} CASCADE; CREATE SCHEMA ${name}`);
      });
      const hasRows = !flags.includes('--schema-only');
      expect(await sql(ROWS)).toEqual(hasRows ? rows : []);
      await store('Note', { text: 'b' });
      expect(await query('select text from Note order by text')).toEqual(hasRows ? ['a', 'b'] : ['b']);
    },
  );
});

describe.runIf(has(mysqlServer, 'mysqldump'))('what mysqldump writes', () => {
  const SCHEMA = String.raw`
    CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, s text COMMENT 'é;', b blob, bits bit(8), at timestamp NULL, parent int,
      FOREIGN KEY (parent) REFERENCES t (id)) CHARACTER SET utf8mb4;
    INSERT INTO t VALUES (1, 'é\r\n\\ '' ";\nDELIMITER x\n', X'00ff5c27e90d0a1a', 200, '2001-02-03 04:05:06', NULL), (2, '', '', 0, NULL, 1);
    CREATE VIEW v AS SELECT s FROM t WHERE s <> ';';
    CREATE TRIGGER tr BEFORE INSERT ON t FOR EACH ROW IF NEW.id = 3 THEN SET NEW.s = ';;'; SET NEW.bits = 1; END IF;
    CREATE FUNCTION f() RETURNS text DETERMINISTIC BEGIN DECLARE s text; SET s = '😀;'; RETURN s; END;
    CREATE EVENT e ON SCHEDULE EVERY 1 DAY DISABLE DO BEGIN DO 1; DO 2; END;`;
  const ROWS = 'SELECT *, (SELECT count(*) FROM v) AS n, (SELECT count(*) FROM note) AS notes FROM t ORDER BY id';

  it.each([[[]], [['--databases', '--no-autocommit']], [['--skip-extended-insert', '--default-character-set=latin1']]])(
    'runs, with %j',
    async (flags) => {
      let name, rows;
      const dump = ({ url }) => {
        const { hostname, port, username, password, pathname } = new URL(url);
        name = pathname.slice(1);
        const server = [`--host=${hostname}`, `--port=${port || 3306}`, `--user=${username}`, `--password=${password}`];
        return execFileSync('mysqldump', ['--no-defaults', ...server, '--routines', '--events', ...flags, name]);
      };
      const { sql } = await restored(mysqlServer, SCHEMA, dump, async ({ sql }) => {
        rows = await sql(ROWS);
        await sql(`DROP DATABASE ${name}; CREATE DATABASE ${name}`);
      });
      expect(await sql(ROWS)).toEqual(rows);
      await sql('INSERT INTO t (id) VALUES (3)');
      expect(await sql('SELECT s FROM t WHERE id = 3')).toEqual([{ s: ';;' }]);
    },
  );
});

it.runIf(has(sqlite, 'sqlite3'))(`what sqlite3's .dump writes runs`, async () => {
  const schema = `CREATE TABLE child (p REFERENCES parent, s); CREATE TABLE parent (id INTEGER PRIMARY KEY AUTOINCREMENT);
    INSERT INTO parent VALUES (1); INSERT INTO child VALUES (1, 'a;' || char(13, 10));`;
  const dump = ({ url }) => execFileSync('sqlite3', [url.slice('sqlite:'.length), '.dump']);
  const tables = ['child', 'parent', 'note', 'tsdo_meta', 'tsdo_migrations'];
  const empty = ({ sql }) => sql(tables.map((table) => `DROP TABLE ${table};`).join(''));
  const { sql } = await restored(sqlite, schema, dump, empty);
  expect(await sql('SELECT * FROM child')).toEqual([{ p: 1, s: 'a;\r\n' }]);
});
