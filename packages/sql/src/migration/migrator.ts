import { SchemaError, UserError } from '@tsdo/spec';
import { sha256Hex } from '@tsdo/spec/platform';
import type { Naming } from '../mapping/tables.js';
import { Bookkeeping } from '../schema/bookkeeping.js';
import { creatingStatements, NOTHING } from '../schema/create.js';
import { addingStatements } from '../schema/ddl.js';
import { changeSchema } from '../schema/schema-lock.js';
import type { Database, Execute } from '../session/database.js';
import { databaseMessage, refuseFindings, runCheck, type Finding } from './checks.js';
import { History, LONGEST_NAME, type HistoryEntry } from './history.js';
import { parseScript, type ScriptFile, type Statement } from './script.js';

export interface Migration {
  readonly name: string;
  readonly up: ScriptFile;
  readonly down: ScriptFile | undefined;
}

export interface MigrationStatus {
  readonly name: string;
  /** `'changed'` and `'missing'` speak of the file of one that was applied. `'stopped'` is for one that ran in part. */
  readonly state: 'applied' | 'pending' | 'changed' | 'missing' | 'stopped';
  readonly appliedAt: Date | null;
  /** For one that stopped: where. */
  readonly detail?: string;
}

export interface RunOptions {
  readonly allowDataLoss?: boolean;
  /** Called after each statement that has run. */
  readonly onProgress?: (name: string, done: number, total: number) => void;
}

const checksumOf = (text: string): string => sha256Hex(text.trim());
const checksumOfFirst = (statements: readonly Statement[], count: number): string =>
  checksumOf(
    statements
      .slice(0, count)
      .map(({ sql }) => sql)
      .join(';'),
  );

function failure(message: string, cause?: unknown): SchemaError {
  return new SchemaError(message, { code: 'MIGRATION_FAILED', cause });
}

/** Applies and undoes migrations, one at a time under the schema lock, so that any number of processes may try at once. */
export class Migrator {
  readonly #database: Database;
  readonly #migrations: readonly Migration[];
  readonly #history: History;
  readonly #bookkeeping: Bookkeeping;

  /** `migrations` are in the order in which they are to run. */
  constructor(database: Database, naming: Naming, migrations: readonly Migration[]) {
    this.#database = database;
    this.#migrations = migrations;
    this.#history = new History(naming);
    this.#bookkeeping = new Bookkeeping(naming);
    const tooLong = migrations.find(({ name }) => name.length > LONGEST_NAME);
    if (tooLong)
      throw new UserError(`${tooLong.up.path}: The name has over ${LONGEST_NAME} characters.`, {
        code: 'INVALID_FILE',
      });
  }

  /** Changes nothing. */
  async status(): Promise<MigrationStatus[]> {
    const { name } = this.#history.table;
    const entries = await this.#database.withConnection('read', async (execute) =>
      (await this.#database.introspector.describeTables(execute, [name])).size > 0 ? this.#history.read(execute) : [],
    );
    return this.#statusOf(entries);
  }

