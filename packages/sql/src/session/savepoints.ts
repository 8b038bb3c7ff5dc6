import { OptimisticConflictError } from '@tsdo/spec';
import { sha256Hex } from '@tsdo/spec/platform';
import type { Dialect, Result } from '../adapter/contract.js';
import type { Execute } from './pooled-connection.js';

/** The savepoints of one transaction of the database. `depth` counts from the outermost. */
export interface Savepoints {
  /** Told of each statement of the transaction that succeeded. */
  note?(statement: Parameters<Execute>, result: Result): void;
  set(depth: number, execute: Execute): Promise<unknown>;
  rollBackTo(depth: number, execute: Execute): Promise<unknown>;
  release(depth: number, execute: Execute): Promise<unknown>;
}

export function nativeSavepoints({ keepsSavepoints }: Dialect): Savepoints {
  return {
    set: (depth, execute) => execute(`SAVEPOINT tsdo_${depth}`),
    rollBackTo: (depth, execute) => execute(`ROLLBACK TO SAVEPOINT tsdo_${depth}`),
    release: async (depth, execute) => keepsSavepoints || execute(`RELEASE SAVEPOINT tsdo_${depth}`),
  };
}

function digestOf(sql: string, { rows, count, counts, generatedKey }: Result): string {
  const told = [rows, count, counts, sql.startsWith('INSERT') && generatedKey];
  const text = JSON.stringify(told, (_, value: unknown) => (typeof value === 'bigint' ? `${value}` : value));
  return sha256Hex(text);
}

/**
 * Goes back to a savepoint by rolling back and running the statements before it again. Its locks are given up for a
 * moment, so it is the same transaction only if every statement gives what it gave before.
 */
export function replayedSavepoints(begin: readonly string[], setUp?: Parameters<Execute>): Savepoints {
  const log: { statement: Parameters<Execute>; digest: string }[] = [];
  const marks: number[] = [];
  return {
    note: (statement, result) => void log.push({ statement, digest: digestOf(statement[0], result) }),
    set: async (depth) => (marks[depth] = log.length),
    async rollBackTo(depth, execute) {
      log.length = marks[depth];
      for (const sql of ['ROLLBACK', ...begin]) await execute(sql);
      if (setUp) await execute(...setUp);
      for (const { statement, digest } of log) {
        if (digestOf(statement[0], await execute(...statement)) === digest) continue;
        throw new OptimisticConflictError(
          'Without savepoints, the earlier statements of the transaction were run again, and one gave another result. Run the transaction again.',
          [],
        );
      }
    },
    release: async () => {},
  };
}
