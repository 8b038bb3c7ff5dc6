import { AssertionError } from 'node:assert';
import { inspect } from 'node:util';

/** Why a case failed, as text. */
export interface Failure {
  readonly expected: string;
  readonly actual: string;
  /** What the case said of it, or the difference between large values. */
  readonly detail?: string;
  /** The file and line of the case. */
  readonly location?: string;
}

const LONGEST_TEXT = 2000;

/** A failed check whose two sides are descriptions instead of values. */
export class Mismatch extends Error {
  readonly wanted: string;
  readonly found: string;

  constructor(wanted: string, found: string, cause?: unknown) {
    super(`Expected ${wanted}, but: ${found}`, cause === undefined ? undefined : { cause });
    this.wanted = wanted;
    this.found = found;
  }
}

function cut(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}… (${text.length} characters in all)` : text;
}

function show(value: unknown): string {
  return value instanceof Error
    ? describeError(value)
    : inspect(value, { depth: 4, maxArrayLength: 20, maxStringLength: 200, breakLength: 100 });
}

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return show(error);
  const { code } = error as NodeJS.ErrnoException;
  return `${error.name}${code ? ` (${code})` : ''}: ${error.message}`;
}

const RELATIONS: Readonly<Record<string, string>> = {
  notStrictEqual: 'anything but ',
  notDeepStrictEqual: 'anything but ',
  match: 'a match for ',
  doesNotMatch: 'no match for ',
};

function sidesOf(error: unknown): Failure {
  if (error instanceof Mismatch) return { expected: error.wanted, actual: error.found };
  if (!(error instanceof AssertionError)) return { expected: 'no error', actual: describeError(error) };
  const { operator, expected, actual, message, generatedMessage } = error;
  if (operator === 'fail') return { expected: 'the rule to hold', actual: message };
  if (message.startsWith('Missing expected'))
    return { expected: expected === undefined ? 'an error' : show(expected), actual: 'nothing was thrown' };
  const sides = { expected: `${RELATIONS[operator] ?? ''}${show(expected)}`, actual: show(actual) };
  const speaksForItself =
    generatedMessage && operator !== '==' && !/\n|more (item|char)/.test(sides.expected + sides.actual);
  return speaksForItself ? sides : { ...sides, detail: message.trim() };
}

export function failureOf(error: unknown): Failure {
  const { expected, actual, detail } = sidesOf(error);
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  return {
    expected: cut(expected),
    actual: cut(actual),
    detail: detail && cut(detail),
    location: /[^\s(]*[\\/]cases[\\/][^\s:]*:\d+/.exec(stack)?.[0],
  };
}
