import { delimiter, join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { read, root } from '../../scripts/workspace.mjs';
import { blocksOf } from '../docs/pages.js';
import { emptyProject, pack } from '../packed/project.js';
import { hasOtherNodes, otherNodes } from '../support/tools.js';
import { copyOfRepository } from './copy.js';

const example = blocksOf(read('README.md')).find(({ language }) => language === 'ts').code;
const PRINTED = 'Hello is in Announcements\n';

describe.runIf(hasOtherNodes)("the README's example on Node 24, with no install script", { timeout: 600_000 }, () => {
  const bin = join(otherNodes.find(({ major }) => major === 24).folder, 'bin');
  const others = process.env.PATH.split(delimiter).filter((folder) => !folder.startsWith(root));
  let project;
  const shell = (script) => project.shell(script, { env: { PATH: [bin, ...others].join(delimiter) } });
  beforeEach(async () => (project = await emptyProject()).remove);

  it("runs from the tarballs: on better-sqlite3 13, and without it on Node's own SQLite", async () => {
    await pack(['spec', 'jdoql', 'core', 'sql', 'sqlite'], project.folder);
    await project.write('main.ts', example);
    await project.write('named.ts', example.replace('url:', `driver: 'better-sqlite3', url:`));
    await shell('npm install --ignore-scripts ./*.tgz');
    expect(await shell('node --version; node main.ts; node named.ts')).toMatch(
      new RegExp(`^v24.*\n${PRINTED}${PRINTED}$`),
    );
    expect(await shell('rm -r node_modules/better-sqlite3; node main.ts')).toBe(PRINTED);
  });

  it('runs from a git URL, in two processes that start at once', async () => {
    const repository = await copyOfRepository();
    await shell(`npm install --ignore-scripts git+file://${repository.folder}`).finally(repository.remove);
    await project.write('main.ts', example.replaceAll('@tsdo/', 'tsdo/'));
    expect(await shell('node main.ts & node main.ts; wait $!')).toBe(PRINTED + PRINTED);
  });
});
