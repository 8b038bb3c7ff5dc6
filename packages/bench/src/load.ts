// Serves requests, a tenth of which throw or are aborted while they hold a connection. docs/web.md gives the method.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Agent, createServer, request, type ClientRequest, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { nodeHandler } from '@tsdo/http';
import { field, persistent } from '@tsdo/spec';
import { liveHeap } from './harness/measure.js';
import { adapterOf, availableDatabases, createScratch } from './harness/scratch.js';
import { table } from './harness/table.js';

const CLIENTS = 32;
const STAGES = 5;
/** Over the 80,000 requests after the first stage, a leak of 27 bytes for each would pass this. */
const MAX_GROWTH = 2 ** 21;

const { values } = parseArgs({
  options: { database: { type: 'string' }, requests: { type: 'string', default: '100000' } },
});
const database = availableDatabases.find((name) => name === (values.database ?? availableDatabases[1] ?? 'sqlite'));
if (!database) throw new Error(`--database takes one of ${availableDatabases.join(', ')}.`);
const requests = Number(values.requests);
if (!Number.isInteger(requests) || requests < 100) throw new Error('--requests takes a whole number from 100.');

class Page {
  id = 0;
  edits = 0;
}
persistent(Page, { id: field.int(), edits: field.int() }, { primaryKey: 'id' });

const STATUSES = { read: 200, write: 200, throw: 500, abort: 0 };
type Kind = keyof typeof STATUSES;
const kindOf = (i: number): Kind => (['abort', 'throw', 'write', 'write'] as const)[i % 20] ?? 'read';

const scratch = await createScratch(database);
const { getPersistenceManagerFactory } = await adapterOf(database);
const pmf = await getPersistenceManagerFactory({ url: scratch.url, classes: [Page], schema: 'create' });
await pmf.transaction((pm) => {
  for (let id = 0; id < CLIENTS; id++) pm.makePersistent(Object.assign(new Page(), { id }));
});

/** The request that each client has under way. */
const underWay: ClientRequest[] = [];

async function handle({ url }: IncomingMessage, response: ServerResponse): Promise<void> {
  const [, kind, client] = url!.split('/');
  const pm = pmf.current();
  const page = await pm.getObjectById(Page, Number(client));
  if (kind !== 'read') {
    page.edits++;
    await pm.flush();
  }
  if (kind === 'throw') throw new Error('The handler broke.');
  if (kind === 'abort') return new Promise(() => underWay[Number(client)].destroy());
  response.end(JSON.stringify(page));
}

const server = createServer(nodeHandler(pmf, handle, { transaction: true, onError() {} })).listen(0, '127.0.0.1');
await once(server, 'listening');
const target = {
  host: '127.0.0.1',
  port: (server.address() as AddressInfo).port,
  agent: new Agent({ keepAlive: true }),
};

function send(client: number, kind: Kind): Promise<number | undefined> {
  return new Promise((resolve) => {
    underWay[client] = request({ ...target, path: `/${kind}/${client}` }, (response) =>
      response.resume().on('end', () => resolve(response.statusCode)),
    );
    underWay[client].on('error', () => resolve(0)).end();
  });
}

let sent = 0;
let writes = 0;
async function sendUpTo(total: number, client: number): Promise<void> {
  while (sent < total) {
    const kind = kindOf(sent++);
    assert.equal(await send(client, kind), STATUSES[kind], `The status of a ${kind} request`);
    if (kind === 'write') writes++;
  }
}

try {
  const stages = [];
  for (let stage = 1; stage <= STAGES; stage++) {
    await Promise.all(Array.from({ length: CLIENTS }, (_, client) => sendUpTo((requests * stage) / STAGES, client)));
    // The rollback of the last aborted request may still be on its way.
    for (let waits = 0; waits < 100 && pmf.getStatistics().pool.inUse > 0; waits++) await sleep(50);
    stages.push({ sent, inUse: pmf.getStatistics().pool.inUse, heap: liveHeap() });
  }
  const rows = stages.map(({ sent, inUse, heap }) => [`${sent}`, `${inUse}`, (heap / 2 ** 20).toFixed(2)]);
  console.log(`On ${database}:\n${table(['Requests', 'Connections checked out', 'Live heap, MiB'], rows)}`);
  assert.ok(
    stages.every(({ inUse }) => inUse === 0),
    'A connection is still checked out.',
  );
  assert.ok(stages[STAGES - 1].heap - stages[0].heap < MAX_GROWTH, 'The heap has grown.');
  assert.equal(Number((await scratch.sql('SELECT SUM(edits) FROM page'))[0][0]), writes, 'The edits that are stored');
} finally {
  server.close().closeAllConnections();
  await pmf.close();
  await scratch.remove();
}
