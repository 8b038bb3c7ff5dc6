import { UserError } from '@tsdo/spec';
import type { Naming } from '../mapping/tables.js';
import { Bookkeeping } from '../schema/bookkeeping.js';
import { creatingStatements, NOTHING } from '../schema/create.js';
import { addingStatements } from '../schema/ddl.js';
import type { Database } from '../session/database.js';
import { migrationFailure } from './checks.js';
import { CodeRun, type MigrationCode } from './code-run.js';
import { createsTable, withoutTable } from './dumped-tables.js';
import { checksumOf, History, LONGEST_NAME, type HistoryEntry } from './history.js';
import { Overtaken, ScriptRun, type Job, type RunOptions } from './script-run.js';
import { parseScripts, type Direction, type Script, type ScriptFile } from './script.js';
import { withSession, type MigrationSession } from './session.js';

export type { RunOptions };

export interface Migration {
  readonly name: string;
  /** Its SQL, which may have a half for going down, or the source of its module. */
  readonly up: ScriptFile;
  readonly down: ScriptFile | undefined;
  /** Set for one that is written in code. */
  readonly load?: () => Promise<MigrationCode>;
}

export interface MigrationStatus {
  readonly name: string;
  /** `'changed'` and `'missing'` speak of the file of one that was applied. `'stopped'` is for one that ran in part. */
  readonly state: 'applied' | 'pending' | 'changed' | 'missing' | 'stopped';
  readonly appliedAt: Date | null;
  /** For one that stopped: where. */
  readonly detail?: string;
}

/** A job, with what it runs. */
type Work = Job & { readonly body: Script | MigrationCode };

const isScript = (body: Work['body'] | undefined): body is Script => body !== undefined && 'statements' in body;
const progressOf = ({ state, done, running }: HistoryEntry): string =>
  `going ${state}, ${running ? `during statement ${done + 1}` : `after statement ${done}`}`;

function appliedEntry({ name, up }: Migration, position: number, done: number): HistoryEntry {
  return { name, position, state: 'applied', done, checksum: checksumOf(up.text), time: Date.now() };
}

function positionFor(entries: readonly HistoryEntry[], name: string): number {
  return entries.find((entry) => entry.name === name)?.position ?? (entries.at(-1)?.position ?? 0) + 1;
}

/** Applies and undoes migrations, one at a time under the schema lock, so that any number of processes may try at once. */
export class Migrator {
  readonly #database: Database;
  readonly #naming: Naming;
  readonly #migrations: readonly Migration[];
  readonly #history: History;
  readonly #bookkeeping: Bookkeeping;
  readonly #checked = new Map<Migration, Work['body']>();

