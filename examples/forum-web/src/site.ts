import type { Context, Hono } from 'hono';
import type { Member } from './model.js';

export interface Environment {
  Variables: {
    /** The member that the visitor picked, as an object of the request's manager. */
    member: Member | null | undefined;
  };
}

export type Site = Hono<Environment>;
export type Visit = Context<Environment>;
