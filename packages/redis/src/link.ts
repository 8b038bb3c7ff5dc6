import { randomUUID } from 'node:crypto';
import type { CacheChanges, CacheEndpoint, CacheLink } from '@tsdo/spec';
import { Redis, type RedisOptions } from 'ioredis';
import { Answers } from './answers.js';
import { BROADCAST, RENEW, type Members, type Message } from './protocol.js';

const RENEWALS_PER_LEASE = 4;
const LONGEST_RECONNECT_MS = 250;

export interface LinkSettings {
  readonly url: string;
  readonly name: string;
  readonly leaseMs: number;
  readonly driverOptions: RedisOptions | undefined;
}

/** One factory's membership of a channel. */
export class RedisLink implements CacheLink {
  /** Resolves when the first lease has come, or has failed to. */
  readonly started: Promise<void>;
  readonly #id = randomUUID();
  readonly #endpoint: CacheEndpoint;
  readonly #leaseMs: number;
  readonly #channel: string;
  readonly #members: string;
  readonly #commands: Redis;
  readonly #inbox: Redis;
  readonly #renewing: NodeJS.Timeout;
  /** The commits of others that are under way. */
  readonly #holds = new Map<string, { readonly release: () => void; readonly since: number }>();
  readonly #answers = new Map<number, Answers>();
  #onStarted!: () => void;
  #commitsMade = 0;
  #leaseEnd = 0;
  /** When the inbox last showed itself to work, while it is subscribed. */
  #heardAt: number | undefined;
  /** Whether a commit has gone by that the others were not told of. */
  #owesNews = false;
  #hasWarned = false;
  #isClosed = false;

