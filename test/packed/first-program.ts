// The program that shows that an installation works.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/root.js';

export const source = readFileSync(new URL('programs/first-program.ts', import.meta.url), 'utf8');
export const PRINTED = 'Hello 1 true\n';

/** Node's arguments to compile files into out/. The declarations of the installed packages are checked too. */
export const STRICT_TSC = [
  join(root, 'node_modules/typescript/bin/tsc'),
  ...'--strict --target es2022 --module nodenext --types node --outDir out'.split(' '),
];

/** Runs the program under tsx, and gives what it printed. */
export async function runFirstProgram(project) {
  await project.write('main.ts', source);
  return project.run(process.execPath, [join(root, 'node_modules/tsx/dist/cli.mjs'), 'main.ts']);
}
