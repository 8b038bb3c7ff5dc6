// Writes a package's JavaScript to its dist/ as one file for each entry, and a few that those share. Node takes far
// longer to load hundreds of small modules than to run them. As a command, it does so for the current folder.
import { readFileSync, realpathSync, rmSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { rollup } from 'rollup';

// esbuild only strips the types. As a bundler it would rename classes, and their names show in messages and logs.
const typescript = {
  name: 'typescript',
  resolveId: (source, importer) => importer && resolve(dirname(importer), source.replace(/\.js$/, '.ts')),
  transform: (code) =>
    transform(code, {
      loader: 'ts',
      target: 'es2022',
      sourcemap: true,
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    }),
};

export async function bundle(folder, manifest) {
  const names = Object.values(manifest.exports)
    .flatMap((targets) => Object.values(targets))
    .flatMap((path) => /^\.\/dist\/(.*)\.js$/.exec(path)?.[1] ?? []);
  const build = await rollup({
    input: Object.fromEntries(names.map((name) => [name, join(folder, 'src', `${name}.ts`)])),
    external: (source) => !source.startsWith('.') && !isAbsolute(source),
    plugins: [typescript],
    treeshake: false,
    onwarn: (warning, warn) =>
      ['CIRCULAR_DEPENDENCY', 'UNUSED_EXTERNAL_IMPORT'].includes(warning.code) || warn(warning),
  });
  await build.write({
    dir: join(folder, 'dist'),
    chunkFileNames: 'chunks/[name].js',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    sourcemap: true,
    sourcemapExcludeSources: true,
  });
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  rmSync('dist', { recursive: true, force: true });
  await bundle(process.cwd(), JSON.parse(readFileSync('package.json', 'utf8')));
}
