import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { root } from '../support/root.js';
import { run } from '../support/run.js';
import { hasTools } from '../support/tools.js';
import { PRINTED, runFirstProgram } from './first-program.js';
import { emptyProject, lendSqliteBinary } from './project.js';
import { commandsWith } from './readme.js';

describe("the README's commands install the tarballs", { timeout: 600_000 }, () => {
  let project;
  beforeAll(() => run(process.execPath, [join(root, 'scripts/pack.mjs')]));
  beforeEach(async () => (project = await emptyProject()).remove);

  // `npm test` installs with npm, and `.ci/full tools` with pnpm.
  it.each([hasTools ? ['pnpm', 'pnpm add'] : ['npm', 'npm install /path/to/tsdo/tarballs']])(
    'with %s',
    async (_, text) => {
      await project.shell(commandsWith(text, root), { env: { npm_config_ignore_scripts: 'true' } });
      const adapter = await realpath(join(project.folder, 'node_modules/@tsdo/sqlite'));
      await lendSqliteBinary(join(adapter, '../../better-sqlite3'));
      expect(await runFirstProgram(project)).toBe(PRINTED);
    },
  );
});
