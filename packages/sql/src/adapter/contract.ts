// What an adapter provides: a driver, a dialect, an introspector and the capabilities that it detected.
import type { FactoryOptions, Warning } from '@tsdo/spec';
import type { OptionRules } from '@tsdo/spec/spi';
import type { Capabilities } from './capabilities.js';
import type { Detected } from './detection.js';
import type { Dialect } from './dialect.js';
import type { Driver } from './driver.js';
import type { Introspector } from './schema-dialect.js';
import type { StatementCache } from './statement-cache.js';

export type { BulkDialect, Conflict, ListedRows } from './bulk-dialect.js';
export type { CursorDialect } from './cursor-dialect.js';
export type { Detected } from './detection.js';
export type * from './dialect.js';
export type * from './driver.js';
export type * from './query-dialect.js';
export type * from './schema-dialect.js';
export type * from './script-dialect.js';
export type { StatementCache };

/** A connected adapter. */
export interface Adapter extends Detected {
  readonly driver: Driver;
  readonly dialect: Dialect;
  readonly introspector: Introspector;
}

/** The database that a factory is connected to. */
export interface ServerInfo extends Required<Omit<Detected, 'capabilities'>> {
  /** The adapter's name. */
  readonly name: string;
}

/** The settings that every driver needs, with their defaults filled in. */
export interface ConnectionSettings {
  readonly maxConnections: number;
  readonly acquireTimeoutMs: number;
  warn(this: void, warning: Warning): void;
  /** Makes the cache for one connection's prepared statements. `discard` is told of each that leaves it. */
  statementCache<Statement extends NonNullable<unknown>>(
    this: void,
    discard?: (statement: Statement) => void,
  ): StatementCache<Statement>;
}

/** What an adapter's package exports as `adapter`, and gives to `openSqlFactory`. */
export interface AdapterDefinition<Options extends FactoryOptions> {
  /** In lower case. A view picks its definition by this. */
  readonly name: string;
  /** The URL schemes that it takes, without the colon. */
  readonly schemes: readonly string[];
  /** A URL to show when a wrong one is given. */
  readonly exampleUrl: string;
  /** Its own options. */
  readonly options: OptionRules;
  /** For writing SQL without a connection, as a current server takes it. */
  readonly offline: { readonly dialect: Dialect; readonly capabilities: Capabilities };
  /**
   * For a database that comes into being when it is opened. If the options name one that is yet to be made, this gives
   * the URL of an empty one that leaves no trace, for tools that only read.
   */
  emptyStandIn?(options: Options): string | undefined;
  /**
   * Connects, and finds out what the server can do. What it throws becomes a `ConnectionError`.
   * It is also called for each replica, with that one's `url`, `readOnly` set and no `existingPool`.
   */
  connect(options: Options, settings: ConnectionSettings): Promise<Adapter>;
}
