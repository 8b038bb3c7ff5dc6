import type { Class, FactoryOptions, PersistenceManagerFactory, StatementEvent, Warning } from '@tsdo/spec';
import { isClaimed, type Claims, type Feature } from './features.js';
import { openOn, removeTables, type Target } from './target.js';

const CONTROL = /^\s*(begin|start|commit|rollback|savepoint|release|set)\b/i;

/** What a case works with. Its factories share tables that no other case sees. */
export class Kit {
  readonly target: Target;
  readonly warnings: Warning[] = [];
  readonly tablePrefix: string;
  /** Set if the case turned out to need a feature that the adapter does not claim. */
  lacking: Feature | undefined;
  readonly #claims: Claims;
  readonly #factories: PersistenceManagerFactory[] = [];
  readonly #recordings = new Set<StatementEvent[]>();
  /** One that has the default options. Removing the tables through it spares the case a further connection. */
  #plainFactory: PersistenceManagerFactory | undefined;
  #opened = 0;

  constructor(target: Target, claims: Claims, tablePrefix: string) {
    this.target = target;
    this.tablePrefix = tablePrefix;
    this.#claims = claims;
  }

  /** For a case that has a rule for adapters with the feature, and one for those without. */
  has(feature: Feature): boolean {
    return isClaimed(this.#claims, feature);
  }

  /** A factory that creates its tables, unless `options` says otherwise. */
  async open(classes: Class[], options: Partial<FactoryOptions> = {}): Promise<PersistenceManagerFactory> {
    if (this.#opened++ > 0 && !this.has('sharedDatabase')) {
      this.lacking = 'sharedDatabase';
      throw new Error('A second factory would not see the database of the first.');
    }
    const factory = await openOn(this.target, {
      classes,
      schema: 'create',
      tablePrefix: this.tablePrefix,
      onStatement: (event) => this.#recordings.forEach((recording) => recording.push(event)),
      onWarning: (warning) => this.warnings.push(warning),
      ...options,
    }).catch((error: unknown) => {
      this.#opened--;
      throw error;
    });
    this.#factories.push(factory);
    if (Object.keys(options).length === 0) this.#plainFactory ??= factory;
    return factory;
  }

  /** Every statement that is sent while `work` runs. */
  async allStatements(work: () => unknown): Promise<StatementEvent[]> {
    const recording: StatementEvent[] = [];
    this.#recordings.add(recording);
    try {
      await work();
    } finally {
      this.#recordings.delete(recording);
    }
    return recording;
  }

  /** The same, without those that only begin, mark or end a transaction. */
  async statements(work: () => unknown): Promise<StatementEvent[]> {
    return (await this.allStatements(work)).filter(({ sql }) => !CONTROL.test(sql));
  }

  async dispose(): Promise<void> {
    const plain = this.#plainFactory;
    for (const factory of this.#factories) if (factory !== plain) await factory.close();
    const isClean = plain && (await dropsTables(plain));
    await plain?.close();
    if (!isClean) await removeTables(this.target, this.tablePrefix);
  }
}

/** Returns false if the case has left the factory unfit for it: closed, or with a transaction that holds locks. */
async function dropsTables(factory: PersistenceManagerFactory): Promise<boolean> {
  try {
    if (factory.getStatistics().pool.inUse > 0) return false;
    await factory.getStoreManager().dropAllTables();
    return true;
  } catch {
    return false;
  }
}
