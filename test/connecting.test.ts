import { once } from 'node:events';
import { createServer } from 'node:net';
import { ConnectionError } from '@tsdo/spec';
import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { mysqlServer, postgres, sqlite } from './support/databases.js';

/** A loopback port that this test opened and closed, so that nothing listens on it. */
async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

it.each([
  ['postgres', postgres],
  ['mysql', mysqlServer],
])('a %s server that is down is a ConnectionError that names it and hides the password', async (scheme, database) => {
  const address = `127.0.0.1:${await closedPort()}`;
  const error = await database
    .getPersistenceManagerFactory({ url: `${scheme}://ada:s3cret@${address}/forum` })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConnectionError);
  expect(error.code).toBe('CONNECTION');
  expect(error.message).toContain(address);
  expect(inspect(error, { depth: 10 })).not.toContain('s3cret');
});

it('a SQLite file in a folder that does not exist is a ConnectionError that names it', async () => {
  const { url, remove } = await sqlite.create();
  await remove();
  const error = await sqlite.getPersistenceManagerFactory({ url }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConnectionError);
  expect(error.message).toContain('test.db');
});
