// What an adapter provides: a driver, a dialect, an introspector and the capabilities that it detected.
import type { FactoryOptions, Warning } from '@tsdo/spec';
import type { OptionRules } from '@tsdo/spec/spi';
import type { Capabilities } from './capabilities.js';
import type { Dialect } from './dialect.js';
import type { Driver } from './driver.js';
import type { Introspector } from './schema-dialect.js';

export type * from './dialect.js';
export type * from './driver.js';
export type * from './query-dialect.js';
export type * from './schema-dialect.js';

export interface Adapter {
  readonly driver: Driver;
  readonly dialect: Dialect;
  readonly introspector: Introspector;
  readonly capabilities: Capabilities;
}

/** The settings that every driver needs, with their defaults filled in. */
export interface ConnectionSettings {
  readonly maxConnections: number;
  readonly acquireTimeoutMs: number;
  warn(this: void, warning: Warning): void;
}

export interface AdapterDefinition<Options extends FactoryOptions> {
  /** The URL schemes that it takes, without the colon. */
  readonly schemes: readonly string[];
  /** A URL to show when a wrong one is given. */
  readonly exampleUrl: string;
  /** Its own options. */
  readonly options: OptionRules;
  /** Connects, and finds out what the server can do. What it throws becomes a `ConnectionError`. */
  connect(options: Options, settings: ConnectionSettings): Promise<Adapter>;
}
