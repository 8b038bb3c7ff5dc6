import { field, persistent } from '@tsdo/spec';
import { describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { runs } from '../support/random.js';
import { scratchDatabase } from '../support/scratch.js';

class Job {
  state = 'due';
  at = 0;
}
persistent(Job, { state: field.string(), at: field.int() }, { indexes: [['state', 'at']] });

const JOBS = runs(1000);

describe.each(databases)('$name', (database) => {
  const scratch = scratchDatabase(database);

  it(`lets 8 workers drain ${JOBS} jobs, each exactly once`, { timeout: 300_000 }, async () => {
    await using pmf = await database.getPersistenceManagerFactory({
      url: scratch.url,
      classes: [Job],
      schema: 'create',
    });
    const all = Array.from({ length: JOBS }, (_, at) => at);
    await pmf.transaction((pm) => all.map((at) => pm.create(Job, { at })));
    const done = [];
    const take = async (pm) => {
      const due = pm.query(Job).where((j) => j.state.eq('due'));
      const jobs = await due
        .orderBy((j) => j.at)
        .range(0, 10)
        .lock({ wait: 'skip' })
        .execute();
      for (const job of jobs) done.push(pm.assign(job, { state: 'done' }).at);
      return jobs.length;
    };
    await Promise.all(
      Array.from({ length: 8 }, async () => {
        while (await pmf.transaction(take));
      }),
    );
    expect(done.sort((a, b) => a - b)).toEqual(all);
  });
});
