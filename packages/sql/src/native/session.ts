import type {
  Eventually,
  NativeDescription,
  NativeQuery,
  NativeRequest,
  NativeResult,
  NativeSession,
  NativeStream,
  NativeWrite,
  Signal,
} from '@tsdo/core';
import type { QueryPlan } from '@tsdo/spec';
import { locksDatabase } from '../adapter/capabilities.js';
import type { Result } from '../adapter/contract.js';
import type { Mapping } from '../mapping/mapping.js';
import { planOf } from '../query/session.js';
import type { Context } from '../session/context.js';
import type { Cursors } from '../session/cursors.js';
import { bindStatement } from './binding.js';
import { objectsByName, wholeObjects } from './objects.js';
import { plainRows } from './rows.js';
import { NativeStatement } from './statement.js';

/** What SQL queries use of their session. */
export interface NativeHost {
  readonly schema: { readonly mapping: Mapping };
  readonly connection: { readonly isOpen: boolean };
  readonly cursors: Cursors;
  context(needsTransaction: boolean, signal?: Signal): Eventually<Context>;
}

interface Prepared {
  readonly context: Context;
  readonly statement: NativeStatement;
  /** Whether it starts the database's transaction. */
  readonly isJoined: boolean;
  readonly bound: [sql: string, values: unknown[]];
  read(this: void, result: Result): NativeResult;
}

export class SqlNativeSession implements NativeSession {
  readonly #host: NativeHost;

  constructor(host: NativeHost) {
    this.#host = host;
  }

  compile(query: NativeQuery): readonly string[] {
    return this.describe(query).parameters;
  }

  describe(query: NativeQuery): NativeDescription {
    return NativeStatement.of(this.#host.schema.mapping, query);
  }

  async run(request: NativeRequest): Promise<NativeResult> {
    const { context, bound, read } = await this.#prepare(request);
    return read(await context.execute(...bound));
  }

  async stream(request: NativeRequest): Promise<NativeStream> {
    const { context, statement, isJoined, bound, read } = await this.#prepare(request);
    const inTransaction = isJoined || !!context.hasSnapshot || this.#host.connection.isOpen;
    // Under a snapshot, a statement that copies rows may lock them, and see them as they are now.
    const isPlain = !statement.locks && !(context.hasSnapshot && context.dialect.locksScannedRows);
    const cursor = isPlain ? await this.#host.cursors.open(bound, inTransaction, request.signal) : undefined;
    const whole = cursor ? [] : [await context.execute(...bound)];
    return {
      async read(signal) {
        const page = cursor ? await cursor.read(signal) : whole.pop();
        return page && read(page);
      },
      close: async () => cursor?.close(),
    };
  }

  async prepareWrite(request: NativeRequest): Promise<() => Promise<NativeWrite>> {
    const { context, statement, bound, read } = await this.#prepare(request);
    const isApart = statement.isDdl && !context.capabilities.transactionalDdl;
    if (isApart && this.#host.connection.isOpen)
      statement.refuse(
        'On this database, this SQL query would commit the transaction. Give it a transaction of its own.',
        0,
      );
    const { execute } = await this.#host.context(!isApart, request.signal);
    return async () => {
      const result = await execute(...bound);
      return { count: result.count, result: () => read(result), namesVersion: statement.namesVersion };
    };
  }

  async explain(request: NativeRequest): Promise<Omit<QueryPlan, 'toString'>> {
    const { context, bound } = await this.#prepare(request);
    return planOf(context, bound);
  }

  async #prepare(request: NativeRequest): Promise<Prepared> {
    const { model, givesObjects, inTransaction, lock, signal, parameters } = request;
    const { locks } = NativeStatement.of(this.#host.schema.mapping, request);
    const reading = await this.#host.context(false, signal);
    // Where a transaction shuts out all others, one is not started for a query that can only read.
    const joins = locks || !locksDatabase(reading.capabilities) || reading.dialect.query.hasSideEffects;
    const isJoined = lock || (inTransaction && !!joins);
    const context = isJoined ? await this.#host.context(true, signal) : reading;
    const { mapping, dialect } = context;
    const statement = NativeStatement.of(mapping, request);
    // No lock can be added to another's statement, so objects that need one are read again by their keys.
    const isWhole = givesObjects && !statement.writes && (!lock || model!.view);
    const whole = isWhole ? wholeObjects(context, statement, model!) : undefined;
    const read = (result: Result): NativeResult => {
      if (!givesObjects) return plainRows(dialect, statement, result);
      const objects = whole?.read(result.rows) ?? objectsByName(mapping, statement, model!, result);
      return { ...objects, locked: locks && inTransaction };
    };
    return {
      context,
      statement,
      isJoined,
      read,
      bound: bindStatement(context, statement, parameters, whole?.replaced ?? new Map()),
    };
  }
}
