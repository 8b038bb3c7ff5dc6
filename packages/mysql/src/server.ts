import type { Connection } from 'mysql2/promise';
import { readingOn } from './connection.js';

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
};

const NO_SUCH_TABLE = 1146;
const TABLE_FORBIDDEN = 1142;
const COLLATIONS = ['utf8mb4_nopad_bin', 'utf8mb4_0900_bin', 'utf8mb4_bin'];
const CASE_COLLATIONS = ['utf8mb4_uca1400_as_cs', 'utf8mb4_0900_as_cs'];
const FACTS = `
  SELECT VERSION(), @@max_allowed_packet,
    (SELECT GROUP_CONCAT(collation_name) FROM information_schema.collations WHERE collation_name LIKE 'utf8mb4%bin')`;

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
  };
}

/** Asks the server's parser, since MariaDB, proxies and forks all report versions that mislead. Nothing is run. */
function parses(connection: Connection, sql: string): Promise<boolean> {
  return connection.prepare(sql).then(
    () => (connection.unprepare(sql), true),
    // That the table is missing, or forbidden, is found only after parsing.
    ({ errno }: { errno?: number }) => errno === NO_SUCH_TABLE || errno === TABLE_FORBIDDEN,
  );
}

/** Makes a session refuse what it would otherwise cut or round, and keeps the server's zone out of stored times. */
export function sessionSetup({ collation }: Server): string[] {
  return [
    `SET NAMES utf8mb4 COLLATE ${collation}, autocommit = 1, time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION,NO_AUTO_VALUE_ON_ZERO'`,
    'SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED',
  ];
}