  /** Applies the next migration, and gives its name. Gives nothing if none is pending, up to the one named `last`. */
  async up(options: RunOptions, last?: string): Promise<string | undefined> {
    const wanted = this.#migrations.slice(
      0,
      last === undefined ? undefined : this.#migrations.findIndex(({ name }) => name === last) + 1,
    );
    return this.#locked(async (execute, entries) => {
      const statuses = this.#statusOf(entries);
      const changed = statuses.filter(({ state }) => state === 'changed').map(({ name }) => this.#named(name)!.up.path);
      if (changed.length > 0) {
        throw failure(
          `The checksum of ${changed.join(' and ')} has changed since it was applied. Restore the file, and put the change in a new migration.`,
        );
      }
      const stopped = this.#stopped(entries, 'up');
      const pending = wanted.filter(({ name }) => !entries.some((entry) => entry.name === name));
      // A faulty file is found before any other is applied.
      for (const { up } of pending) parseScript(this.#database.dialect, up);
      const migration = stopped ? this.#named(stopped.name)! : pending[0];
      if (!migration) return undefined;
      const { name, up } = migration;
      const entry = stopped ?? { name, position: (entries.at(-1)?.position ?? 0) + 1 };
      const done = await this.#run(execute, up, 'up', entry, options);
      await this.#history.write(execute, {
        ...entry,
        state: 'applied',
        done,
        checksum: checksumOf(up.text),
        time: Date.now(),
      });
      return name;
    });
  }

  /** Undoes the migration that was applied last, and gives its name. Gives nothing if there is none. */
  async down(options: RunOptions): Promise<string | undefined> {
    return this.#locked(async (execute, entries) => {
      const entry = this.#stopped(entries, 'down') ?? entries.at(-1);
      if (!entry) return undefined;
      const script = this.#named(entry.name)?.down;
      if (!script)
        throw failure(`The migration ${entry.name} cannot be undone: there is no file ${entry.name}.down.sql.`);
      await this.#run(execute, script, 'down', entry, options);
      await this.#history.remove(execute, entry.name);
      return entry.name;
    });
  }

  /** Records a migration as applied without running it, for a database that has its tables already. */
  async mark({ name, up }: Migration): Promise<void> {
    await this.#locked(async (execute, entries) => {
      const { position } = entries.find((entry) => entry.name === name) ?? {
        position: (entries.at(-1)?.position ?? 0) + 1,
      };
      await this.#history.write(execute, {
        name,
        position,
        state: 'applied',
        done: 0,
        checksum: checksumOf(up.text),
        time: Date.now(),
      });
    });
  }

  #named(name: string): Migration | undefined {
    return this.#migrations.find((migration) => migration.name === name);
  }

  #statusOf(entries: readonly HistoryEntry[]): MigrationStatus[] {
    const known = entries.map(({ name, state, done, checksum, time }): MigrationStatus => {
      if (state !== 'applied')
        return { name, state: 'stopped', appliedAt: null, detail: `going ${state}, after statement ${done}` };
      const text = this.#named(name)?.up.text;
      return {
        name,
        state: text === undefined ? 'missing' : checksumOf(text) === checksum ? 'applied' : 'changed',
        appliedAt: new Date(time),
      };
    });
    const pending = this.#migrations.filter(({ name }) => !entries.some((entry) => entry.name === name));
    return [...known, ...pending.map(({ name }) => ({ name, state: 'pending' as const, appliedAt: null }))];
  }

  /** The migration to resume. One that stopped on its way in the other direction must be finished first. */
  #stopped(entries: readonly HistoryEntry[], direction: 'up' | 'down'): HistoryEntry | undefined {
    const entry = entries.find(({ state }) => state !== 'applied');
    if (!entry || (entry.state === direction && this.#named(entry.name))) return entry;
    const remedy = this.#named(entry.name) ? 'Finish it first' : 'Restore its file, and finish it';
    throw failure(
      `The migration ${entry.name} stopped after statement ${entry.done}. ${remedy} with tsdo migrate ${entry.state}.`,
    );
  }

  #locked<T>(task: (execute: Execute, entries: HistoryEntry[]) => Promise<T>): Promise<T> {
    const { dialect, introspector } = this.#database;
    const [bookkeeping, history] = [this.#bookkeeping, this.#history.table];
    const prepared = async (execute: Execute): Promise<T> => {
      const found = await introspector.describeTables(execute, [bookkeeping.table.name, history.name]);
      const ledger = found.has(bookkeeping.table.name) ? await bookkeeping.read(execute) : undefined;
      const statements = [
        ...addingStatements(dialect, { ...NOTHING, tables: found.has(history.name) ? [] : [history] }),
        ...creatingStatements(dialect, bookkeeping, ledger, NOTHING),
      ];
      for (const sql of statements) await execute(sql);
      return task(execute, await this.#history.read(execute));
    };
    return changeSchema(this.#database, prepared, true);
  }

  /** Gives the number of statements. */
  async #run(
    execute: Execute,
    script: ScriptFile,
    state: 'up' | 'down',
    entry: Pick<HistoryEntry, 'name' | 'position'> & Partial<HistoryEntry>,
    { allowDataLoss, onProgress }: RunOptions,
  ): Promise<number> {
    const { dialect, capabilities } = this.#database;
    const statements = parseScript(dialect, script);
    let done = entry.state === state ? entry.done! : 0;
    if (done > 0 && checksumOfFirst(statements, done) !== entry.checksum) {
      throw failure(
        `The first ${done} statements of ${script.path} have run, and have been changed since. Restore them; the rest may be edited.`,
      );
    }
    const findings: Finding[] = [];
    const subject = `${state === 'up' ? 'The' : 'Undoing the'} migration ${entry.name}`;
    for (let i = done; i < statements.length; i++) {
      const { sql, line, check } = statements[i];
      const stop = (cause: unknown): never => {
        const outcome =
          done === 0
            ? 'Nothing of it was applied.'
            : `This database cannot roll back DDL, so the ${done} statements before line ${statements[done].line} stay applied. ` +
              `Mend the cause, or the rest of the file, and run tsdo migrate ${state} again: it resumes there.`;
        const where = `${script.path}:${line}: ${subject} stopped at statement ${i + 1} of ${statements.length}`;
        throw failure(
          `${where}: ${databaseMessage(cause)}\n  ${sql.slice(0, 300).replaceAll('\n', '\n  ')}\n${outcome}`,
          cause,
        );
      };
      if (check) {
        const finding = check.kind === 'loss' && allowDataLoss ? undefined : await runCheck(execute, check).catch(stop);
        if (finding) findings.push(finding);
        // After a check that the database refused, its transaction may take no more statements.
        if (finding?.wasRefused || !statements[i + 1]?.check) refuseFindings(subject, findings);
        continue;
      }
      await execute(sql).catch(stop);
      if (!capabilities.transactionalDdl) {
        done = i + 1;
        // A change of rows is committed together with the note of it, so that it is never made twice.
        await this.#history.write(execute, {
          ...entry,
          state,
          done,
          checksum: checksumOfFirst(statements, done),
          time: Date.now(),
        });
        for (const each of ['COMMIT', ...dialect.begin(undefined)]) await execute(each);
      }
      onProgress?.(entry.name, i + 1, statements.length);
    }
    return statements.length;
  }
}
