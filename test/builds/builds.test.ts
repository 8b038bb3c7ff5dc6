import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { root } from '../support/root.js';
import { run } from '../support/run.js';

const programs = join(import.meta.dirname, 'programs');
const driver = pathToFileURL(createRequire(import.meta.url).resolve('better-sqlite3')).href;

let folder;
let count = 0;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'tsdo-builds-'));
});
afterAll(() => rm(folder, { recursive: true }));

/** Bundles sources into a module. `modules` names those that it imports from elsewhere. */
async function bundle(entry, { modules = {}, plugins = [], ...options } = {}) {
  const outfile = join(folder, `${++count}.mjs`);
  const elsewhere = { 'better-sqlite3': driver, ...modules };
  const external = ({ path }) => (path in elsewhere ? { path: elsewhere[path], external: true } : undefined);
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'es2022',
    tsconfig: join(root, 'tsconfig.json'),
    plugins: [{ name: 'elsewhere', setup: (build) => build.onResolve({ filter: /^[^./]/ }, external) }, ...plugins],
    ...options,
  });
  return outfile;
}

const COMPILERS = {
  tsc: async (source, compilerOptions) =>
    ts.transpileModule(source, { compilerOptions: { ...compilerOptions, target: 'es2022' } }).outputText,
  esbuild: async (source, compilerOptions) => {
    const stdin = { contents: source, loader: 'ts' };
    return (await build({ stdin, target: 'es2022', tsconfigRaw: { compilerOptions }, write: false })).outputFiles[0]
      .text;
  },
};

/** Puts one of the two forms of the model, compiled in one way, in the place of the program's own. */
const modelAs = (form, compiler, useDefineForClassFields) => ({
  name: 'model',
  setup: (build) =>
    build.onLoad({ filter: /programs.declared\.ts$/ }, async () => {
      const source = await readFile(join(programs, `${form}.ts`), 'utf8');
      return { contents: await COMPILERS[compiler](source, { useDefineForClassFields }) };
    }),
});

async function visit(program, url, schema, mark) {
  return JSON.parse(await run(process.execPath, [program, url, schema, mark]));
}

const printed = (mark, city) => ({
  states: ['persistent-dirty', false],
  read: {
    title: `Atlas ${mark}`,
    note: 'set after the flush',
    printed: '2000-01-01T00:00:00.000Z',
    shelf: { code: 'a', place: { city } },
    maps: ['north'],
    refused: true,
    visits: 1,
  },
  forced: true,
});

/** Runs a build on a database that the ordinary build has made, so that both must mean the same tables. */
async function expectSameAsOrdinary(program) {
  const url = `sqlite:${program}.db`;
  expect(await visit(await ordinary(), url, 'create', 'x')).toEqual(printed('x', 'x'));
  expect(await visit(program, url, 'validate', 'y')).toEqual(printed('y', 'xy'));
}

let ordinaryBuild;
const ordinary = () => (ordinaryBuild ??= bundle(join(programs, 'visit.ts')));

describe.each(['declared', 'decorated'])('a %s model is tracked', (form) => {
  it.each([
    ['tsc', true, false],
    ['tsc', false, true],
    ['esbuild', true, true],
    ['esbuild', false, false],
  ])('when %s compiles it with useDefineForClassFields %s, minified: %s', async (compiler, define, minify) => {
    const plugins = [modelAs(form, compiler, define)];
    await expectSameAsOrdinary(await bundle(join(programs, 'visit.ts'), { plugins, minify }));
  });
});

describe('two copies of a package', () => {
  const copyOf = async (name) => pathToFileURL(await bundle(join(root, `packages/${name}/src/index.ts`))).href;

  it.each(['declared', 'decorated'])('work together, when a %s model has its own @tsdo/spec', async (form) => {
    const options = { plugins: [modelAs(form, 'tsc', true)], modules: { '@tsdo/sqlite': await copyOf('sqlite') } };
    await expectSameAsOrdinary(await bundle(join(programs, 'visit.ts'), options));
  });

  it('say that there are two, when each adapter has its own @tsdo/core', async () => {
    const [first, second] = [await copyOf('sqlite'), await copyOf('sqlite')];
    const program = `
      for (const copy of ${JSON.stringify([first, first, second])}) {
        const { getPersistenceManagerFactory } = await import(copy);
        const onWarning = ({ code, message }) => console.log(code, message);
        await (await getPersistenceManagerFactory({ url: 'sqlite::memory:', onWarning })).close();
        console.log('opened');
      }`;
    const output = await run(process.execPath, ['--input-type=module', '--eval', program]);
    expect(output).toMatch(/^opened\nopened\nTWO_COPIES Two copies of @tsdo\/core .*\nopened\n$/);
  });
});
