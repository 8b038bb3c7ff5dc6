import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { build } from 'esbuild';
import { root } from '../../support/root.js';

const KINDS = [
  { optimistic: true, cache: false },
  { optimistic: false, cache: false },
  { optimistic: true, cache: true },
  { optimistic: false, cache: true },
];

/** One file starts many times faster than the sources, and tellers are started often. */
async function bundleTeller(adapter, outfile) {
  const native = createRequire(join(root, 'packages/sqlite/package.json')).resolve('better-sqlite3');
  await build({
    entryPoints: [join(root, 'test/service/bank/teller.ts')],
    tsconfig: join(root, 'tsconfig.json'),
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    define: { 'process.env.ADAPTER': JSON.stringify(adapter) },
    alias: { 'better-sqlite3': native },
    external: [native, 'pg-native'],
    banner: { js: `const require = (await import('node:module')).createRequire(import.meta.url);` },
  });
}

/** Runs a process of each kind, spread over the URLs, and keeps what they say. */
export async function startTellers(adapter, urls, settings) {
  const folder = await mkdtemp(join(tmpdir(), 'tsdo-bank-'));
  const program = join(folder, 'teller.mjs');
  await bundleTeller(adapter, program);
  const run = randomBytes(4).toString('hex');
  const said = { acknowledged: new Set(), refused: new Set(), unknown: new Set() };
  const [finished, crashes] = [[], []];
  let started = 0;

  function start(seat) {
    const options = {
      ...settings,
      ...KINDS[seat],
      name: `${run}.${++started}`,
      url: urls[(seat + (seat >> 1)) % urls.length],
    };
    const child = spawn(process.execPath, [program, JSON.stringify(options)]);
    const teller = { child, isAtWork: false, ended: once(child, 'close') };
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += chunk));
    child.on('close', (code) => code && crashes.push(errors));
    child.stdin.on('error', () => {});
    createInterface(child.stdout).on('line', (line) => {
      const [word, rest] = line.split(' ');
      teller.isAtWork = true;
      if (word === 'finished') finished.push(JSON.parse(rest));
      else said[word].add(rest);
    });
    return teller;
  }

  const tellers = KINDS.map((_, seat) => start(seat));
  let kills = 0;
  return {
    said,
    crashes,
    areAtWork: () => tellers.every(({ isAtWork }) => isAtWork),
    async killOne() {
      const seat = kills++ % tellers.length;
      tellers[seat].child.kill('SIGKILL');
      await tellers[seat].ended;
      tellers[seat] = start(seat);
    },
    /** Lets each finish, and gives their last words. */
    async finish() {
      for (const { child } of tellers) child.stdin.end();
      await Promise.all(tellers.map(({ ended }) => ended));
      return finished;
    },
    async remove() {
      for (const { child } of tellers) child.kill('SIGKILL');
      await rm(folder, { recursive: true });
    },
  };
}
