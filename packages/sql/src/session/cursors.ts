import type { Signal } from '@tsdo/core';
import { PersistenceError } from '@tsdo/spec';
import type { CursorDialect } from '../adapter/cursor-dialect.js';
import type { Result } from '../adapter/contract.js';
import type { Undoable } from './context.js';
import type { Database } from './database.js';
import type { LogicalConnection } from './logical-connection.js';
import type { Execute } from './pooled-connection.js';

const PAGE_SIZE = 1000;

/** How many cursors of each database hold a connection of their own. */
const connectionsHeld = new WeakMap<Database, number>();
let cursorCount = 0;

/** The result of one SELECT, read page by page. */
export class Cursor {
  readonly #name = `tsdo_cursor_${++cursorCount}`;
  readonly #dialect: CursorDialect;
  readonly #suffix: string;
  readonly #execute: Execute;
  /** Undefined once it is closed. */
  #onClose: ((isClean: boolean) => unknown) | undefined;
  readonly #buffered: Result[] = [];
  #failure: Error | undefined;
  #last = 0;

  constructor({ dialect }: Database, execute: Execute, onClose: (isClean: boolean) => unknown) {
    this.#dialect = dialect.cursors!;
    this.#suffix = dialect.query.exactSuffix ?? '';
    this.#execute = execute;
    this.#onClose = onClose;
  }

  async open(sql: string, values: readonly unknown[], signal: Signal): Promise<void> {
    await this.#execute(this.#dialect.open(this.#name, sql), values, undefined, signal);
  }

  /** Returns `undefined` after the last page. */
  async read(signal?: Signal): Promise<Result | undefined> {
    if (this.#buffered.length > 0) return this.#buffered.shift();
    if (this.#failure) throw this.#failure;
    return this.#onClose && this.#fetch(signal);
  }

  /** Reads the rest into memory, so that the stream outlives the transaction. */
  async drain(): Promise<void> {
    try {
      while (this.#onClose) this.#buffered.push(await this.#fetch());
    } catch (error) {
      this.#failure = error as Error;
      await this.close();
    }
  }

  async close(): Promise<void> {
    const onClose = this.#onClose;
    if (!onClose) return;
    this.#onClose = undefined;
    const closing = this.#execute(this.#dialect.close(this.#name));
    await onClose(await closing.then(Boolean, () => false));
  }

  async #fetch(signal?: Signal): Promise<Result> {
    const sql = `${this.#dialect.fetch(this.#name, PAGE_SIZE, this.#last)}${this.#suffix}`;
    const { rows, columns, types } = await this.#execute(sql, undefined, undefined, signal);
    const first = this.#dialect.copies ? 1 : 0;
    const [names, kinds] = [columns?.().slice(first) ?? [], types?.().slice(first) ?? []];
    if (first) this.#last = Number(rows.at(-1)?.[0]);
    if (rows.length < PAGE_SIZE) await this.close();
    const own = first ? rows.map((row) => row.slice(1)) : rows;
    return { rows: own, count: own.length, columns: () => names, types: () => kinds };
  }
}

/** Opens the cursors of one manager: in its transaction, or outside one on connections of their own. */
export class Cursors {
  readonly #database: Database;
  readonly #connection: LogicalConnection;
  readonly #undoable: Undoable;
  readonly #inTransaction = new Set<Cursor>();
  readonly #apart = new Set<Cursor>();

  constructor(database: Database, connection: LogicalConnection, undoable: Undoable) {
    this.#database = database;
    this.#connection = connection;
    this.#undoable = undoable;
  }

  /** Returns `undefined` if the result must be read whole. */
  async open([sql, values]: [string, unknown[]], inTransaction: boolean, signal: Signal): Promise<Cursor | undefined> {
    const { dialect, capabilities } = this.#database;
    if (!dialect.cursors || (dialect.cursors.copies && !capabilities.temporaryTables)) return undefined;
    try {
      const open = (cursor: Cursor): Promise<void> => cursor.open(sql, values, signal);
      return await (inTransaction ? this.#openInTransaction(open) : this.#openApart(open, signal));
    } catch (error) {
      // If the fault lies in the query itself, the plain statement will show it.
      if (error instanceof PersistenceError && error.code === 'DATASTORE') return undefined;
      throw error;
    }
  }

  /** Must come before the transaction ends or goes back to a savepoint. */
  drain(): Promise<void> | undefined {
    const [cursor] = this.#inTransaction;
    return cursor?.drain().then(() => this.drain());
  }

  close(): void {
    for (const cursor of this.#apart) void cursor.close();
  }

  async #openInTransaction(open: (cursor: Cursor) => Promise<void>): Promise<Cursor> {
    const cursor: Cursor = new Cursor(this.#database, this.#connection.execute, () =>
      this.#inTransaction.delete(cursor),
    );
    await this.#undoable(() => open(cursor));
    this.#inTransaction.add(cursor);
    return cursor;
  }

  // One connection is always left for the statements that the readers of streams wait for.
  async #openApart(open: (cursor: Cursor) => Promise<void>, signal: Signal): Promise<Cursor | undefined> {
    const database = this.#database;
    const { pool, dialect, capabilities } = database;
    const count = (step: number): unknown => connectionsHeld.set(database, (connectionsHeld.get(database) ?? 0) + step);
    const isShared = capabilities.locking === 'exclusive' || database.isSandboxed;
    if (isShared || (connectionsHeld.get(database) ?? 0) + 1 >= pool.statistics.max) return undefined;
    count(1);
    const { copies } = dialect.cursors!;
    const connection = await Promise.resolve()
      .then(() =>
        copies ? pool.acquire('cursor', undefined, signal) : this.#connection.beginOn(pool, undefined, signal),
      )
      .catch((error: unknown) => (count(-1), Promise.reject(error as Error)));
    const release = async (isClean: boolean): Promise<void> => {
      count(-1);
      this.#apart.delete(cursor);
      if (copies) connection.release(!isClean);
      else await database.rollBack(connection);
    };
    const cursor = new Cursor(database, connection.execute, release);
    try {
      await open(cursor);
      this.#apart.add(cursor);
      return cursor;
    } catch (error) {
      await release(!signal.aborted);
      throw error;
    }
  }
}
