import { rule, type OptionRule } from '@tsdo/spec/spi';

/** What a database can do. Each changes the SQL that is sent, and has a fallback that every database takes. */
export interface Capabilities {
  /** One statement for arrays of values, one with a row of placeholders for each object, or one for each object. */
  readonly batchInsert: 'arrays' | 'values' | 'single';
  /** For updates and deletes. `'case'` locks and checks the rows with one statement, and writes them with a second. */
  readonly batchUpdate: 'arrays' | 'case' | 'single';
  /** Whether a list of keys is one array parameter, or a placeholder for each key. */
  readonly keyList: 'array' | 'placeholders';
  /** Whether an insert can give back the key that it generated. Otherwise the driver reports it. */
  readonly returning: boolean;
  /** Whether DDL is part of a transaction. Otherwise it runs on a connection of its own. */
  readonly transactionalDdl: boolean;
  /** Whether a foreign key can be added to a table. Otherwise it is declared with its column. */
  readonly addForeignKey: boolean;
  readonly maxParameters: number;
  /** In bytes. */
  readonly maxIdentifierLength: number;
  /** A batch is split so that its values stay below this. */
  readonly maxBatchBytes: number;
}

export const CAPABILITY_RULES: Record<keyof Capabilities, OptionRule> = {
  batchInsert: rule.oneOf('arrays', 'values', 'single'),
  batchUpdate: rule.oneOf('arrays', 'case', 'single'),
  keyList: rule.oneOf('array', 'placeholders'),
  returning: rule.boolean,
  transactionalDdl: rule.boolean,
  addForeignKey: rule.boolean,
  maxParameters: rule.integer(16),
  maxIdentifierLength: rule.integer(16),
  maxBatchBytes: rule.integer(1024),
};
