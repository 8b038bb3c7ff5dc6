// Builds dist/, which is what `npm install git+…` installs: every package in one, with @tsdo/spec as tsdo/spec.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import ts from 'typescript';
import { bundle } from './bundle.mjs';
import { published, read, root } from './workspace.mjs';

// `prepare` also runs when the checkout installs its own dependencies, and then entries/ must stay as it is.
const { npm_command: command, INIT_CWD: caller = root } = process.env;
const isOwnInstall = ['install', 'ci'].includes(command) && realpathSync(caller) === realpathSync(root);
if (isOwnInstall || existsSync(join(root, 'node_modules/.pnpm'))) process.exit();

const umbrella = join(root, 'dist');
const { compilerOptions } = JSON.parse(read('tsconfig.base.json'));

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

// Not only imports are renamed, but also the names in messages and in the code that the tsdo command writes.
function copyRenamed({ name, folder, manifest }) {
  const home = join(umbrella, name);
  const shipped = manifest.files.filter((path) => path !== 'dist' && existsSync(join(root, folder, path)));
  for (const path of shipped) cpSync(join(root, folder, path), join(home, path), { recursive: true });
  for (const file of filesIn(home)) writeFileSync(file, readFileSync(file, 'utf8').replaceAll('@tsdo/', 'tsdo/'));
}

// The types were checked in the workspace. Here the packages' own development dependencies are not installed.
async function compile({ name, manifest }) {
  const home = join(umbrella, name);
  const isBundled = manifest.scripts.build.includes('bundle.mjs');
  if (isBundled) await bundle(home, manifest);
  const config = {
    compilerOptions: {
      ...compilerOptions,
      noCheck: true,
      emitDeclarationOnly: isBundled,
      rootDir: 'src',
      outDir: 'dist',
    },
    include: ['src'],
  };
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, home);
  const { emitSkipped, diagnostics } = ts.createProgram(fileNames, options, cachingHost(options)).emit();
  if (emitSkipped) throw new Error(diagnostics.map((each) => ts.flattenDiagnosticMessageText(each.messageText, '\n')));
}

// Every package reads the same declarations of JavaScript and Node, and parsing them takes longer than its own code.
const parsed = new Map();
function cachingHost(options) {
  const host = ts.createCompilerHost(options);
  const getSourceFile = (path, ...rest) => {
    if (!parsed.has(path)) parsed.set(path, host.getSourceFile(path, ...rest));
    return parsed.get(path);
  };
  return { ...host, getSourceFile };
}

/** The root's `exports` lead `tsdo/spec/decorators` to entries/spec/decorators.js, which leads on to the real file. */
function addEntries({ name, manifest }) {
  for (const [subpath, { default: target }] of Object.entries(manifest.exports)) {
    if (!target) continue;
    const entry = posix.join('entries', name, subpath);
    const text = `export * from '${posix.relative(posix.dirname(entry), posix.join('dist', name, target))}';\n`;
    mkdirSync(dirname(join(root, entry)), { recursive: true });
    for (const ending of ['.js', '.d.ts']) writeFileSync(join(root, entry + ending), text);
  }
}

const built = new Set();
async function build(each) {
  if (built.has(each)) return;
  built.add(each);
  const needs = { ...each.manifest.dependencies, ...each.manifest.peerDependencies };
  for (const needed of published.filter(({ manifest }) => manifest.name in needs)) await build(needed);
  copyRenamed(each);
  await compile(each);
  addEntries(each);
}

rmSync(umbrella, { recursive: true, force: true });
for (const each of published) await build(each);

// A command reads its version from the package.json beside it. Written last, as it hides the root's from the compiler.
for (const { name, manifest } of published.filter((each) => each.manifest.bin))
  writeFileSync(join(umbrella, name, 'package.json'), JSON.stringify({ version: manifest.version, type: 'module' }));
