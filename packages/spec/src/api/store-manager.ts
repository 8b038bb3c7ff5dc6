import type { Class } from '../declaration/declarations.js';

/** Manages the tables of a factory's classes. */
export interface StoreManager {
  /** Adds classes and those related to them, and creates or validates their tables as the option `schema` says. */
  addClasses(classes: Iterable<Class>): Promise<void>;
  /** Drops the tables of the factory's classes, with their data. Other tables are left alone. */
  dropAllTables(): Promise<void>;
  /** The factory's URL without its password. */
  getDatabaseUrl(): string;
}
