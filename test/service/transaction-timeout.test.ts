// PostgreSQL has transaction_timeout from version 17. It ends the session, whether or not a statement is running.
import { TimeoutError } from '@tsdo/spec';
import { describe, expect, it } from 'vitest';
import { postgres } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';
import { accountsOn, deposit, failureOf, holding, until } from './accounts.js';

const { POSTGRES18_URL } = process.env;

describe.runIf(POSTGRES18_URL)('transaction_timeout', () => {
  const scratch = scratchDatabase({ ...postgres, create: () => postgres.create(POSTGRES18_URL) });

  it.each([
    ['a statement', (pm) => pm.newQuery('sql', 'select pg_sleep(60)').execute()],
    [
      'a pause before the commit',
      async (pm, pid) => {
        await until(async () => (await scratch.sql(`SELECT 1 FROM pg_stat_activity WHERE pid = ${pid}`)).length === 0);
        await pm.currentTransaction().commit();
      },
    ],
  ])('during %s is a TimeoutError, and the pool recovers', async (_, work) => {
    const pmf = await accountsOn(scratch).open({ pool: { max: 1 } });
    const transaction = await holding(pmf, 1);
    const pm = transaction.getPersistenceManager();
    const sql = `select pg_backend_pid(), set_config('transaction_timeout', '500', true)`;
    const [pid] = await pm.newQuery('sql', sql).executeUnique();
    expect(await failureOf(work(pm, pid))).toBeInstanceOf(TimeoutError);
    if (transaction.isActive()) await transaction.rollback();
    expect(await deposit(pmf, 1)).toBe(101);
  });
});
