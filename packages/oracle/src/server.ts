import { accepts, type Detected, type Run } from '@tsdo/sql';

/** What was found out about the server. */
export interface Server {
  readonly product: string;
  readonly version: string;
  readonly schema: string;
  /** Any other character set replaces what it cannot hold, without an error. */
  readonly isUnicode: boolean;
  /** Whether this user may call DBMS_LOCK. */
  readonly hasNamedLocks: boolean;
  readonly maxIdentifierLength: number;
  readonly maxListLength: number;
}

/** A release from 12.2 on, for writing SQL without a connection. */
export const PLAIN_SERVER: Server = {
  product: 'Oracle Database',
  version: '12.2',
  schema: '',
  isUnicode: true,
  hasNamedLocks: false,
  maxIdentifierLength: 128,
  maxListLength: 1000,
};

const FACTS = `
  SELECT product, version, USER,
    (SELECT value FROM nls_database_parameters WHERE parameter = 'NLS_CHARACTERSET'),
    (SELECT COUNT(*) FROM all_objects WHERE owner = 'SYS' AND object_name = 'DBMS_LOCK' AND object_type = 'PACKAGE')
  FROM product_component_version WHERE product LIKE 'Oracle%'`;

/** The limits follow the setting COMPATIBLE instead of the version, so they are tried. */
export async function describeServer(run: Run): Promise<Server> {
  const hasLongNames = await accepts(run, `SELECT 1 ${'a'.repeat(128)} FROM DUAL`);
  const hasLongLists = await accepts(run, `SELECT 1 FROM DUAL WHERE 0 IN (${Array(1001).fill(1).join(', ')})`);
  // Last, so that a connection that was lost above is an error. Taken for a low limit, it would rename tables.
  const [[product, version, schema, characterSet, lockPackages]] = (await run(FACTS)).rows as string[][];
  return {
    product: product.trim(),
    version,
    schema,
    isUnicode: characterSet === 'AL32UTF8',
    hasNamedLocks: Number(lockPackages) > 0,
    maxIdentifierLength: hasLongNames ? 128 : 30,
    maxListLength: hasLongLists ? 65_535 : 1000,
  };
}

export function detect({ product, version, maxIdentifierLength, maxListLength }: Server): Detected {
  return {
    product,
    version,
    system: { name: 'oracle.db', defaultPort: 1521 },
    // What Oracle calls serializable is a snapshot: two transactions can each miss what the other wrote.
    isolationLevels: ['read-committed', 'repeatable-read', 'snapshot'],
    lacks: ['largeKeys', 'wideDecimals', 'quotesInNames', 'groupingBySubquery'],
    capabilities: {
      batchInsert: 'driver',
      batchUpdate: 'driver',
      batchDelete: 'driver',
      keyList: 'placeholders',
      returning: true,
      leftJoin: true,
      locking: 'clause',
      lockWithPaging: false,
      paging: 'fetch',
      savepoints: true,
      transactionalDdl: false,
      lockWait: true,
      maxParameters: 65_535,
      maxListLength,
      maxIdentifierLength,
      maxBatchBytes: 2 ** 24,
    },
  };
}
