// Writes the playground to dist/, as static files that any web server can host.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = fileURLToPath(new URL('.', import.meta.url));

const TITLES = {
  start: 'A first program',
  queries: 'Queries',
  loading: 'Loading in batches',
  rollback: 'Savepoints and rollback',
  indexeddb: 'Data that survives a reload',
};

function sample([name, title]) {
  const read = (file) => readFileSync(join(here, 'samples', name, file), 'utf8');
  return { name, title, sources: { 'model.ts': read('model.ts'), 'program.ts': read('program.ts') } };
}

export async function buildPlayground(outdir = join(here, 'dist')) {
  rmSync(outdir, { recursive: true, force: true });
  await build({
    absWorkingDir: here,
    entryPoints: ['app/page.ts', 'app/worker.ts', 'app/style.css', 'app/index.html'],
    loader: { '.html': 'copy' },
    outdir,
    bundle: true,
    minify: true,
    // Output and errors show the names of classes.
    keepNames: true,
    format: 'esm',
    // The checkout's tsconfig.json would point the imports at the sources, past the packages' export conditions.
    tsconfigRaw: {},
    // PGlite imports it only on Node.
    external: ['node:module'],
    define: { SAMPLES: JSON.stringify(Object.entries(TITLES).map(sample)) },
    logLevel: 'error',
  });
  // PGlite fetches these from beside the script that holds it.
  const pglite = dirname(createRequire(import.meta.url).resolve('@electric-sql/pglite'));
  for (const file of ['pglite.wasm', 'pglite.data', 'initdb.wasm']) cpSync(join(pglite, file), join(outdir, file));
  return outdir;
}
