import { DeadlockError, OptimisticConflictError, UserError } from '@tsdo/spec';
import { sleep } from '@tsdo/spec/platform';
import { checkOptions, describeValue, rule } from '@tsdo/spec/spi';
import { ISOLATION_RULE } from '../environment/settings.js';
import { MANAGER_OPTIONS } from '../filters/options.js';

const OPTIONS = {
  optimistic: rule.boolean,
  isolation: ISOLATION_RULE,
  readOnly: rule.boolean,
  retries: rule.integer(0),
  independent: rule.boolean,
  ...MANAGER_OPTIONS,
};
const FIRST_BACK_OFF_MS = 5;
const MAX_BACK_OFF_MS = 500;

export function checkTransactionCall(work: unknown, options: unknown): void {
  if (typeof work !== 'function') throw new UserError(`Expected a function to run, not ${describeValue(work)}.`);
  checkOptions('a transaction', options, OPTIONS);
}

/** Runs `attempt` again after a conflict or deadlock, waiting a random time so that the transactions do not meet again. */
export function withRetries<Result>(retries = 0, attempt: () => Promise<Result>): Promise<Result> {
  return retries === 0 ? attempt() : retry(retries, attempt);
}

async function retry<Result>(retries: number, attempt: () => Promise<Result>): Promise<Result> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (failures >= retries || !isRetryable(error)) throw error;
    }
    await sleep(Math.random() * Math.min(MAX_BACK_OFF_MS, FIRST_BACK_OFF_MS * 2 ** failures));
  }
}

/** Looks also inside the errors that only pass on an earlier one. */
function isRetryable(error: unknown): boolean {
  if (!(error instanceof UserError)) return error instanceof OptimisticConflictError || error instanceof DeadlockError;
  return (error.code === 'ROLLBACK_ONLY' || error.code === 'SEVERAL_FAILURES') && isRetryable(error.cause);
}
