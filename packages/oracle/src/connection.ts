import { Batch, type Connection, type Purpose, type Result } from '@tsdo/sql';
import type oracledb from 'oracledb';
import { batchOf, bindsOf, RETURNED } from './binds.js';
import { READING } from './fetch-types.js';
import { fromDictionary } from './names.js';

const NOTHING: Result = { rows: [], count: 0 };

export class OracleConnection implements Connection {
  readonly #session: oracledb.Connection;
  /** Oracle has no BEGIN: a transaction starts with its first write, unless each statement commits. */
  readonly #autoCommit: boolean;
  readonly #giveBack: (broken: boolean) => void;

  constructor(session: oracledb.Connection, purpose: Purpose, giveBack: (broken: boolean) => void) {
    this.#session = session;
    this.#autoCommit = purpose !== 'transaction';
    this.#giveBack = giveBack;
  }

  async execute(sql: string, parameters?: readonly unknown[]): Promise<Result> {
    const session = this.#session;
    const autoCommit = this.#autoCommit;
    if (sql === 'COMMIT' || sql === 'ROLLBACK') {
      await (sql === 'COMMIT' ? session.commit() : session.rollback());
      return NOTHING;
    }
    if (parameters instanceof Batch) {
      const [rows, bindDefs] = batchOf(parameters);
      const result = await session.executeMany(sql, rows, { bindDefs, autoCommit, dmlRowCounts: true });
      return { rows: [], count: result.rowsAffected ?? 0, counts: result.dmlRowCounts };
    }
    const options = { ...READING, autoCommit, keepInStmtCache: parameters !== undefined };
    const result = await session.execute<unknown[]>(sql, bindsOf(sql, parameters ?? []), options);
    const { rows, metaData, rowsAffected = 0, outBinds, lastRowid } = result;
    if (rows)
      return {
        rows,
        count: rows.length,
        columns: () => metaData!.map(({ name }) => fromDictionary(name)),
        types: () => metaData!.map(({ dbTypeName }) => dbTypeName),
      };
    const returned = (outBinds as Record<string, unknown[]> | undefined)?.[RETURNED] ?? [];
    return { rows: returned.map((value) => [value]), count: rowsAffected, generatedKey: lastRowid };
  }

  cancel(): Promise<void> {
    return this.#session.break();
  }

  isLost(): boolean {
    return !this.#session.isHealthy();
  }

  release(broken: boolean): void {
    this.#giveBack(broken);
  }
}
