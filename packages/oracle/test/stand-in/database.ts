// The stand-in as one of the databases of test/support/databases.ts. A process has only one, so uses must not overlap.
import oracledb from 'oracledb';
import { STAND_IN_URL } from './address.js';
import { getPersistenceManagerFactory } from './index.js';

const fetchTypeHandler = ({ dbType }) => (dbType === oracledb.DB_TYPE_CLOB ? { type: oracledb.STRING } : undefined);
const OPTIONS = { autoCommit: true, outFormat: oracledb.OUT_FORMAT_OBJECT, fetchTypeHandler };

/** Runs statements that end with semicolons, and gives the rows of the last. */
async function sql(script) {
  const { username: user, password, host, pathname } = new URL(STAND_IN_URL);
  const connection = await oracledb.getConnection({ user, password, connectString: host + pathname });
  try {
    let rows;
    for (const statement of script.split(/;(?:\s|$)/).filter((text) => text.trim()))
      ({ rows } = await connection.execute(statement.trim(), [], OPTIONS));
    return rows?.map((row) =>
      Object.fromEntries(Object.entries(row).map(([name, value]) => [name.toLowerCase(), value])),
    );
  } finally {
    await connection.close();
  }
}

async function remove() {
  for (const { name } of await sql('SELECT view_name name FROM user_views')) await sql(`DROP VIEW "${name}"`);
  for (const { name } of await sql('SELECT table_name name FROM user_tables'))
    await sql(`DROP TABLE "${name}" CASCADE CONSTRAINTS PURGE`);
}

export const standIn = {
  name: 'the Oracle stand-in',
  getPersistenceManagerFactory,
  create: async () => ({ url: STAND_IN_URL, sql, remove }),
};

/** The stand-in is slow, so tests use it only where H2_JAR is set. */
export const standIns = process.env.H2_JAR ? [standIn] : [];
