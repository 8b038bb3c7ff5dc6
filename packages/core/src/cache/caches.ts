import {
  CommitUnknownError,
  type CacheChanges,
  type CacheChannel,
  type CacheLink,
  type CacheOptions,
  type Warning,
} from '@tsdo/spec';
import { unref } from '@tsdo/spec/platform';
import { checkOptions, rule, sameStored, type ClassModel } from '@tsdo/spec/spi';
import type { Key, StoredObject } from '../store/store.js';
import { ChangeList, isPlaceIn, placeOf } from './changes.js';
import { bytesOf, copyOf } from './copies.js';
import { Entries, type Entry } from './entries.js';
import { Pins } from './pins.js';
import { Regions, type Region } from './regions.js';

/** How long a COMMIT whose answer was lost is taken to be able to land. Until then its objects are not cached. */
const HOLD_MS = 10_000;
const SHARED_TTL_MS = 60_000;

const OPTIONS = {
  maxObjects: rule.integer(0, 2 ** 24),
  maxResults: rule.integer(0, 2 ** 24),
  maxBytes: rule.integer(1024, Number.MAX_SAFE_INTEGER),
  ttlMs: rule.integer(1),
  channel: {
    expected: 'a channel, such as redisChannel(…) gives',
    accepts: (value: unknown) => typeof (value as CacheChannel | null)?.open === 'function',
  },
};

/** The second-level cache and the query result cache of one factory. Only what has been committed enters them. */
export class Caches {
  readonly objects: Entries<StoredObject>;
  readonly results: Entries<unknown>;
  readonly pins = new Pins();
  readonly regions = new Regions();
  /** Set while what is committed may yet be undone. Then nothing is read from the caches or put in them. */
  isSuspended = false;
  readonly #options: CacheOptions;
  readonly #ttlMs: number;
  #link: CacheLink | undefined;

  constructor(options: CacheOptions) {
    checkOptions(`the option 'cache'`, options, OPTIONS);
    const { maxObjects = 10_000, maxResults = 1000, maxBytes = 2 ** 26, channel } = options;
    this.objects = new Entries(maxObjects, maxBytes);
    this.results = new Entries(maxResults, maxBytes);
    this.#options = options;
    this.#ttlMs = options.ttlMs ?? (channel ? SHARED_TTL_MS : Infinity);
  }

