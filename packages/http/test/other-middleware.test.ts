// A response that is held back until the commit, among the middleware that wraps it.
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import * as tsdo from '@tsdo/http';
import compression from 'compression';
import express from 'express';
import session from 'express-session';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { Account, accountsOn, balanceOf } from '../../../test/service/accounts.js';
import { sqlite } from '../../../test/support/databases.js';
import { scratchDatabase } from '../../../test/support/scratch.js';
import { listen } from './frameworks.js';

const scratch = scratchDatabase(sqlite);
const folder = await mkdtemp(join(tmpdir(), 'tsdo-http-'));
afterAll(() => rm(folder, { recursive: true }));

const [SHORT, LONG] = [500, 100_000].map((count) => 'text\n'.repeat(count));
await writeFile(join(folder, 'short.txt'), SHORT);
await writeFile(join(folder, 'long.txt'), LONG);

const WRAPPERS = {
  compression: () => compression({ threshold: 0 }),
  session: () => session({ secret: 'secret', resave: false, saveUninitialized: true }),
  // As a cache or a logger does, which stores the body first.
  late: () => (_, response, next) => {
    const end = response.end.bind(response);
    response.end = (...args) => (setImmediate(() => end(...args)), response);
    next();
  },
};

async function writeInTurns(response) {
  for (const part of [SHORT, LONG]) if (!response.write(part)) await once(response, 'drain');
  response.end();
}

const ANSWERS = {
  'a short file': [(response) => response.sendFile('short.txt', { root: folder }), 200, SHORT],
  'a long file': [(response) => response.sendFile('long.txt', { root: folder }), 200, LONG],
  'writeHead and end': [(response) => response.writeHead(201).end(), 201, ''],
  'writeHead and a body': [(response) => response.writeHead(201, { 'x-a': 'b' }).end(SHORT), 201, SHORT],
  'flushHeaders and a body': [(response) => (response.flushHeaders(), response.end(SHORT)), 200, SHORT],
  'writes that wait for drain': [writeInTurns, 200, SHORT + LONG],
  'a pipeline': [(response) => pipeline([SHORT, SHORT].values(), response).catch(() => {}), 200, SHORT + SHORT],
  send: [(response) => response.send(SHORT), 200, SHORT],
};

/** Serves a request that sets a balance and then answers. In `order`, 'tsdo' stands for the middleware. */
async function served(order, answer, { commitFails } = {}) {
  const pmf = await accountsOn(scratch).open();
  const errors = [];
  const onError = (error) => errors.push(error);
  const make = (name) =>
    name === 'tsdo' ? tsdo.expressMiddleware(pmf, { transaction: true, onError }) : WRAPPERS[name]();
  const app = express()
    .set('env', 'test')
    .use(...order.split(' ').map(make))
    .get('/', async (_, response) => {
      (await pmf.current().getObjectById(Account, 'a')).balance = commitFails ? 'no number' : 1;
      await answer(response.type('text'));
    });
  const server = createServer(app.use(tsdo.expressErrors({ onError })));
  onTestFinished(() => server.close().closeAllConnections());
  const response = await fetch(await listen(server)).catch(() => undefined);
  return { response, body: await response?.text(), balance: await balanceOf(pmf), errors };
}

describe.each([
  'compression tsdo',
  'tsdo compression',
  'session tsdo',
  'tsdo session',
  'compression tsdo session',
  'late tsdo',
])('in the order %s', (order) => {
  it.each(Object.entries(ANSWERS))('%s is sent after the commit', async (_, [answer, status, text]) => {
    const { response, body, balance, errors } = await served(order, answer);
    expect([response?.status, body === text, balance, errors]).toEqual([status, true, 1, []]);
    expect(response.headers.has('set-cookie')).toBe(order.includes('session'));
  });

  it.each(Object.entries(ANSWERS))('%s gives way to the error of a failed commit', async (_, [answer]) => {
    const { response, body, balance, errors } = await served(order, answer, { commitFails: true });
    expect([response?.status, JSON.parse(body).code, balance, errors.length]).toEqual([422, 'INVALID_VALUE', 100, 1]);
  });
});

it.each([
  ['a header', (response) => response.writeHead(200, { 'x-a': 'b\nc' }).end()],
  ['a status', (response) => response.writeHead(12).end()],
  ['a body', (response) => response.end({})],
])('%s that Node refuses is thrown to the handler, and nothing commits', async (_, answer) => {
  const { response, balance } = await served('tsdo', answer);
  expect([response.status, balance]).toEqual([500, 100]);
});

it('a response that cannot be sent after its commit is reported', async () => {
  const failure = new Error('The wrapper broke.');
  WRAPPERS.broken = () => (_, response, next) => {
    response.end = () => {
      throw failure;
    };
    next();
  };
  const { response, balance, errors } = await served('broken tsdo', (response) => response.end());
  expect([response, balance, errors]).toEqual([undefined, 1, [failure]]);
});
