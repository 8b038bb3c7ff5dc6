import type { BulkSession, Eventually, Signal, UpsertBatch, WriteRequest, WriteResult } from '@tsdo/core';
import type { Context, Undoable } from '../session/context.js';
import { deleteByQuery } from './delete.js';
import { Statements } from './statements.js';
import { updateByQuery } from './update.js';
import { upsert } from './upsert.js';

export class SqlBulkSession implements BulkSession {
  readonly #context: (signal?: Signal) => Eventually<Context>;
  readonly #undoable: Undoable;

  constructor(context: (signal?: Signal) => Eventually<Context>, undoable: Undoable) {
    this.#context = context;
    this.#undoable = undoable;
  }

  async write(request: WriteRequest): Promise<WriteResult> {
    const statements = new Statements(await this.#context(request.signal), request);
    return request.query.writes === 'delete' ? deleteByQuery(statements) : updateByQuery(statements);
  }

  async upsert(batch: UpsertBatch): Promise<void> {
    return upsert(await this.#context(), batch, this.#undoable);
  }
}
