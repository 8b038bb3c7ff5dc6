import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileError, readText } from '../files/text-files.js';
import type { Surroundings } from '../terminal/terminal.js';

const FILE = '.env';
const BLANK = /(?:\s|#.*)*/y;
/** Only a quoted value can have several lines. In any other, a `#` starts a comment only after a space. */
const ASSIGNMENT =
  /(?:export[ \t]+)?([\w.-]+)[ \t]*=(?:[ \t]*(?:"((?:[^"\\]|\\[^])*)"|'([^']*)'|`([^`]*)`)[ \t]*(?=#|$)|(?![ \t]*["'`])(.*))/my;
const ESCAPE_OR_VARIABLE = /\\(.)|\$\{(\w+)(?::-([^}]*))?\}/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '"': '"', $: '$' };

/** The variables of the folder's `.env` that `env` does not have already. `${NAME}` in a value is replaced. */
export async function readEnvFile(
  cwd: string,
  env: Surroundings['env'],
  warn: (message: string) => void,
): Promise<Record<string, string>> {
  // A Python virtual environment is often a folder of this name.
  if (!statSync(resolve(cwd, FILE), { throwIfNoEntry: false })?.isFile()) return {};
  const text = await readText(cwd, FILE, () => false);
  const found = new Map<string, string>();
  const expand = (value: string, isQuoted: boolean): string =>
    value.replace(ESCAPE_OR_VARIABLE, (whole, escaped?: string, name?: string, fallback?: string) => {
      if (escaped !== undefined) return isQuoted || escaped === '$' ? (ESCAPES[escaped] ?? whole) : whole;
      // An unknown name is left as it is. An empty text in its place could lead to another database.
      return (env[name!] ?? found.get(name!)) || (fallback ?? env[name!] ?? found.get(name!) ?? whole);
    });
  for (let at = 0; ;) {
    BLANK.lastIndex = at;
    at += BLANK.exec(text)![0].length;
    if (at === text.length) break;
    ASSIGNMENT.lastIndex = at;
    const match = ASSIGNMENT.exec(text) as (string | undefined)[] | null;
    if (match) {
      const [, name, double, single, backtick, bare] = match;
      found.set(name!, single ?? backtick ?? expand(double ?? bare!.replace(/\s#.*/, '').trim(), double !== undefined));
      at = ASSIGNMENT.lastIndex;
    } else {
      // The line is not shown, as it may hold a secret.
      const line = text.slice(0, at).split('\n').length;
      warn(
        fileError(FILE, line, 'This line is ignored. It should look like NAME=value, with any quote closed.').message,
      );
      at = text.indexOf('\n', at) + 1 || text.length;
    }
  }
  return Object.fromEntries([...found].filter(([name]) => !env[name]));
}
