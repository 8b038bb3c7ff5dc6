// Runs one SQL script: in one transaction where it can, and otherwise so that it can be resumed at any statement.
import { ConnectionError } from '@tsdo/spec';
import { fromHex, toBase64 } from '@tsdo/spec/platform';
import type { ScriptDialect } from '../adapter/contract.js';
import { databaseMessage, migrationFailure, refuseFindings, runCheck, type Finding } from './checks.js';
import { checksumOf, RUNNING_LENGTH, type HistoryEntry } from './history.js';
import { isPlainBegin, NO_TRANSACTION, type Direction, type Script, type Statement } from './script.js';
import type { MigrationSession } from './session.js';

export interface RunOptions {
  readonly allowDataLoss?: boolean;
  /** What to do with a statement that was interrupted, when its outcome cannot be told. */
  readonly interrupted?: 'skip' | 'retry';
  /** Is told of each statement that has run. */
  readonly onProgress?: (name: string, done: number, total: number) => void;
}

/** One migration, in one direction. */
export interface Job {
  readonly name: string;
  readonly position: number;
  readonly direction: Direction;
  /** What the history has of it now. */
  readonly entry: HistoryEntry | undefined;
  /** What it is to have at the end. */
  outcome(statements: number): HistoryEntry | undefined;
}

/** Another process has gone on with the same script, where no lock outlasts a transaction. */
export class Overtaken extends Error {}

const NONTRANSACTIONAL = /^(?!(?:insert|update|delete|merge|replace|select|with|savepoint|release|rollback)\b)/i;
const STATEMENT_DIGEST_LENGTH = 5;
const UNKNOWN = '?';

export const subjectOf = ({ direction, name }: Job): string =>
  `${direction === 'up' ? 'The' : 'Undoing the'} migration ${name}`;

export function isNontransactional(dialect: ScriptDialect | undefined, head: string): boolean {
  return (dialect?.nontransactional ?? NONTRANSACTIONAL).test(head);
}

const digestOf = (text: string, length: number): string => toBase64(fromHex(checksumOf(text))).slice(0, length);

/** Gives the checksum of the first statements, for counts that never decrease. */
function runningChecksum(statements: readonly Statement[]): (count: number) => string {
  let [checksum, hashed] = [checksumOf(''), 0];
  return (count) => {
    for (; hashed < count; hashed++) checksum = checksumOf(checksum + statements[hashed].sql);
    return checksum;
  };
}

export class ScriptRun {
  readonly #session: MigrationSession;
  readonly #dialect: ScriptDialect;
  readonly #job: Job;
  readonly #script: Script;
  readonly #options: RunOptions;
  readonly #isStepwise: boolean;
  readonly #checksumOfFirst: (count: number) => string;
  readonly #findings: Finding[] = [];
  /** What the history has, as far as it is committed. */
  #entry: HistoryEntry | undefined;
  #holdsLock = true;

  constructor(session: MigrationSession, job: Job, script: Script, options: RunOptions) {
    const { dialect, capabilities } = session.database;
    this.#session = session;
    this.#dialect = dialect.script ?? {};
    this.#job = job;
    this.#script = script;
    this.#options = options;
    this.#isStepwise = script.isStepwise || !capabilities.transactionalDdl;
    this.#checksumOfFirst = runningChecksum(script.statements);
    this.#entry = job.entry;
  }

