import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../support/root.js';
import { onSources } from '../support/run.js';

export const WEB_FORUM = onSources(join(root, 'examples/forum-web/src/main.ts'));

/** Starts the web forum on a free port: `{ origin, stop() }`. `stop` gives its exit code. */
export async function startWebForum(url) {
  const env = { ...process.env, DATABASE_URL: url, PORT: '0' };
  const server = spawn(process.execPath, WEB_FORUM, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(server, 'exit');
  const [line] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    ended.then(() => Promise.reject(new Error('The forum did not start.'))),
  ]);
  return {
    origin: line.match(/http:\/\/127\.0\.0\.1:\d+/)[0],
    async stop() {
      server.kill();
      return (await ended)[0];
    },
  };
}
