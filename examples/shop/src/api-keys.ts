import { createHash } from 'node:crypto';
import type { PersistenceManagerFactory } from '@tsdo/spec';
import { Shop } from './model.js';

/** A real key is long and random, so a fast hash is enough. */
export function hashOf(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

export function shopWithKey(pmf: PersistenceManagerFactory, key: string): Promise<Shop | null> {
  return pmf.scope((pm) =>
    pm
      .query(Shop)
      .where((s) => s.keyHash.eq(hashOf(key)))
      .executeUnique(),
  );
}
