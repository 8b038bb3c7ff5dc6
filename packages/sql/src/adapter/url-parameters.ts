import { UserError, type Warning } from '@tsdo/spec';

const BOOLEANS = { true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false };
/** What takes the place of parameters that other libraries read, by their normalized names. */
const REPLACEMENTS = new Map([
  ['connectionlimit', `Use the option 'pool.max'.`],
  ['max', `Use the option 'pool.max'.`],
  ['pooltimeout', `Use the option 'pool.acquireTimeoutMs'.`],
  ['statementcachesize', `Use the option 'preparedStatements'.`],
]);

const normalized = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/**
 * The parameters of a database URL. An adapter takes those that it understands, and `warnOfRest` names the others.
 * Names and choices match whatever their case, hyphens and underscores, as each tool spells them in its own way.
 */
export class UrlParameters {
  /** The URL without its parameters. */
  readonly base: string;
  readonly #left = new Map<string, { readonly name: string; readonly value: string }>();
  readonly #warn: (warning: Warning) => void;

  constructor(url: string, warn: (warning: Warning) => void) {
    const [, base, query = ''] = /^([^?]*)(?:\?([^#]*))?/.exec(url)!;
    this.base = base;
    this.#warn = warn;
    for (const [name, value] of new URLSearchParams(query)) {
      const earlier = this.#left.get(normalized(name));
      if (earlier && earlier.value !== value)
        this.ignore(earlier.name, 'It is given again, and the last value counts.');
      this.#left.set(normalized(name), { name, value });
    }
  }

  /** Takes the first of these synonyms that is there. An empty value counts as none. */
  text(...names: string[]): string | undefined {
    const key = names.map(normalized).find((each) => this.#left.has(each));
    if (key === undefined) return undefined;
    const { value } = this.#left.get(key)!;
    this.#left.delete(key);
    return value || undefined;
  }

  integer(name: string): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    if (/^\d{1,15}$/.test(value)) return Number(value);
    throw invalidParameter(name, 'must be a whole number');
  }

  boolean(name: string): boolean | undefined {
    return this.choice(name, BOOLEANS);
  }

  choice<Value>(name: string, choices: Readonly<Record<string, Value>>): Value | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const chosen = Object.keys(choices).find((each) => normalized(each) === normalized(value));
    if (chosen !== undefined) return choices[chosen];
    throw invalidParameter(name, `must be one of ${Object.keys(choices).join(', ')}`);
  }

  /** The value of a parameter, which is not taken. */
  peek(name: string): string | undefined {
    return this.#left.get(normalized(name))?.value;
  }

  /** Warns that a parameter has no effect. Its value is never shown, as it may be a secret. */
  ignore(name: string, reason: string): void {
    this.#warn({ code: 'URL_PARAMETER_IGNORED', message: `The URL's parameter '${name}' is ignored. ${reason}` });
  }

  warnOfRest(): void {
    for (const [key, { name }] of this.#left)
      this.ignore(name, REPLACEMENTS.get(key) ?? `Remove it, or give the driver's setting in 'driverOptions'.`);
    this.#left.clear();
  }
}

export function invalidParameter(name: string, problem: string, cause?: unknown): UserError {
  return new UserError(`The URL's parameter '${name}' ${problem}.`, { code: 'INVALID_OPTION', cause });
}
