// Installs and builds what is missing, so that `npm start` and `npm test` work in a fresh clone.
// Given the names of packages, it builds only those and what they need.
import { pnpm, read } from './workspace.mjs';

// pnpm leaves a copy of the lockfile that it installed from. Progress goes to stderr, so stdout is the program's alone.
if (read('node_modules/.pnpm/lock.yaml') !== read('pnpm-lock.yaml') || !read('node_modules/.modules.yaml')) {
  console.error('Installing dependencies. The first time, compiling SQLite can take two minutes.');
  pnpm(['install', '--frozen-lockfile', '--config.confirmModulesPurge=false'], { stdio: ['ignore', 2, 2] });
}
const filters = process.argv.slice(2).map((name) => `--filter=${name}`);
// Checking types would take most of the time, and is the job of `npm run typecheck`.
pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only', ...filters, '--', '--noCheck']);
