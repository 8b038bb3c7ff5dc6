import { createServer } from 'node:http';
import * as tsdo from '@tsdo/http';
import {
  CommitUnknownError,
  ConnectionError,
  DeadlockError,
  TimeoutError,
  UserError,
  ValidationError,
} from '@tsdo/spec';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { expect, it, onTestFinished } from 'vitest';
import { Account, accountsOn, balanceOf } from '../../../test/service/accounts.js';
import { sqlite } from '../../../test/support/databases.js';
import { scratchDatabase } from '../../../test/support/scratch.js';
import { listen } from './frameworks.js';

const scratch = scratchDatabase(sqlite);
const transaction = true;

async function change(pmf) {
  (await pmf.current().getObjectById(Account, 'a')).balance = 1;
}

async function fetchFrom(listener) {
  const server = createServer(listener);
  onTestFinished(() => server.close().closeAllConnections());
  return fetch(await listen(server));
}

it.each([
  [new DeadlockError('SELECT secret'), 409],
  [new TimeoutError('SELECT secret'), 503],
  [new ConnectionError('SELECT secret'), 503],
  [new CommitUnknownError('SELECT secret'), 503],
  [new UserError('SELECT secret', { code: 'CLOSED' }), 503],
  [new ValidationError('SELECT secret', { cause: new Error() }), 422],
  [new UserError('SELECT secret', { code: 'INVALID_OBJECT_ID' }), 404],
  [new UserError('SELECT secret', { code: 'ROLLBACK_ONLY', cause: new DeadlockError('SELECT secret') }), 409],
])('toHttpError maps %s to %i, in words of its own', (error, status) => {
  expect(tsdo.toHttpError(error).status).toBe(status);
  expect(JSON.stringify(tsdo.toHttpError(error))).not.toContain('secret');
});

it('toHttpError names the bad fields, and never their values', () => {
  const { body } = tsdo.toHttpError(new ValidationError(`User.age must be an integer, not 'secret'.`));
  expect([body.fields, JSON.stringify(body).includes('secret')]).toEqual([['age'], false]);
});

it('toHttpError leaves other errors alone', () => {
  expect(tsdo.toHttpError(Object.assign(new Error(), { code: 'TIMEOUT' }))).toBeUndefined();
});

it('wrong arguments are refused when the middleware is made', async () => {
  const pmf = await accountsOn(scratch).open();
  expect(() => tsdo.expressMiddleware(Promise.resolve(pmf))).toThrow(/takes a PersistenceManagerFactory/);
  expect(() => tsdo.honoMiddleware(pmf, { transactional: true })).toThrow(/'transaction'/);
  expect(() => tsdo.nodeHandler(pmf)).toThrow(/takes a function/);
});

it('node:http cuts off a response whose handler throws halfway', async () => {
  const pmf = await accountsOn(scratch).open();
  async function handler(_, response) {
    await new Promise((resolve) => response.write('half', resolve));
    throw new Error('The handler broke.');
  }
  const reading = fetchFrom(tsdo.nodeHandler(pmf, handler, { onError() {} })).then((response) => response.text());
  await expect(reading).rejects.toThrow(/terminated|fetch failed/);
});

it('Express does not commit when an error handler turns a throw into a success', async () => {
  const pmf = await accountsOn(scratch).open();
  const app = express()
    .use(tsdo.expressMiddleware(pmf, { transaction }))
    .get('/', () => change(pmf).then(() => Promise.reject(new Error())))
    .use(tsdo.expressErrors(), (error, request, response, next) => (error ? response.send('sorry') : next()));
  expect([await (await fetchFrom(app)).text(), await balanceOf(pmf)]).toEqual(['sorry', 100]);
});

it('Fastify commits under inject(), and not when an error handler turns a throw into a success', async () => {
  const pmf = await accountsOn(scratch).open();
  const app = Fastify().setErrorHandler((error, request, reply) => reply.code(200).send('sorry'));
  await app.register(tsdo.fastifyPlugin(pmf, { transaction }));
  app.get('/broken', () => change(pmf).then(() => Promise.reject(new Error())));
  app.get('/', async (request, reply) => {
    await change(pmf);
    reply.send('done');
  });
  expect([(await app.inject('/broken')).body, await balanceOf(pmf)]).toEqual(['sorry', 100]);
  expect([(await app.inject('/')).body, await balanceOf(pmf)]).toEqual(['done', 1]);
});

it('Hono works without a Node server, and keeps its own exceptions', async () => {
  const pmf = await accountsOn(scratch).open();
  let manager;
  const app = new Hono()
    .use(tsdo.honoMiddleware(pmf, { transaction }))
    .onError(tsdo.honoErrors())
    .get('/moved', () => change(pmf).then(() => Promise.reject(new HTTPException(302))))
    .get('/', (c) => change(pmf).then(() => ((manager = pmf.current()), c.text('done'))));
  expect([(await app.request('/moved')).status, await balanceOf(pmf)]).toEqual([302, 100]);
  expect([await (await app.request('/')).text(), await balanceOf(pmf), manager.isClosed()]).toEqual(['done', 1, true]);
});
