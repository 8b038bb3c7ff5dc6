// The connection that a migration runs on: its lock, its transactions, and its way to the history.
import { ConstraintError } from '@tsdo/spec';
import type { ScriptSession } from '../adapter/contract.js';
import type { Naming } from '../mapping/tables.js';
import { locked } from '../schema/schema-lock.js';
import type { Database, Execute } from '../session/database.js';
import { History, type HistoryEntry } from './history.js';

const LOCK_POLL_MS = 100;

/**
 * Runs a task under the schema lock, in a transaction that it must commit. The connection is not the pool's, as a
 * script may change its settings. With `uncheckedKeys`, a database that needs it has its foreign keys off meanwhile.
 */
export async function withSession<T>(
  database: Database,
  naming: Naming,
  task: (session: MigrationSession) => Promise<T>,
  uncheckedKeys = false,
): Promise<T> {
  const keys = database.dialect.ddl.uncheckedKeys;
  const connection = await database.acquire('spare');
  const { execute } = connection;
  const session = new MigrationSession(database, naming, execute);
  let isBroken = false;
  try {
    if (keys && uncheckedKeys) await execute(keys.off);
    await session.beginLocked();
    return await locked(database, execute, () => task(session));
  } finally {
    await session.end().catch(() => (isBroken = true));
    if (keys) await execute(keys.on).catch(() => (isBroken = true));
    connection.release(isBroken);
  }
}

export class MigrationSession {
  readonly database: Database;
  readonly execute: Execute;
  readonly #naming: Naming;
  #history: History;
  #script: Partial<ScriptSession> = {};
  #isInTransaction = false;
  #keepsLock = false;
  /** How many foreign keys led nowhere before the migration. Undefined if they are not watched. */
  #violations: number | undefined;

  constructor(database: Database, naming: Naming, execute: Execute) {
    this.database = database;
    this.execute = execute;
    this.#naming = naming;
    this.#history = new History(naming);
  }

  get isInTransaction(): boolean {
    return this.#isInTransaction;
  }

  // A transaction that waited for the lock would deadlock with an index build, which waits for all older transactions.
  async beginLocked(): Promise<void> {
    const attempt = this.database.dialect.script?.lock?.attempt;
    for (;;) {
      await this.begin();
      if (!attempt || (await this.execute(attempt)).rows.length > 0) return;
      await this.rollBack();
      await new Promise((resolve) => setTimeout(resolve, LOCK_POLL_MS));
    }
  }

  /** Makes the lock outlast this transaction. Returns false if the database has no such lock. */
  async keepLock(): Promise<boolean> {
    const { script, ddl } = this.database.dialect;
    if (script?.lock) await this.execute(script.lock.keep);
    this.#keepsLock = true;
    return ddl.lock.length > 0;
  }

  /** Must come before a migration's first statement. */
  async prepare(watchesKeys: boolean): Promise<void> {
    const { script, ddl } = this.database.dialect;
    this.#script = (await script?.openSession?.(this.execute, this.#history.table.sql)) ?? {};
    this.#history = new History(this.#naming, this.#script.history);
    for (const sql of this.#script.afterBegin ?? []) await this.execute(sql);
    if (watchesKeys && ddl.uncheckedKeys)
      this.#violations = (await this.execute(ddl.uncheckedKeys.violations)).rows.length;
  }

  /** What to send for a statement, if not the statement itself. */
  rewrite(head: string): string | undefined {
    return this.#script.rewrite?.(head);
  }

  /** `own` is a script's own BEGIN. */
  async begin(own?: string): Promise<void> {
    this.#isInTransaction = true;
    const { begin = this.database.dialect.begin(undefined), afterBegin = [] } = this.#script;
    for (const sql of [...(own ? [own] : begin), ...afterBegin]) await this.execute(sql);
  }

  async commit(): Promise<void> {
    if (this.#isInTransaction) await this.execute('COMMIT');
    this.#isInTransaction = false;
  }

  async rollBack(): Promise<void> {
    // Where DDL commits by itself, any statement may have begun a transaction.
    if (!this.#isInTransaction && this.database.capabilities.transactionalDdl) return;
    this.#isInTransaction = false;
    await this.execute('ROLLBACK');
  }

  readHistory(): Promise<HistoryEntry[]> {
    return this.#history.read(this.execute);
  }

  /** Writes a migration's entry, or removes it, and commits. */
  async record(name: string, entry: HistoryEntry | undefined, first: readonly string[] = []): Promise<void> {
    for (const sql of [...(this.#script.beforeHistory ?? []), ...first]) await this.execute(sql);
    await (entry ? this.#history.write(this.execute, entry) : this.#history.remove(this.execute, name));
    await this.commit();
  }

  /** The same, at the end of a migration. */
  async finish(name: string, entry: HistoryEntry | undefined): Promise<void> {
    await this.checkKeys();
    await this.record(name, entry, this.#script.restore);
    this.#script = {};
  }

  /** Keys that led nowhere before are not the migration's doing. */
  async checkKeys(): Promise<void> {
    if (this.#violations === undefined) return;
    const { rows } = await this.execute(this.database.dialect.ddl.uncheckedKeys!.violations);
    if (rows.length <= this.#violations) return;
    const tables = [...new Set(rows.map(([table]) => String(table)))].join(', ');
    throw new ConstraintError(
      `Rows of ${tables} would refer to rows that do not exist. ON DELETE and ON UPDATE do not act in a migration that rebuilds a table.`,
      { code: 'FOREIGN_KEY_VIOLATION' },
    );
  }

  /** Leaves the connection as it was found. */
  async end(): Promise<void> {
    await this.rollBack();
    for (const sql of this.#script.restore ?? []) await this.execute(sql);
    const lock = this.database.dialect.script?.lock;
    if (lock && this.#keepsLock) await this.execute(lock.release);
  }
}
