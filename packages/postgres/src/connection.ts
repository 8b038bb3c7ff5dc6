import { connect, type Socket } from 'node:net';
import { DataStoreError } from '@tsdo/spec';
import type { ConnectionEvents, ConnectionSettings, PhysicalConnection, Purpose, Result } from '@tsdo/sql';
import type pg from 'pg';
import { endsSession, isReadOnly, isStalePlan } from './faults.js';
import type { PreparedNames } from './prepared-names.js';
import { send, type TextResult } from './text-query.js';

const CANCEL_REQUEST = 80877102;
const CANCEL_TIMEOUT_MS = 5000;
/** Follows a COMMIT that failed, and says nothing new. */
const NO_TRANSACTION = '25P01';
/** Says that a temporary table of TSDO's own is used again. */
const TABLE_EXISTS = /^42P07 .*\btsdo_list/;
const WRITE = /^(?:INSERT|UPDATE|DELETE)\b/;

/** What pg knows of a session, but leaves out of its types. */
export type Client = pg.Client & { readonly processID: number; readonly secretKey: number };

/** The native binding has no socket, and an application's own stream may lack these methods. */
export function socketOf(client: pg.Client): Partial<Pick<Socket, 'ref' | 'unref'>> | undefined {
  return client.connection?.stream as Socket | undefined;
}

interface Owner {
  readonly events: ConnectionEvents;
  readonly warn: ConnectionSettings['warn'];
  /** Whether the process may exit while the connection is idle. */
  readonly letsProcessExit: boolean;
  close(broken: boolean): void;
}

export class PostgresConnection implements PhysicalConnection {
  /** Unset where statements are not prepared. */
  names: PreparedNames | undefined;
  readonly #client: Client;
  readonly #owner: Owner;
  #inTransaction = false;
  #lossCause: Error | undefined;

  readonly #onNotice = ({ code, message }: { code?: string; message?: string }): void => {
    if (code !== NO_TRANSACTION && !TABLE_EXISTS.test(`${code} ${message}`))
      this.#owner.warn({ code: 'DATABASE_WARNING', message: `The database said: ${message}` });
  };

  // Without a listener, a connection that dies between two statements would end the process.
  readonly #onError = (error: Error): void => {
    this.#lossCause ??= error;
    this.#owner.events.lost(error);
  };

  constructor(client: Client, owner: Owner) {
    this.#client = client.on('error', this.#onError).on('notice', this.#onNotice);
    this.#owner = owner;
  }

  onAcquire(purpose: Purpose): void {
    this.#inTransaction = purpose === 'transaction';
    socketOf(this.#client)?.ref?.();
  }

  onIdle(): void {
    if (this.#owner.letsProcessExit) socketOf(this.#client)?.unref?.();
  }

  execute(text: string, values?: readonly unknown[]): Promise<Result> {
    // A prepared SELECT fails once a column's type has changed, and in a transaction it could not be tried again.
    const name = values && (!this.#inTransaction || WRITE.test(text)) ? this.names?.of(text) : undefined;
    return new Promise((resolve, reject) => {
      send(this.#client, name, text, values as unknown[] | undefined, (error, result) => {
        if (error) {
          if (endsSession(error)) this.#lossCause ??= error;
          if (isReadOnly(error)) this.#owner.events.readOnly();
          const isCurable = name !== undefined && isStalePlan(error) && this.names!.forget(name);
          // pg is not done with the statement until this callback has returned.
          if (isCurable && !this.#inTransaction) resolve(Promise.resolve().then(() => this.execute(text, values)));
          else reject(error);
        } else if (text === 'COMMIT' && result.command === 'ROLLBACK') {
          reject(new DataStoreError('The database rolled the transaction back, as one of its statements had failed.'));
        } else resolve(resultOf(result));
      });
    });
  }

  /** The request needs no log-in and no free slot on the server, which closes the socket once it has acted on it. */
  cancel(): Promise<void> {
    const { host, port, processID, secretKey, connection } = this.#client;
    const request = Buffer.alloc(16);
    [request.length, CANCEL_REQUEST, processID, secretKey].forEach((word, i) => request.writeInt32BE(word, i * 4));
    const { remoteAddress } = connection.stream as { remoteAddress?: string };
    return new Promise((resolve, reject) => {
      const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, remoteAddress ?? host);
      socket.setTimeout(CANCEL_TIMEOUT_MS, () => socket.destroy(new Error('The server did not answer.')));
      socket.on('error', reject).on('close', resolve).resume().write(request);
    });
  }

  isLost(): boolean {
    return this.#lossCause !== undefined;
  }

  lossCause(): unknown {
    return this.#lossCause;
  }

  close(broken: boolean): void {
    this.#client.off('notice', this.#onNotice);
    if (!broken) this.#client.off('error', this.#onError);
    this.#owner.close(broken);
  }
}

function resultOf({ rows, rowCount, fields }: TextResult): Result {
  return {
    rows,
    count: rowCount ?? 0,
    columns: () => fields.map((field) => field.name),
    types: () => fields.map((field) => field.dataTypeID),
  };
}
