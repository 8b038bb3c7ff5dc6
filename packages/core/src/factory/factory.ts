import {
  UserError,
  type Class,
  type FactoryOptions,
  type LifecycleListener,
  type PersistenceManager,
  type PersistenceManagerFactory,
  type StoreManager,
  type TransactionOptions,
} from '@tsdo/spec';
import { Manager } from '../manager/manager.js';
import { Listeners } from '../objects/events.js';
import type { Store } from '../store.js';
import { checkTransactionCall, withRetries } from '../transaction/retries.js';
import { Scopes, type Work } from '../transaction/scopes.js';
import { Catalog } from './catalog.js';
import { transactionDefaults, warningSink, type Environment } from './settings.js';
import { storeManagerOf } from './store-manager.js';
import { VERSION } from './version.js';

const SUPPORTED_OPTIONS = [
  'TransientTransactional',
  'NontransactionalRead',
  'NontransactionalWrite',
  'RetainValues',
  'Optimistic',
  'ApplicationIdentity',
  'DatastoreIdentity',
  'Array',
  'ArrayList',
  'List',
  'Map',
  'HashMap',
  'PreDirtyEvent',
  'version.DateTime',
  'version.StateImage',
  'mapping.JoinedTablePerClass',
].map((name) => `javax.jdo.option.${name}`);

/** Makes a factory on a store, and closes the store if that fails. The options must have been checked. */
export async function openFactory(store: Store, options: FactoryOptions): Promise<PersistenceManagerFactory> {
  try {
    const factory = new Factory(store, options);
    await factory.getStoreManager().addClasses(options.classes ?? []);
    return factory;
  } catch (error) {
    await store.close().catch(() => {});
    throw error;
  }
}

class Factory implements PersistenceManagerFactory {
  readonly #environment: Environment;
  readonly #scopes = new Scopes();
  readonly #storeManager: StoreManager;
  #closing: Promise<void> | undefined;

  constructor(store: Store, options: FactoryOptions) {
    const catalog = new Catalog(store);
    this.#environment = {
      store,
      catalog,
      listeners: new Listeners(),
      readOnly: options.readOnly ?? false,
      multithreaded: options.multithreaded ?? true,
      ignoreCache: options.ignoreCache ?? false,
      transactionDefaults: transactionDefaults(options),
      activeTransactions: new Set(),
      closed: false,
      warn: warningSink(options),
    };
    this.#storeManager = storeManagerOf(this.#environment, () => this.#checkOpen());
  }

  get capabilities(): Readonly<Record<string, unknown>> {
    return this.#environment.store.capabilities;
  }

  getPersistenceManager(): Manager {
    this.#checkOpen();
    return new Manager(this, this.#environment, this.#scopes);
  }

  async transaction<Result>(work: Work<Result>, options?: TransactionOptions): Promise<Result> {
    checkTransactionCall(work, options);
    const enclosing = this.#scopes.current()?.manager;
    if (enclosing?.currentTransaction().isActive()) return enclosing.transaction(work, options);
    return withRetries(options?.retries, async () => {
      const manager = this.getPersistenceManager();
      try {
        return await manager.transaction(work, options && { ...options, retries: 0 });
      } finally {
        await manager[Symbol.asyncDispose]();
      }
    });
  }

  async scope<Result>(work: Work<Result>): Promise<Result> {
    checkTransactionCall(work, undefined);
    const manager = this.getPersistenceManager();
    try {
      return await this.#scopes.run(manager, work);
    } finally {
      await manager.currentTransaction().abandon('its scope ended');
      await manager[Symbol.asyncDispose]();
    }
  }

  current(): PersistenceManager {
    const scope = this.#scopes.current();
    if (scope) return scope.manager;
    throw new UserError('There is no current manager here. Call current() inside pmf.scope(…) or pmf.transaction(…).', {
      code: 'NO_SCOPE',
    });
  }

  getStoreManager(): StoreManager {
    this.#checkOpen();
    return this.#storeManager;
  }

  supportedOptions(): string[] {
    return [...SUPPORTED_OPTIONS, 'javax.jdo.query.JDOQL', 'javax.jdo.query.JDOQL.UnconstrainedQueryVariables'];
  }

  getProperties(): Record<string, unknown> {
    const { store, readOnly, multithreaded, ignoreCache, transactionDefaults } = this.#environment;
    return {
      VendorName: 'TSDO',
      VersionNumber: VERSION,
      url: store.manager.getDatabaseUrl(),
      ...transactionDefaults,
      readOnly,
      multithreaded,
      ignoreCache,
    };
  }

  addLifecycleListener<T extends object>(listener: LifecycleListener<T>, classes?: Iterable<Class<T>>): () => void {
    this.#checkOpen();
    return this.#environment.listeners.add(listener, classes);
  }

  removeLifecycleListener(listener: LifecycleListener<never>): void {
    this.#environment.listeners.remove(listener);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  isClosed(): boolean {
    return this.#environment.closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #close(): Promise<void> {
    const environment = this.#environment;
    environment.closed = true;
    await Promise.all([...environment.activeTransactions].map((each) => each.abandon('its factory was closed')));
    await environment.store.close();
  }

  #checkOpen(): void {
    if (this.isClosed()) throw new UserError('This factory is closed.', { code: 'CLOSED' });
  }
}
