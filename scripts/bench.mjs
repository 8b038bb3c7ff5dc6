// Runs one benchmark of packages/bench on the built packages: `npm run bench -- <name> [its options]`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const names = readdirSync(path('../packages/bench/src')).flatMap((file) => file.match(/^(.*)\.ts$/)?.[1] ?? []);
const [name, ...options] = process.argv.slice(2);
if (!names.includes(name)) {
  console.error(`Name a benchmark, as in "npm run bench -- ${names[0]}". There are: ${names.join(', ')}.`);
  process.exit(2);
}

const { status } = spawnSync(
  process.execPath,
  ['--expose-gc', '--import', import.meta.resolve('tsx'), path(`../packages/bench/src/${name}.ts`), ...options],
  // The root's tsconfig.json would point the imports at the sources, and tsx's output is slower than the build's.
  { stdio: 'inherit', env: { ...process.env, TSX_TSCONFIG_PATH: path('../tsconfig.base.json') } },
);
process.exit(status ?? 1);
