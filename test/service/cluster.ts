import { mkdtemp } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../support/root.js';
import { run } from '../support/run.js';

const PORTS_NEEDED = 13;

/** The tests that need more than one database, each with the variable that turns them on. */
export const clusterTests = {
  Redis: 'REDIS_URL',
  replicas: 'POSTGRES_REPLICA_URL',
  PgBouncer: 'PGBOUNCER_URL',
  Galera: 'GALERA_URLS',
  // Where .ci/cluster has worked once, a test can have it start servers that are the test's own to restart.
  'the bank test on servers': 'POSTGRES_PRIMARY_URL',
};

export const clusterTestsLeftOut = Object.keys(clusterTests).filter((name) => !process.env[clusterTests[name]]);

/** Whether this process could listen on the port. */
const isFree = (port) =>
  new Promise((resolve) => {
    const server = createServer().on('error', () => resolve(false));
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(true)));
  });

/** The first of a row of free ports, below those that the system gives to outgoing connections. */
async function freePorts() {
  const first = 10_000 + PORTS_NEEDED * Math.floor(Math.random() * 1000);
  const free = await Promise.all(Array.from({ length: PORTS_NEEDED }, (_, i) => isFree(first + i)));
  return free.every(Boolean) ? first : freePorts();
}

/** Starts one of the servers of .ci/cluster, apart from any that others use. Gives `{ urls, folder, restart(variables), stop() }`. */
export async function startServer(name, firstPort?) {
  const env = {
    CLUSTER_PORT: `${firstPort ?? (await freePorts())}`,
    CLUSTER_DIR: await mkdtemp(join(tmpdir(), 'tsdo-cluster-')),
  };
  const cluster = (...args) => run(join(root, '.ci/cluster'), args, { env });
  const printed = await cluster('start', name).catch(async (error) => {
    await cluster('stop');
    throw error;
  });
  return {
    urls: printed.trim().split('=')[1].split(','),
    folder: env.CLUSTER_DIR,
    restart: (variables = {}) => (Object.assign(env, variables), cluster('restart', name)),
    stop: () => cluster('stop'),
  };
}
