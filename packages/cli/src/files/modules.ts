// Loads a user's TypeScript or JavaScript without a build step: it is bundled in memory, and imported from there.
import { randomUUID } from 'node:crypto';
import { SourceMap, type SourceMapPayload, type SourceOrigin } from 'node:module';
import { dirname, extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as spec from '@tsdo/spec';
import * as decorators from '@tsdo/spec/decorators';
import type { BuildFailure, Loader, Plugin } from 'esbuild';
import { migration } from '../migration.js';
import { fileError, readText, shown } from './text-files.js';

export type Exports = Record<string, unknown>;

export interface LoadedModule {
  readonly exports: Exports;
  /** The file and line of the module's own code at which an error was thrown. */
  locate(error: unknown): [path: string, line: number | undefined];
}

const OWN = 'tsdo.cli.modules';
const BUNDLE = 'tsdo-bundle';
/** A model gets the command's own copy of these, so that it loads wherever it lies. */
const OWN_MODULES = {
  '@tsdo/spec': spec,
  '@tsdo/spec/decorators': decorators,
  '@tsdo/cli': { defineConfig: (config: unknown) => config, migration },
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

/** `key` names the global that holds the command's own modules. */
function plugin(cwd: string, key: string, onUnreadable: (error: Error) => void): Plugin {
  return {
    name: 'tsdo',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData === OWN || kind === 'entry-point') return undefined;
        if (Object.hasOwn(OWN_MODULES, path)) return { path, namespace: 'own' };
        const found = await build.resolve(path, { kind, resolveDir, pluginData: OWN });
        // What is installed runs as it is. A workspace's sources are bundled.
        if (!/[\\/]node_modules[\\/]/.test(found.path)) return undefined;
        return { path: kind === 'require-call' ? found.path : pathToFileURL(found.path).href, external: true };
      });
      build.onLoad({ filter: /./, namespace: 'own' }, ({ path }) => ({
        contents: `module.exports = globalThis[Symbol.for('${key}')]['${path}'];`,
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
  return (await load(cwd, path, OWN, OWN_MODULES, contents)).exports;
}

/** Loads a module anew. `classes` are the persistent ones that it and its imports declare. */
export async function loadWithClasses(cwd: string, path: string): Promise<LoadedModule & { classes: spec.Class[] }> {
  const classes: spec.Class[] = [];
  type Declare = (first: unknown, ...rest: unknown[]) => unknown;
  // A decorator with options is given its class in a second call.
  const noting =
    (declare: Declare): Declare =>
    (first, ...rest) => {
      if (typeof first !== 'function') return noting(declare(first, ...rest) as Declare);
      classes.push(first);
      return declare(first, ...rest);
    };
  const modules = {
    ...OWN_MODULES,
    '@tsdo/spec': { ...spec, persistent: noting(spec.persistent as Declare) },
    '@tsdo/spec/decorators': { ...decorators, persistent: noting(decorators.persistent as Declare) },
  };
  return { ...(await load(cwd, path, `${OWN} ${randomUUID()}`, modules)), classes };
}

async function load(cwd: string, path: string, key: string, modules: object, contents?: string): Promise<LoadedModule> {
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
    plugins: [plugin(cwd, key, (error) => (unreadable ??= error))],
  }).catch((cause: BuildFailure) => {
    const [{ text, location }] = cause.errors;
    throw unreadable ?? fileError(shown(cwd, location?.file ?? file), location?.line, text, cause);
  });
  if (unreadable) throw unreadable;
  const [map, code] = outputFiles.map(({ text }) => text);
  Object.assign(globalThis, { [Symbol.for(key)]: modules });
  const locate: LoadedModule['locate'] = (error) => {
    const stack = (error instanceof Error && error.stack) || '';
    const [, line, column] = new RegExp(`(?:${BUNDLE}|base64,[^:]*):(\\d+):(\\d+)`).exec(stack) ?? [];
    const sourceMap = new SourceMap(JSON.parse(map) as SourceMapPayload);
    const origin = line && contents === undefined ? sourceMap.findOrigin(Number(line), Number(column)) : {};
    const { fileName = file, lineNumber } = origin as Partial<SourceOrigin>;
    return [shown(cwd, fileName), lineNumber];
  };
  try {
    const source = Buffer.from(`${code}\n//# sourceURL=${BUNDLE}`).toString('base64');
    return { exports: (await import(`data:text/javascript;base64,${source}`)) as Exports, locate };
  } catch (cause) {
    throw fileError(...locate(cause), cause instanceof Error ? cause.message : String(cause), cause);
  }
}
