// One session of the stand-in. A statement passes Oracle's grammar and rules, and then runs on H2.
import { execute, request } from './bridge.js';
import { fromH2, oracleError } from './errors.js';
import { checkGrammar } from './grammar.js';
import { checkRules, noteStatement } from './rules.js';
import { mask } from './sql-text.js';
import { toH2 } from './translate.js';

const H2_TYPES = {
  DB_TYPE_NUMBER: 'NUMERIC(38)',
  DB_TYPE_BINARY_DOUBLE: 'DOUBLE PRECISION',
  DB_TYPE_VARCHAR: 'VARCHAR(8000)',
  DB_TYPE_CLOB: 'VARCHAR',
  DB_TYPE_RAW: 'VARBINARY(2000)',
  DB_TYPE_BLOB: 'VARBINARY',
};
const LARGEST = { DB_TYPE_VARCHAR: 4000, DB_TYPE_RAW: 2000 };

let sessions = 0;
/** Settles when the last session that asked for the lock of DBMS_LOCK has given it up. */
let lockQueue = Promise.resolve();

function valueOf({ type, values }, row) {
  const value = values[row];
  if (value === undefined || value.length === 0) return null;
  if (!(type.name in H2_TYPES)) throw oracleError(3115, `unsupported network datatype: ${type.name}`);
  if (type.name in LARGEST && Buffer.byteLength(value) > LARGEST[type.name])
    throw oracleError(1461, 'can bind a LONG value only for insert into a LONG column');
  return type.name === 'DB_TYPE_NUMBER' ? { digits: String(value) } : value;
}

/** The JDK has no JSON parser. */
function linesOf(json) {
  const lines = JSON.parse(json).map((row) =>
    row.map((value) => Buffer.from(String(value)).toString('base64')).join(' '),
  );
  return lines.join('\n');
}

export class Session {
  #id = ++sessions;
  #isSerializable = false;
  #unlock;

  open() {
    return request(this.#id, 'open');
  }

  close() {
    this.#unlock?.();
    return request(this.#id, 'close');
  }

  cancel() {
    return request(this.#id, 'cancel');
  }

  /** `how` is 'commit' or 'rollback'. */
  async end(how) {
    await request(this.#id, how);
    if (this.#isSerializable) await this.#isolate('READ COMMITTED');
  }

  /** `binds` are the driver's, each with a value for every run. Gives `{ counts }`, or `{ columns, rows }`. */
  async run(sql, binds, runs, commits) {
    const masked = mask(sql);
    const isBlock = /^(BEGIN|DECLARE|CREATE (OR REPLACE )?(TRIGGER|PROCEDURE))\s/.test(sql);
    if (!isBlock) checkRules(masked, binds, this.#isSerializable);
    if (isBlock && !sql.endsWith(';')) throw oracleError(6550, 'a block must end with a semicolon');
    await checkGrammar(masked.bare);
    if (isBlock) return this.#lock(sql);
    if (sql.startsWith('ALTER SESSION')) return { counts: [0] };
    if (sql.startsWith('SET TRANSACTION')) return this.#isolate('SNAPSHOT');
    const positions = new Map(binds.map(({ name }, i) => [name, i]));
    const translated = toH2(masked, (name) => {
      const { type, values } = binds[positions.get(name)];
      const placeholder = `?${positions.get(name) + 1}`;
      // Oracle converts a null that is bound as text to whatever is needed, but for the places in rules.ts.
      return type.name === 'DB_TYPE_VARCHAR' && values.every((value) => value === undefined)
        ? `NULLIF(NULL, ${placeholder})`
        : `CAST(${placeholder} AS ${H2_TYPES[type.name]})`;
    });
    const rows = Array.from({ length: runs }, (_, row) => binds.map((bind) => valueOf(bind, row)));
    for (const [, name] of sql.matchAll(/JSON_TABLE\(:(\w+)/g))
      rows[0][positions.get(name)] = linesOf(rows[0][positions.get(name)]);
    // H2 reads NOWAIT, but waits all the same.
    const wait = (milliseconds) =>
      masked.bare.endsWith(' NOWAIT') && execute(this.#id, `SET LOCK_TIMEOUT ${milliseconds}`, [[]], false);
    await wait(1);
    const result = await execute(this.#id, translated, rows, commits)
      .catch((error) => {
        throw fromH2(error, sql, this.#isSerializable);
      })
      .finally(() => wait(60_000));
    noteStatement(masked);
    return result;
  }

  #isolate(level) {
    this.#isSerializable = level === 'SNAPSHOT';
    return execute(this.#id, `SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL ${level}`, [[]], false);
  }

  async #lock(block) {
    if (block.includes('DBMS_LOCK.REQUEST')) {
      const turn = lockQueue;
      lockQueue = new Promise((resolve) => (this.#unlock = resolve));
      await turn;
    } else if (block.includes('DBMS_LOCK.RELEASE')) this.#unlock();
    else throw oracleError(6550, 'the stand-in runs no PL/SQL');
    return { counts: [0] };
  }
}
