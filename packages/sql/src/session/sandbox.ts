import { DataStoreError, UserError } from '@tsdo/spec';
import { locksDatabase } from '../adapter/capabilities.js';
import type { Adapter, Connection, Driver, Purpose, Result } from '../adapter/contract.js';
import { Semaphore } from '../adapter/semaphore.js';

const TRANSACTION = 'SAVEPOINT tsdo_sandbox';
const STATEMENT = 'SAVEPOINT tsdo_statement';
const NOTHING: Result = { rows: [], count: 0 };
const LEVELS = [undefined, 'read-uncommitted', 'repeatable-read', 'snapshot', 'serializable'] as const;

const ignore = (): void => {};

type Database = Pick<Adapter, 'dialect' | 'capabilities'>;

/**
 * A driver that runs everything on one connection, inside one transaction that is never committed. Its transactions
 * are savepoints, and take turns.
 */
export class SandboxDriver implements Driver {
  readonly #outer: Driver;
  readonly #connection: Connection;
  readonly #database: Database;
  readonly #timeoutMs: number;
  /** Statements that begin a transaction. They are not sent. */
  readonly #begins: ReadonlySet<string>;
  readonly #transactions = new Semaphore(1);
  /** Settles when the connection is free for the next statement. */
  #queue: Promise<unknown> = Promise.resolve();
  /** The handle whose statement is running. */
  #running: Connection | undefined;
  #cancelling: Promise<void> | undefined;
  /** Set once the enclosing transaction is gone. A statement that was sent then would be stored for good. */
  #failure: Error | undefined;
  #ending: Promise<void> | undefined;

  private constructor(outer: Driver, connection: Connection, database: Database, timeoutMs: number) {
    this.#outer = outer;
    this.#connection = connection;
    this.#database = database;
    this.#timeoutMs = timeoutMs;
    this.#begins = new Set(LEVELS.flatMap((level) => database.dialect.begin(level)));
  }

  static async open(outer: Driver, database: Database, timeoutMs: number): Promise<SandboxDriver> {
    const connection = await outer.acquire('transaction');
    try {
      for (const sql of database.dialect.begin(undefined)) await connection.execute(sql);
    } catch (error) {
      connection.release(true);
      throw error;
    }
    return new SandboxDriver(outer, connection, database, timeoutMs);
  }

  acquire(purpose: Purpose): Connection | Promise<Connection> {
    const { capabilities } = this.#database;
    if (purpose === 'read') return this.#forReading();
    // DDL would commit the enclosing transaction, so it runs beside it, and stays.
    if (purpose === 'spare' && !capabilities.transactionalDdl && !locksDatabase(capabilities))
      return this.#outer.acquire(purpose);
    return this.#forTransaction();
  }

  idleConnections(): number {
    return this.#outer.idleConnections?.() ?? 0;
  }

  /** Rolls everything back, and gives the connection back. */
  end(): Promise<void> {
    this.#failure = new UserError('The sandbox that this statement belongs to is closed.', { code: 'CLOSED' });
    // Dropping the connection rolls back too, and does not wait for a statement that may never end.
    if (this.#running && !this.#ending) this.#ending = Promise.resolve(this.#connection.release(true));
    return (this.#ending ??= this.#inTurn(async () => this.#connection.execute('ROLLBACK')).then(
      () => this.#connection.release(false),
      () => this.#connection.release(true),
    ));
  }

  async close(): Promise<void> {
    await this.end();
    await this.#outer.close();
  }

  /** Each statement has a savepoint, as on some databases one that fails spoils the whole transaction. */
  #forReading(): Connection {
    const handle: Connection = {
      execute: (sql, parameters) =>
        this.#inTurn(async () => {
          await this.#send(STATEMENT);
          try {
            return await this.#send(sql, parameters, handle);
          } catch (error) {
            await this.#rollBackTo(STATEMENT).catch(ignore);
            throw error;
          } finally {
            await this.#release(STATEMENT).catch(ignore);
          }
        }),
      cancel: () => this.#cancel(handle),
      release() {},
    };
    return handle;
  }

  async #forTransaction(): Promise<Connection> {
    await this.#transactions.acquire(this.#timeoutMs, 'another transaction to end, as a sandbox runs one at a time');
    let isOpen = false;
    const finish = async (commits: boolean): Promise<Result> => {
      if (isOpen && !commits) await this.#rollBackTo(TRANSACTION);
      if (isOpen) await this.#release(TRANSACTION);
      isOpen = false;
      return NOTHING;
    };
    const handle: Connection = {
      execute: (sql, parameters) =>
        this.#inTurn(async () => {
          if (sql === 'COMMIT' || sql === 'ROLLBACK') return finish(sql === 'COMMIT');
          if (!isOpen) await this.#send(TRANSACTION);
          isOpen = true;
          return this.#begins.has(sql) ? NOTHING : this.#send(sql, parameters, handle);
        }),
      cancel: () => this.#cancel(handle),
      release: () => {
        this.#inTurn(() => finish(false)).catch(ignore);
        this.#transactions.release();
      },
    };
    return handle;
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(ignore);
    return result;
  }

  async #send(sql: string, parameters?: readonly unknown[], handle?: Connection): Promise<Result> {
    if (this.#failure) throw this.#failure;
    this.#running = handle;
    try {
      return await this.#connection.execute(sql, parameters);
    } finally {
      this.#running = undefined;
      // A request to cancel must not hit the next statement, which may be another manager's.
      await this.#cancelling?.catch(ignore);
    }
  }

  async #cancel(handle: Connection): Promise<void> {
    if (this.#running === handle) await (this.#cancelling = this.#connection.cancel?.());
  }

  async #rollBackTo(savepoint: string): Promise<void> {
    await this.#send(`ROLLBACK TO ${savepoint}`).catch((cause: unknown) => {
      const message = `The database has ended the sandbox's transaction, as it does after a deadlock, a lost connection or DDL that commits. Close the sandbox.`;
      throw (this.#failure ??= new DataStoreError(message, { cause }));
    });
  }

  async #release(savepoint: string): Promise<void> {
    if (!this.#database.dialect.keepsSavepoints) await this.#send(`RELEASE ${savepoint}`);
  }
}
