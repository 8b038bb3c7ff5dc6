import { unref } from '@tsdo/spec/platform';
import type { Activity, FactoryOptions, Observation, Outcome, Warning } from '@tsdo/spec';

const MAX_SQL_SHOWN = 500;

export type Finish = (outcome: Outcome) => void;

/** An activity that has started. */
export interface Watch {
  readonly observation: Observation | undefined;
  readonly finish: Finish;
}

/** Tells the application what goes on. A listener that fails never changes what happens to the data. */
export class Monitor {
  readonly warn: (warning: Warning) => void;
  /** Whether any listener wants statements reported. */
  readonly reportsStatements: boolean;
  readonly #options: Pick<FactoryOptions, 'onStatement' | 'observer' | 'slowStatementMs' | 'longTransactionMs'>;

  constructor(
    { onStatement, observer, slowStatementMs, longTransactionMs }: FactoryOptions,
    warn: (warning: Warning) => void,
  ) {
    this.#options = { onStatement, observer, slowStatementMs, longTransactionMs };
    this.warn = warn;
    this.reportsStatements = Boolean(onStatement ?? observer) || slowStatementMs !== undefined;
  }

  watch(activity: Activity, parent: Observation | undefined): Watch | undefined {
    const { observer } = this.#options;
    const observation = observer && this.#guarded('The observer', () => observer.started(activity, parent));
    if (!observation) return undefined;
    return { observation, finish: (outcome) => this.#guarded('The observer', () => observation.end(outcome)) };
  }

  statement(activity: Activity & { kind: 'statement' }, parent: Observation | undefined): Finish {
    const { onStatement, slowStatementMs = Infinity } = this.#options;
    const { sql, parameters } = activity;
    const watch = this.watch(activity, parent);
    const start = performance.now();
    return (outcome) => {
      const durationMs = performance.now() - start;
      watch?.finish(outcome);
      if (onStatement) this.#guarded('onStatement', () => onStatement({ sql, parameters, durationMs }));
      if (durationMs < slowStatementMs) return;
      const shown = sql.length > MAX_SQL_SHOWN ? `${sql.slice(0, MAX_SQL_SHOWN)}…` : sql;
      this.warn({ code: 'SLOW_STATEMENT', message: `A statement took ${Math.round(durationMs)} ms: ${shown}` });
    };
  }

  transaction(activity: Activity & { kind: 'transaction' }): Watch | undefined {
    const { longTransactionMs } = this.#options;
    const watch = this.watch(activity, undefined);
    if (longTransactionMs === undefined) return watch;
    const cause = new Error('The transaction began here.');
    const message = `A transaction has been open for ${longTransactionMs} ms. The warning's cause shows where it began.`;
    const timer = unref(setTimeout(() => this.warn({ code: 'LONG_TRANSACTION', message, cause }), longTransactionMs));
    return {
      observation: watch?.observation,
      finish(outcome) {
        clearTimeout(timer);
        watch?.finish(outcome);
      },
    };
  }

  #guarded<T>(listener: string, call: () => T): T | undefined {
    try {
      const result = call();
      if (!(result instanceof Promise)) return result;
      // Left alone, the rejection of an async listener would end the process.
      result.catch((cause: unknown) => this.#warnOfFailure(listener, cause));
    } catch (cause) {
      this.#warnOfFailure(listener, cause);
    }
    return undefined;
  }

  #warnOfFailure(listener: string, cause: unknown): void {
    this.warn({ code: 'CALLBACK_FAILED', message: `${listener} failed: ${String(cause)}`, cause });
  }
}
