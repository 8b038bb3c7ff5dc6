import { setTimeout as sleep } from 'node:timers/promises';
import { ALL_TENANTS, field, persistent } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { frameworks, listen } from './frameworks.js';

class Memo {
  team = '';
  reader = '';
}
persistent(
  Memo,
  { team: field.string(), reader: field.string() },
  { tenant: 'team', filters: { own: 'reader == :user' } },
);

const headerOf = (request, name) => request.headers?.[name] ?? request.req?.raw?.headers.get(name) ?? undefined;

describe.each(['node:http', 'Express', 'Fastify', 'Hono'])('%s', (framework) => {
  it('takes the tenant and the filters from each request, and has none by default', async () => {
    const pmf = await getPersistenceManagerFactory({ url: 'sqlite::memory:', classes: [Memo], schema: 'create' });
    const rows = ['a', 'b'].flatMap((team) => ['x', 'y'].map((reader) => ({ team, reader })));
    await pmf.transaction((pm) => rows.map((row) => pm.create(Memo, row)), { tenant: ALL_TENANTS });
    const errors = [];
    const options = {
      onError: (error) => errors.push(error.code),
      async tenant(request) {
        await sleep(1);
        if (headerOf(request, 'team') === 'banned') await pmf.transaction((pm) => pm.getObjectById(Memo, 'nonsense'));
        return headerOf(request, 'team');
      },
      filters: (request) => ({ own: { user: headerOf(request, 'user') } }),
    };
    const server = await frameworks[framework](pmf, options, async ({ text }) => {
      const found = await pmf.transaction(async (pm) => {
        if (text) pm.create(Memo, { team: text });
        return pm.newQuery('select team + reader from Memo').execute();
      });
      return { body: found.join() };
    });
    const url = await listen(server);
    onTestFinished(() => (server.close().closeAllConnections(), pmf.close()));
    const ask = async (headers, body = '') => {
      const response = await fetch(url, { method: 'POST', headers, body });
      return response.ok ? response.text() : response.status;
    };

    expect(await Promise.all(rows.map(({ team, reader }) => ask({ team, user: reader })))).toEqual([
      'ax',
      'ay',
      'bx',
      'by',
    ]);
    const refused = [
      [{ user: 'x' }],
      [{ team: '', user: 'x' }],
      [{ team: 'a' }],
      [{ team: 'banned' }],
      [{ team: 'a', user: 'x' }, 'b'],
    ];
    const statuses = [];
    for (const [headers, body] of refused) statuses.push(await ask(headers, body));
    expect(statuses).toEqual([500, 500, 500, 404, 422]);
    expect(errors).toEqual(['NO_TENANT', 'NO_TENANT', 'NO_FILTER_VALUE', 'INVALID_OBJECT_ID', 'WRONG_TENANT']);
  });
});
