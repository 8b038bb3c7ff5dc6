import { endOfTick } from '@tsdo/spec/platform';
import { isCollection, isSubclass, storedIdentity, type ClassModel, type FieldModel } from '@tsdo/spec/spi';
import { after, inSequence, type Eventually } from '../primitives/eventually.js';
import type { Identity } from '../identity/keys.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import type { Key, Lock, StoredObject } from '../store/store.js';
import { Hydrator } from './hydrator.js';
import type { FetchPlan } from './fetch-plan.js';
import { isSatisfied, loadPaths, type LoadTask } from './path-loader.js';
import { groupBy } from '../primitives/group-by.js';
import { readRows } from './reads.js';

interface Lookup {
  readonly identity: Identity;
  readonly plan: FetchPlan;
  readonly lock: Lock;
  /** Whether the store itself is asked for an object that is not transactional, past this transaction and any cache. */
  readonly verifies: boolean;
  found: ManagedObject | undefined;
}

/** One statement's worth of lookups. `askers` holds those for each key. */
interface Read {
  readonly root: ClassModel;
  readonly keys: Key[];
  readonly askers: Lookup[][];
  readonly lazyFields: FieldModel[];
  readonly lock: Lock;
  readonly latest: boolean;
}

interface Round {
  readonly lookups: Lookup[];
  readonly tasks: LoadTask[];
  readonly done: Promise<void>;
  /** How many tasks the mutex had been given with this one. A load may not overtake a call made before it. */
  readonly submitted: number;
}

/** Gathers the loads that a manager is asked for in one tick, so that they share their statements. */
export class Loader {
  readonly #work: UnitOfWork;
  #open: Round | undefined;

  constructor(work: UnitOfWork) {
    this.#work = work;
  }

  /**
   * Loads what is missing. Rejects if one of the objects is not in the store. `isPart` says that it is one of several
   * loads of a single call, which do not count as overlapping each other.
   */
  async retrieve(objects: readonly ManagedObject[], plan: FetchPlan, isPart = false): Promise<void> {
    let missing: Error | undefined;
    const task = {
      objects,
      plan,
      refreshes: false,
      batchFetches: true,
      onMissing: (error: Error) => (missing ??= error),
    };
    this.#work.checkReadable();
    if (isSatisfied(task)) return;
    if (!isPart) this.#work.checkNotBusy();
    const round = this.#round();
    round.tasks.push(task);
    await round.done;
    if (missing) throw missing;
  }

  /** The object for each identity, as the store has it now unless this transaction has seen it already. */
  find(
    identities: readonly Identity[],
    plan: FetchPlan,
    lock: Lock,
    verifies = false,
  ): Eventually<(ManagedObject | undefined)[]> {
    const work = this.#work;
    if (lock) work.checkActive('Locking');
    work.checkReadable();
    const lookups = identities.map((identity): Lookup => ({ identity, plan, lock, verifies, found: undefined }));
    if (work.active && work.mutex.idle && plan.size === 0 && lookups.every((lookup) => this.#isAnswered(lookup)))
      return lookups.map(answerOf);
    work.checkNotBusy();
    const round = this.#round();
    for (const lookup of lookups) round.lookups.push(lookup);
    return round.done.then(() => lookups.map(answerOf));
  }

  #round(): Round {
    const work = this.#work;
    if (this.#open?.submitted === work.mutex.submitted) return this.#open;
    const lookups: Lookup[] = [];
    const tasks: LoadTask[] = [];
    const done = work.mutex.run(() => endOfTick().then(() => this.#load(lookups, tasks)));
    return (this.#open = { lookups, tasks, done, submitted: work.mutex.submitted });
  }

  #load(lookups: readonly Lookup[], tasks: LoadTask[]): Eventually<void> {
    const work = this.#work;
    if (this.#open?.tasks === tasks) this.#open = undefined;
    work.beginRead();
    const reads = this.#readsFor(lookups);
    const run = (read: Read): Eventually<void> =>
      after(readRows(work, read.root, read.keys, read), (rows) => this.#hydrate(read, rows));
    return after(reads.length === 1 ? run(reads[0]) : inSequence(reads, run), () => {
      const planned = lookups.filter(({ plan }) => plan.size > 0);
      if (planned.length + tasks.length === 0) return;
      for (const [plan, group] of groupBy(planned, (lookup) => lookup.plan))
        tasks.push({ objects: group.flatMap(({ found }) => found ?? []), plan, refreshes: true, batchFetches: false });
      return loadPaths(work, tasks);
    });
  }

  #isAnswered(lookup: Lookup): boolean {
    const work = this.#work;
    const known = work.context.get(lookup.identity.model, lookup.identity.key);
    if (!known) return false;
    const isSeen = work.freshness.isUsable(known) && (work.freshness.isFresh(known) || work.changes.has(known));
    // A query may have done without a filter that holds for this lookup.
    const isDoubted =
      (lookup.verifies && known.state === 'persistent-nontransactional') ||
      (work.filters.hasNamed(known.model) && !work.changes.has(known));
    if (known.inStore && !known.deleted && (lookup.lock || isDoubted || !isSeen)) return false;
    known.pin();
    lookup.found = known;
    return true;
  }

  #readsFor(lookups: readonly Lookup[]): Read[] {
    const { locksReads } = this.#work;
    const open = lookups.filter((lookup) => !this.#isAnswered(lookup));
    const latest = open.some(({ verifies }) => verifies);
    const readOf = (askers: Lookup[][], lock: Lock): Read => ({
      root: askers[0][0].identity.model.root,
      keys: askers.map(([{ identity }]) => identity.key),
      askers,
      lazyFields: lazyFieldsOf(askers),
      lock,
      latest,
    });
    if (open.length === 1) return [readOf([open], open[0].lock || locksReads)];
    return [...groupBy(open, (lookup) => lookup.lock || locksReads)].flatMap(([lock, some]) =>
      [...groupBy(some, ({ identity }) => identity.model.root).values()].map((group) =>
        readOf([...groupBy(group, ({ identity }) => storedIdentity(identity.key)).values()], lock),
      ),
    );
  }

  #hydrate({ root, keys, askers, lock }: Read, rows: readonly (StoredObject | undefined)[]): void {
    const work = this.#work;
    const hydrator = new Hydrator(work, { lock });
    rows.forEach((row, i) => {
      const found = row && hydrator.hydrate(row);
      const known = row ? undefined : work.context.get(root, keys[i]);
      if (known && lock !== 'skip') known.gone = true;
      found?.pin();
      for (const lookup of askers[i]) lookup.found = found;
    });
    hydrator.finish();
  }
}

function answerOf({ found, identity }: Lookup): ManagedObject | undefined {
  if (!found || found.deleted || !isSubclass(found.model, identity.model)) return undefined;
  return found.work.filters.admits(found.model, found.values) ? found : undefined;
}

function lazyFieldsOf(askers: readonly Lookup[][]): FieldModel[] {
  const fields: FieldModel[] = [];
  for (const lookups of askers) {
    for (const { plan } of lookups)
      for (const field of plan.size > 0 ? plan.keys() : [])
        if (field.lazy && !isCollection(field) && !fields.includes(field)) fields.push(field);
  }
  return fields;
}
