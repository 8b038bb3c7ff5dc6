import type { Capabilities, Detected, Run } from '@tsdo/sql';

/** Those of the SQLite that comes with the driver. */
export const USUAL_CAPABILITIES: Capabilities = {
  batchInsert: 'driver',
  batchUpdate: 'driver',
  batchDelete: 'driver',
  keyList: 'placeholders',
  returning: true,
  leftJoin: true,
  locking: 'database',
  lockWithPaging: true,
  paging: 'limit',
  savepoints: true,
  transactionalDdl: true,
  upsert: true,
  temporaryTables: true,
  maxParameters: 32_766,
  maxListLength: 32_766,
  maxIdentifierLength: 128,
  maxBatchBytes: 2 ** 26,
};

const FACTS = `
  SELECT sqlite_version(), (SELECT file FROM pragma_database_list WHERE name = 'main'),
    (SELECT substr(compile_options, 21) FROM pragma_compile_options WHERE compile_options LIKE 'MAX_VARIABLE_NUMBER=%')`;

/** The driver can be built against any SQLite, with any limits. */
export async function detect(run: Run): Promise<Detected> {
  const [[version, file, variables]] = (await run(FACTS)).rows as [string, string, string | null][];
  const minor = Number(version.split('.')[1]);
  const maxParameters = variables ? Number(variables) : minor >= 32 ? USUAL_CAPABILITIES.maxParameters : 999;
  return {
    product: 'SQLite',
    version,
    isolationLevels: ['serializable'],
    capabilities: {
      ...USUAL_CAPABILITIES,
      returning: minor >= 35,
      upsert: minor >= 24,
      // They are read through UPDATE with FROM.
      temporaryTables: minor >= 33,
      // A database in memory has one connection, which its readers share with its writers.
      locking: file ? 'database' : 'exclusive',
      maxParameters,
      maxListLength: maxParameters,
    },
  };
}
