import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { PersistenceError } from '@tsdo/spec';
import { createApp } from './app.js';
import { openDatabase } from './database.js';

async function serve(url: string, port: number): Promise<void> {
  await using pmf = await openDatabase(url);
  const listener = getRequestListener(createApp(pmf).fetch);
  const server = createServer((request, response) => void listener(request, response));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  console.log(`The forum is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);

  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  server.close();
  server.closeAllConnections();
}

try {
  await serve(process.env.DATABASE_URL || 'sqlite:forum-web.db', Number(process.env.PORT || 3000));
} catch (error) {
  const { name, code, message } = error as NodeJS.ErrnoException;
  if (error instanceof PersistenceError) console.error(`${name}: ${message}`);
  else if (code === 'EADDRINUSE' || code === 'ERR_SOCKET_BAD_PORT')
    console.error(`${message}\nSet PORT to a free port.`);
  else throw error;
  process.exitCode = 1;
}
