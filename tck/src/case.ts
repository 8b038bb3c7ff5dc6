import type { Feature } from './features.js';
import type { Kit } from './kit.js';

/** One behaviour that an adapter owes. */
export interface Case {
  /** Stable, such as `identity.forged-string`. */
  readonly id: string;
  /** What it proves, as a sentence. */
  readonly rule: string;
  /** The case is skipped on an adapter that does not claim all of these. Without any, nothing skips it. */
  readonly needs: readonly Feature[];
  readonly run: (kit: Kit) => Promise<void>;
}

/** The cases of one topic. */
export interface Area {
  readonly name: string;
  readonly cases: readonly Case[];
}

export interface Define {
  (id: string, rule: string, run: Case['run']): void;
  /** Defines a case that needs optional features: `define.needing('concurrentWrites')(id, rule, run)`. */
  needing(...features: Feature[]): (id: string, rule: string, run: Case['run']) => void;
}

/** Gathers the cases of one area. Their ids start with its name. */
export function area(name: string, defineCases: (define: Define) => void): Area {
  const cases: Case[] = [];
  const needing: Define['needing'] =
    (...needs) =>
    (id, rule, run) => {
      if (cases.some((each) => each.id === `${name}.${id}`)) throw new Error(`Two cases have the id ${name}.${id}.`);
      cases.push({ id: `${name}.${id}`, rule, needs, run });
    };
  defineCases(Object.assign(needing(), { needing }));
  return { name, cases };
}
