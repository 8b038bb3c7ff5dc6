// What the scripts and the tests know of the checkout: its packages, and how to run its version of pnpm.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The text of a file of the checkout, or undefined if there is none. */
export const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : undefined);

export const rootManifest = JSON.parse(read('package.json'));

/** The packages that are published, each as `{ name, folder, manifest }`. The name is without its scope. */
export const published = [...readdirSync(join(root, 'packages')).map((name) => `packages/${name}`), 'tck']
  .map((folder) => ({ folder, manifest: JSON.parse(read(`${folder}/package.json`) ?? '{ "private": true }') }))
  .filter(({ manifest }) => !manifest.private)
  .map((each) => ({ name: each.manifest.name.replace('@tsdo/', ''), ...each }));

/** Ends the process if pnpm fails. */
export function pnpm(args, { stdio = 'pipe', folder = '.' } = {}) {
  const { status, stdout, stderr } = spawnSync('npx', ['--yes', rootManifest.packageManager, ...args], {
    cwd: join(root, folder),
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' },
    shell: process.platform === 'win32',
    encoding: 'utf8',
    stdio,
  });
  if (status === 0) return;
  console.error(`${stdout ?? ''}${stderr ?? ''}pnpm ${args.join(' ')} failed.`);
  process.exit(status ?? 1);
}