  /** How many statements stay applied. */
  get #done(): number {
    return this.#entry?.state === this.#job.direction ? this.#entry.done : 0;
  }

  async run(hasUncheckedKeys: boolean): Promise<void> {
    const session = this.#session;
    const { name } = this.#job;
    const { path, statements } = this.#script;
    if (this.#done > 0 && !this.#isUnchanged()) {
      throw migrationFailure(
        `The first ${this.#done} statements of ${path} have run, and have been changed since. Restore them; the rest may be edited.`,
      );
    }
    await session.prepare(hasUncheckedKeys || !this.#isStepwise);
    if (this.#isStepwise) await this.#resume();
    for (let i = this.#done; i < statements.length; i++) {
      await (statements[i].check ? this.#check(i) : this.#step(i).catch((cause: unknown) => this.#stop(i, cause)));
      this.#options.onProgress?.(name, i + 1, statements.length);
    }
    await this.#begin();
    await session
      .finish(name, this.#job.outcome(statements.length))
      .catch((cause: unknown) => this.#stop(statements.length, cause));
  }

  /** Whether the statements that have run are as they were. Version 0.1 took their checksum all at once. */
  #isUnchanged(): boolean {
    const { done, checksum } = this.#entry!;
    const texts = this.#script.statements.slice(0, done).map(({ sql }) => sql);
    return texts.length === done && [this.#checksumOfFirst(done), checksumOf(texts.join(';'))].includes(checksum);
  }

  /** Leaves the first transaction, and brings the session and the history to where the last run stopped. */
  async #resume(): Promise<void> {
    const { statements } = this.#script;
    this.#holdsLock = await this.#session.keepLock();
    await this.#session.commit();
    for (let i = 0; i < this.#done; i++)
      if (this.#isSetting(statements[i])) await this.#send(statements[i]).catch((cause) => this.#stop(i, cause));
    if (this.#entry?.running) await this.#recover(this.#entry.running);
  }

  /** A statement outside a transaction was running when the process ended. The server may have finished it. */
  async #recover(before: string): Promise<void> {
    const done = this.#done;
    const { path, statements } = this.#script;
    const statement = statements.at(done);
    const now = statement && (await this.#digest(statement));
    const isKnown = now?.startsWith(before.slice(0, STATEMENT_DIGEST_LENGTH)) && !(now + before).includes(UNKNOWN);
    const verdict = isKnown ? (now === before ? 'retry' : 'skip') : this.#options.interrupted;
    if (!verdict) {
      throw migrationFailure(
        `${path}:${statement?.line ?? 1}: ${subjectOf(this.#job)} was interrupted during statement ${done + 1}, which may or may not have taken effect. ` +
          `Look at the database, and run tsdo migrate ${this.#job.direction} with --interrupted skip if it did, or --interrupted retry if not.`,
      );
    }
    if (statement && verdict === 'retry') await this.#dialect.cleanUp?.(this.#session.execute, statement.head);
    await this.#record(statement && verdict === 'skip' ? done + 1 : done);
  }

  async #check(i: number): Promise<void> {
    const { statements } = this.#script;
    const check = statements[i].check!;
    if (statements[i].isInTransaction) await this.#begin();
    const finding =
      check.kind === 'loss' && this.#options.allowDataLoss
        ? undefined
        : await runCheck(this.#session.execute, check).catch((cause: unknown) => this.#stop(i, cause));
    if (finding) this.#findings.push(finding);
    // After a check that the database refused, its transaction may take no more statements.
    if (finding?.wasRefused || !statements[i + 1]?.check) refuseFindings(subjectOf(this.#job), this.#findings);
  }

  async #step(i: number): Promise<void> {
    const session = this.#session;
    const statement = this.#script.statements[i];
    const { control, isInTransaction, head, sent } = statement;
    if (sent.length === 0) return;
    if (!this.#isStepwise || (this.#isSetting(statement) && !isInTransaction)) return this.#send(statement);
    if (control === 'begin') return this.#begin(isPlainBegin(statement) ? undefined : statement.sql);
    if (control) {
      await (control === 'commit' ? session.checkKeys() : session.rollBack());
      return this.#record(i + 1);
    }
    const canBeCommittedLater = isInTransaction && session.database.capabilities.transactionalDdl;
    if (!canBeCommittedLater && !this.#isSetting(statement) && isNontransactional(this.#dialect, head)) {
      await this.#record(i, await this.#digest(statement));
      await this.#send(statement);
      return this.#record(i + 1);
    }
    // It is committed together with the record of it, so that it never takes effect twice.
    await this.#begin();
    await this.#send(statement);
    if (!isInTransaction) await this.#record(i + 1);
  }

  #isSetting({ head }: Statement): boolean {
    return this.#dialect.setting?.test(head) ?? false;
  }

  async #send({ head, sent }: Statement): Promise<void> {
    for (const sql of sent) await this.#session.execute(this.#session.rewrite(head) ?? sql);
  }

  async #digest({ sql, head }: Statement): Promise<string> {
    const target = await this.#dialect.describeTarget?.(this.#session.execute, head);
    const rest = target === undefined ? UNKNOWN : digestOf(target, RUNNING_LENGTH - STATEMENT_DIGEST_LENGTH);
    return digestOf(sql, STATEMENT_DIGEST_LENGTH) + rest;
  }

  /** Does nothing within a transaction. */
  async #begin(own?: string): Promise<void> {
    const session = this.#session;
    if (session.isInTransaction) return;
    await session.begin(own);
    if (this.#holdsLock) return;
    const found = (await session.readHistory()).find(({ name }) => name === this.#job.name);
    if (found?.state !== this.#entry?.state || found?.done !== this.#entry?.done) throw new Overtaken();
  }

  /** Commits, with the note that this many statements have run. */
  async #record(done: number, running?: string): Promise<void> {
    const { name, position, direction, entry: first } = this.#job;
    const isUntouched = done === 0 && !running && (direction === 'up' || first!.state === 'applied');
    const progress = { name, position, state: direction, done, running, time: Date.now() };
    const entry = !isUntouched
      ? { ...progress, checksum: this.#checksumOfFirst(done) }
      : direction === 'down'
        ? first
        : undefined;
    await this.#begin();
    await this.#session.record(name, entry);
    this.#entry = entry;
  }

  /** Reports a failure at statement `i`, or at the end. */
  async #stop(i: number, cause: unknown): Promise<never> {
    if (cause instanceof Overtaken) throw cause;
    const { path, statements } = this.#script;
    const statement = statements.at(i);
    await this.#session.rollBack().catch(() => {});
    if (this.#entry?.running && i === this.#done && !(cause instanceof ConnectionError)) {
      // If this fails too, the next run finds the statement interrupted.
      await Promise.resolve(this.#dialect.cleanUp?.(this.#session.execute, statement!.head))
        .then(() => this.#record(i))
        .catch(() => {});
    }
    const message = databaseMessage(cause);
    const where = statement
      ? `${path}:${statement.line}: ${subjectOf(this.#job)} stopped at statement ${i + 1} of ${statements.length}`
      : `${path}: ${subjectOf(this.#job)} stopped at its end`;
    const quoted = statement ? `\n  ${statement.sql.slice(0, 300).replaceAll('\n', '\n  ')}` : '';
    const needsNoTransaction =
      statement && /transaction/i.test(message) && isNontransactional(this.#dialect, statement.head);
    const advice =
      needsNoTransaction && (!this.#isStepwise || statement.isInTransaction)
        ? ` To run this statement, make -- ${NO_TRANSACTION} the file's first line, and put no BEGIN around it.`
        : '';
    throw migrationFailure(`${where}: ${message}${quoted}\n${this.#describeState(cause)}${advice}`, cause);
  }

  #describeState(cause: unknown): string {
    const done = this.#done;
    const { statements, isStepwise } = this.#script;
    const again = `run tsdo migrate ${this.#job.direction} again`;
    if (this.#entry?.running || cause instanceof ConnectionError)
      return `How far it came is not known here. The history knows, so ${again}.`;
    if (done === 0) return 'Nothing of it was applied.';
    const reason = isStepwise ? 'The file does not run in one transaction' : 'This database cannot roll back DDL';
    const which =
      done < statements.length ? `the ${done} statements before line ${statements[done].line}` : 'its statements';
    return `${reason}, so ${which} stay applied. Mend the cause, or the rest of the file, and ${again}: it resumes there.`;
  }
}
