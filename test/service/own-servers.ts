import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { mysqlServer, postgres } from '../support/databases.js';
import { startServer } from './cluster.js';

/** Set by .ci/run, where tests may start Debian's servers. They take the ports from it to 4 above it. */
export const firstPort = Number(process.env.OWN_SERVERS_PORT ?? 0);

/**
 * A server for the enclosing suite alone, which may change its global settings. It is filled in before the first test:
 * `{ url, sql, getPersistenceManagerFactory, file(name), restartWithTls() }`.
 */
export function ownServer(name) {
  const database = name === 'postgres' ? postgres : mysqlServer;
  const own = { getPersistenceManagerFactory: database.getPersistenceManagerFactory };
  let server;
  beforeAll(async () => {
    server = await startServer(name, firstPort);
    Object.assign(own, await database.create(server.urls[0]), {
      file: (file) => join(server.folder, 'tls', file),
      restartWithTls: () => server.restart({ CLUSTER_TLS: '1' }),
    });
  });
  afterAll(() => server?.stop());
  return own;
}
