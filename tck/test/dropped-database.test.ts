import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { registerKit } from '@tsdo/tck';
import { describe, expect, it } from 'vitest';
import { databases } from '../../test/support/databases.js';
import { root } from '../../test/support/root.js';
import { onSources } from '../../test/support/run.js';

/** A case may make a table between the moments at which the drop lists the tables and removes them. */
const drop = (scratch) => scratch.remove().catch(() => drop(scratch));

describe.each(databases)('when the database is dropped on $name', (database) => {
  it('the command stops, and says why', async () => {
    const scratch = await database.create();
    const adapter = `@tsdo/${scratch.url.match(/^\w+/)[0].replace('postgresql', 'postgres')}`;
    const args = onSources(join(root, 'tck/src/command/main.ts'), '--adapter', adapter, '--url', scratch.url);
    const [code, stderr] = await new Promise((resolve) => {
      const child = execFile(process.execPath, args, (error, _, stderr) => resolve([error?.code, stderr]));
      let printed = '';
      child.stderr.on('data', function onProgress(text) {
        if (!/\d+\/\d+ \w+ \.\./.test((printed += text))) return;
        child.stderr.off('data', onProgress);
        void drop(scratch);
      });
    });
    expect(stderr).toMatch(/The database can no longer be used: .*\nStopped early/);
    expect(code).toBe(1);
  });

  it('the registered cases that are left fail at once', async () => {
    const scratch = await database.create();
    const tests = [];
    const runner = { describe: (_, body) => body(), it: (_, __, body) => tests.push(body) };
    registerKit(runner, { ...database, url: scratch.url }, { only: '^locks\\.' });
    await tests[0]();
    await scratch.remove();
    await expect(tests[1]()).rejects.toThrow();
    await expect(tests[2]()).rejects.toThrow('The database can no longer be used.');
  });
});
