// Rewrites what follows from the packages' manifests: the constants that hold their versions, and the commands,
// entries and dependencies of the umbrella package. With --check it changes nothing, and fails if something is out of date.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import { buildSync } from 'esbuild';
import { entryPointsOf } from './entry-points.mjs';
import { optionsFor } from './first-import.mjs';
import { pnpm, published, read, root, rootManifest } from './workspace.mjs';

const text = (path) => read(path)?.replaceAll('\r\n', '\n');
const sorted = (entries) => Object.fromEntries(entries.toSorted(([a], [b]) => (a < b ? -1 : 1)));
const outside = (kind) =>
  published.flatMap(({ manifest }) => Object.entries(manifest[kind] ?? {})).filter(([name]) => !/^@tsdo\//.test(name));

const PLAIN_EXPORTS = {
  './*': { types: './entries/*.d.ts', default: './entries/*.js' },
  './package.json': './package.json',
};

/** The entries whose file depends on the runtime, which the umbrella's pattern cannot express. */
function conditionalExports({ name, manifest }) {
  const moved = (targets) =>
    Object.entries(targets).map(([when, path]) => [when, `./${posix.join('dist', name, path)}`]);
  return Object.entries(manifest.exports)
    .filter(([, targets]) => targets.node)
    .map(([subpath, targets]) => [`./${posix.join(name, subpath)}`, Object.fromEntries(moved(targets))]);
}

function umbrellaManifest() {
  const commands = published.flatMap(({ name, manifest }) =>
    Object.entries(manifest.bin ?? {}).map(([command, path]) => [command, posix.join('dist', name, path)]),
  );
  // These may have to be compiled, which users of other databases should not wait for.
  const peers = outside('optionalDependencies');
  return {
    ...rootManifest,
    exports: { ...Object.fromEntries(published.flatMap(conditionalExports)), ...PLAIN_EXPORTS },
    bin: sorted(commands),
    dependencies: sorted(outside('dependencies')),
    peerDependencies: sorted(peers),
    peerDependenciesMeta: sorted(peers.map(([name]) => [name, { optional: true }])),
  };
}

/** A bundle has no package.json to read, so a package that reports its version has it in a version.ts. */
function versionFiles({ folder, manifest }) {
  return readdirSync(join(root, folder, 'src'), { recursive: true })
    .filter((file) => basename(file) === 'version.ts')
    .map((file) => join(folder, 'src', file))
    .map((path) => [path, text(path).replace(/VERSION = '.*'/, `VERSION = '${manifest.version}'`)]);
}

/** The umbrella's entries as they are until it is built. A module must name its exports before any code runs. */
function unbuiltEntries() {
  const sources = Object.fromEntries(
    published
      .flatMap(entryPointsOf)
      .map(({ name, source }) => [name.replace('@tsdo/', ''), relative(root, source).replaceAll(sep, '/')]),
  );
  const { outputs } = buildSync({ ...optionsFor(sources, 'entries'), write: false, metafile: true }).metafile;
  const files = Object.keys(sources).map((name) => {
    const path = `entries/${name}.js`;
    const lines = [
      '// Written by `npm run sync`.',
      `import { load } from '${posix.relative(posix.dirname(path), 'scripts/first-import.mjs')}';`,
      `export const {\n${outputs[path].exports.map((each) => `  ${each},\n`).join('')}} = load('${name}');\n`,
    ];
    return [path, lines.join('\n')];
  });
  return { ...Object.fromEntries(files), 'entries/sources.json': `${JSON.stringify(sources, null, 2)}\n` };
}

const wanted = {
  ...unbuiltEntries(),
  ...Object.fromEntries(published.flatMap(versionFiles)),
  'package.json': `${JSON.stringify(umbrellaManifest(), null, 2)}\n`,
};
const stale = Object.keys(wanted).filter((path) => text(path) !== wanted[path]);

if (!process.argv.includes('--check')) {
  for (const path of stale) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), wanted[path]);
  }
  if (stale.includes('package.json')) pnpm(['install', '--no-frozen-lockfile', '--prefer-offline']);
} else if (stale.length > 0) {
  console.error(`Out of date: ${stale.join(', ')}. Run "npm run sync".`);
  process.exit(1);
}
