import { UserError } from '@tsdo/spec';
import { rule, type OptionRule } from '@tsdo/spec/spi';
import type { Adapter } from './contract.js';

/** What a database can do. Each changes the SQL that is sent, and has a fallback that every database takes. */
export interface Capabilities {
  /**
   * `'arrays'`: one statement with an array for each column. `'driver'`: one statement that the driver runs for many
   * rows. `'values'`: one with a row of placeholders for each object. `'single'`: one for each object.
   */
  readonly batchInsert: 'arrays' | 'driver' | 'values' | 'single';
  /** `'case'` locks and checks the rows with one statement, and writes them with a second. */
  readonly batchUpdate: 'arrays' | 'driver' | 'case' | 'single';
  /** `'list'` locks and checks the rows with one statement, and deletes them with a second. */
  readonly batchDelete: 'arrays' | 'driver' | 'list' | 'single';
  /** Whether a long list is one array parameter, or a placeholder for each element. */
  readonly keyList: 'array' | 'placeholders';
  /** Whether a write can give back values. Otherwise a generated key is asked for afterwards. */
  readonly returning: boolean;
  /** Whether there is LEFT JOIN. Otherwise a row that may be missing is read through subqueries. */
  readonly leftJoin: boolean;
  /**
   * How a datastore transaction locks what it reads. `'clause'`: with the dialect's lock clause. `'update'`: with an
   * update that changes nothing. Nothing is needed where a transaction keeps all other writers out of the `'database'`,
   * or is `'exclusive'` and keeps out readers too.
   */
  readonly locking: 'clause' | 'update' | 'database' | 'exclusive';
  /** Whether one statement can both lock and page. Otherwise the rows of a page are locked by a second. */
  readonly lockWithPaging: boolean;
  /** LIMIT and OFFSET, the standard OFFSET and FETCH, or neither: then the range is cut from the whole result. */
  readonly paging: 'limit' | 'fetch' | 'none';
  /** Without them, going back to a savepoint rolls back and runs the earlier statements again. */
  readonly savepoints: boolean;
  /** Whether DDL is part of a transaction. Otherwise it runs on a connection of its own. */
  readonly transactionalDdl: boolean;
  /** Whether a lock clause takes SKIP LOCKED and NOWAIT. Otherwise the first waits, and the second is refused. */
  readonly lockWait?: boolean;
  /** Whether an insert can change the row that it clashes with. Otherwise the stored rows are locked and read first. */
  readonly upsert?: boolean;
  /** Whether a write of several statements keeps its keys in the database. Otherwise it reads them. */
  readonly temporaryTables?: boolean;
  readonly maxParameters: number;
  /** The most placeholders in one `IN (…)`. */
  readonly maxListLength: number;
  /** In bytes. */
  readonly maxIdentifierLength: number;
  /** A batch is split so that its values stay below this. */
  readonly maxBatchBytes: number;
}

export const CAPABILITY_RULES: Record<keyof Capabilities, OptionRule> = {
  batchInsert: rule.oneOf('arrays', 'driver', 'values', 'single'),
  batchUpdate: rule.oneOf('arrays', 'driver', 'case', 'single'),
  batchDelete: rule.oneOf('arrays', 'driver', 'list', 'single'),
  keyList: rule.oneOf('array', 'placeholders'),
  returning: rule.boolean,
  leftJoin: rule.boolean,
  locking: rule.oneOf('clause', 'update', 'database', 'exclusive'),
  lockWithPaging: rule.boolean,
  paging: rule.oneOf('limit', 'fetch', 'none'),
  savepoints: rule.boolean,
  transactionalDdl: rule.boolean,
  lockWait: rule.boolean,
  upsert: rule.boolean,
  temporaryTables: rule.boolean,
  maxParameters: rule.integer(16),
  maxListLength: rule.integer(1),
  maxIdentifierLength: rule.integer(16),
  maxBatchBytes: rule.integer(1024),
};

/** Whether transactions take turns, so that no row needs a lock. */
export function locksDatabase({ locking }: Pick<Capabilities, 'locking'>): boolean {
  return locking === 'database' || locking === 'exclusive';
}

/** What the adapter detected, under the option `capabilities`. Refuses an override that could not work. */
export function withOverrides({ capabilities: detected, dialect }: Adapter, option: object = {}): Capabilities {
  const overrides = Object.entries(option).filter(([, value]) => value !== undefined) as [
    keyof Capabilities,
    unknown,
  ][];
  const capabilities: Capabilities = { ...detected, ...Object.fromEntries(overrides) };
  const refuse = (name: keyof Capabilities, reason: string): never => {
    throw new UserError(`The capability '${name}' cannot be '${capabilities[name]}': ${reason}.`, {
      code: 'INVALID_OPTION',
    });
  };
  for (const [name, value] of overrides) {
    if (String(value).startsWith('array') && !dialect.arrayPlaceholder) refuse(name, 'this database has no arrays');
    if (value === 'driver' && !Object.values(detected).includes('driver')) refuse(name, 'this driver has no batches');
  }
  if (capabilities.locking !== detected.locking && (locksDatabase(detected) || locksDatabase(capabilities)))
    refuse('locking', `a transaction here locks ${locksDatabase(detected) ? 'the whole database' : 'only rows'}`);
  return Object.freeze(capabilities);
}
