import { UserError } from '@tsdo/spec';
import type { ConnectionSettings } from './contract.js';
import type { Connection, Driver, Purpose, Result } from './driver.js';
import { borrow, Semaphore } from './semaphore.js';

/** One session on a server. */
export interface PhysicalConnection extends Omit<Connection, 'release'> {
  isLost(): boolean;
  /** Called each time it is taken from the pool. */
  onAcquire?(purpose: Purpose): void;
  /** Called each time it starts to wait in the pool. */
  onIdle?(): void;
  /** Ends it, or returns it to the application's pool. A broken one may be in any state. It must not reject. */
  close(broken: boolean): void | Promise<void>;
}

/** What a connection tells its pool. */
export interface ConnectionEvents {
  lost(cause: Error): void;
  /** The server refused a write. After a failover, only a new connection reaches the new primary. */
  readOnly(): void;
}

/** Opens the connections of a `ConnectionPool`. */
export interface Connector {
  connect(purpose: Purpose, events: ConnectionEvents): Promise<PhysicalConnection>;
  /** Called once, when the pool closes. */
  close?(): void;
  /** Set where `connect` borrows from the application's pool. Then none is kept idle, and the wait has a time-out. */
  readonly borrows?: boolean;
}

/** When a healthy connection is closed. What is left out is not limited. */
export interface PoolLimits {
  readonly idleTimeoutMs?: number;
  /** How many are spared by `idleTimeoutMs`. */
  readonly minIdle?: number;
  readonly maxIdle?: number;
  readonly maxUses?: number;
  readonly maxLifetimeMs?: number;
}

/** A physical connection, with what the pool knows of it. */
class Entry implements Connection {
  readonly physical: PhysicalConnection;
  readonly release: (broken: boolean) => void;
  readonly cancel: Connection['cancel'];
  readonly openedAt: number;
  idleSince = 0;
  uses = 0;

  constructor(physical: PhysicalConnection, openedAt: number, release: (broken: boolean) => void) {
    this.physical = physical;
    this.openedAt = openedAt;
    this.release = release;
    this.cancel = physical.cancel?.bind(physical);
  }

  execute(sql: string, parameters?: readonly unknown[]): Result | Promise<Result> {
    return this.physical.execute(sql, parameters);
  }

  isLost(): boolean {
    return this.physical.isLost();
  }

  lossCause(): unknown {
    return this.physical.lossCause?.();
  }
}

/** The driver for a database server: it limits, queues and reuses the connections that a `Connector` opens. */
export class ConnectionPool implements Driver {
  readonly #connector: Connector;
  readonly #settings: ConnectionSettings;
  readonly #limits: PoolLimits;
  readonly #permits: Semaphore;
  /** A stack, so that a light load stays on few connections and their prepared statements. */
  #idle: Entry[] = [];
  /** Connections that were opened before this time are not used again. */
  #retiredBefore = 0;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #isClosed = false;

  constructor(connector: Connector, settings: ConnectionSettings, limits: PoolLimits = {}) {
    this.#connector = connector;
    this.#settings = settings;
    this.#limits = connector.borrows ? { maxIdle: 0 } : limits;
    this.#permits = new Semaphore(settings.maxConnections);
  }

  acquire(purpose: Purpose): Connection | Promise<Connection> {
    if (purpose === 'spare') return this.#open(purpose);
    if (this.#permits.tryAcquire()) return this.#checkOut(purpose);
    return this.#permits
      .acquire(this.#settings.acquireTimeoutMs, 'a free connection')
      .then(() => this.#checkOut(purpose));
  }

  idleConnections(): number {
    return this.#idle.length;
  }

  /** Closes the idle connections now, and the others when they are released. */
  retireAll(): void {
    this.#retiredBefore = performance.now();
    this.#closeIdle(() => true);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#idleTimer);
    this.#closeIdle(() => true);
    this.#connector.close?.();
  }

  /** The caller holds a permit. */
  #checkOut(purpose: Purpose): Entry | Promise<Entry> {
    for (let entry; (entry = this.#idle.pop()); void entry.physical.close(entry.isLost())) {
      if (!this.#isReusable(entry)) continue;
      entry.physical.onAcquire?.(purpose);
      return entry;
    }
    return this.#open(purpose).catch((error: unknown) => {
      this.#permits.release();
      throw error;
    });
  }

  async #open(purpose: Purpose): Promise<Entry> {
    if (this.#isClosed) throw new UserError('This factory is closed.', { code: 'CLOSED' });
    const openedAt = performance.now();
    let entry: Entry | undefined = undefined;
    const request = this.#connector.connect(purpose, {
      lost: (cause) => this.#onLost(entry, cause),
      readOnly: () => this.retireAll(),
    });
    const physical = await (this.#connector.borrows && purpose !== 'spare'
      ? borrow(request, this.#settings.acquireTimeoutMs, (late) => void late.close(false))
      : request);
    physical.onAcquire?.(purpose);
    return (entry = new Entry(physical, openedAt, (broken) => {
      if (purpose === 'spare') void physical.close(broken || physical.isLost());
      else this.#checkIn(entry!, broken);
    }));
  }

  #checkIn(entry: Entry, broken: boolean): void {
    const { physical } = entry;
    entry.uses++;
    const isUsable = !broken && this.#isReusable(entry);
    if (isUsable && !this.#isClosed && this.#idle.length < (this.#limits.maxIdle ?? Infinity)) {
      entry.idleSince = performance.now();
      physical.onIdle?.();
      this.#idle.push(entry);
      this.#startIdleTimer();
      return this.#permits.release();
    }
    // The application's pool must drop a retired connection too, and learns of that only as a broken one.
    const closing = physical.close(broken || physical.isLost() || (!isUsable && Boolean(this.#connector.borrows)));
    if (closing) void closing.then(() => this.#permits.release());
    else this.#permits.release();
  }

  #isReusable({ physical, openedAt, uses }: Entry): boolean {
    const { maxUses = Infinity, maxLifetimeMs } = this.#limits;
    if (physical.isLost() || openedAt < this.#retiredBefore || uses >= maxUses) return false;
    return maxLifetimeMs === undefined || performance.now() - openedAt < maxLifetimeMs;
  }

  #onLost(entry: Entry | undefined, cause: Error): void {
    if (!entry || !this.#idle.includes(entry)) return;
    this.#closeIdle((each) => each === entry);
    const message = `An idle connection was lost: ${cause.message}`;
    this.#settings.warn({ code: 'IDLE_CONNECTION_LOST', message, cause });
  }

  #closeIdle(matches: (entry: Entry, index: number) => boolean): void {
    const closed = this.#idle.filter(matches);
    this.#idle = this.#idle.filter((entry) => !closed.includes(entry));
    for (const { physical } of closed) void physical.close(physical.isLost());
  }

  // One timer, for the connection that has been idle longest, costs less than one for each release.
  #startIdleTimer(): void {
    const { idleTimeoutMs, minIdle = 0 } = this.#limits;
    if (this.#idleTimer || idleTimeoutMs === undefined || this.#idle.length <= minIdle) return;
    const timeLeft = ({ idleSince }: Entry): number => idleSince + idleTimeoutMs - performance.now();
    const expire = (): void => {
      this.#idleTimer = undefined;
      this.#closeIdle((entry, index) => index < this.#idle.length - minIdle && timeLeft(entry) <= 0);
      this.#startIdleTimer();
    };
    this.#idleTimer = setTimeout(expire, Math.min(Math.max(timeLeft(this.#idle[0]), 1), 2 ** 31 - 1));
    this.#idleTimer.unref?.();
  }
}
