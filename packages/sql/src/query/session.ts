import type { ExtentPage, QuerySession, StoredObject } from '@tsdo/core';
import type { CheckedQuery } from '@tsdo/jdoql';
import { fetchPage } from '../read/objects.js';
import type { Context } from '../session/context.js';
import { runQuery } from './translate.js';

export class SqlQuerySession implements QuerySession {
  readonly #context: (needsTransaction: boolean, signal?: AbortSignal) => Promise<Context>;

  constructor(context: (needsTransaction: boolean, signal?: AbortSignal) => Promise<Context>) {
    this.#context = context;
  }

  async fetchPage(page: ExtentPage, lock: boolean): Promise<StoredObject[]> {
    return fetchPage(await this.#context(lock), page, lock);
  }

  async query(query: CheckedQuery, parameters: readonly unknown[], lock: boolean): Promise<StoredObject[]> {
    return runQuery(await this.#context(lock), query, parameters, lock);
  }
}
