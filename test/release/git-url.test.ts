import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { published, root, rootManifest } from '../../scripts/workspace.mjs';
import { PRINTED, source, STRICT_TSC } from '../packed/first-program.js';
import { emptyProject, QUICK_COMPILE } from '../packed/project.js';
import { commandsWith } from '../packed/readme.js';
import { hasTools } from '../support/tools.js';
import { copyOfRepository } from './copy.js';

const entries = published.flatMap(({ name, folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([subpath]) => !subpath.endsWith('.json'))
    .map(([subpath, target]) => ({
      name: `tsdo/${name}${subpath.slice(1)}`,
      built: join(root, folder, target.node ?? target.default),
    })),
);
// What these need of other libraries is the application's to install.
const peers = published.flatMap(({ manifest }) =>
  Object.entries(manifest.peerDependencies ?? {})
    .filter(([name]) => !name.startsWith('@tsdo/') && !manifest.peerDependenciesMeta?.[name]?.optional)
    .map(([name, range]) => `${name}@${range}`),
);

describe.runIf(hasTools)("the README's install from a git URL", () => {
  let project;
  const node = (...args) => project.run(process.execPath, args);

  beforeAll(async () => {
    const repository = await copyOfRepository();
    project = await emptyProject();
    await project.run('npm', ['install', '@types/node@20', ...peers]);
    await project.shell(`${commandsWith('git+file:', repository.folder).trim()} better-sqlite3@12`, {
      env: QUICK_COMPILE,
    });
    await repository.remove();
    return project.remove;
  }, 1_200_000);

  it('compiles under strict, refuses a wrong model and a wrong option, and runs', async () => {
    await project.write('main.ts', source.replaceAll('@tsdo/', 'tsdo/'));
    await project.write(
      'wrong.ts',
      `import { field, persistent } from 'tsdo/spec';
      import { getPersistenceManagerFactory } from 'tsdo/postgres';
      // @ts-expect-error: the kind is wrong
      persistent(class { name = '' }, { name: field.int() });
      // @ts-expect-error: there is no such mode
      await getPersistenceManagerFactory({ url: '', schema: 'guess' });`,
    );
    await node(...STRICT_TSC, 'main.ts', 'wrong.ts');
    expect(await node('out/main.js')).toBe(PRINTED);
  });

  it('has every entry of every package, with the same exports', async () => {
    const exportsOf = async (side) => {
      const lists = entries.map(
        (entry) => `'${entry.name}': Object.keys(await import(${JSON.stringify(entry[side])}))`,
      );
      return JSON.parse(await node('--input-type=module', '-e', `console.log(JSON.stringify({ ${lists} }))`));
    };
    expect(await exportsOf('name')).toEqual(await exportsOf('built'));
  });

  it.each(Object.keys(rootManifest.bin))('has the command %s', async (command) => {
    expect(await project.shell(`node_modules/.bin/${command} --help`)).toContain(`Usage: ${command}`);
  });
});
