import { createServer } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import * as tsdo from '@tsdo/http';
import express from 'express';
import { expect, it, onTestFinished } from 'vitest';
import { Account, accountsOn, balanceOf } from '../../../test/service/accounts.js';
import { sqlite } from '../../../test/support/databases.js';
import { scratchDatabase } from '../../../test/support/scratch.js';
import { listen } from './frameworks.js';

const scratch = scratchDatabase(sqlite);

it.each(['beside', 'inside'])('an answer that is sent %s an inner transaction waits for all of it', async (where) => {
  const pmf = await accountsOn(scratch).open();
  let inner;
  const app = express().use(tsdo.expressMiddleware(pmf, { transaction: true }));
  app.get('/', async (_, response) => {
    await new Promise((halfDone) => {
      inner = pmf.transaction(async (pm) => {
        const account = await pm.getObjectById(Account, 'a');
        account.balance = -10;
        if (where === 'inside') response.end();
        halfDone();
        for (let i = 0; i < 5; i++) await setImmediate();
        account.balance = 10;
      });
    });
    if (where === 'beside') response.end();
  });
  const server = createServer(app);
  onTestFinished(() => server.close().closeAllConnections());
  expect((await fetch(await listen(server))).status).toBe(200);
  expect(await balanceOf(pmf, 'a')).toBe(10);
  await inner;
});
