import { createRequire } from 'node:module';
import { context } from 'esbuild';
import { chromium, toolPath } from '../support/tools.js';

export function launchChromium() {
  const playwright = createRequire(import.meta.url)(toolPath('playwright-core'));
  const args = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  return playwright.chromium.launch({ executablePath: chromium, args });
}

/** Serves a folder's files on loopback. Gives `{ origin, stop() }`. */
export async function serveFolder(servedir) {
  const server = await context({});
  const { port } = await server.serve({ servedir, host: '127.0.0.1', port: 0 });
  return { origin: `http://127.0.0.1:${port}`, stop: () => server.dispose() };
}
