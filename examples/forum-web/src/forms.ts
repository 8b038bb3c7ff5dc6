import { ValidationError, type PersistenceManager } from '@tsdo/spec';
import { Member } from './model.js';
import type { Visit } from './site.js';
import { idOf } from './urls.js';

/** A form cannot be accepted as it is. The visitor gets it back, with this message and with what they wrote. */
export class Refusal extends Error {}

// Two members who post at once both change the forum's counts. The one who loses is simply run again.
const RETRY = { retries: 10 };

/** The named fields of the posted form, as text. */
export async function readForm<Name extends string>(c: Visit, ...names: Name[]): Promise<Record<Name, string>> {
  const form = new URLSearchParams(await c.req.text());
  const entries = names.map((name) => [name, (form.get(name) ?? '').replaceAll('\r\n', '\n')]);
  return Object.fromEntries(entries) as Record<Name, string>;
}

export function required(text: string, what: string): string {
  if (text.trim() === '') throw new Refusal(`Write ${what} first.`);
  return text;
}

/** Runs `work` in a transaction, for the member that the visitor picked. */
export async function asMember<Result>(
  pm: PersistenceManager,
  member: Member | null | undefined,
  work: (pm: PersistenceManager, member: Member) => Promise<Result>,
): Promise<Result> {
  if (!member) throw new Refusal('Pick a name first, at the top of the page.');
  return pm.transaction(async () => work(pm, await pm.getObjectById(Member, idOf(member))), RETRY);
}

/** The message for an error that the visitor can mend. Any other is thrown again. */
export function problemIn(error: unknown): string {
  if (error instanceof Refusal || error instanceof ValidationError) return error.message;
  throw error;
}
