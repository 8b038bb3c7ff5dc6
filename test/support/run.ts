import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { root } from './root.js';

/** Runs a program to its end, and gives `{ code, stdout, stderr }`. */
export function attempt(file, args, { env, ...options } = {}) {
  return new Promise((resolve) => {
    execFile(file, args, { maxBuffer: 2 ** 26, env: { ...process.env, ...env }, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Runs a program that must succeed, and gives what it printed. */
export async function run(file, args, options = {}) {
  const { code, stdout, stderr } = await attempt(file, args, options);
  if (code !== 0) throw new Error(`${[file, ...args].join(' ')} ended with ${code}.\n${stdout}${stderr}`);
  return stdout;
}

/** The arguments with which Node runs a TypeScript file of this checkout on the packages' sources. */
export const onSources = (...args) => [
  join(root, 'node_modules/tsx/dist/cli.mjs'),
  '--tsconfig',
  join(root, 'test/support/tsconfig.sources.json'),
  ...args,
];
