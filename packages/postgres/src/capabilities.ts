import { accepts, type Capabilities, type Detected, type Run } from '@tsdo/sql';
import { isUnsupported } from './faults.js';

/** Those of every supported release of PostgreSQL itself. */
export const USUAL_CAPABILITIES: Capabilities = {
  batchInsert: 'arrays',
  batchUpdate: 'arrays',
  batchDelete: 'arrays',
  keyList: 'array',
  returning: true,
  leftJoin: true,
  locking: 'clause',
  lockWithPaging: true,
  paging: 'limit',
  savepoints: true,
  transactionalDdl: true,
  lockWait: true,
  upsert: true,
  temporaryTables: true,
  maxParameters: 65_535,
  maxListLength: 65_535,
  maxIdentifierLength: 63,
  maxBatchBytes: 2 ** 26,
};

const WITHOUT_ARRAYS = {
  batchInsert: 'values',
  batchUpdate: 'case',
  batchDelete: 'list',
  keyList: 'placeholders',
} as const;

const FACTS = `
  SELECT version(), current_setting('max_identifier_length'), current_setting('autocommit_before_ddl', true),
    has_database_privilege(current_database(), 'TEMPORARY')`;

/** Other servers speak this protocol and report a PostgreSQL version, so each feature is asked for. */
export async function detect(run: Run): Promise<Detected> {
  const hasArrays = await accepts(run, 'SELECT * FROM unnest(ARRAY[1], ARRAY[2]) WITH ORDINALITY', isUnsupported);
  const [[banner, identifierLength, ddlCommits, mayCreateTemporary]] = (await run(FACTS)).rows as string[][];
  return {
    product: banner.split(' ')[0],
    version: /\d+(\.\d+)*/.exec(banner)?.[0] ?? '',
    system: { name: 'postgresql', defaultPort: 5432 },
    isolationLevels: ['read-committed', 'repeatable-read', 'snapshot', 'serializable'],
    capabilities: {
      ...USUAL_CAPABILITIES,
      ...(hasArrays ? {} : WITHOUT_ARRAYS),
      transactionalDdl: ddlCommits !== 'on',
      temporaryTables: mayCreateTemporary === 't' && ddlCommits !== 'on',
      maxIdentifierLength: Number(identifierLength),
    },
  };
}
