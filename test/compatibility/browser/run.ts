// Runs the kit on PGlite in Chromium, from the built packages, and gives a report like that of tsdo-tck.
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { selectCases } from '@tsdo/tck';
import { build } from 'esbuild';
import { countsOf } from '../../../tck/src/command/report.js';
import { launchChromium, serveFolder } from '../../runtimes/browser.js';
import { root } from '../../support/root.js';
import { toolPath } from '../../support/tools.js';

/** The ports of Node's assert and util expect a `process`. They get one of their own, so that the page has none. */
const PROCESS = 'var process = { env: {}, stderr: {}, emitWarning() {} };';

const nodeApiForTheKit = {
  name: 'node-api',
  setup(build) {
    build.onResolve({ filter: /^node:(assert|util|timers)/ }, ({ importer }) =>
      importer.startsWith(join(root, 'tck')) ? { path: join(import.meta.dirname, 'node-api.ts') } : undefined,
    );
    build.onResolve({ filter: /^tool:/ }, ({ path, kind }) =>
      build.resolve(path.slice('tool:'.length), { kind, resolveDir: toolPath('..') }),
    );
    build.onLoad({ filter: /node_modules.(assert|util).*\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(/^(['"]use strict['"];)?/, `$&${PROCESS}`),
    }));
  },
};

async function writePage(folder) {
  await build({
    entryPoints: [join(import.meta.dirname, 'page.ts')],
    outdir: folder,
    bundle: true,
    format: 'esm',
    // Tables and messages are named after classes.
    keepNames: true,
    tsconfigRaw: {},
    // PGlite imports it only on Node.
    external: ['node:module'],
    plugins: [nodeApiForTheKit],
    logLevel: 'error',
  });
  const pglite = dirname(createRequire(join(root, 'packages/pglite/package.json')).resolve('@electric-sql/pglite'));
  for (const file of ['pglite.wasm', 'pglite.data', 'initdb.wasm']) await cp(join(pglite, file), join(folder, file));
  await writeFile(
    join(folder, 'index.html'),
    '<!doctype html><meta charset="utf-8" /><script type="module" src="page.js"></script>',
  );
}

async function runCases(browser, origin, only, timeoutMs) {
  const start = performance.now();
  let page, claims;
  async function openPage() {
    await page?.close();
    page = await browser.newPage();
    page.on('pageerror', (error) => console.error(`In the page: ${error.stack}`));
    await page.goto(origin, { timeout: timeoutMs });
    claims = await page.evaluate(() => globalThis.kit.claims());
  }
  await openPage();
  const cases = [];
  for (const { id } of selectCases(only)) {
    let timer;
    const late = new Promise((resolve) => (timer = setTimeout(resolve, timeoutMs)));
    const outcome = await Promise.race([page.evaluate((id) => globalThis.kit.run(id), id), late]);
    clearTimeout(timer);
    cases.push({ id, ...(outcome ?? { status: 'failed', expected: 'the case to end', actual: 'it timed out' }) });
    // A failed case may have left the one connection in a transaction.
    if (cases.at(-1).status === 'failed') await openPage();
  }
  const runtime = `Chromium ${browser.version().split('.')[0]}`;
  return { ...claims, runtime, ...countsOf(cases), durationMs: performance.now() - start, cases };
}

export async function runInChromium(only, timeoutMs) {
  const folder = await mkdtemp(join(tmpdir(), 'tsdo-browser-'));
  let site, browser;
  try {
    await writePage(folder);
    site = await serveFolder(folder);
    browser = await launchChromium();
    return await runCases(browser, site.origin, only, timeoutMs);
  } finally {
    await browser?.close();
    await site?.stop();
    await rm(folder, { recursive: true });
  }
}
