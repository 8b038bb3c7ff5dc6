// Replaces the part of oracledb that speaks the wire protocol. Its pool, its checks of options and binds, its parser of
// bind names and its conversion of results all stay real. These are private modules, so the lockfile's version matters.
import { createRequire } from 'node:module';
import { STAND_IN_URL } from './address.js';
import { Session } from './session.js';

const require = createRequire(import.meta.url);
const oracledb = require('oracledb');
const errors = require('oracledb/lib/errors.js');
const ResultSetImpl = require('oracledb/lib/impl/resultset.js');
const ThinConnection = require('oracledb/lib/thin/connection.js');
const { Statement } = require('oracledb/lib/thin/statement.js');

function dbTypeOf({ type, length }) {
  if (type === 'CHARACTER VARYING') return length > 8000 ? oracledb.DB_TYPE_CLOB : oracledb.DB_TYPE_VARCHAR;
  if (type.startsWith('BINARY')) return length > 2000 ? oracledb.DB_TYPE_BLOB : oracledb.DB_TYPE_RAW;
  if (/DOUBLE|REAL/.test(type)) return oracledb.DB_TYPE_BINARY_DOUBLE;
  if (/NUMERIC|DEC|INT$|INTEGER/.test(type)) return oracledb.DB_TYPE_NUMBER;
  if (type === 'BOOLEAN') throw new Error('ORA-00923: a condition is not a value');
  if (type.startsWith('TIMESTAMP'))
    return type.endsWith('ZONE') ? oracledb.DB_TYPE_TIMESTAMP_TZ : oracledb.DB_TYPE_TIMESTAMP;
  return oracledb.DB_TYPE_VARCHAR;
}

class ResultSet extends ResultSetImpl {
  #rows;

  constructor({ columns, rows }, options) {
    super();
    const metadata = columns.map((column) => ({ name: column.name, dbType: dbTypeOf(column) }));
    this._setup(options, metadata);
    for (const [i, { dbType }] of metadata.entries()) {
      if (!dbType.name.includes('TIMESTAMP')) continue;
      for (const row of rows) row[i] &&= new Date(row[i].replace(' ', 'T').replace(/[+-]\d\d$/, '$&:00'));
    }
    this.#rows = rows;
  }

  getRows(count) {
    return this.#rows.splice(0, count);
  }

  close() {}
}

function checkBinds(sql, binds, isBatch) {
  const statement = new Statement();
  statement._prepare(sql);
  const expected = statement.bindInfoDict;
  if (isBatch && statement.isQuery) errors.throwErr(errors.ERR_EXECMANY_NOT_ALLOWED_ON_QUERIES);
  if (expected.size !== binds.length) errors.throwErr(errors.ERR_WRONG_NUMBER_OF_BINDS, expected.size, binds.length);
  for (const { name } of binds)
    if (!expected.has(name.toUpperCase())) errors.throwErr(errors.ERR_INVALID_BIND_NAME, name);
}

Object.assign(ThinConnection.prototype, {
  async connect({ user, password, connectString }) {
    const url = new URL(STAND_IN_URL);
    if (connectString !== url.host + url.pathname) throw new Error(`NJS-503: the stand-in is not at ${connectString}`);
    if (user !== url.username || password !== url.password) throw new Error('ORA-01017: invalid username/password');
    this.session = new Session();
    await this.session.open();
    this.nscon = { connected: true, ntAdapter: { connected: true } };
  },

  async execute(sql, runs, binds, options, isBatch) {
    checkBinds(sql, binds, isBatch);
    const returned = binds.find(({ dir }) => dir === oracledb.BIND_OUT);
    const given = binds.filter((bind) => bind !== returned);
    const result = await this.session.run(sql, given, runs, options.autoCommit);
    if (returned) return { rowsAffected: result.rows.length, outBinds: { [returned.name]: result.rows.flat() } };
    if (result.rows) return { resultSet: new ResultSet(result, options) };
    const rowsAffected = result.counts.reduce((sum, count) => sum + count);
    return { rowsAffected, dmlRowCounts: options.dmlRowCounts ? result.counts : undefined };
  },

  async close() {
    await this.session.end('rollback');
    // As in the driver, `close({ drop: true })` does not reach here.
    if (this._pool && !this._dropSess) return this._pool.release(this);
    this.nscon = { connected: false, ntAdapter: { connected: false } };
    await this.session.close();
  },

  commit() {
    return this.session.end('commit');
  },
  rollback() {
    return this.session.end('rollback');
  },
  breakExecution() {
    return this.session.cancel();
  },
  isHealthy() {
    return this.nscon.connected;
  },
  ping() {},
});
