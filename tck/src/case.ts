import type { Kit } from './kit.js';

/** One behaviour that every adapter owes. */
export interface Case {
  /** Stable, such as `identity.forged-string`. */
  readonly id: string;
  /** What it proves, as a sentence. */
  readonly rule: string;
  readonly run: (kit: Kit) => Promise<void>;
}

export interface Area {
  readonly name: string;
  readonly cases: readonly Case[];
}

export type Define = (id: string, rule: string, run: Case['run']) => void;

/** Gathers the cases of one area. Their ids start with its name. */
export function area(name: string, defineCases: (define: Define) => void): Area {
  const cases: Case[] = [];
  defineCases((id, rule, run) => {
    if (cases.some((each) => each.id === `${name}.${id}`)) throw new Error(`Two cases have the id ${name}.${id}.`);
    cases.push({ id: `${name}.${id}`, rule, run });
  });
  return { name, cases };
}
