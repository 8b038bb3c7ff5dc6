// Runs a migration that is written in code, with a manager whose statements join the migration's transaction.
import {
  ALL_ROWS,
  PersistenceError,
  SchemaError,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import type { Adapter, Connection, Purpose, Result } from '../adapter/contract.js';
import type { Database, Execute } from '../session/database.js';
import { migrationFailure } from './checks.js';
import { isNontransactional, subjectOf, type Job } from './script-run.js';
import type { MigrationSession } from './session.js';

export type MigrationStep = (pm: PersistenceManager) => unknown;

/** A loaded module. */
export interface MigrationCode {
  readonly up: MigrationStep;
  readonly down: MigrationStep | undefined;
  /** Opens a factory for its classes, on an adapter that is connected already. */
  openFactory(adapter: Adapter, schema: 'validate' | 'none'): Promise<PersistenceManagerFactory>;
  /** The file and line at which an error was thrown. */
  locate(error: unknown): string;
}

const SAVEPOINT = 'SAVEPOINT tsdo_migration';

/** The factory explains the driver's errors itself, in terms of its classes. */
function sendRaw(execute: Execute, sql: string, parameters: readonly unknown[] | undefined): Promise<Result> {
  return execute(sql, parameters).catch((error: unknown) => {
    throw (error instanceof PersistenceError && error.cause) || error;
  });
}

export class CodeRun {
  readonly #database: Database;
  readonly #code: MigrationCode;
  #factory!: PersistenceManagerFactory;
  /** Once set, every statement of the factory goes to it. */
  #session: MigrationSession | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** Set once the migration's function has returned: the next COMMIT is the real one. */
  #finish: (() => Promise<void>) | undefined;
  /** Whether DDL has committed a part of the migration. */
  #hasCommitted = false;
  #rollbackFailure: Error | undefined;

  private constructor(database: Database, code: MigrationCode) {
    this.#database = database;
    this.#code = code;
  }

  /** The factory opens before the migration's transaction does, so that reserving ids keeps no other process waiting. */
  static async open(database: Database, code: MigrationCode): Promise<CodeRun> {
    const run = new CodeRun(database, code);
    // The tables need not fit the classes before the migration has run.
    run.#factory = await code.openFactory(run.#adapter(), 'validate').catch((error: unknown) => {
      if (error instanceof SchemaError) return code.openFactory(run.#adapter(), 'none');
      throw error;
    });
    return run;
  }

  close(): Promise<void> {
    return this.#factory.close();
  }

  async run(session: MigrationSession, job: Job): Promise<void> {
    await session.prepare(true);
    this.#session = session;
    let finished: Promise<void> | undefined;
    const finish = (): Promise<void> => (finished ??= session.finish(job.name, job.outcome(0)));
    try {
      await this.#factory.transaction(
        async (pm) => {
          await this.#code[job.direction]!(pm);
          if (this.#rollbackFailure) throw this.#rollbackFailure;
          this.#finish = finish;
        },
        { retries: 0, ...ALL_ROWS },
      );
      await finish();
    } catch (cause) {
      const state = this.#hasCommitted
        ? 'This database cannot roll back DDL, so the DDL that it ran stays applied. It will run from its start again.'
        : 'Nothing of it was applied.';
      const message = cause instanceof Error ? cause.message : String(cause);
      throw migrationFailure(`${this.#code.locate(cause)}: ${subjectOf(job)} failed: ${message}\n${state}`, cause);
    }
  }

  #adapter(): Adapter {
    const { server, capabilities, introspector, dialect } = this.#database;
    return {
      ...server,
      capabilities,
      introspector,
      dialect: { ...dialect, begin: (isolation) => (this.#session ? [SAVEPOINT] : dialect.begin(isolation)) },
      driver: { acquire: (purpose) => this.#acquire(purpose), close: async () => {} },
    };
  }

  async #acquire(purpose: Purpose): Promise<Connection> {
    if (!this.#session) {
      const own = await this.#database.acquire(purpose);
      return { execute: (sql, values) => sendRaw(own.execute, sql, values), release: (broken) => own.release(broken) };
    }
    const execute = (sql: string, parameters?: readonly unknown[]): Promise<Result> => {
      const result = this.#queue.then(() => this.#send(sql, parameters));
      this.#queue = result.catch(() => {});
      return result;
    };
    return { execute, release() {} };
  }

  async #send(sql: string, parameters: readonly unknown[] | undefined): Promise<Result> {
    const { execute } = this.#session!;
    const { dialect, capabilities } = this.#database;
    if (sql === 'COMMIT') {
      await this.#finish?.();
      return { rows: [], count: 0 };
    }
    if (sql === 'ROLLBACK') {
      return execute(`ROLLBACK TO ${SAVEPOINT}`).catch((error: Error) => {
        throw (this.#rollbackFailure = error);
      });
    }
    this.#hasCommitted ||= !capabilities.transactionalDdl && isNontransactional(dialect.script, sql.trimStart());
    return sendRaw(execute, sql, parameters);
  }
}
