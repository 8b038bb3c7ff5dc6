import { UserError } from '@tsdo/spec';
import { areas } from '../areas.js';
import type { Case } from '../case.js';

export const DEFAULT_TIMEOUT_MS = 30_000;

function toRegExp(pattern: string): RegExp {
  try {
    // A shell's `*` at the start, or after a letter, is meant as one.
    return new RegExp(pattern.replace(/(?<![.\])]|\\\w)\*/g, '.*'), 'i');
  } catch {
    throw new UserError(`'${pattern}' is neither the id of a case nor a regular expression.`);
  }
}

/** The case with this id, or else those whose ids match it as a regular expression. Throws if there is none. */
export function selectCases(only?: string): Case[] {
  const all = areas.flatMap(({ cases }) => cases);
  if (only === undefined) return all;
  const exact = all.filter(({ id }) => id === only);
  if (exact.length > 0) return exact;
  const pattern = toRegExp(only);
  const matching = all.filter(({ id }) => pattern.test(id));
  if (matching.length > 0) return matching;
  throw new UserError(`No case has an id that matches '${only}'. tsdo-tck --list shows the ids.`);
}
