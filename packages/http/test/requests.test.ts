import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { account, Account, accountsOn, balanceOf, deposit, until } from '../../../test/service/accounts.js';
import { sqlite } from '../../../test/support/databases.js';
import { scratchDatabase } from '../../../test/support/scratch.js';
import { frameworks, listen } from './frameworks.js';

const scratch = scratchDatabase(sqlite);
const forever = new Promise(() => {});

describe.each(Object.keys(frameworks))('%s', (framework) => {
  async function serve(handle, options = {}) {
    const { open, warnings } = accountsOn(scratch);
    const [pmf, outside, errors] = [await open(), await open(), []];
    const onError = (error) => errors.push(error);
    const server = await frameworks[framework](pmf, { onError, ...options }, (request) => handle(pmf, request));
    const url = await listen(server);
    onTestFinished(() => server.close().closeAllConnections());
    const isIdle = () => until(() => pmf.getStatistics().pool.inUse === 0);
    return { pmf, outside, errors, warnings, isIdle, request: (init?) => fetch(url, init) };
  }

  /** Sets the balance to 1 and flushes, in the request's transaction or in one that it begins. */
  async function change(pmf) {
    const pm = pmf.current();
    if (!pm.currentTransaction().isActive()) pm.currentTransaction().begin();
    (await pm.getObjectById(Account, 'a')).balance = 1;
    await pm.flush();
  }

  it('gives each of many overlapping requests one manager of its own, after their bodies, and closes it', async () => {
    const managers = new Set();
    const { request } = await serve(async (pmf, { text }) => {
      const pm = pmf.current();
      pm.userObject = text.slice(0, 2);
      managers.add(pm);
      await until(() => managers.size === 10);
      return { body: pmf.current().userObject };
    });
    const names = Array.from({ length: 10 }, (_, i) => `r${i}`);
    const responses = await Promise.all(names.map((name) => request({ method: 'POST', body: name.padEnd(90_000) })));
    expect(await Promise.all(responses.map((response) => response.text()))).toEqual(names);
    await until(() => [...managers].every((pm) => pm.isClosed()));
  });

  it('rolls back, with a warning, what a handler leaves open', async () => {
    const { request, outside, warnings, isIdle } = await serve(async (pmf) => (await change(pmf), { body: 'ok' }));
    expect(await (await request()).text()).toBe('ok');
    await isIdle();
    await until(() => warnings.some(({ code }) => code === 'UNFINISHED_TRANSACTION'));
    expect(await balanceOf(outside)).toBe(100);
  });

  it.each([false, true])('rolls back when the handler throws (transaction: %s)', async (transaction) => {
    const { request, outside, isIdle } = await serve(
      async (pmf) => {
        await change(pmf);
        throw new Error('The handler broke.');
      },
      { transaction },
    );
    expect((await request()).status).toBe(500);
    await isIdle();
    expect(await balanceOf(outside)).toBe(100);
  });

  it.each([
    ['its own transaction', (pmf, stuck) => change(pmf).then(stuck), false],
    ['the transaction of the request', (pmf, stuck) => change(pmf).then(stuck), true],
    ['pmf.transaction()', (pmf, stuck) => pmf.transaction(() => change(pmf).then(stuck)), false],
  ])('rolls back when the client leaves while the handler is stuck in %s', async (_, run, transaction) => {
    const abort = new AbortController();
    const { request, outside, isIdle } = await serve((pmf) => run(pmf, () => (abort.abort(), forever)), {
      transaction,
    });
    await expect(request({ signal: abort.signal })).rejects.toThrow(/abort/);
    await isIdle();
    expect(await deposit(outside, 5)).toBe(105);
  });

  it('commits before the first byte of the response', async () => {
    const { request, outside } = await serve(
      async (pmf) => {
        await change(pmf);
        pmf.current().currentTransaction().synchronization = { beforeCompletion: () => sleep(50) };
        return { status: 201, headers: { 'x-made': 'yes' }, body: 'made' };
      },
      { transaction: true },
    );
    const response = await request();
    expect(await balanceOf(outside)).toBe(1);
    expect([response.status, response.headers.get('x-made'), await response.text()]).toEqual([201, 'yes', 'made']);
  });

  it.each([
    ['text', () => 'done'],
    ['a stream', () => ['do', 'ne']],
  ])('sends the error of a failed commit instead of %s, without the headers of success', async (_, body) => {
    const { request, errors, isIdle } = await serve(
      async (pmf) => {
        pmf.current().makePersistent(account('a'));
        return { headers: { 'set-cookie': 'welcome=1' }, body: body() };
      },
      { transaction: true },
    );
    const response = await request();
    expect([response.status, response.headers.get('set-cookie')]).toEqual([409, null]);
    expect(await response.json()).toEqual({
      code: 'UNIQUE_VIOLATION',
      message: 'A value that must be unique is taken.',
      fields: ['code'],
    });
    expect(errors.map(({ code }) => code)).toEqual(['UNIQUE_VIOLATION']);
    await isIdle();
  });

  it('rolls back the transaction of a request that is answered with 400 or more', async () => {
    const handle = async (pmf) => (await change(pmf), { status: 403, body: 'no' });
    const { request, outside, warnings } = await serve(handle, { transaction: true });
    const response = await request();
    expect([response.status, await response.text(), await deposit(outside, 5), warnings]).toEqual([403, 'no', 105, []]);
  });

  it('asks a function which requests get a transaction', async () => {
    const { request } = await serve(async (pmf) => ({ body: `${pmf.current().currentTransaction().isActive()}` }), {
      transaction: (given) => (given.method ?? given.req.method) !== 'GET',
    });
    expect([await (await request()).text(), await (await request({ method: 'PUT' })).text()]).toEqual([
      'false',
      'true',
    ]);
  });

  it.each([false, true])('keeps the manager while a large response streams (transaction: %s)', async (transaction) => {
    async function* lines(pm) {
      for (const code of 'abab') {
        await sleep(1);
        yield `${(await pm.getObjectById(Account, code)).balance}`.padEnd(200_000);
      }
    }
    const { request } = await serve(async (pmf) => ({ body: lines(pmf.current()) }), { transaction });
    expect((await (await request()).text()).split(/ +/)).toEqual(['100', '100', '100', '100', '']);
  });

  it.each([
    [404, (pm) => pm.getObjectById(Account, 'nobody')],
    [409, (pm) => pm.makePersistent(account('a'))],
    [422, async (pm) => ((await pm.getObjectById(Account, 'a')).balance = 0.5)],
    [500, (pm) => pm.newQuery(Account, 'balanse > 0').execute()],
  ])('answers an error with %i, and tells nothing of the database', async (status, work) => {
    const { request, errors } = await serve((pmf) => pmf.transaction(work));
    const response = await request();
    expect([response.status, errors.length]).toEqual([status, 1]);
    expect(await response.text()).not.toMatch(/_account|constraint|sqlite|insert|balanse/i);
  });

  it('answers 503, and not the success of a handler, once the factory has closed', async () => {
    const handle = async (pmf) => (await change(pmf), await pmf.close(), { body: 'done' });
    const { request, outside } = await serve(handle, { transaction: true });
    expect([(await request()).status, (await request()).status, await balanceOf(outside)]).toEqual([503, 503, 100]);
  });
});
