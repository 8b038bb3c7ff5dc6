import { UserError, type ErrorCode } from './errors.js';
import { describeValue, didYouMean } from './wording.js';

/** What one option accepts. */
export interface OptionRule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export type OptionRules = Readonly<Record<string, OptionRule>>;

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '' && !value.includes('\0');
const isNames = (value: unknown): boolean => Array.isArray(value) && value.length > 0 && value.every(isName);
const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);

/** The rules that option tables are made of. */
export const rule = {
  any: { expected: 'any value', accepts: () => true },
  boolean: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  function: { expected: 'a function', accepts: (value) => typeof value === 'function' },
  object: { expected: 'an object', accepts: isObject },
  string: { expected: 'a string', accepts: (value) => typeof value === 'string' },
  name: { expected: 'a name', accepts: isName },
  names: { expected: 'a name or an array of names', accepts: (value) => isName(value) || isNames(value) },
  integer: (min: number, max = 2 ** 31 - 1): OptionRule => ({
    expected: `a whole number from ${min} to ${max}`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
  }),
  oneOf: (...choices: unknown[]): OptionRule => ({
    expected: `one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}`,
    accepts: (value) => choices.includes(value),
  }),
  either: (a: OptionRule, b: OptionRule): OptionRule => ({
    expected: `${a.expected}, or ${b.expected}`,
    accepts: (value) => a.accepts(value) || b.accepts(value),
  }),
  arrayOf: (element: OptionRule): OptionRule => ({
    expected: `an array, each element ${element.expected}`,
    accepts: (value) => Array.isArray(value) && value.every((each) => element.accepts(each)),
  }),
} satisfies Record<string, OptionRule | ((...args: never[]) => OptionRule)>;

/** Refuses unknown options and values that break their rule. `undefined` stands for an option that was left out. */
export function checkOptions(
  subject: string,
  options: unknown,
  rules: OptionRules,
  code: ErrorCode = 'INVALID_OPTION',
): void {
  if (options === undefined) return;
  if (!isObject(options)) {
    const given = typeof options === 'string' ? 'a string' : describeValue(options); // A string may be a URL with a password.
    throw new UserError(`The options of ${subject} must be an object, not ${given}.`, { code });
  }
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules);
      const hint = didYouMean(name, known) || ` Its options are: ${known.join(', ') || 'none'}.`;
      throw new UserError(`'${name}' is not an option of ${subject}.${hint}`, { code });
    }
    if (value !== undefined && !rules[name].accepts(value)) {
      throw new UserError(
        `The option '${name}' of ${subject} must be ${rules[name].expected}, not ${describeValue(value)}.`,
        { code },
      );
    }
  }
}