  /** `migrations` are in the order in which they are to run. */
  constructor(database: Database, naming: Naming, migrations: readonly Migration[]) {
    this.#database = database;
    this.#naming = naming;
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
  up(options: RunOptions, last?: string): Promise<string | undefined> {
    const wanted = this.#migrations.slice(
      0,
      last === undefined ? undefined : this.#migrations.findIndex(({ name }) => name === last) + 1,
    );
    return this.#perform(options, async (entries) => {
      const statuses = this.#statusOf(entries);
      const changed = statuses.filter(({ state }) => state === 'changed').map(({ name }) => this.#named(name)!.up.path);
      if (changed.length > 0) {
        throw migrationFailure(
          `The checksum of ${changed.join(' and ')} has changed since it was applied. Restore the file, and put the change in a new migration.`,
        );
      }
      const entry = this.#stopped(entries, 'up');
      const known = new Set(entries.map(({ name }) => name));
      const due = [...(entry ? [this.#named(entry.name)!] : []), ...wanted.filter(({ name }) => !known.has(name))];
      // A faulty file is found before any other is applied.
      for (const each of due) if (!this.#checked.has(each)) this.#checked.set(each, (await this.#read(each, 'up'))!);
      const [migration] = due;
      if (!migration) return undefined;
      const { name } = migration;
      const position = positionFor(entries, name);
      const outcome = (statements: number): HistoryEntry => appliedEntry(migration, position, statements);
      return { name, position, direction: 'up', entry, outcome, body: this.#checked.get(migration)! };
    });
  }

  /** Undoes the migration that was applied last, and gives its name. Gives nothing if there is none. */
  down(options: RunOptions): Promise<string | undefined> {
    return this.#perform(options, async (entries) => {
      const entry = this.#stopped(entries, 'down') ?? entries.at(-1);
      if (!entry) return undefined;
      const { name, position } = entry;
      const migration = this.#named(name);
      const body = migration && (await this.#read(migration, 'down'));
      if (body) return { name, position, direction: 'down', entry, outcome: () => undefined, body };
      const lack = migration?.load ? `${migration.up.path} has no down()` : `there is no file ${name}.down.sql`;
      throw migrationFailure(`The migration ${name} cannot be undone: ${lack}.`);
    });
  }

  /** Records a migration as applied without running it, for a database that has its tables already. */
  mark(migration: Migration): Promise<void> {
    return withSession(this.#database, this.#naming, async (session) => {
      const entries = await this.#readHistory(session);
      await this.#completeBookkeeping(session);
      await session.record(migration.name, appliedEntry(migration, positionFor(entries, migration.name), 0));
    });
  }

  #named(name: string): Migration | undefined {
    return this.#migrations.find((migration) => migration.name === name);
  }

  #statusOf(entries: readonly HistoryEntry[]): MigrationStatus[] {
    const known = entries.map((entry): MigrationStatus => {
      const { name, state, checksum, time } = entry;
      if (state !== 'applied') return { name, state: 'stopped', appliedAt: null, detail: progressOf(entry) };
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
  #stopped(entries: readonly HistoryEntry[], direction: Direction): HistoryEntry | undefined {
    const entry = entries.find(({ state }) => state !== 'applied');
    if (!entry || (entry.state === direction && this.#named(entry.name))) return entry;
    const remedy = this.#named(entry.name) ? 'Finish it first' : 'Restore its file, and finish it';
    throw migrationFailure(
      `The migration ${entry.name} stopped after statement ${entry.done}. ${remedy} with tsdo migrate ${entry.state}.`,
    );
  }

  /** Undefined if the migration cannot go in that direction. */
  async #read({ up, down, load }: Migration, direction: Direction): Promise<Work['body'] | undefined> {
    if (load) return load().then((code) => code[direction] && code);
    const { dialect, capabilities } = this.#database;
    const [file, own] = direction === 'down' && down ? [down, direction] : [up, 'up' as const];
    const script = parseScripts({ dialect, transactionalDdl: capabilities.transactionalDdl }, file, own)[direction];
    return script && withoutTable(script, this.#history.table.name);
  }

  /** Chooses the work under the lock, prepares for it, and does it if the history is still the same. */
  async #perform(
    options: RunOptions,
    choose: (entries: readonly HistoryEntry[]) => Promise<Work | undefined>,
  ): Promise<string | undefined> {
    for (;;) {
      const [work, entries] = await withSession(this.#database, this.#naming, async (session) => {
        const entries = await this.#readHistory(session);
        const work = await choose(entries);
        // A dump brings its own bookkeeping.
        if (!isScript(work?.body) || !createsTable(work.body, this.#bookkeeping.table.name))
          await this.#completeBookkeeping(session);
        await session.commit();
        return [work, entries] as const;
      });
      try {
        if (work) await this.#run(work, entries, options);
        return work?.name;
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error;
      }
    }
  }

  async #run(work: Work, entries: readonly HistoryEntry[], options: RunOptions): Promise<void> {
    const { body } = work;
    const uncheckedKeys = await this.#needsUncheckedKeys(work);
    const inSession = (task: (session: MigrationSession) => Promise<void>): Promise<void> => {
      const unlessOvertaken = async (session: MigrationSession): Promise<void> => {
        if (JSON.stringify(await session.readHistory()) !== JSON.stringify(entries)) throw new Overtaken();
        await task(session);
      };
      return withSession(this.#database, this.#naming, unlessOvertaken, uncheckedKeys);
    };
    if (isScript(body)) return inSession((session) => new ScriptRun(session, work, body, options).run(uncheckedKeys));
    const code = await CodeRun.open(this.#database, body);
    await inSession((session) => code.run(session, work)).finally(() => code.close());
  }

  async #needsUncheckedKeys({ name, body }: Work): Promise<boolean> {
    const { script, ddl } = this.#database.dialect;
    if (!ddl.uncheckedKeys || !script?.needsUncheckedKeys) return ddl.uncheckedKeys !== undefined;
    const statements = isScript(body)
      ? body.statements.map(({ head }) => head).join(';\n')
      : this.#named(name)!.up.text;
    return this.#database.withConnection('read', (execute) => script.needsUncheckedKeys!(execute, statements));
  }

  /** Makes the table if it is missing. Refuses a database of a newer format. */
  async #readHistory(session: MigrationSession): Promise<HistoryEntry[]> {
    const { dialect, introspector } = this.#database;
    const [bookkeeping, { table }, { execute }] = [this.#bookkeeping, this.#history, session];
    const found = await introspector.describeTables(execute, [bookkeeping.table.name, table.name]);
    if (found.has(bookkeeping.table.name)) await bookkeeping.read(execute);
    if (!found.has(table.name))
      for (const sql of addingStatements(dialect, { ...NOTHING, tables: [table] })) await execute(sql);
    return session.readHistory();
  }

  async #completeBookkeeping({ execute }: MigrationSession): Promise<void> {
    const { dialect, introspector } = this.#database;
    const bookkeeping = this.#bookkeeping;
    const exists = (await introspector.describeTables(execute, [bookkeeping.table.name])).size > 0;
    const ledger = exists ? await bookkeeping.read(execute) : undefined;
    for (const sql of creatingStatements(dialect, bookkeeping, ledger, NOTHING)) await execute(sql);
  }
}
