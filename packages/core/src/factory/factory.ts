import {
  UserError,
  type Class,
  type DataStoreCache,
  type FactoryOptions,
  type LifecycleListener,
  type ManagerOptions,
  type Observer,
  type PersistenceManager,
  type PersistenceManagerFactory,
  type Sandbox,
  type ScopeOptions,
  type Statistics,
  type StoreManager,
  type TransactionOptions,
} from '@tsdo/spec';
import { allowManyListeners } from '@tsdo/spec/platform';
import { checkOptions, modelOf, relatedModels } from '@tsdo/spec/spi';
import { Caches } from '../cache/caches.js';
import { cachingStore } from '../cache/caching-store.js';
import { dataStoreCacheOf } from '../cache/data-store-cache.js';
import { MANAGER_OPTIONS, managerOptions } from '../filters/options.js';
import { installPresentation } from '../objects/presentation.js';
import { Manager } from '../manager/manager.js';
import { Listeners } from '../environment/listeners.js';
import type { Store } from '../store/store.js';
import { checkTransactionCall, withRetries } from '../transaction/retries.js';
import { rolledBackError } from '../transaction/run.js';
import { withCallerStack } from '../transaction/caller-stack.js';
import { HAS_ASYNC_CONTEXT, Scopes, type Work } from '../transaction/scopes.js';
import { Catalog } from '../environment/catalog.js';
import { warnOfOtherCopies } from './copies.js';
import { managerDefaults, transactionDefaults, warningSink, type Environment } from '../environment/settings.js';
import { openSandbox } from './sandbox.js';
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
  'PreDirtyEvent',
  'QueryCancel',
  'DatastoreTimeout',
  'version.DateTime',
  'version.StateImage',
  'mapping.JoinedTablePerClass',
].map((name) => `javax.jdo.option.${name}`);

const SCOPE_OPTIONS = {
  ...MANAGER_OPTIONS,
  signal: { expected: 'an AbortSignal', accepts: (value: unknown) => value instanceof AbortSignal },
};
const NO_CACHE = Object.freeze({ hits: 0, misses: 0, evictions: 0, size: 0 });

