import { build } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasTools } from '../support/tools.js';
import { PRINTED, runFirstProgram, source, STRICT_TSC } from './first-program.js';
import { packedProject } from './project.js';

const withoutTypes = (module) =>
  ts.transpileModule(source, { compilerOptions: { module, target: 'es2022' } }).outputText;

describe.runIf(hasTools)('a program in a project that installed the tarballs', () => {
  let project;
  const node = (...args) => project.run(process.execPath, args);

  beforeAll(async () => {
    project = await packedProject(['sqlite'], ['@types/node@20']);
    await project.write('main.ts', source);
  });
  afterAll(() => project?.remove());

  it("compiles under strict, the packages' own declarations included, and runs", async () => {
    await node(...STRICT_TSC, 'main.ts');
    expect(await node('out/main.js')).toBe(PRINTED);
  });

  it('runs under tsx', async () => {
    expect(await runFirstProgram(project)).toBe(PRINTED);
  });

  it('runs as plain JavaScript', async () => {
    await project.write('plain.js', withoutTypes('esnext'));
    expect(await node('plain.js')).toBe(PRINTED);
  });

  it('runs through require()', async () => {
    await project.write('required.cjs', withoutTypes('commonjs'));
    expect(await node('required.cjs')).toBe(PRINTED);
  });

  it('runs as a minified bundle', async () => {
    await build({
      absWorkingDir: project.folder,
      entryPoints: ['main.ts'],
      outfile: 'bundle.js',
      bundle: true,
      minify: true,
      platform: 'node',
      format: 'esm',
      external: ['better-sqlite3'],
    });
    expect(await node('bundle.js')).toBe(PRINTED);
  });

  it('has no driver but its own', async () => {
    const installed = await project.run('npm', ['ls', '--all', '--parseable']);
    expect(installed).toContain('better-sqlite3');
    expect(installed).not.toMatch(/node_modules.(pg|mysql2|oracledb)$/m);
  });
});
