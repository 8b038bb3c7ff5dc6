// SKIP LOCKED for a page, where one statement cannot both page and lock, or would lock every row that it looks at.
import { storedIdentity } from '@tsdo/spec/spi';
import type { Context } from '../session/context.js';
import type { ObjectAlias } from './aliases.js';
import { flattened } from './key-lists.js';
import { lockRows } from './row-locks.js';
import type { RowRange } from './select.js';

/** How many pages are read ahead, for those that other transactions have locked. */
const PAGES_AHEAD = 16;

/**
 * Reads without a lock, locks the first free rows by key, and reads again, until the page has only rows that were
 * locked before the read began. `read` gives the first rows of the result.
 */
export async function lockFreeRows(
  context: Context,
  { hierarchy, readKey }: ObjectAlias,
  { offset, limit }: RowRange,
  read: (count: number) => Promise<unknown[][]>,
): Promise<unknown[][]> {
  const [held, busy] = [new Set<unknown>(), new Set<unknown>()];
  const identityOf = (row: unknown[]): unknown => storedIdentity(readKey!(row));
  const isHeld = (row: unknown[]): boolean => held.has(identityOf(row));
  for (let pages = PAGES_AHEAD; ; pages = held.size < limit ? PAGES_AHEAD : 2) {
    const rows = await read(Math.min(offset + busy.size + limit * pages, Number.MAX_SAFE_INTEGER));
    const free = rows.filter((row) => !busy.has(identityOf(row))).slice(offset);
    const page = free.slice(0, limit);
    if (page.every(isHeld)) return page;
    for (let wanted = limit; wanted > 0 && free.length > 0;) {
      const next = free.splice(0, wanted);
      const keys = next.filter((row) => !isHeld(row)).map((row) => flattened(hierarchy.key, readKey!(row)));
      for (const key of await lockRows(context, hierarchy.table, keys)) held.add(storedIdentity(key));
      for (const row of next) {
        if (isHeld(row)) wanted--;
        else busy.add(identityOf(row));
      }
    }
  }
}
