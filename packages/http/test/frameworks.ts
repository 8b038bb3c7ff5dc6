// The same application on each framework. `handle({ text })` gives `{ status?, headers?, body }`, where the body is text
// or an async iterable of text.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { createAdaptorServer } from '@hono/node-server';
import * as tsdo from '@tsdo/http';
import compression from 'compression';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { stream } from 'hono/streaming';

function send(response, { status = 200, headers = {}, body }) {
  response.writeHead(status, { 'content-type': 'text/plain', ...headers });
  if (typeof body === 'string') response.end(body);
  else Readable.from(body).pipe(response);
}

function onExpress(pmf, options, handle, before, after) {
  const app = express().set('env', 'test');
  app.use(...before, tsdo.expressMiddleware(pmf, options), ...after, express.text());
  app.all('/', async (request, response) => {
    const { status = 200, headers = {}, body } = await handle({ text: request.body });
    response.status(status).set(headers).type('text');
    if (typeof body === 'string') response.send(body);
    else Readable.from(body).pipe(response);
  });
  return createServer(app.use(tsdo.expressErrors({ onError: options.onError })));
}

export const frameworks = {
  'node:http': (pmf, options, handle) =>
    createServer(
      tsdo.nodeHandler(
        pmf,
        (request, response) =>
          new Promise((resolve) => {
            let text = '';
            request.on('data', (chunk) => (text += chunk)).on('end', () => resolve(handle({ text })));
          }).then((answer) => send(response, answer)),
        options,
      ),
    ),
  Express: (pmf, options, handle) => onExpress(pmf, options, handle, [], []),
  'Express behind compression': (pmf, options, handle) =>
    onExpress(pmf, options, handle, [compression({ threshold: 0 })], []),
  'Express before compression': (pmf, options, handle) =>
    onExpress(pmf, options, handle, [], [compression({ threshold: 0 })]),
  async Fastify(pmf, options, handle) {
    const app = Fastify().setErrorHandler(tsdo.fastifyErrors({ onError: options.onError }));
    await app.register(tsdo.fastifyPlugin(pmf, options));
    app.all('/', async (request, reply) => {
      const { status = 200, headers = {}, body } = await handle({ text: request.body });
      return reply
        .code(status)
        .headers(headers)
        .send(typeof body === 'string' ? body : Readable.from(body));
    });
    await app.ready();
    return app.server;
  },
  Hono(pmf, options, handle) {
    const app = new Hono()
      .use(tsdo.honoMiddleware(pmf, options))
      .onError(tsdo.honoErrors({ onError: options.onError }));
    app.all('/', async (c) => {
      const { status = 200, headers = {}, body } = await handle({ text: await c.req.text() });
      if (typeof body === 'string') return c.text(body, status, headers);
      return stream(c, async (out) => {
        for await (const chunk of body) await out.write(chunk);
      });
    });
    return createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false });
  },
};

export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}
