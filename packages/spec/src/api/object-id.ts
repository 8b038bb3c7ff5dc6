import type { Class } from '../declaration/declarations.js';

/** The identity of a stored object. It is immutable, and valid in every manager of the same database. */
export interface ObjectId<T extends object = object> {
  readonly targetClass: Class<T>;
  /** The key as `getObjectById(Class, key)` takes it: one value, or an object of key fields. */
  readonly key: unknown;
  /** Whether both name the same stored object. */
  equals(other: unknown): boolean;
  /** A URL-safe string, which `pm.newObjectIdInstance` reads back. */
  toString(): string;
  toJSON(): string;
}

/** Names one object of a class: a key value, an object of key fields, an ObjectId, or an ObjectId's string. */
export type ObjectKey = string | number | bigint | boolean | object;
