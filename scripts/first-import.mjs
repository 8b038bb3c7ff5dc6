// `npm install --ignore-scripts git+…` builds nothing, and Node runs no TypeScript in node_modules. So the files in
// entries/ call this, which compiles the sources when the package is first imported.
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL('..', import.meta.url));
const compiled = join(root, 'compiled');

/** esbuild's options for all entries. `sources` has the path of each by its name, such as `spec/decorators`. */
export function optionsFor(sources, outdir) {
  const entries = Object.entries(sources).map(([name, path]) => [name, join(root, path)]);
  return {
    entryPoints: Object.fromEntries(entries),
    alias: Object.fromEntries(entries.map(([name, path]) => [`@tsdo/${name}`, path])),
    absWorkingDir: root,
    outdir,
    bundle: true,
    splitting: true,
    keepNames: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'es2022',
    tsconfigRaw: {},
    logLevel: 'error',
  };
}

function compile() {
  const sources = JSON.parse(readFileSync(join(root, 'entries/sources.json'), 'utf8'));
  let aside;
  try {
    // Made aside and then moved, as several processes may start at once.
    aside = mkdtempSync(`${compiled}-`);
    require('esbuild').buildSync(optionsFor(sources, join(aside, 'all')));
    renameSync(join(aside, 'all'), compiled);
  } catch (cause) {
    if (existsSync(compiled)) return;
    const remedy = `Import it once as a user who may write to ${root}, or install it without --ignore-scripts.`;
    throw new Error(`tsdo was installed unbuilt, and cannot compile itself. ${remedy}`, { cause });
  } finally {
    if (aside) rmSync(aside, { recursive: true });
  }
}

export function load(entry) {
  if (!existsSync(compiled)) compile();
  return require(join(compiled, `${entry}.js`));
}
