// Runs the recipe of docs/runtimes.md in workerd.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { builtinModules } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field, persistent } from '@tsdo/spec';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { read, root } from '../../scripts/workspace.mjs';
import { blocksOf } from '../docs/pages.js';
import { databases, postgres } from '../support/databases.js';
import { hasTools, toolPath } from '../support/tools.js';

class Visit {
  path = '';
}
persistent(Visit, { path: field.string() });

const configFor = (url) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (
        modules = [(name = "worker.js", esModule = embed "worker.js")],
        compatibilityDate = "2026-06-01",
        compatibilityFlags = ["nodejs_compat"],
        bindings = [(name = "DATABASE_URL", text = ${JSON.stringify(url)})],
      )),
      (name = "internet", network = (allow = ["local"])),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", service = "main")],
  );`;

/** With Wrangler's conditions, from the built packages. */
function bundleRecipe(outfile) {
  const { code } = blocksOf(read('docs/runtimes.md')).find(({ code }) => code.includes('export default'));
  return build({
    stdin: { contents: code, loader: 'ts', resolveDir: join(root, 'packages/bench') },
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    tsconfigRaw: {},
    external: ['node:*', 'cloudflare:*', 'pg-native', ...builtinModules],
    banner: { js: `import { createRequire } from 'node:module'; const require = createRequire('/');` },
  });
}

describe.runIf(hasTools && databases.includes(postgres))('the recipe for Workers, in workerd', () => {
  let database, origin;
  let log = '';
  const application = `tsdo-worker-${process.pid}`;

  beforeAll(async () => {
    database = await postgres.create();
    await (
      await postgres.getPersistenceManagerFactory({ url: database.url, classes: [Visit], schema: 'create' })
    ).close();
    const folder = await mkdtemp(join(tmpdir(), 'tsdo-workerd-'));
    await bundleRecipe(join(folder, 'worker.js'));
    await writeFile(join(folder, 'config.capnp'), configFor(`${database.url}&application_name=${application}`));
    const workerd = spawn(toolPath('workerd/bin/workerd'), ['serve', 'config.capnp', '--control-fd=1'], {
      cwd: folder,
    });
    workerd.stderr.on('data', (text) => (log += text));
    const ended = once(workerd, 'close');
    const [listening] = await Promise.race([
      once(workerd.stdout, 'data'),
      ended.then(() => Promise.reject(new Error(log))),
    ]);
    origin = `http://127.0.0.1:${JSON.parse(listening).port}`;
    return async () => {
      workerd.kill('SIGKILL');
      await Promise.all([ended, rm(folder, { recursive: true }), database.remove()]);
    };
  });

  async function visit(path) {
    const response = await fetch(origin + path);
    expect(response.status, log).toBe(200);
    return (await response.json()).visits;
  }

  it('stores and reads in one request after another', async () => {
    expect([await visit('/a'), await visit('/a'), await visit('/b'), await visit('/a')]).toEqual([1, 2, 1, 3]);
  });

  it('serves more requests at once than the pool has connections, and keeps none', async () => {
    const paths = Array.from({ length: 30 }, (_, i) => `/many/${i}`);
    expect(await Promise.all(paths.map(visit))).toEqual(paths.map(() => 1));
    expect(await database.sql(`SELECT FROM visit WHERE path LIKE '/many/%'`)).toHaveLength(30);
    const sessions = () => database.sql(`SELECT FROM pg_stat_activity WHERE application_name = '${application}'`);
    await vi.waitUntil(async () => (await sessions()).length === 0, 30_000);
    expect(log).toBe('');
  });
});
