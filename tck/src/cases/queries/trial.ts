import assert from 'node:assert/strict';
import {
  isPersistent,
  QueryError,
  type Class,
  type Jdoql,
  type PersistenceManager,
  type PersistenceManagerFactory,
  type Query,
} from '@tsdo/spec';
import { rejects, throws } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { make } from '../../objects.js';
import { Person, Specimen, staff, Team } from './models.js';

/** A single string, or what makes a query. */
type Subject = Jdoql | ((pm: PersistenceManager) => Query | Promise<Query>);

/** Objects are shown by their names, as `'#Ada'`. */
function shown(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(shown);
  return isPersistent(value) ? `#${(value as { name: string }).name}` : value;
}

/** Stored objects, on which each query runs twice: in the database, and in memory over the same objects. */
export class Trial {
  readonly pmf: PersistenceManagerFactory;
  readonly #kit: Kit;
  readonly #classes: readonly Class[];

  private constructor(kit: Kit, pmf: PersistenceManagerFactory, classes: readonly Class[]) {
    this.#kit = kit;
    this.pmf = pmf;
    this.#classes = classes;
  }

  /** Filters are about the first class. */
  static async of(kit: Kit, classes: Class[], objects: readonly object[]): Promise<Trial> {
    const pmf = await kit.open(classes);
    await pmf.transaction((pm) => pm.makePersistentAll(objects));
    return new Trial(kit, pmf, classes);
  }

  static staff(kit: Kit): Promise<Trial> {
    return Trial.of(kit, [Person, Team], staff());
  }

  /** They are named a, b, c and so on. */
  static specimens(kit: Kit, ...values: Partial<Specimen>[]): Promise<Trial> {
    return Trial.of(
      kit,
      [Specimen],
      values.map((each, i) => make(Specimen, { name: String.fromCharCode(97 + i), ...each })),
    );
  }

  /** Calls `use` with the query as it is, and then with its candidates in memory, each time in a manager of its own. */
  async both(
    subject: Subject,
    use: (query: Query, where: string, pm: PersistenceManager) => Promise<void>,
  ): Promise<void> {
    for (const inMemory of [false, true]) {
      await this.pmf.scope(async (pm) => {
        const query = typeof subject === 'function' ? await subject(pm) : pm.newQuery(subject);
        if (inMemory)
          query.setCandidates((await Promise.all(this.#classes.map((cls) => pm.newQuery(cls).execute()))).flat());
        await use(query, `${inMemory ? 'In memory' : 'In the database'}: ${String(query).slice(0, 300)}`, pm);
      });
    }
  }

  gives(subject: Subject, expected: unknown[], ...parameters: unknown[]): Promise<void> {
    return this.both(subject, async (query, where) => {
      const found = shown(await query.execute(...parameters));
      assert.deepEqual({ where, found }, { where, found: expected });
    });
  }

  /** `names` are those of the matching objects in their order, with spaces between them. */
  finds(filter: Jdoql, names: string, ...parameters: unknown[]): Promise<void> {
    const expected = names
      .split(' ')
      .filter(Boolean)
      .map((name) => `#${name}`);
    return this.gives((pm) => pm.newQuery(this.#classes[0], filter).setOrdering('name'), expected, ...parameters);
  }

  /** What an expression gives for each object, in the order of their names. */
  computes(result: string, expected: unknown[], ...parameters: unknown[]): Promise<void> {
    return this.gives(
      (pm) => pm.newQuery(this.#classes[0]).setResult(result).setOrdering('this.name'),
      expected,
      ...parameters,
    );
  }

  /** The text is a single string or a filter, and must not compile. */
  refuses(text: string, ...mentions: string[]): QueryError {
    const pm = this.pmf.getPersistenceManager();
    const query = /^select /i.test(text) ? pm.newQuery(text) : pm.newQuery(this.#classes[0], text);
    return throws(() => query.compile(), QueryError, 'INVALID_QUERY', ...mentions);
  }

  /** The values must be refused before any statement is sent. */
  async refusesValues(text: string, parameters: unknown[], ...mentions: string[]): Promise<void> {
    const pm = this.pmf.getPersistenceManager();
    const query = /^select /i.test(text) ? pm.newQuery(text) : pm.newQuery(this.#classes[0], text);
    const sent = await this.#kit.statements(() =>
      rejects(query.execute(...parameters), QueryError, 'INVALID_QUERY', ...mentions),
    );
    assert.deepEqual(sent, []);
  }
}

/** A case on the people and teams of `staff`. */
export function onStaff(run: (trial: Trial, kit: Kit) => unknown): (kit: Kit) => Promise<void> {
  return async (kit) => void (await run(await Trial.staff(kit), kit));
}

export function onSpecimens(
  values: Partial<Specimen>[],
  run: (trial: Trial, kit: Kit) => unknown,
): (kit: Kit) => Promise<void> {
  return async (kit) => void (await run(await Trial.specimens(kit, ...values), kit));
}

/** The object of this name, in one manager. */
export async function named<T extends object>(pm: PersistenceManager, cls: Class<T>, name: string): Promise<T> {
  return (await pm.newQuery(cls, 'name == :name').executeUnique(name))!;
}
