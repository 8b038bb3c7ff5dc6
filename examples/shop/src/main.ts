import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { PersistenceError } from '@tsdo/spec';
import { createApp } from './app.js';
import { openDatabase } from './database.js';
import { runWorker } from './jobs.js';
import { addSampleData, sampleKeyOf } from './sample-data.js';

async function run(url: string, port: number): Promise<void> {
  await using pmf = await openDatabase(url);
  await addSampleData(pmf);
  const server = serve({ fetch: createApp(pmf).fetch, port, hostname: '127.0.0.1' });
  await once(server, 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  console.log(
    `The shop is at ${address}/. Try:\n  curl -H 'Authorization: Bearer ${sampleKeyOf('tea')}' ${address}/products`,
  );

  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  await runWorker(pmf, ({ shop, email }) => console.log(`${shop.name} confirms an order to ${email}.`), stop.signal);
  await once(server.close(), 'close');
}

try {
  await run(process.env.DATABASE_URL || 'sqlite:shop.db', Number(process.env.PORT || 3002));
} catch (error) {
  const isExpected = error instanceof PersistenceError || (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
  if (!isExpected) throw error;
  console.error(`${(error as Error).message}\nDATABASE_URL and PORT say where the shop runs.`);
  process.exitCode = 1;
}
