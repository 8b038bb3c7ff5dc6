import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { read, root } from '../../scripts/workspace.mjs';
import { emptyFolder, lendSqliteBinary } from '../packed/project.js';
import { blocksOf, FILE_NAME } from './pages.js';

/** One side of a diff: its lines without those that start with `other`, and without their first column. */
const sideOf = (diff, other) =>
  diff
    .split('\n')
    .filter((line) => !line.startsWith(other))
    .map((line) => line.slice(1))
    .join('\n');

it('the tutorial works word for word in an empty folder', { timeout: 1_200_000 }, async () => {
  const project = await emptyFolder();
  onTestFinished(project.remove);
  let printed;
  const follow = {
    async sh(code) {
      const env = { npm_config_ignore_scripts: 'true' };
      printed = await project.shell(code.replace('/path/to/tsdo', root), { env });
      if (code.includes('npm install')) await lendSqliteBinary(join(project.folder, 'node_modules/better-sqlite3'));
    },
    ts: (code) => project.write(code.match(FILE_NAME)[1], code),
    async diff(code) {
      const model = await project.read('model.ts');
      expect(model).toContain(sideOf(code, '+'));
      await project.write('model.ts', model.replace(sideOf(code, '+'), sideOf(code, '-')));
    },
    text: (code) => expect(printed).toContain(code),
  };

  const blocks = blocksOf(read('docs/tutorial.md'));
  expect(new Set(blocks.map(({ language }) => language))).toEqual(new Set(Object.keys(follow)));
  for (const { language, code } of blocks) await follow[language](code);
});
