// Installs and builds what is missing, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const read = (path) => (existsSync(new URL(path, root)) ? readFileSync(new URL(path, root), 'utf8') : undefined);
const { packageManager } = JSON.parse(read('package.json'));

function pnpm(args, stdio) {
  const { status, stdout, stderr } = spawnSync('npx', ['--yes', packageManager, ...args], {
    cwd: fileURLToPath(root),
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' },
    shell: process.platform === 'win32',
    encoding: 'utf8',
    stdio,
  });
  if (status === 0) return;
  console.error(`${stdout ?? ''}${stderr ?? ''}pnpm ${args.join(' ')} failed.`);
  process.exit(status ?? 1);
}

// pnpm leaves a copy of the lockfile that it installed from. Progress goes to stderr, so stdout is the program's alone.
if (read('node_modules/.pnpm/lock.yaml') !== read('pnpm-lock.yaml') || !read('node_modules/.modules.yaml')) {
  console.error('Installing dependencies. The first time, compiling SQLite can take two minutes.');
  pnpm(['install', '--frozen-lockfile', '--config.confirmModulesPurge=false'], ['ignore', 2, 2]);
}
pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only'], 'pipe');
