// Rewrites what follows from the packages' manifests: the version that a factory reports, and the commands and
// dependencies of the umbrella package. With --check it changes nothing, and fails if something is out of date.
import { writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { pnpm, published, read, root, rootManifest } from './workspace.mjs';

const VERSION_FILE = 'packages/core/src/factory/version.ts';
// It may have to be compiled, which users of other databases should not wait for.
const ON_REQUEST = ['better-sqlite3'];

const sorted = (entries) => Object.fromEntries(entries.toSorted(([a], [b]) => (a < b ? -1 : 1)));
const outside = (kind) =>
  published.flatMap(({ manifest }) => Object.entries(manifest[kind] ?? {})).filter(([name]) => !/^@tsdo\//.test(name));

function umbrellaManifest() {
  const commands = published.flatMap(({ name, manifest }) =>
    Object.entries(manifest.bin ?? {}).map(([command, path]) => [command, posix.join('dist', name, path)]),
  );
  const peers = outside('dependencies').filter(([name]) => ON_REQUEST.includes(name));
  return {
    ...rootManifest,
    bin: sorted(commands),
    dependencies: sorted(outside('dependencies').filter(([name]) => !ON_REQUEST.includes(name))),
    peerDependencies: sorted(peers),
    peerDependenciesMeta: sorted(peers.map(([name]) => [name, { optional: true }])),
  };
}

const { version } = published.find(({ name }) => name === 'core').manifest;
const wanted = {
  [VERSION_FILE]: read(VERSION_FILE).replace(/VERSION = '.*'/, `VERSION = '${version}'`),
  'package.json': `${JSON.stringify(umbrellaManifest(), null, 2)}\n`,
};
const stale = Object.keys(wanted).filter((path) => read(path).replaceAll('\r\n', '\n') !== wanted[path]);

if (!process.argv.includes('--check')) {
  for (const path of stale) writeFileSync(join(root, path), wanted[path]);
  if (stale.includes('package.json')) pnpm(['install', '--no-frozen-lockfile', '--prefer-offline']);
} else if (stale.length > 0) {
  console.error(`Out of date: ${stale.join(', ')}. Run "npm run sync".`);
  process.exit(1);
}
