// Projects outside the checkout that install the packed packages, as a user's would.
import { cp, mkdtemp, readdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../support/root.js';
import { run } from '../support/run.js';

const { packageManager } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));
const scratchFolder = () => mkdtemp(join(tmpdir(), 'tsdo-packed-'));

// What `npm test` tells its children about this checkout must not reach a project that is to be a stranger to it.
const env = { npm_config_local_prefix: undefined, npm_config_prefix: undefined, NODE_PATH: undefined };

export const pnpm = (args, cwd) => run('npx', ['--yes', packageManager, ...args], { cwd, env });

/** Packs the built packages into `folder`, and gives the paths of the tarballs. */
export async function pack(names, folder) {
  const filters = names.flatMap((name) => ['--filter', `@tsdo/${name}`]);
  await pnpm([...filters, 'pack', '--pack-destination', folder], root);
  return (await readdir(folder)).filter((name) => name.endsWith('.tgz')).map((name) => join(folder, name));
}

/** An empty project: `{ folder, write(name, text), run(file, args, options), remove() }`. */
export async function emptyProject() {
  const folder = await scratchFolder();
  const project = {
    folder,
    write: (name, text) => writeFile(join(folder, name), text),
    run: (file, args, options = {}) => run(file, args, { cwd: folder, ...options, env: { ...env, ...options.env } }),
    remove: () => rm(folder, { recursive: true }),
  };
  await project.write('package.json', '{ "private": true, "type": "module" }');
  return project;
}

/** Compiling SQLite takes minutes, so a project is installed without scripts and borrows the checkout's binary. */
export async function lendSqliteBinary(driverFolder) {
  const binary = 'build/Release/better_sqlite3.node';
  await cp(join(await realpath(join(root, 'node_modules/better-sqlite3')), binary), join(driverFolder, binary));
}

/** Installs with npm, and with the checkout's version of the SQLite driver if anything needs it. */
export async function npmInstall(project, specs) {
  const { version } = JSON.parse(await readFile(join(root, 'node_modules/better-sqlite3/package.json'), 'utf8'));
  const manifest = JSON.parse(await readFile(join(project.folder, 'package.json'), 'utf8'));
  await project.write('package.json', JSON.stringify({ ...manifest, overrides: { 'better-sqlite3': version } }));
  await project.run('npm', ['install', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund', ...specs]);
  if ((await readdir(join(project.folder, 'node_modules'))).includes('better-sqlite3')) {
    await lendSqliteBinary(join(project.folder, 'node_modules/better-sqlite3'));
  }
}

/** A project with the named packages, such as `'sqlite'` or `'tck'`, and those that every adapter needs. */
export async function packedProject(names, otherPackages = []) {
  const project = await emptyProject();
  const tarballs = await pack(['spec', 'jdoql', 'core', 'sql', ...names], project.folder);
  await npmInstall(project, [...tarballs, ...otherPackages]);
  return project;
}
