// Mutex the changes of a unit of work into ordered batches. Nothing here changes an object.
import { UserError } from '@tsdo/spec';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { traitsOf } from '../objects/traits.js';
import { orderWrites, type Step } from './order.js';
import { collectWrites, type Write, type Writes } from './writes.js';

export function planFlush(work: UnitOfWork, verified: readonly ManagedObject[]): [Writes, Step[]] {
  const writes = collectWrites(work, verified);
  try {
    return [writes, orderWrites(writes.rows)];
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'REFERENCE_CYCLE') throw error;
  }
  // Collected anew, as the first attempt has put off some of the values.
  const again = collectWrites(work, verified);
  return [again, orderWrites(withRowsTakenOver(again.rows))];
}

/**
 * A row that moves from a deleted object to a new one with the same key leaves no moment for the delete. So the new
 * object takes over the old one's row, by an update.
 */
function withRowsTakenOver(rows: readonly Write[]): Write[] {
  const deletes = new Map(rows.filter(({ kind }) => kind === 'delete').map((write) => [write.managed, write]));
  const kept = rows
    .filter(({ kind }) => kind !== 'delete')
    .map((write): Write => {
      const { model, rare } = write.managed;
      const old = write.kind === 'insert' && rare.supersedes ? deletes.get(rare.supersedes) : undefined;
      const { inserted, generatedValues } = traitsOf(model);
      if (old?.managed.model !== model || generatedValues.length + write.fields.length > 0) return write;
      deletes.delete(old.managed);
      const { before, version } = old;
      const fields = inserted.filter(({ primaryKey }) => !primaryKey);
      return { ...write, kind: 'update', before, fields, version, raisesVersion: version !== undefined };
    });
  return [...kept, ...deletes.values()];
}
