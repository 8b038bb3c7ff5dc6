// sessionSettings, with the row-level security of PostgreSQL that they are for.
import { randomBytes } from 'node:crypto';
import { DataStoreError, field, persistent } from '@tsdo/spec';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { databases, postgres, sqlite } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

const { PGBOUNCER_URL } = process.env;

class Memo {}
persistent(Memo, { id: field.int(), owner: field.string() }, { primaryKey: 'id' });

const sites = [
  ...(databases.includes(postgres) ? [{ name: 'PostgreSQL', url: process.env.POSTGRES_URL }] : []),
  ...(PGBOUNCER_URL ? [{ name: 'PgBouncer', url: PGBOUNCER_URL }] : []),
];

describe.each(sites)('sessionSettings on $name', ({ url }) => {
  // A pooler passes no search_path on, so the table is in the default schema. A superuser would pass by the policy.
  const role = `tsdo_test_${randomBytes(6).toString('hex')}`;
  const connect = (options = {}) =>
    postgres.getPersistenceManagerFactory({
      url,
      classes: [Memo],
      schema: 'create',
      tablePrefix: `${role}_`,
      ...options,
    });
  const as = (owner) => ({ sessionSettings: { role, 'app.owner': owner } });
  const ids = async (pm) => (await pm.newQuery(Memo).execute()).map(({ id }) => id).sort();
  const shown = (pm) =>
    pm
      .newQuery('sql', `select current_user = session_user, coalesce(current_setting('app.owner', true), '')`)
      .executeUnique();
  async function open(options = {}) {
    const pmf = await connect({ pool: { max: 1 }, ...options });
    onTestFinished(() => pmf.close());
    return pmf;
  }

  let admin;
  const sql = (text) => admin.transaction((pm) => pm.newQuery('sql', text).executeUpdate());
  beforeAll(async () => {
    admin = await connect();
    await admin.transaction((pm) => ['ada', `b'ob`, '7'].forEach((owner, i) => pm.create(Memo, { id: i + 1, owner })));
    await sql(`CREATE ROLE ${role}`);
    await sql(`GRANT ALL ON ${role}_memo TO ${role}`);
    await sql(`ALTER TABLE ${role}_memo ENABLE ROW LEVEL SECURITY`);
    await sql(`CREATE POLICY own ON ${role}_memo USING (owner = current_setting('app.owner'))`);
  });
  afterAll(async () => {
    await sql(`DROP OWNED BY ${role}`);
    await sql(`DROP ROLE ${role}`);
    await admin.getStoreManager().dropAllTables();
    await admin.close();
  });

  it('hold for every read, in a transaction or not, and never for the next user of the connection', async () => {
    const pmf = await open();
    const streamed = async (pm) => {
      const found = [];
      for await (const { id } of pm.getExtent(Memo)) found.push(id);
      return found;
    };
    const bySql = async (pm) => {
      const found = [];
      for await (const id of pm.newQuery('sql', 'select {Memo.id} from {Memo} order by 1').iterate()) found.push(id);
      return found;
    };
    // Only with a second connection does an SQL stream get a cursor of its own.
    expect(await (await open({ pool: { max: 2 } })).scope(bySql, as('ada'))).toEqual([1]);
    for (const read of [ids, streamed, bySql]) {
      const results = await Promise.all([
        pmf.scope(read, as('ada')),
        pmf.transaction(read, as(`b'ob`)),
        pmf.scope(shown),
        pmf.transaction(read, { ...as(7), optimistic: false }),
        pmf.scope(() => pmf.transaction(read), as('ada')),
        read(pmf.getPersistenceManager(as('nobody'))),
        pmf.scope(read),
      ]);
      expect(results).toEqual([[1], [2], [true, ''], [3], [1], [], [1, 2, 3]]);
    }
  });

  it.each([true, false])('hold for writes, also after a savepoint is undone (savepoints: %s)', async (savepoints) => {
    const pmf = await open({ capabilities: { savepoints } });
    const add = (id, owner) => pmf.transaction((pm) => (pm.create(Memo, { id, owner }), pm.flush()));
    const work = async (pm) => {
      await expect(add(4, '7')).rejects.toThrow(/row-level security/);
      await add(4, 'ada');
      await expect(add(5, '7')).rejects.toThrow(/row-level security/);
      expect(await ids(pm)).toEqual([1, 4]);
      pm.deletePersistent(await pm.getObjectById(Memo, 4));
    };
    await pmf.transaction(work, as('ada'));
    expect(await pmf.scope(shown)).toEqual([true, '']);
  });

  it('share no cached row or result with other managers', async () => {
    const pmf = await open({ cache: true });
    const look = async (pm) => [(await pm.findObjectById(Memo, 2))?.id, await ids(pm)];
    for (let round = 0; round < 2; round++) {
      expect(await pmf.scope(look, as('ada'))).toEqual([undefined, [1]]);
      expect(await pmf.scope(look)).toEqual([2, [1, 2, 3]]);
    }
  });

  it('end with their manager inside a sandbox too', async () => {
    const pmf = await open();
    await using _sandbox = await pmf.sandbox();
    await pmf.transaction((pm) => pm.create(Memo, { id: 4, owner: 'ada' }), as('ada'));
    expect([await pmf.scope(shown), await pmf.scope(ids, as('ada')), await pmf.scope(shown)]).toEqual([
      [true, ''],
      [1, 4],
      [true, ''],
    ]);
  });

  it('are refused by name if the server has no such setting, and cannot change within a manager', async () => {
    const pmf = await open();
    for (const optimistic of [true, false]) {
      const failing = pmf.transaction(ids, { optimistic, sessionSettings: { no_such_setting: 'x' } });
      await expect(failing).rejects.toSatisfy(
        (error) => error instanceof DataStoreError && /no_such_setting/.test(error.message),
      );
    }
    await expect(pmf.transaction(() => pmf.transaction(ids, as('7')), as('ada'))).rejects.toThrow(
      /'sessionSettings' never changes/,
    );
    expect(await pmf.scope(ids)).toEqual([1, 2, 3]);
  });
});

describe('sessionSettings on SQLite', () => {
  const scratch = scratchDatabase(sqlite);

  it.each([
    [{ 'app.owner': 'ada' }, /SQLite cannot keep settings/],
    [{ 'app.owner': undefined }, /sessionSettings/],
    ['app.owner=ada', /sessionSettings/],
  ])('%j is refused', async (sessionSettings, message) => {
    await using pmf = await scratch.getPersistenceManagerFactory({ url: scratch.url });
    await expect(pmf.scope(() => {}, { sessionSettings })).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(message),
    });
  });
});
