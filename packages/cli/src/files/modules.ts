// Loads a user's TypeScript or JavaScript without a build step: it is bundled in memory, and imported from there.
import { SourceMap, type SourceMapPayload, type SourceOrigin } from 'node:module';
import { dirname, extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as spec from '@tsdo/spec';
import * as decorators from '@tsdo/spec/decorators';
import type { BuildFailure, Loader, Plugin } from 'esbuild';
import { fileError, readText, shown } from './text-files.js';

export type Exports = Record<string, unknown>;

const OWN = Symbol.for('tsdo.cli.modules');
/** A model gets the command's own copy of these, so that it loads wherever it lies. */
const OWN_MODULES = {
  '@tsdo/spec': spec,
  '@tsdo/spec/decorators': decorators,
  '@tsdo/cli': { defineConfig: (config: unknown) => config },
};
const LOADERS: Record<string, Loader> = {
  '.js': 'js',
  '.mjs': 'js',
  '.cjs': 'js',
  '.jsx': 'jsx',
  '.tsx': 'tsx',
  '.json': 'json',
};
const PLACES = /\bimport\.meta\.(url|dirname|filename)\b|(?<!(?:const|let|var)\s+|[.\w])__(dirname|filename)\b/g;

export function readSource(cwd: string, path: string): Promise<string> {
  return readText(cwd, path, (language) => /^([cm]?[jt]sx?|typescript|javascript|json|)$/.test(language));
}

function plugin(cwd: string, onUnreadable: (error: Error) => void): Plugin {
  return {
    name: 'tsdo',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData === OWN.description || kind === 'entry-point') return undefined;
        if (Object.hasOwn(OWN_MODULES, path)) return { path, namespace: 'own' };
        const found = await build.resolve(path, { kind, resolveDir, pluginData: OWN.description });
        // What is installed runs as it is. A workspace's sources are bundled.
        if (!/[\\/]node_modules[\\/]/.test(found.path)) return undefined;
        return { path: kind === 'require-call' ? found.path : pathToFileURL(found.path).href, external: true };
      });
      build.onLoad({ filter: /./, namespace: 'own' }, ({ path }) => ({
        contents: `module.exports = globalThis[Symbol.for('${OWN.description}')]['${path}'];`,
      }));
      build.onLoad({ filter: /./, namespace: 'file' }, async ({ path }) => {
        const places: Record<string, string> = {
          url: pathToFileURL(path).href,
          dirname: dirname(path),
          filename: path,
        };
        const text = await readSource(cwd, path).catch((error: Error) => (onUnreadable(error), ''));
        const contents = text.replace(PLACES, (_, meta?: string, name?: string) =>
          JSON.stringify(places[meta ?? name!]),
        );
        return { contents, loader: LOADERS[extname(path)] ?? 'ts' };
      });
    },
  };
}

/** Gives what a module exports. `contents` stands in for a file that has not been written yet. */
export async function loadModule(cwd: string, path: string, contents?: string): Promise<Exports> {
  const file = resolve(cwd, path);
  if (contents === undefined) await readSource(cwd, file);
  let unreadable: Error | undefined;
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    ...(contents === undefined ? { entryPoints: [file] } : { stdin: { contents, loader: 'ts' } }),
    absWorkingDir: cwd,
    outfile: 'bundle.js',
    write: false,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    keepNames: true,
    sourcemap: 'external',
    logLevel: 'silent',
    banner: { js: `const require = (await import('node:module')).createRequire(${JSON.stringify(file)});` },
    plugins: [plugin(cwd, (error) => (unreadable ??= error))],
  }).catch((cause: BuildFailure) => {
    const [{ text, location }] = cause.errors;
    throw unreadable ?? fileError(shown(cwd, location?.file ?? file), location?.line, text, cause);
  });
  if (unreadable) throw unreadable;
  const [map, code] = outputFiles.map(({ text }) => text);
  Object.assign(globalThis, { [OWN]: OWN_MODULES });
  const name = 'tsdo-bundle';
  try {
    return (await import(
      `data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=${name}`).toString('base64')}`
    )) as Exports;
  } catch (cause) {
    const { message = String(cause), stack = '' } = cause instanceof Error ? cause : {};
    const [, line, column] = new RegExp(`(?:${name}|base64,[^:]*):(\\d+):(\\d+)`).exec(stack) ?? [];
    const sourceMap = new SourceMap(JSON.parse(map) as SourceMapPayload);
    const origin = line && contents === undefined ? sourceMap.findOrigin(Number(line), Number(column)) : {};
    const { fileName = file, lineNumber } = origin as Partial<SourceOrigin>;
    throw fileError(shown(cwd, fileName), lineNumber, message, cause);
  }
}
