import { isCollection, isSubclass, storedIdentity, type FieldModel } from '@tsdo/spec/spi';
import type { Identity } from '../identity/keys.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import { STALE, type ManagedObject } from '../objects/managed-object.js';
import type { Key } from '../store.js';
import { Arrival } from './arrival.js';
import type { FetchPlan } from './fetch-plan.js';
import { isSatisfied, loadPaths, type LoadTask } from './path-loader.js';
import { groupBy, readRows } from './reads.js';

interface Lookup {
  readonly identity: Identity;
  readonly plan: FetchPlan;
  readonly lock: boolean;
  /** Whether the store itself is asked for an object that is not transactional, past this transaction and any cache. */
  readonly verifies: boolean;
  found: ManagedObject | undefined;
}

interface Round {
  readonly lookups: Lookup[];
  readonly tasks: LoadTask[];
  readonly done: Promise<void>;
  /** The manager's last turn when the round was opened. A load may not overtake a call made before it. */
  readonly turn: unknown;
}

/** Gathers the loads that a manager is asked for in one tick, so that they share their statements. */
export class Loader {
  readonly #work: UnitOfWork;
  #open: Round | undefined;

  constructor(work: UnitOfWork) {
    this.#work = work;
  }

  /** Loads what is missing. Rejects if one of the objects is not in the store. */
  async retrieve(objects: readonly ManagedObject[], plan: FetchPlan): Promise<void> {
    let missing: Error | undefined;
    const task = {
      objects,
      plan,
      renews: false,
      takesSiblings: true,
      onMissing: (error: Error) => (missing ??= error),
    };
    this.#work.checkReadable();
    if (isSatisfied(task)) return;
    const round = this.#round();
    round.tasks.push(task);
    await round.done;
    if (missing) throw missing;
  }

  /** The object for each identity, as the store has it now unless this transaction has seen it already. */
  async find(
    identities: readonly Identity[],
    plan: FetchPlan,
    lock: boolean,
    verifies = false,
  ): Promise<(ManagedObject | undefined)[]> {
    const work = this.#work;
    if (lock) work.checkActive('Locking');
    work.checkReadable();
    const lookups = identities.map((identity): Lookup => ({ identity, plan, lock, verifies, found: undefined }));
    if (!work.active || !work.turns.idle || plan.size > 0 || !lookups.every((lookup) => this.#isAnswered(lookup))) {
      const round = this.#round();
      for (const lookup of lookups) round.lookups.push(lookup);
      await round.done;
    }
    return lookups.map(({ found, identity }) =>
      found && !found.deleted && isSubclass(found.model, identity.model) ? found : undefined,
    );
  }

  #round(): Round {
    const work = this.#work;
    work.checkNotBusy();
    if (this.#open && this.#open.turn === work.turns.last) return this.#open;
    const lookups: Lookup[] = [];
    const tasks: LoadTask[] = [];
    const done = work.turns.run(async () => {
      await endOfTick();
      if (this.#open?.tasks === tasks) this.#open = undefined;
      work.beginRead();
      work.session.needsLatest = lookups.some(({ verifies }) => verifies);
      try {
        await this.#lookUp(lookups);
      } finally {
        work.session.needsLatest = false;
      }
      for (const [plan, group] of groupBy(lookups, (lookup) => lookup.plan)) {
        const objects = group.flatMap(({ found }) => found ?? []);
        if (plan.size > 0) tasks.push({ objects, plan, renews: true, takesSiblings: false });
      }
      await loadPaths(work, tasks);
    });
    return (this.#open = { lookups, tasks, done, turn: work.turns.last });
  }

  #isAnswered(lookup: Lookup): boolean {
    const work = this.#work;
    const known = work.identityMap.get(lookup.identity.model, lookup.identity.key);
    if (!known) return false;
    const isSeen =
      known.filled && known.loadedIn !== STALE && (work.isCurrent(known.loadedIn) || work.pending.has(known));
    const isDoubted = lookup.verifies && known.state === 'persistent-nontransactional';
    if (known.inStore && !known.deleted && (lookup.lock || isDoubted || !isSeen)) return false;
    lookup.found = known;
    return true;
  }

  async #lookUp(lookups: readonly Lookup[]): Promise<void> {
    const work = this.#work;
    const open = lookups.filter((lookup) => !this.#isAnswered(lookup));
    for (const [lock, some] of groupBy(open, (lookup) => lookup.lock || work.locksReads)) {
      for (const [root, group] of groupBy(some, ({ identity }) => identity.model.root)) {
        const byKey = [...groupBy(group, ({ identity }) => storedIdentity(identity.key)).values()];
        const keys: Key[] = byKey.map(([{ identity }]) => identity.key);
        const rows = await readRows(work, root, keys, lazyFieldsOf(group), lock);
        const arrival = new Arrival(work, lock);
        rows.forEach((row, i) => {
          const found = row && arrival.receive(row);
          const known = row ? undefined : work.identityMap.get(root, keys[i]);
          if (known) known.gone = true;
          if (found?.weakEntry) work.hold(found);
          for (const lookup of byKey[i]) lookup.found = found;
        });
        arrival.finish();
      }
    }
  }
}

function lazyFieldsOf(lookups: readonly Lookup[]): FieldModel[] {
  const fields = new Set<FieldModel>();
  for (const { plan } of lookups)
    for (const field of plan.keys()) if (field.lazy && !isCollection(field)) fields.add(field);
  return [...fields];
}

/** Resolves when the promise jobs that are queued now, and those that they queue, have run. */
function endOfTick(): Promise<void> {
  return new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));
}
