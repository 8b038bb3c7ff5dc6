import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../../test/support/root.js';
import { attempt } from '../../../test/support/run.js';

it('vitest reports a failing assertion on objects that are not wholly loaded with its own message', async () => {
  const config = join(root, 'packages/core/test/fixtures/vitest.config.js');
  const args = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--config', config, '--reporter', 'json'];
  const { stdout } = await attempt(process.execPath, args, { cwd: root });
  const results = JSON.parse(stdout).testResults[0].assertionResults;
  expect(results).toHaveLength(10);
  for (const { title, failureMessages } of results)
    expect(failureMessages[0], title).toMatch(/^AssertionError: expected/);
});
