import { parseArgs } from 'node:util';
import { UserError } from '@tsdo/spec';
import { DEFAULT_TIMEOUT_MS } from '../run/selection.js';
import type { Target } from '../target.js';

export const USAGE = `Usage: tsdo-tck --adapter <package or path> --url <url> [options]

Runs the TSDO compatibility kit on an adapter: any module that exports getPersistenceManagerFactory.

  --only <pattern>     Run one case by its id, or those whose ids match a regular expression
  --json               Print the report as one JSON object
  --junit <file>       Also write the report as JUnit XML
  --options <json>     Options for every factory, such as '{"capabilities":{"returning":false}}'
  --fallbacks          Turn every optional capability off
  --timeout <seconds>  The time that one case may take (default: ${DEFAULT_TIMEOUT_MS / 1000})
  --bail               Stop at the first failure
  --list               Print each case's id and rule, and run nothing
  --help               Print this

Exit code: 0 if no case failed, 1 if one did, 2 if the kit could not run.
`;

const OPTIONS = {
  adapter: { type: 'string' },
  url: { type: 'string' },
  only: { type: 'string' },
  junit: { type: 'string' },
  options: { type: 'string' },
  timeout: { type: 'string' },
  json: { type: 'boolean' },
  fallbacks: { type: 'boolean' },
  bail: { type: 'boolean' },
  list: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

// A timer cannot wait for longer than about 24 days.
const LONGEST_TIMEOUT_SECONDS = 2_000_000;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

/** What a run needs. */
export interface Settings extends Pick<Target, 'url' | 'options'> {
  readonly adapter: string;
  readonly fallbacks: boolean;
  readonly timeoutMs: number;
}

export function readFlags(args: string[]): Flags {
  try {
    return parseArgs({ args, options: OPTIONS }).values;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A stray argument may be a URL with a password.
    const problem = code?.endsWith('POSITIONAL') ? 'An argument follows no option' : message.split(/\.\s/)[0];
    throw new UserError(`${problem}. See tsdo-tck --help.`);
  }
}

export function settingsOf({ adapter, url, options, timeout, fallbacks = false }: Flags): Settings {
  if (!adapter || !url) throw new UserError(`--${adapter ? 'url' : 'adapter'} is missing. ${USAGE.split('\n')[0]}`);
  const seconds = timeout === undefined ? DEFAULT_TIMEOUT_MS / 1000 : Number(timeout);
  if (!(seconds > 0 && seconds <= LONGEST_TIMEOUT_SECONDS))
    throw new UserError(`--timeout takes a number of seconds above 0 and up to ${LONGEST_TIMEOUT_SECONDS}.`);
  return {
    adapter,
    url,
    fallbacks,
    options: options === undefined ? undefined : objectIn(options),
    timeoutMs: seconds * 1000,
  };
}

function objectIn(json: string): Target['options'] {
  try {
    const value: unknown = JSON.parse(json);
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Target['options'];
  } catch {
    // Reported below, without the parser's quotation of what may be a secret.
  }
  throw new UserError(`--options takes a JSON object, such as '{"capabilities":{"returning":false}}'.`);
}

/** Hides the passwords of URLs and of JSON. It works on text, since a URL that cannot be parsed may hold one too. */
export function withoutPasswords(text: string): string {
  return text
    .replace(/(\/\/[^\s:/]*:)\S*@/g, '$1***@')
    .replace(/([?&]\w*password\w*=)[^&\s]*/gi, '$1***')
    .replace(/("\w*password\w*"\s*:\s*")(\\.|[^"\\])*/gi, '$1***');
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll(`'`, `'\\''`)}'`;
}

/** The command that runs one case as this run did. */
export function rerunCommand({ adapter, url, options, timeout, fallbacks }: Flags, only: string): string {
  const given = Object.entries({ adapter, url, options, timeout, only }).filter(([, value]) => value !== undefined);
  return `npx tsdo-tck ${fallbacks ? '--fallbacks ' : ''}${given.map(([name, value]) => `--${name} ${shellWord(withoutPasswords(value!))}`).join(' ')}`;
}
