import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { databases } from '../../../test/support/databases.js';
import { root } from '../../../test/support/root.js';
import { attempt } from '../../../test/support/run.js';
import { workspace } from './workspace.js';

const FORUM = join(root, 'examples/forum/src/model.ts');
const LOADER = pathToFileURL(join(root, 'node_modules/tsx/dist/loader.mjs')).href;
const PROCESSES = 8;

/** Runs each command in eight processes, which wait for each other before each. Gives what they printed. */
async function atOnce(commands) {
  const { cwd } = await workspace();
  const args = [
    '--import',
    LOADER,
    join(root, 'packages/cli/test/contender.ts'),
    JSON.stringify([PROCESSES, commands]),
  ];
  const env = { TSX_TSCONFIG_PATH: join(root, 'test/support/tsconfig.sources.json') };
  const results = await Promise.all(
    Array.from({ length: PROCESSES }, () => attempt(process.execPath, args, { cwd, env })),
  );
  expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(Array(PROCESSES).fill([0, '']));
  return results.map(({ stdout }) => stdout).join('');
}

// Starting the processes is most of the cost, so the same eight serve every database.
it('eight processes at once all create the schema, and apply each migration once', { timeout: 900_000 }, async () => {
  const targets = [];
  for (const database of databases) {
    const [created, migrated] = [await workspace(database), await workspace(database)];
    await migrated.tsdo('migrate', 'new', '--model', FORUM);
    await migrated.write('migrations/99999999999999.sql', 'CREATE TABLE runs (n int); INSERT INTO runs VALUES (1);');
    targets.push({ created, migrated });
  }
  const printed = await atOnce(
    targets.flatMap(({ created, migrated }) => [
      ['schema', 'create', '--model', FORUM, '--url', created.url],
      ['migrate', 'up', '--dir', join(migrated.cwd, 'migrations'), '--url', migrated.url],
    ]),
  );
  expect(printed.match(/has all that the model needs/g)).toHaveLength(PROCESSES * databases.length);
  expect(printed.match(/^Applied /gm)).toHaveLength(2 * databases.length);
  for (const { created, migrated } of targets) {
    expect(await migrated.sql('SELECT n FROM runs')).toEqual([{ n: 1 }]);
    for (const { json } of [created, migrated]) expect(await json('schema', 'diff', '--model', FORUM)).toEqual([]);
  }
});
