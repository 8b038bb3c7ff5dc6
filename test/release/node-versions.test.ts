import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { PRINTED, source } from '../packed/first-program.js';
import { packedProject, QUICK_COMPILE } from '../packed/project.js';
import { otherNodes } from '../support/tools.js';

describe.concurrent.each(otherNodes)('on Node $major', { timeout: 1_200_000 }, ({ major, folder }) => {
  let project;
  const node = (...args) => project.run(join(folder, 'bin/node'), args);

  beforeAll(async () => {
    project = await packedProject(['sqlite', 'tck']);
    const PATH = join(folder, 'bin') + delimiter + process.env.PATH;
    await project.run('npm', ['rebuild', 'better-sqlite3'], {
      env: { ...QUICK_COMPILE, PATH, npm_config_nodedir: folder },
    });
    expect(await node('--version')).toMatch(`v${major}.`);
    return project.remove;
  }, 1_200_000);

  it('a model and a query run with their types stripped by Node itself', async () => {
    await project.write('main.ts', source);
    expect(await node('main.ts')).toBe(PRINTED);
  });

  it('the SQLite adapter passes the kit', async () => {
    const options = '--adapter @tsdo/sqlite --url sqlite:kit.db --timeout 300'.split(' ');
    expect(await node('node_modules/@tsdo/tck/bin/tsdo-tck.js', ...options)).toMatch(/\d{3,} passed, 0 failed/);
  });
});
