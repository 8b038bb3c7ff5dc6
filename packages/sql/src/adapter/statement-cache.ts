import type { CacheStatistics } from '@tsdo/spec';
import { LRUCache } from 'lru-cache';

/** A server keeps several times the size of a statement's text, so a few huge batches must not fill it. */
const MAX_CHARACTERS = 2 ** 22;

/** The prepared statements of one connection, by their text. The least recently used make room for new ones. */
export interface StatementCache<Statement> {
  get(sql: string): Statement | undefined;
  /** Gives whether the statement is kept. */
  add(sql: string, statement: Statement): boolean;
  /** Call it when the connection ends. */
  clear(): void;
}

/** Makes the statement caches of one factory, and counts for all of them. */
export class StatementCaches {
  readonly statistics: { -readonly [Name in keyof CacheStatistics]: number } = {
    hits: 0,
    misses: 0,
    evictions: 0,
    size: 0,
  };
  readonly #max: number;

  constructor(max: number) {
    this.#max = max;
  }

  /** `discard` is told of each kept statement that leaves the cache. */
  create<Statement extends NonNullable<unknown>>(discard?: (statement: Statement) => void): StatementCache<Statement> {
    if (this.#max === 0) return { get: () => undefined, add: () => false, clear() {} };
    const { statistics } = this;
    const statements = new LRUCache<string, Statement>({
      max: this.#max,
      maxSize: MAX_CHARACTERS,
      sizeCalculation: (_, sql) => sql.length + 1,
      onInsert: () => void statistics.size++,
      dispose(statement, _, reason) {
        statistics.size--;
        if (reason === 'evict') statistics.evictions++;
        discard?.(statement);
      },
    });
    return {
      get(sql) {
        const statement = statements.get(sql);
        if (statement === undefined) statistics.misses++;
        else statistics.hits++;
        return statement;
      },
      add: (sql, statement) => statements.set(sql, statement).has(sql),
      clear: () => statements.clear(),
    };
  }
}
