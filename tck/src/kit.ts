import { randomBytes } from 'node:crypto';
import type {
  Class,
  FactoryOptions,
  FactoryProvider,
  PersistenceManagerFactory,
  StatementEvent,
  Warning,
} from '@tsdo/spec';
import type { Case } from './case.js';
import { claims, type Feature } from './features.js';

/** The adapter and database under test. */
export interface Target {
  readonly getPersistenceManagerFactory: FactoryProvider;
  readonly url: string;
}

const CONTROL = /^\s*(begin|start|commit|rollback|savepoint|release|set)\b/i;

/** What a case works with. Its factories share tables that no other case sees. */
export class Kit {
  readonly target: Target;
  readonly warnings: Warning[] = [];
  readonly #tablePrefix = `tck${randomBytes(4).toString('hex')}_`;
  readonly #factories: PersistenceManagerFactory[] = [];
  readonly #recordings = new Set<StatementEvent[]>();
  readonly #classLists: Class[][] = [];

  constructor(target: Target) {
    this.target = target;
  }

  /** A factory that creates its tables, unless `options` says otherwise. */
  async open(classes: Class[], options: Partial<FactoryOptions> = {}): Promise<PersistenceManagerFactory> {
    const factory = await this.target.getPersistenceManagerFactory({
      url: this.target.url,
      classes,
      schema: 'create',
      tablePrefix: this.#tablePrefix,
      onStatement: (event) => this.#recordings.forEach((recording) => recording.push(event)),
      onWarning: (warning) => this.warnings.push(warning),
      ...options,
    });
    this.#factories.push(factory);
    this.#classLists.push(classes);
    return factory;
  }

  /** Names classes that a factory will meet only on first use, so that their tables are removed too. */
  willUse(...classes: Class[]): void {
    this.#classLists.push(classes);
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
    for (const factory of this.#factories) await factory.close();
    const lists = this.#classLists.filter(
      (list, i, all) => !all.slice(0, i).some((other) => list.every((cls) => other.includes(cls))),
    );
    for (const classes of lists.reverse()) {
      const factory = await this.target.getPersistenceManagerFactory({
        url: this.target.url,
        classes,
        schema: 'none',
        tablePrefix: this.#tablePrefix,
      });
      await factory
        .getStoreManager()
        .dropAllTables()
        .finally(() => factory.close());
    }
  }
}

/** Runs one case and removes its tables, or gives the feature that it lacks. Rejects if the adapter breaks the rule. */
export async function runCase({ run, needs }: Case, target: Target): Promise<Feature | undefined> {
  if (needs.length > 0) {
    const pmf = await target.getPersistenceManagerFactory({ url: target.url, schema: 'none' });
    const isClaimed = claims(pmf);
    await pmf.close();
    const lacking = needs.find((feature) => !isClaimed(feature));
    if (lacking) return lacking;
  }
  const kit = new Kit(target);
  try {
    await run(kit);
  } catch (error) {
    await kit.dispose().catch(() => {});
    throw error;
  }
  await kit.dispose();
}
