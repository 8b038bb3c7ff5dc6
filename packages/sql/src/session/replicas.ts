import type { Eventually } from '@tsdo/core';
import { ConnectionError, DataStoreError, TimeoutError, type PoolStatistics, type Warning } from '@tsdo/spec';
import type { Result } from '../adapter/contract.js';
import type { DataSource } from './data-source.js';

/** How long a replica that cannot be reached is left alone. */
const BACK_OFF_MS = 5000;

/** One read-only copy of the database. It may be down when the factory opens, and come up later. */
export class Replica {
  source: DataSource | undefined;
  isSuspended = false;
  readonly #url: string;
  readonly #open: () => Promise<DataSource>;
  readonly #warn: (warning: Warning) => void;
  #unavailableUntil = 0;
  #opening: Promise<void> | undefined;

  constructor(url: string, open: () => Promise<DataSource>, warn: (warning: Warning) => void) {
    this.#url = url;
    this.#open = open;
    this.#warn = warn;
  }

  /** Rejects only for what a later try could not put right, such as a malformed URL. */
  async connect(): Promise<void> {
    try {
      this.source = await this.#open();
    } catch (error) {
      if (!(error instanceof DataStoreError)) throw error;
      this.markUnavailable(error);
    }
  }

  /** Connects in the background if need be, so that no read waits for that. */
  usableSource(): DataSource | undefined {
    if (this.isSuspended || performance.now() < this.#unavailableUntil) return undefined;
    if (!this.source) {
      this.#opening ??= this.connect()
        .catch((error: Error) => this.markUnavailable(error))
        .finally(() => (this.#opening = undefined));
    }
    return this.source;
  }

  markUnavailable(cause: Error): void {
    const now = performance.now();
    if (now < this.#unavailableUntil) return;
    this.#unavailableUntil = now + BACK_OFF_MS;
    const message = `The replica ${this.#url} is left out for ${BACK_OFF_MS} ms: ${cause.message}`;
    this.#warn({ code: 'REPLICA_UNAVAILABLE', message, cause });
  }

  async close(): Promise<void> {
    this.#unavailableUntil = Infinity;
    await this.#opening;
    await this.source?.close();
  }
}

/** Spreads managers over the replicas. */
export class Replicas {
  readonly #all: readonly Replica[];
  #turn = 0;

  private constructor(all: readonly Replica[]) {
    this.#all = all;
  }

  static async connect(all: readonly Replica[]): Promise<Replicas> {
    const replicas = new Replicas(all);
    const results = await Promise.allSettled(all.map((replica) => replica.connect()));
    const failed = results.find((result) => result.status === 'rejected');
    if (!failed) return replicas;
    await replicas.close();
    throw failed.reason;
  }

  get statistics(): PoolStatistics[] {
    return this.#all.flatMap(({ source }) => source?.statistics ?? []);
  }

  /** While they are suspended, the primary answers every read. */
  setSuspended(isSuspended: boolean): void {
    for (const replica of this.#all) replica.isSuspended = isSuspended;
  }

  /** The next available replica, in round-robin order. */
  choose(): Replica | undefined {
    for (let tries = this.#all.length; tries > 0; tries--) {
      const replica = this.#all[(this.#turn = (this.#turn + 1) % this.#all.length)];
      if (replica.usableSource()) return replica;
    }
    return undefined;
  }

  async close(): Promise<void> {
    await Promise.all(this.#all.map((replica) => replica.close()));
  }
}

/** Gives `undefined` if the primary must answer: the replica is down, lacks a new table, or stopped the read to catch up. */
export async function readFrom(
  replica: Replica,
  read: (source: DataSource) => Eventually<Result>,
): Promise<Result | undefined> {
  const source = replica.usableSource();
  try {
    return source && (await read(source));
  } catch (error) {
    if (!(error instanceof DataStoreError) || error instanceof TimeoutError) throw error;
    if (error instanceof ConnectionError) replica.markUnavailable(error);
    return undefined;
  }
}