  constructor(endpoint: CacheEndpoint, { url, name, leaseMs, driverOptions }: LinkSettings) {
    this.started = new Promise((resolve) => (this.#onStarted = resolve));
    this.#endpoint = endpoint;
    this.#leaseMs = leaseMs;
    this.#channel = `tsdo:1:${name}`;
    this.#members = `${this.#channel}:members`;
    const connect = (): Redis =>
      new Redis(url, {
        connectTimeout: leaseMs,
        disconnectTimeout: 100,
        ...driverOptions,
        // Nothing may wait for Redis to return, nor be sent late.
        lazyConnect: false,
        enableOfflineQueue: false,
        autoResendUnfulfilledCommands: false,
        autoResubscribe: false,
        maxRetriesPerRequest: 0,
        commandTimeout: leaseMs,
        retryStrategy: (tries) => Math.min(tries * 25, LONGEST_RECONNECT_MS),
      }).on('error', (error: Error) => this.#warn(error.message));
    this.#commands = connect().on('ready', () => this.#renew());
    this.#inbox = connect()
      .on('ready', () => void this.#subscribe())
      .on('message', (_channel, text: string) => this.#receive(text))
      .on('close', () => {
        this.#leaseEnd = 0;
        this.#heardAt = undefined;
        this.#warn('the connection was closed');
      });
    this.#renewing = setInterval(() => this.#tick(), leaseMs / RENEWALS_PER_LEASE).unref();
  }

  isCurrent(): boolean {
    return performance.now() < this.#leaseEnd;
  }

  async announce(changes: CacheChanges): Promise<(isOutcomeKnown: boolean) => Promise<void>> {
    const news = { from: this.#id, id: ++this.#commitsMade, changes };
    await this.#broadcast({ type: 'committing', ...news });
    // Under a new id nothing ends the hold, so it lasts for as long as the COMMIT may still land.
    return async (isOutcomeKnown) =>
      isOutcomeKnown
        ? this.#confirm(news.id, changes)
        : void (await this.#broadcast({ type: 'committing', ...news, id: ++this.#commitsMade }));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#leaseEnd = 0;
    clearInterval(this.#renewing);
    this.#inbox.disconnect();
    this.#payNews();
    await this.#commands.zrem(this.#members, this.#id).catch(() => {});
    this.#commands.disconnect();
  }

  async #confirm(id: number, changes: CacheChanges): Promise<void> {
    const answers = new Answers();
    answers.add(this.#id);
    this.#answers.set(id, answers);
    await answers.from(await this.#broadcast({ type: 'committed', from: this.#id, id, changes }));
    this.#answers.delete(id);
  }

  async #broadcast(message: Message): Promise<Members> {
    try {
      return (await this.#commands.eval(
        BROADCAST,
        1,
        this.#members,
        this.#channel,
        JSON.stringify(message),
      )) as Members;
    } catch (error) {
      this.#owesNews = true;
      this.#fail(this.#commands, error);
      return [];
    }
  }

  #payNews(): void {
    if (!this.#owesNews || this.#commands.status !== 'ready') return;
    this.#owesNews = false;
    void this.#broadcast({ type: 'committed', from: this.#id, id: ++this.#commitsMade, changes: 'all' });
  }

  async #subscribe(): Promise<void> {
    try {
      await this.#inbox.subscribe(this.#channel, this.#inboxOf(this.#id));
      this.#heardAt = performance.now();
      this.#renew();
    } catch (error) {
      this.#fail(this.#inbox, error);
    }
  }

  #tick(): void {
    const now = performance.now();
    // A connection that has gone silent reports no error of its own.
    if (this.#heardAt !== undefined && now - this.#heardAt > 2 * this.#leaseMs) {
      this.#heardAt = undefined;
      this.#fail(this.#inbox, new Error('it does not answer'));
    }
    for (const [key, { since }] of this.#holds) if (now - since > this.#endpoint.holdMs) this.#holds.delete(key);
    this.#renew();
  }

  #renew(): void {
    this.#payNews();
    if (this.#isClosed || this.#heardAt === undefined || this.#commands.status !== 'ready') return;
    const message: Message = { type: 'renewed', from: this.#id, sentAt: performance.now() };
    this.#commands
      .eval(RENEW, 1, this.#members, this.#id, this.#leaseMs, this.#inboxOf(this.#id), JSON.stringify(message))
      .catch((error: unknown) => this.#fail(this.#commands, error));
  }

  #receive(text: string): void {
    if (this.#isClosed) return;
    try {
      const message = JSON.parse(text) as Message;
      if (message.type === 'renewed') this.#extendLease(message.sentAt);
      else if (message.type === 'heard') this.#answers.get(message.id)?.add(message.from);
      else if (message.from !== this.#id) this.#hear(message);
    } catch {
      // What cannot be understood may have been about anything.
      this.#endpoint.clear();
    }
  }

  #extendLease(sentAt: number): void {
    if (!this.isCurrent()) this.#endpoint.clear();
    this.#leaseEnd = sentAt + this.#leaseMs;
    this.#heardAt = performance.now();
    this.#hasWarned = false;
    this.#onStarted();
  }

  #hear({ type, from, id, changes }: Message & { type: 'committing' | 'committed' }): void {
    const key = `${from} ${id}`;
    const release = this.#endpoint.hold(changes);
    if (type === 'committing') return void this.#holds.set(key, { release, since: performance.now() });
    release();
    this.#holds.get(key)?.release();
    this.#holds.delete(key);
    const answer: Message = { type: 'heard', from: this.#id, id };
    // Without the answer, the writer waits for this lease to end.
    this.#commands.publish(this.#inboxOf(from), JSON.stringify(answer)).catch(() => {});
  }

  /** Reconnects, so that until Redis answers again commands fail at once and no commit waits for them. */
  #fail(connection: Redis, error: unknown): void {
    this.#warn((error as Error).message);
    if (connection.status === 'ready' && !this.#isClosed) connection.stream.destroy();
  }

  // The driver's error is left out, as it may hold the command that carried the password.
  #warn(reason: string): void {
    this.#onStarted();
    if (this.#hasWarned || this.#isClosed) return;
    this.#hasWarned = true;
    const message = `Redis cannot be reached, so the caches are bypassed until it can: ${reason}`;
    this.#endpoint.warn({ code: 'CACHE_CHANNEL_LOST', message });
  }

  #inboxOf(member: string): string {
    return `${this.#channel}:${member}`;
  }
}