  async open(warn: (warning: Warning) => void): Promise<void> {
    this.#link = await this.#options.channel?.open({
      hold: (changes) => endingByItself(this.#hold(changes)),
      holdMs: HOLD_MS,
      clear: () => this.invalidate('all'),
      warn,
    });
  }

  async close(): Promise<void> {
    this.invalidate('all');
    await this.#link?.close();
  }

  get isUsable(): boolean {
    return !this.isSuspended && (this.#link?.isCurrent() ?? true);
  }

  getObject(root: ClassModel, key: Key): StoredObject | undefined {
    const { objects } = this;
    const found = objects.get(placeOf(root, key));
    if (found && sameStored(found.key, key)) {
      objects.hits++;
      return copyOf(found);
    }
    objects.misses++;
    return undefined;
  }

  /** Runs a read of committed objects, and keeps those that no commit has overtaken, unless there are over `most`. */
  async fillObjects(root: ClassModel, read: () => Promise<StoredObject[]>, most = Infinity): Promise<StoredObject[]> {
    const region = this.regions.named(root.name);
    const reading = { startedAt: this.regions.now, outdated: new Set<string>() };
    const lifetime = this.#lifetime(this.regions.beyondRow(root));
    region.readings.add(reading);
    const rows = await read().finally(() => region.readings.delete(reading));
    for (const row of this.objects.isOn && rows.length <= most ? rows : []) {
      const place = placeOf(root, row.key);
      if (row.model.cacheable && region.mayKeep(place, reading))
        this.objects.set(place, entryOf(row, lifetime), this.pins.has(row.model, place));
    }
    return rows;
  }

  /** The result under `key`, or else what `read` gives, which is kept if no commit has touched `roots` meanwhile. */
  async result<Result>(key: string, roots: Iterable<ClassModel>, read: () => Promise<Result>): Promise<Result> {
    const { results, regions } = this;
    const found = results.get(key);
    if (found !== undefined) {
      results.hits++;
      return copyOf(found as Result);
    }
    results.misses++;
    const dependsOn = [...roots].flatMap((root) => [regions.named(root.name), ...regions.beyondRow(root)]);
    const lifetime = this.#lifetime([...new Set(dependsOn)]);
    const result = await read();
    const bytes = bytesOf(key) + bytesOf(result);
    if (bytes <= this.results.mostBytes) results.set(key, { value: copyOf(result), bytes, ...lifetime }, false);
    return result;
  }

  /** Evicts an object that the store has been seen to have in another version. */
  compare({ model, key, version }: StoredObject): void {
    const kept = this.objects.peek(placeOf(model, key));
    if (kept && kept.value.version !== version) this.noteStale(model, key);
  }

  /** The same for a read by key, which also shows what is gone. `distrust` evicts what has no version to compare. */
  compareAll(root: ClassModel, keys: readonly Key[], rows: readonly StoredObject[], distrust: boolean): void {
    for (const row of rows) this.compare(row);
    const confirmed = rows.filter(({ version }) => version !== undefined || !distrust);
    if (confirmed.length === keys.length) return;
    const places = new Set(confirmed.map(({ key }) => placeOf(root, key)));
    for (const key of keys) {
      const place = placeOf(root, key);
      if (!places.has(place) && this.objects.peek(place)) this.noteStale(root, key);
    }
  }

  /** Evicts an object that was changed behind this factory's back. */
  noteStale(model: ClassModel, key: Key): void {
    this.invalidate(new ChangeList().add(model, [key]).changes);
  }

  /** Runs what makes changes visible. From before it starts until it has ended, no cache holds what it changes. */
  async commit<Result>(changes: CacheChanges, run: () => Promise<Result>): Promise<Result> {
    const release = this.#hold(changes);
    const finish = this.#link && (await this.#link.announce(changes));
    let isOutcomeKnown = true;
    try {
      return await run();
    } catch (error) {
      isOutcomeKnown = !(error instanceof CommitUnknownError);
      throw error;
    } finally {
      if (isOutcomeKnown) release();
      else endingByItself(release);
      if (finish) await finish(isOutcomeKnown);
    }
  }

  /** Evicts here at once, and in other processes soon. */
  evict(changes: CacheChanges): void {
    this.invalidate(changes);
    void this.#link?.announce(changes).then((finish) => finish(true));
  }

  /** Moves the entries that have been pinned or unpinned. */
  applyPins(places = this.objects.keys()): void {
    for (const place of places) {
      const entry = this.objects.peek(place);
      if (entry) this.objects.set(place, entry, this.pins.has(entry.value.model, place));
    }
  }

  #lifetime(dependsOn: readonly Region[]): Lifetime {
    return { readAt: this.regions.now, dependsOn, expiresAt: performance.now() + this.#ttlMs };
  }

  #hold(changes: CacheChanges): () => void {
    this.#count(changes, 1);
    this.invalidate(changes);
    return () => {
      this.#count(changes, -1);
      this.invalidate(changes);
    };
  }

  #count(changes: CacheChanges, step: 1 | -1): void {
    if (changes === 'all') return void (this.regions.everything.holds += step);
    for (const [name, places] of changes) {
      const region = this.regions.named(name);
      region.holds += step;
      if (places === 'all') region.wholeHolds += step;
      else
        for (const place of places) {
          const holds = (region.heldKeys.get(place) ?? 0) + step;
          if (holds > 0) region.heldKeys.set(place, holds);
          else region.heldKeys.delete(place);
        }
    }
  }

  /** Evicts in this process alone. */
  invalidate(changes: CacheChanges): void {
    const { objects, regions } = this;
    const now = ++regions.now;
    if (changes === 'all') {
      regions.everything.changedAt = now;
      objects.clear();
      return this.results.clear();
    }
    for (const [name, places] of changes) {
      const region = regions.named(name);
      region.changedAt = now;
      if (places === 'all') region.wipedAt = now;
      for (const place of places === 'all' ? objects.keys().filter((each) => isPlaceIn(name, each)) : places) {
        objects.delete(place);
        for (const { outdated } of region.readings) outdated.add(place);
      }
    }
  }
}

type Lifetime = Omit<Entry<unknown>, 'value' | 'bytes'>;

function entryOf(row: StoredObject, lifetime: Lifetime): Entry<StoredObject> {
  return { value: copyOf(row), bytes: bytesOf(row), ...lifetime };
}

/** Calls `release` once: when the result is called, or after `HOLD_MS`. */
function endingByItself(release: () => void): () => void {
  let isHeld = true;
  const end = (): void => {
    clearTimeout(timer);
    if (isHeld) release();
    isHeld = false;
  };
  const timer = unref(setTimeout(end, HOLD_MS));
  return end;
}
