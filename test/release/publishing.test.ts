import { existsSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { published, root } from '../../scripts/workspace.mjs';
import { PRINTED, runFirstProgram } from '../packed/first-program.js';
import { emptyProject, npmInstall } from '../packed/project.js';
import { hasTools } from '../support/tools.js';
import { copyOfRepository } from './copy.js';
import { startRegistry } from './registry.js';

const nextPatch = (version) => version.replace(/\d+$/, (patch) => Number(patch) + 1);
const versionOf = (name) => published.find((each) => each.name === name).manifest.version;
const firstVersions = Object.fromEntries(published.map(({ name }) => [name, [versionOf(name)]]));

// The tests are the steps of one story, and run in order.
describe.runIf(hasTools)('releasing with changesets to a local registry', { timeout: 900_000 }, () => {
  let registry, repository;

  beforeAll(async () => (registry = await startRegistry()).stop);
  beforeAll(async () => {
    repository = await copyOfRepository();
    // The checkout's build is borrowed through turbo's cache. Changes that wait for a real release are not ours.
    if (existsSync(join(root, '.turbo/cache'))) {
      await cp(join(root, '.turbo/cache'), join(repository.folder, '.turbo/cache'), { recursive: true });
    }
    await repository.shell('rm -f .changeset/*.md; pnpm install --frozen-lockfile --ignore-scripts');
    await repository.write('.npmrc', `@tsdo:registry=${registry.url}\n${registry.url.slice(5)}:_authToken=none\n`);
    return repository.remove;
  });

  const onRegistry = async () =>
    Object.fromEntries(
      await Promise.all(published.map(async ({ name }) => [name, await registry.versionsOf(`@tsdo/${name}`)])),
    );

  // The setting in the environment outranks any that the developer has, so nothing can reach another registry.
  const script = (name) =>
    repository.shell(`pnpm run ${name}`, {
      env: { 'npm_config_@tsdo:registry': registry.url, npm_config_prefer_offline: undefined, CI: 'true' },
    });

  async function recordChange(name) {
    await repository.write('.changeset/change.md', `---\n'@tsdo/${name}': patch\n---\n\nMend ${name}.\n`);
    await script('release:version');
  }

  it('publishes every package at first', async () => {
    await script('release:publish');
    expect(await onRegistry()).toEqual(firstVersions);
  });

  it('then releases a change to one adapter alone', async () => {
    await repository.shell(`echo "export const MENDED = 'mended';" >> packages/sqlite/src/index.ts`);
    await recordChange('sqlite');
    await script('release:publish');
    const sqlite = [versionOf('sqlite'), nextPatch(versionOf('sqlite'))];
    expect(await onRegistry()).toEqual({ ...firstVersions, sqlite });
    expect(await repository.read('packages/sqlite/CHANGELOG.md')).toContain('Mend sqlite.');
  });

  it('lets a new project install the spec and that adapter, and run', async ({ onTestFinished }) => {
    const project = await emptyProject();
    onTestFinished(project.remove);
    await project.write('.npmrc', `@tsdo:registry=${registry.url}\n`);
    await npmInstall(project, ['--prefer-offline=false', '@tsdo/spec', '@tsdo/sqlite']);
    expect(await runFirstProgram(project)).toBe(PRINTED);
    expect(await project.run(process.execPath, ['-p', "require('@tsdo/sqlite').MENDED"])).toBe('mended\n');

    const installed = await project.run('npm', ['ls', '--all', '--parseable']);
    expect(installed.match(/(?<=@tsdo.)\w+$/gm).sort()).toEqual(['core', 'jdoql', 'spec', 'sql', 'sqlite']);
    expect(installed).not.toMatch(/node_modules.(pg|mysql2|oracledb)$/m);
  });

  it('gives the version that a factory reports the new number of the core', async () => {
    await recordChange('core');
    expect(await repository.read('packages/core/src/factory/version.ts')).toContain(
      `VERSION = '${nextPatch(versionOf('core'))}'`,
    );
  });
});
