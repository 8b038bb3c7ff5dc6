// The sessions are pooled by TSDO: oracledb's thin pool ignores `close({ drop: true })`, and lends a broken one again.
import { promisify } from 'node:util';
import { UserError } from '@tsdo/spec';
import { ConnectionPool, type ConnectionSettings, type Driver, type PhysicalConnection } from '@tsdo/sql';
import oracledb from 'oracledb';
import { OracleConnection } from './connection.js';

// Text compares by its bytes, times are in UTC, and DDL waits a little for a table that is in use.
const SESSION_SETUP =
  `ALTER SESSION SET TIME_ZONE = '+00:00' NLS_SORT = BINARY NLS_COMP = BINARY NLS_NUMERIC_CHARACTERS = '.,' ` +
  `NLS_CALENDAR = 'GREGORIAN' DDL_LOCK_TIMEOUT = 15`;

export function driverFor(
  { sessionCallback, poolMin, poolTimeout = 60, ...attributes }: oracledb.PoolAttributes,
  settings: ConnectionSettings,
): Driver {
  if (typeof sessionCallback === 'string') {
    throw new UserError(`The 'sessionCallback' of 'driverOptions' must be a function, not the name of a procedure.`, {
      code: 'INVALID_OPTION',
    });
  }
  async function connect(): Promise<PhysicalConnection> {
    // With an alias, the session would come from one of the application's pools.
    const session = await oracledb.getConnection({ ...attributes, poolAlias: undefined });
    const connection = new OracleConnection(session);
    try {
      // TSDO's settings come last, as its answers depend on them.
      if (typeof sessionCallback === 'function') await promisify(sessionCallback)(session, '');
      await session.execute(SESSION_SETUP);
      return connection;
    } catch (error) {
      await connection.close(false);
      throw error;
    }
  }
  return new ConnectionPool({ connect }, settings, {
    minIdle: poolMin,
    idleTimeoutMs: poolTimeout * 1000 || undefined,
  });
}
