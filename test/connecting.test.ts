import { once } from 'node:events';
import { createServer } from 'node:net';
import { ConnectionError } from '@tsdo/spec';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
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

describe.each([
  ['postgres', postgres],
  ['mysql', mysqlServer],
])('a parameter of a %s URL', (scheme, database) => {
  async function open(query) {
    const warnings = [];
    const url = `${scheme}://ada@127.0.0.1:${await closedPort()}/forum?${query}`;
    const error = await database
      .getPersistenceManagerFactory({ url, onWarning: (warning) => warnings.push(warning) })
      .catch((thrown) => thrown);
    return { error, warnings };
  }

  it.each([
    ['sslmod=s3cret', /'sslmod' is ignored/],
    ['__proto__=s3cret', /'__proto__' is ignored/],
    ['connection_limit=5', /'connection_limit'.*pool\.max/],
    ['sslmode=disable&sslmode=require', /'sslmode'.*last value/],
    ['timezone=s3cret', /'timezone' is ignored/],
  ])('that has no effect is named in a warning, without its value: %s', async (query, message) => {
    const { warnings } = await open(query);
    expect(warnings).toEqual([{ code: 'URL_PARAMETER_IGNORED', message: expect.stringMatching(message) }]);
    expect(warnings[0].message).not.toContain('s3cret');
  });

  it.each([
    ['sslmode=requier', /'sslmode' must be one of .*require/],
    ['ssl=constructor', /'ssl' must be one of/],
    ['useSSL=maybe', /'useSSL' must be one of .*true/],
    ['connect_timeout=soon', /must be a whole number/],
    ['sslrootcert=missing.pem', /'sslrootcert' names a file that cannot be read.*missing\.pem/],
  ])('with a wrong value is refused: %s', async (query, message) => {
    expect((await open(query)).error).toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(message),
    });
  });
});
