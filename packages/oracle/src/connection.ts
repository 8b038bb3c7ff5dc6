import { Batch, type PhysicalConnection, type Purpose, type Result } from '@tsdo/sql';
import type oracledb from 'oracledb';
import { batchOf, bindsOf, RETURNED } from './binds.js';
import { READING } from './fetch-types.js';
import { fromDictionary } from './names.js';

const NOTHING: Result = { rows: [], count: 0 };

const ignore = (): void => {};

export class OracleConnection implements PhysicalConnection {
  readonly #session: oracledb.Connection;
  /** Oracle has no BEGIN: a transaction starts with its first write, unless each statement commits. */
  #autoCommit = true;

  constructor(session: oracledb.Connection) {
    this.#session = session;
  }

  onAcquire(purpose: Purpose): void {
    this.#autoCommit = purpose === 'read';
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

  async close(broken: boolean): Promise<void> {
    // Closing waits for the running statement, which a broken connection may still have.
    if (broken) await this.#session.break().catch(ignore);
    await this.#session.close().catch(ignore);
  }
}
