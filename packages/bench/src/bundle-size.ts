// What a page downloads to use TSDO on PGlite: `npm run bench -- bundle-size`.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { table } from './harness/table.js';

const adapterFolder = join(import.meta.dirname, '../../pglite');

async function bundled(contents: string, external: string[]): Promise<Uint8Array> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: adapterFolder },
    bundle: true,
    minify: true,
    format: 'esm',
    tsconfigRaw: {},
    external,
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].contents;
}

const pglite = dirname(createRequire(join(adapterFolder, 'package.json')).resolve('@electric-sql/pglite'));
const assets = ['pglite.wasm', 'pglite.data', 'initdb.wasm'].map((file) => readFileSync(join(pglite, file)));
const parts: [string, Uint8Array][] = [
  ['A model alone: `field` and `persistent`', await bundled(`export { field, persistent } from '@tsdo/spec';`, [])],
  [
    'All of TSDO',
    await bundled(`export * from '@tsdo/spec'; export * from './dist/index.js';`, ['@electric-sql/pglite']),
  ],
  ["PGlite's JavaScript", await bundled(`export { PGlite } from '@electric-sql/pglite';`, ['node:module'])],
  ["PGlite's WebAssembly and data", Buffer.concat(assets)],
];

const kilobytes = ({ length }: Uint8Array): string => `${Math.round(length / 1000).toLocaleString('en-US')} kB`;
console.log(
  table(
    ['Part', 'Minified', 'With gzip'],
    parts.map(([name, bytes]) => [name, kilobytes(bytes), kilobytes(gzipSync(bytes))]),
  ),
);
