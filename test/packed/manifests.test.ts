import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { published, read, root, rootManifest } from '../../scripts/workspace.mjs';
import { attempt } from '../support/run.js';

const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
const typesOf = (name) => `@types/${name.replace(/^@(.*)\//, '$1__')}`;

/** The packages that the files in a folder import, or refer to for types. */
function importsIn(folder, ending) {
  const specifiers = readdirSync(join(root, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .flatMap((file) => ts.preProcessFile(read(join(folder, file))).importedFiles.map(({ fileName }) => fileName));
  return [...new Set(specifiers.filter((name) => !/^(\.|node:)/.test(name)).map(packageOf))];
}

describe.each(published)('@tsdo/$name', ({ name, folder, manifest }) => {
  const { peerDependencies = {} } = manifest;
  const dependencies = { ...manifest.dependencies, ...manifest.optionalDependencies };

  it('has a README, the licence, and its sources for the source maps', () => {
    expect(read(`${folder}/README.md`)).toMatch(new RegExp(`^# @tsdo/${name}\n`));
    expect(read(`${folder}/LICENSE`)).toBe(read('LICENSE'));
    expect(manifest).toMatchObject({ license: 'MIT', type: 'module', engines: rootManifest.engines });
    expect(manifest.files).toEqual(expect.arrayContaining(['dist', 'src']));
  });

  it('declares all that it imports, and depends on nothing else', () => {
    const imported = importsIn(`${folder}/src`, '.ts');
    expect(imported.filter((each) => !(each in dependencies || each in peerDependencies))).toEqual([]);
    const used = [...imported, ...imported.map(typesOf)];
    expect(Object.keys(dependencies).filter((each) => !used.includes(each))).toEqual([]);
  });

  it('brings the types that its own declarations import', () => {
    const needed = importsIn(`${folder}/dist`, '.d.ts').filter((each) => each in dependencies);
    expect(needed.map(typesOf).filter((each) => each in (manifest.devDependencies ?? {}))).toEqual([]);
  });

  it('lets the application choose its one @tsdo/spec, and pins no dependency', () => {
    expect(dependencies).not.toHaveProperty('@tsdo/spec');
    if (name !== 'spec') expect(peerDependencies).toHaveProperty('@tsdo/spec');
    const ranges = Object.entries({ ...dependencies, ...peerDependencies });
    expect(ranges.filter(([, range]) => !/^(workspace:\^$|\^\d|>=\d)/.test(range))).toEqual([]);
  });
});

it('what follows from the manifests is up to date', async () => {
  const check = await attempt(process.execPath, [join(root, 'scripts/sync.mjs'), '--check']);
  expect(check).toMatchObject({ code: 0, stderr: '' });
});

it('npm can install the dependencies of the root, as it does for a git URL', () => {
  const { dependencies, devDependencies } = rootManifest;
  const ranges = Object.entries({ ...dependencies, ...devDependencies });
  expect(ranges.filter(([name, range]) => range.startsWith('workspace:') || name === 'better-sqlite3')).toEqual([]);
});
