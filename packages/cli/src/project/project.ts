import { resolve } from 'node:path';
import { ConnectionError, type Class, type FactoryOptions, type PersistenceManagerFactory } from '@tsdo/spec';
import { declarationOf, modelOf, relatedModels, type ClassModel } from '@tsdo/spec/spi';
import { openDatabase, openSqlFactory, type Adapter } from '@tsdo/sql';
import { namingOf, type Database } from '@tsdo/sql/tools';
import { loadModule, type Exports } from '../files/modules.js';
import { fileError, shown } from '../files/text-files.js';
import type { Terminal } from '../terminal/terminal.js';
import { UsageError } from '../terminal/usage-error.js';
import { loadAdapter, packageFor, schemeOf, type AdapterModule } from './adapters.js';
import type { Config } from './config.js';

/** The options that every command takes. */
export interface CommonOptions {
  readonly url?: string;
  readonly model?: readonly string[];
  readonly config?: string;
  readonly adapter?: string;
}

/** `'read-or-new'` reads, and takes for empty a database that will come into being when it is first written. */
export type Access = 'read' | 'read-or-new' | 'write';

// Another process may hold the schema lock for as long as its migration takes.
const LOCK_WAIT_MS = 3_600_000;

/** The persistent classes among a module's exports, and in the arrays and objects that it exports. */
export function exportedClasses(exports: Exports): Class[] {
  const within = (value: unknown): unknown[] =>
    typeof value === 'object' && value !== null ? Object.values(value) : [value];
  return Object.values(exports)
    .flatMap(within)
    .filter((value): value is Class => declarationOf(value)?.kind === 'persistent');
}

/** The database and the model that a command works on, from its options, the environment and the configuration. */
export class Project {
  readonly terminal: Terminal;
  readonly config: Config;
  readonly #options: CommonOptions;
  readonly #toClose: { close(): Promise<void> }[] = [];
  #models: ClassModel[] | undefined;

  constructor(terminal: Terminal, options: CommonOptions, config: Config) {
    this.terminal = terminal;
    this.config = config;
    this.#options = options;
  }

  /** An empty `--url`, as from a variable that is not set, must not lead to another database. */
  get url(): string {
    const url = (this.#options.url ?? (this.terminal.env.DATABASE_URL || this.config.url))?.trim();
    if (url) return url;
    throw new UsageError('No database is named. Pass --url, set DATABASE_URL, or put url in tsdo.config.ts.');
  }

  get migrationsFolder(): string {
    return this.config.migrations ?? resolve(this.terminal.cwd, 'migrations');
  }

  get hasModel(): boolean {
    return [this.#options.model ?? [], this.config.model ?? [], this.config.classes ?? []].flat().length > 0;
  }

  /** Those that are exported, in their order, and then those that they are related to. */
  async models(): Promise<ClassModel[]> {
    if (this.#models) return this.#models;
    const { cwd } = this.terminal;
    const classes = this.#options.model ? [] : [...(this.config.classes ?? [])];
    for (const file of this.#options.model ?? [this.config.model ?? []].flat()) {
      const exported = exportedClasses(await loadModule(cwd, file));
      if (exported.length === 0)
        throw fileError(shown(cwd, file), undefined, 'It exports no class that is declared with persistent().');
      classes.push(...exported);
    }
    if (classes.length === 0) throw new UsageError('No model is named. Pass --model, or put model in tsdo.config.ts.');
    return (this.#models = [...relatedModels(classes.map(modelOf))]);
  }

  /** `dialect` names one without a URL. */
  adapter(dialect?: string): Promise<AdapterModule> {
    const named = dialect === undefined ? (this.#options.adapter ?? this.config.adapter) : undefined;
    return loadAdapter(this.terminal.cwd, named ?? packageFor(dialect ?? schemeOf(this.url, 'The URL')));
  }

  async database(access: Access): Promise<Database> {
    const { adapter } = await this.adapter();
    const options = this.#factoryOptions({ readOnly: access !== 'write' });
    return this.#closedAtEnd(
      await openDatabase(adapter, options).catch((error: unknown) => {
        const url = access === 'read-or-new' && error instanceof ConnectionError && adapter.emptyStandIn?.(options);
        if (!url) throw error;
        this.terminal.warn(`${options.url} does not exist yet, so it is taken to be empty.`);
        return openDatabase(adapter, { ...options, url });
      }),
    );
  }

  /** A second database. The configuration's `options` are for the first one's adapter, and do not apply. */
  async otherDatabase(url: string, option: string, adapterName?: string): Promise<Database> {
    const { adapter } = await loadAdapter(this.terminal.cwd, adapterName ?? packageFor(schemeOf(url, option)));
    const { pool, onWarning } = this.#factoryOptions({});
    return this.#closedAtEnd(await openDatabase(adapter, { url, pool, onWarning }));
  }

  async factory(options: Partial<FactoryOptions>): Promise<PersistenceManagerFactory> {
    const { getPersistenceManagerFactory } = await this.adapter();
    return this.#closedAtEnd(await getPersistenceManagerFactory(this.#factoryOptions(options)));
  }

  async factoryWithModel(options: Partial<FactoryOptions>): Promise<PersistenceManagerFactory> {
    return this.factory({ ...options, classes: (await this.models()).map((model) => model.class) });
  }

  /** A factory that makes no connections of its own. The caller closes it. */
  async factoryOn(connected: Adapter, options: Partial<FactoryOptions>): Promise<PersistenceManagerFactory> {
    const definition = { ...(await this.adapter()).adapter, connect: async () => connected };
    return openSqlFactory(definition, this.#factoryOptions({ ...options, replicas: undefined }));
  }

  namingFor(database: Database): ReturnType<typeof namingOf> {
    return namingOf(database, this.config.tablePrefix);
  }

  async close(): Promise<void> {
    for (const each of this.#toClose) await each.close();
  }

  #closedAtEnd<T extends { close(): Promise<void> }>(resource: T): T {
    this.#toClose.push(resource);
    return resource;
  }

  #factoryOptions(own: Partial<FactoryOptions>): FactoryOptions {
    return {
      pool: { acquireTimeoutMs: LOCK_WAIT_MS },
      onWarning: ({ message }) => this.terminal.warn(message),
      ...this.config.options,
      url: this.url,
      tablePrefix: this.config.tablePrefix,
      schema: 'none',
      ...own,
    };
  }
}
