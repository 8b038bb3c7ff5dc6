import { beforeAll, describe, expect, it } from 'vitest';
import { published } from '../../scripts/workspace.mjs';
import { emptyFolder, pack } from '../packed/project.js';
import { attempt } from '../support/run.js';
import { hasTools, toolPath } from '../support/tools.js';

describe.runIf(hasTools)('the tarballs', () => {
  let tarballs;
  beforeAll(async () => {
    const { folder, remove } = await emptyFolder();
    const names = published.map(({ name }) => name);
    tarballs = await pack(names, folder);
    return remove;
  });

  describe.each(published)('of @tsdo/$name', ({ name, manifest }) => {
    async function expectToPass(tool, ...options) {
      const tarball = tarballs.find((path) => path.endsWith(`tsdo-${name}-${manifest.version}.tgz`));
      const { code, stdout, stderr } = await attempt(toolPath(`.bin/${tool}`), [tarball, ...options]);
      expect(code, stdout + stderr).toBe(0);
    }

    it.concurrent('passes publint', () => expectToPass('publint', '--strict'));

    it.concurrent('passes are-the-types-wrong, as a package of ES modules', () =>
      expectToPass('attw', '--profile', 'esm-only', '--no-definitely-typed'),
    );
  });
});
