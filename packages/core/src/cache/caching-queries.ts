import type { CheckedQuery } from '@tsdo/jdoql';
import { toHex } from '@tsdo/spec/platform';
import { withSubclasses } from '@tsdo/spec/spi';
import type { QueryRequest, QueryRows, QuerySession } from '../store/query-session.js';
import type { Lock, StoredObject } from '../store/store.js';
import type { Caches } from './caches.js';

/** The objects of a larger result would push too many others out of the second-level cache. */
const MAX_OBJECTS_KEPT = 1000;

/** What the cache of results asks of a manager's session. */
export interface CommittedReads {
  /** Whether a read would see just what is committed, as every other manager does. */
  sharesView(lock: Lock): boolean;
  /** Reads past any lagging copy of the store. */
  latest<Result>(read: () => Promise<Result>): Promise<Result>;
}

/** A number for each query, or 0 if it holds SQL or reads a class that is not cacheable. */
const numbers = new WeakMap<CheckedQuery, number>();
let queriesNumbered = 0;

/** Answers a manager's queries from the cache of results where it safely can. */
export class CachingQueries implements QuerySession {
  readonly #inner: QuerySession;
  readonly #caches: Caches;
  readonly #session: CommittedReads;

  constructor(inner: QuerySession, caches: Caches, session: CommittedReads) {
    this.#inner = inner;
    this.#caches = caches;
    this.#session = session;
  }

  async run(request: QueryRequest): Promise<QueryRows> {
    const key = this.#keyOf(request.purpose, request);
    if (key === undefined) return this.#read(request);
    const { reads, givesCandidates, candidate } = request.query;
    const read = async (): Promise<unknown[]> => (await this.#session.latest(() => this.#read(request))).rows;
    const fill = (): Promise<unknown[]> =>
      this.#caches.fillObjects(candidate.root, read as () => Promise<StoredObject[]>, MAX_OBJECTS_KEPT);
    return { rows: await this.#caches.result(key, reads, givesCandidates ? fill : read) };
  }

  count(request: QueryRequest): Promise<number> {
    const key = this.#keyOf('count', request);
    const read = (): Promise<number> => this.#inner.count(request);
    return key === undefined ? read() : this.#caches.result(key, request.query.reads, () => this.#session.latest(read));
  }

  explain(request: QueryRequest): ReturnType<QuerySession['explain']> {
    return this.#inner.explain(request);
  }

  async #read(request: QueryRequest): Promise<QueryRows> {
    const found = await this.#inner.run(request);
    if (request.query.givesCandidates) for (const row of found.rows) this.#caches.compare(row as StoredObject);
    return found;
  }

  /** Undefined if the cache must stay out of it. */
  #keyOf(kind: string, { query, parameters, purpose, range, lock, fresh }: QueryRequest): string | undefined {
    if (
      !this.#caches.results.isOn ||
      purpose === 'page' ||
      purpose === 'cursor' ||
      fresh ||
      !this.#session.sharesView(lock)
    )
      return undefined;
    const number = numberOf(query);
    return number === 0 ? undefined : `${number} ${kind} ${range?.offset} ${range?.limit} ${spell(parameters)}`;
  }
}

function numberOf(query: CheckedQuery): number {
  let number = numbers.get(query);
  if (number !== undefined) return number;
  const isCacheable = !query.hasSql && [...query.reads].flatMap(withSubclasses).every(({ cacheable }) => cacheable);
  numbers.set(query, (number = isCacheable ? ++queriesNumbered : 0));
  return number;
}

/** Different stored forms are never spelt alike. */
function spell(stored: unknown): string {
  if (typeof stored === 'string') return `${stored.length}'${stored}`;
  if (Array.isArray(stored)) return `[${stored.map(spell).join()}]`;
  if (stored instanceof Uint8Array) return `x${toHex(stored)}`;
  return `${typeof stored}:${Object.is(stored, -0) ? '-0' : String(stored)}`;
}