/** Makes a factory on a store, and closes the store if that fails. The options must have been checked. */
export async function openFactory(store: Store, options: FactoryOptions): Promise<PersistenceManagerFactory> {
  warnOfOtherCopies(warningSink(options));
  try {
    const caches = options.cache ? new Caches(options.cache === true ? {} : options.cache) : undefined;
    if (caches) store = cachingStore(store, caches);
    await caches?.open(warningSink(options));
    const factory = new Factory(store, caches, options);
    await factory.getStoreManager().addClasses(options.classes ?? []);
    // Hidden fields must be hidden before the first object is loaded.
    for (const model of relatedModels([...(options.classes ?? [])].map(modelOf))) installPresentation(model);
    factory.tellObserver(options.observer);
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
  readonly #dataStoreCache: DataStoreCache;
  /** The signal of each manager that belongs to a scope with one. */
  readonly #signals = new WeakMap<PersistenceManager, AbortSignal>();
  #onClose: (() => void) | void = undefined;
  #closing: Promise<void> | undefined;

  constructor(store: Store, caches: Caches | undefined, options: FactoryOptions) {
    const catalog = new Catalog(store);
    this.#environment = {
      store,
      caches,
      catalog,
      listeners: new Listeners(),
      readOnly: options.readOnly ?? false,
      managerDefaults: managerDefaults(options),
      transactionDefaults: transactionDefaults(options),
      activeTransactions: new Set(),
      closed: false,
      warn: warningSink(options),
      currentManager: () => this.#scopes.current()?.manager,
    };
    this.#dataStoreCache = dataStoreCacheOf(caches);
    this.#storeManager = storeManagerOf(this.#environment, () => this.#checkOpen());
  }

  get capabilities(): Readonly<Record<string, unknown>> {
    return this.#environment.store.capabilities;
  }

  getPersistenceManager(options?: ManagerOptions): Manager {
    this.#checkOpen();
    checkOptions('a manager', options, MANAGER_OPTIONS);
    return new Manager(this, this.#environment, this.#scopes, managerOptions(options));
  }

  async transaction<Result>(work: Work<Result>, options?: TransactionOptions): Promise<Result> {
    checkTransactionCall(work, options);
    try {
      return await this.#runTransaction(work, options);
    } catch (error) {
      throw withCallerStack(error);
    }
  }

  #runTransaction<Result>(work: Work<Result>, options: TransactionOptions | undefined): Promise<Result> {
    const current = this.#scopes.current();
    const scope = options?.independent ? undefined : current;
    if (scope?.run?.hasFailed) throw rolledBackError('A transaction cannot start here');
    const enclosing = scope?.manager;
    if (enclosing instanceof Manager && enclosing.isJoinable) return enclosing.runTransaction(work, options);
    // What starts after the abort, such as a note of it in the database, is not ended by it.
    const inherited = enclosing && this.#signals.get(enclosing);
    const signal = inherited?.aborted ? undefined : inherited;
    // A timer or a queue may carry the context of one request into the work of another, so an ended scope lends nothing.
    const lender = current?.manager;
    const own = managerOptions(options, lender instanceof Manager && !lender.isClosed() ? lender.options : undefined);
    const settings = options && {
      ...options,
      tenant: undefined,
      filters: undefined,
      withDeleted: undefined,
      sessionSettings: undefined,
      retries: 0,
    };
    return withRetries(options?.retries, () =>
      this.#withManager(own, signal, (manager) =>
        manager.runTransaction(signal ? failingOnAbort(work, signal) : work, settings),
      ),
    );
  }

  async scope<Result>(work: Work<Result>, options?: ScopeOptions): Promise<Result> {
    checkTransactionCall(work, undefined);
    checkOptions('a scope', options, SCOPE_OPTIONS);
    // Each of its transactions and statements listens.
    if (options?.signal) allowManyListeners(options.signal);
    return this.#withManager(managerOptions(options), options?.signal, async (manager) => {
      try {
        return await this.#scopes.enter({ manager }, () => work(manager));
      } finally {
        await manager.abandon(options?.signal?.aborted ? undefined : 'its scope ended');
      }
    });
  }

  current(): PersistenceManager {
    const scope = this.#scopes.current();
    if (scope) return scope.manager;
    const remedy = HAS_ASYNC_CONTEXT
      ? 'Call current() inside pmf.scope(…) or pmf.transaction(…).'
      : 'This runtime has no AsyncLocalStorage, so pass on the manager that pmf.scope(…) or pmf.transaction(…) gives.';
    throw new UserError(`There is no current manager here. ${remedy}`, { code: 'NO_SCOPE' });
  }

  async sandbox(): Promise<Sandbox> {
    this.#checkOpen();
    return openSandbox(this.#environment);
  }

  getStoreManager(): StoreManager {
    this.#checkOpen();
    return this.#storeManager;
  }

  getDataStoreCache(): DataStoreCache {
    this.#checkOpen();
    return this.#dataStoreCache;
  }

  getStatistics(): Statistics {
    const { store, caches } = this.#environment;
    return {
      ...store.statistics(),
      objects: caches?.objects.statistics ?? NO_CACHE,
      queries: caches?.results.statistics ?? NO_CACHE,
    };
  }

  supportedOptions(): string[] {
    return [
      ...SUPPORTED_OPTIONS,
      ...this.#environment.store.supportedOptions,
      'javax.jdo.query.JDOQL',
      'javax.jdo.query.JDOQL.BitwiseOperations',
      'javax.jdo.query.JDOQL.UnconstrainedQueryVariables',
    ];
  }

  getProperties(): Record<string, unknown> {
    const { store, caches, transactionDefaults } = this.#environment;
    const { multithreaded, ignoreCache } = this.#environment.managerDefaults;
    return {
      VendorName: 'TSDO',
      VersionNumber: VERSION,
      url: store.manager.getDatabaseUrl(),
      ...transactionDefaults,
      multithreaded,
      ignoreCache,
      cache: caches !== undefined,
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

  tellObserver(observer: Observer | undefined): void {
    this.#onClose = observer?.opened?.(this);
  }

  /** Lends a new manager, which is closed afterwards, or as soon as `signal` aborts. */
  async #withManager<Result>(
    options: ManagerOptions,
    signal: AbortSignal | undefined,
    use: (manager: Manager) => Promise<Result>,
  ): Promise<Result> {
    this.#checkOpen();
    signal?.throwIfAborted();
    const manager = new Manager(this, this.#environment, this.#scopes, options, signal);
    // A transaction that is begun meanwhile keeps the manager open, but can no longer get a connection.
    const end = signal && (() => void manager[Symbol.asyncDispose]().catch(() => {}));
    if (signal) this.#signals.set(manager, signal);
    signal?.addEventListener('abort', end!);
    try {
      return await use(manager);
    } finally {
      signal?.removeEventListener('abort', end!);
      await manager[Symbol.asyncDispose]();
    }
  }

  async #close(): Promise<void> {
    const environment = this.#environment;
    environment.closed = true;
    const abandoned = Promise.all(
      [...environment.activeTransactions].map((each) => each.abandon('its factory was closed')),
    );
    await Promise.all([abandoned, environment.store.close(abandoned)]);
    this.#onClose?.();
  }

  #checkOpen(): void {
    if (this.isClosed()) throw new UserError('This factory is closed.', { code: 'CLOSED' });
  }
}

/** The abort has rolled the transaction back, which must not pass for the function's own decision. */
function failingOnAbort<Result>(work: Work<Result>, signal: AbortSignal): Work<Result> {
  return async (manager) => {
    const result = await work(manager);
    signal.throwIfAborted();
    return result;
  };
}
