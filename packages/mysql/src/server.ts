import type { Connection } from 'mysql2/promise';
import { readingOn } from './connection.js';
import { isOutOfStatements, isReadOnly, outOfStatements } from './faults.js';

/** What was found out about the server. */
export interface Server {
  readonly product: 'MySQL' | 'MariaDB';
  readonly version: string;
  /** Compares text exactly, trailing spaces included where the server can. */
  readonly collation: string;
  /** Whether even that collation takes 'a' and 'a ' to be equal. */
  readonly padsText: boolean;
  /** Has the newest case mappings. */
  readonly caseCollation: string;
  readonly maxPacketBytes: number;
  readonly returning: boolean;
  /** Whether a lock can be kept to one table of a join. */
  readonly locksOneTable: boolean;
  /** Whether a TEXT or BLOB column can have a default. */
  readonly hasLongDefaults: boolean;
  /** Whether it has JSON_TABLE. */
  readonly readsJsonRows: boolean;
  /** Whether it has REGEXP_REPLACE, and with it patterns that know Unicode and that backtrack. */
  readonly replacesPatterns: boolean;
  /** Whether it enforces checks. MySQL 5.7 takes them, and forgets them. */
  readonly hasChecks: boolean;
  readonly skipsLocked: boolean;
  /** Whether the rows of an insert can have an alias, which replaces the function VALUES. */
  readonly namesInsertedRows: boolean;
  /** Whether this user may make one inside a transaction. */
  readonly hasTemporaryTables: boolean;
}

/** Stands for both MySQL 8 and MariaDB, each of which reads only the comment that is meant for it. */
export const CURRENT_SERVER: Server = {
  product: 'MySQL',
  version: '8',
  collation: '/*M! utf8mb4_nopad_bin */ /*!80017 utf8mb4_0900_bin */',
  padsText: false,
  caseCollation: 'utf8mb4_unicode_520_ci',
  maxPacketBytes: 2 ** 24,
  returning: false,
  locksOneTable: false,
  hasLongDefaults: true,
  readsJsonRows: true,
  replacesPatterns: true,
  hasChecks: true,
  skipsLocked: true,
  namesInsertedRows: false,
  hasTemporaryTables: true,
};

/** A syntax error, an unknown collation or function (which is also 'not permitted'), and 'not supported yet'. */
const UNSUPPORTED = [1064, 1149, 1253, 1273, 1305, 1370, 1235, 1295];
/** The table is missing or forbidden. */
const REFUSED_AFTER_PARSING = [1146, 1142, 1143, 1044];
const COLLATIONS = ['utf8mb4_nopad_bin', 'utf8mb4_0900_bin', 'utf8mb4_bin'];
const CASE_COLLATIONS = ['utf8mb4_uca1400_as_cs', 'utf8mb4_0900_as_cs'];
const FACTS = `
  SELECT VERSION(), @@max_allowed_packet,
    (SELECT GROUP_CONCAT(collation_name) FROM information_schema.collations WHERE collation_name LIKE 'utf8mb4%bin')
  LIMIT 1`;

export async function describeServer(connection: Connection): Promise<Server> {
  const [[banner, maxPacketBytes, collations]] = (
    await connection.query({ sql: FACTS, ...readingOn(connection) })
  )[0] as unknown as string[][];
  const collation = COLLATIONS.find((name) => collations.split(',').includes(name))!;
  let { caseCollation } = CURRENT_SERVER;
  for (const name of CASE_COLLATIONS)
    if (await parses(connection, `SELECT _utf8mb4'' COLLATE ${name}`)) caseCollation = name;
  return {
    product: banner.includes('MariaDB') ? 'MariaDB' : 'MySQL',
    version: /^[\d.]*/.exec(banner)![0],
    collation,
    padsText: collation === COLLATIONS.at(-1),
    caseCollation,
    maxPacketBytes: Number(maxPacketBytes),
    returning: await parses(connection, 'INSERT INTO tsdo_probe (a) VALUES (1) RETURNING a'),
    locksOneTable: await parses(connection, 'SELECT 1 FROM tsdo_probe t FOR UPDATE OF t'),
    hasLongDefaults: await parses(connection, `ALTER TABLE tsdo_probe ADD a TEXT DEFAULT ('')`),
    readsJsonRows: await parses(connection, `SELECT c FROM JSON_TABLE('[]', '$' COLUMNS (c INT PATH '$')) j`),
    replacesPatterns: await parses(connection, `SELECT REGEXP_REPLACE('', 'a', '')`),
    hasChecks: await parses(connection, 'ALTER TABLE tsdo_probe DROP CONSTRAINT a'),
    skipsLocked: await parses(connection, 'SELECT 1 FROM tsdo_probe FOR UPDATE SKIP LOCKED'),
    namesInsertedRows: await parses(
      connection,
      'INSERT INTO tsdo_probe (a) VALUES (1) AS n ON DUPLICATE KEY UPDATE a = n.a',
    ),
    hasTemporaryTables: await makesTemporaryTables(connection),
  };
}

/** It takes a privilege, and some kinds of replication forbid it within a transaction. */
async function makesTemporaryTables(connection: Connection): Promise<boolean> {
  await connection.query('BEGIN');
  const made = await connection
    .query('CREATE TEMPORARY TABLE tsdo_probe (a INT) ENGINE = InnoDB')
    .then(Boolean, () => false);
  // The session is not set up yet, so the server's `completion_type` may still apply.
  await connection.query('COMMIT AND NO CHAIN NO RELEASE');
  if (made) await connection.query('DROP TEMPORARY TABLE tsdo_probe');
  return made;
}

/** Asks the server's parser, since MariaDB, proxies and forks all report versions that mislead. Nothing is run. */
function parses(connection: Connection, sql: string): Promise<boolean> {
  return connection.prepare(sql).then(
    () => (connection.unprepare(sql), true),
    (error: Error & { errno: number }) => {
      if (UNSUPPORTED.includes(error.errno)) return false;
      if (REFUSED_AFTER_PARSING.includes(error.errno) || isReadOnly(error)) return true;
      throw isOutOfStatements(error) ? outOfStatements(error) : error;
    },
  );
}
