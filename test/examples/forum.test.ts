import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { root } from '../support/root.js';
import { attempt, onSources, run } from '../support/run.js';
import { scratchDatabase } from '../support/scratch.js';

const forum = (...args) => onSources(join(root, 'examples/forum/src/main.ts'), ...args);

const TOUR = `Stored 2 members, 3 forums, 2 topics and 120 replies with one makePersistent().

Posting a topic, with no save call
  News has 1 topic: "Hello" by Ada.

Forums where Ada has posted a topic or a reply
  Databases, News

Those of them that have over 100 posts and are her favourites
  Databases

A long post, and its id as a string and back
  Its id string finds "My novel" again.
  It has 1000000 characters, all as they were posted.

Two transactions rename one forum
  Attempt 1 wants "News!".
  Another manager commits "News and views" first.
  The commit is refused with an OptimisticConflictError. Once more, with { retries: 3 }:
  Attempt 1 wants "News and views!".
  Another manager commits "News and views daily" first.
  Attempt 2 wants "News and views daily!".
  Committed "News and views daily!", so no change was lost.
`;

describe.each(databases)('the forum example on $name', (database) => {
  const scratch = scratchDatabase(database);

  it('gives the same answers on a first run and on a second, which shows its statements', async () => {
    const env = { DATABASE_URL: scratch.url };
    expect(await run(process.execPath, forum(), { env })).toBe(TOUR);
    const second = await run(process.execPath, forum('--sql'), { env });
    expect(second).toMatch(/sql> INSERT INTO .example_topic/);
    expect(second.replace(/^ +sql> .*\n/gm, '')).toBe(TOUR);
  });
});

it('the forum example says in one line what is wrong with its URL', async () => {
  const { code, stderr } = await attempt(process.execPath, forum(), { env: { DATABASE_URL: 'mongodb://host/db' } });
  expect(code).toBe(1);
  expect(stderr).toMatch(/^UserError: .*url.*\n$/i);
});
