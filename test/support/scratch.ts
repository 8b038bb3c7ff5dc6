import { afterAll, beforeAll } from 'vitest';

/** A database for the enclosing suite, filled in before its first test: `{ url, sql, getPersistenceManagerFactory }`. */
export function scratchDatabase(database) {
  const scratch = { getPersistenceManagerFactory: database.getPersistenceManagerFactory };
  beforeAll(async () => {
    Object.assign(scratch, await database.create());
  });
  afterAll(() => scratch.remove?.());
  return scratch;
}
