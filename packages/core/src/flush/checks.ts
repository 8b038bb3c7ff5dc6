import { OptimisticConflictError, type PersistenceError } from '@tsdo/spec';
import { isInRow, type ClassModel, type FieldModel } from '@tsdo/spec/spi';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import { groupBy } from '../primitives/group-by.js';
import { notFound, readRows } from '../fetch/reads.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { NEVER } from '../state/staleness.js';
import type { StoredObject } from '../store/store.js';
import { isSameValue, keyOrValue } from './same-value.js';
import type { Check, Writes } from './writes.js';

/** Locks the rows, and returns the objects whose rows are gone or not as they were read. */
export async function failedChecks(
  work: UnitOfWork,
  checks: readonly Check[],
  mayBeGone?: ReadonlySet<ManagedObject>,
): Promise<ManagedObject[]> {
  const failed: ManagedObject[] = [];
  const distinct = new Map(checks.map((check) => [check.managed, check])).values();
  for (const [root, group] of groupBy(distinct, ({ managed }) => managed.model.root)) {
    const lazyFields = new Set(
      group.flatMap(({ managed, image }) => imageFields(managed.model, image).filter((field) => field.lazy)),
    );
    const rows = await readRows(
      work,
      root,
      group.map(({ managed }) => managed.key!),
      { lazyFields: [...lazyFields], lock: true, exemptions: TENANT_ONLY },
    );
    group.forEach((check, i) => {
      if (!(rows[i] ? holds(check, rows[i]) : mayBeGone?.has(check.managed))) failed.push(check.managed);
    });
  }
  return failed;
}

/** Locks rows whose timestamps are raised unchecked, and makes each new timestamp later than the row's own. */
export async function restamp(work: UnitOfWork, stamps: Writes['stamps']): Promise<void> {
  for (const [root, group] of groupBy(stamps, ({ write }) => write.managed.model.root)) {
    const rows = await readRows(
      work,
      root,
      group.map(({ write }) => write.managed.key!),
      { lock: true, exemptions: TENANT_ONLY },
    );
    group.forEach(({ write, seen }, i) => {
      const version = rows[i]?.version;
      if (version === undefined || version === seen) return;
      write.nextVersion = Math.max(write.nextVersion!, version + 1);
      // The object has not seen what the others did, so its version must stay behind the row's.
      write.managed.version = seen;
      if (root.version.field) write.managed.reset(root.version.field, seen);
    });
  }
}

function imageFields(model: ClassModel, image: Check['image']): FieldModel[] {
  return image
    ? model.fields.filter((field) => isInRow(field) && !field.primaryKey && image[field.index] !== undefined)
    : [];
}

function holds({ managed, version, image }: Check, row: StoredObject): boolean {
  if (version !== undefined && version !== row.version) return false;
  return !image || sameImage(managed.model, image, row.values);
}

/** The values that an object's row is known to have, by field index, with references as keys. */
export function storedImage(managed: ManagedObject): unknown[] {
  return managed.model.fields.map((field) => (isInRow(field) ? keyOrValue(managed.storedValue(field)) : undefined));
}

/** Whether a row has each value that was seen of it. */
export function sameImage(model: ClassModel, image: readonly unknown[], row: readonly unknown[]): boolean {
  return imageFields(model, image).every((field) => isSameValue(field, image[field.index], row[field.index]));
}

/** Names the first few objects, for a message. */
export function listed(objects: readonly { describe(): string }[]): string {
  const names = objects.slice(0, 5).map((each) => each.describe());
  return names.join(', ') + (objects.length > names.length ? ` and ${objects.length - names.length} more` : '');
}

export function conflictError(work: UnitOfWork, failed: Iterable<ManagedObject>, cause?: unknown): PersistenceError {
  const objects = [...new Set(failed)];
  for (const managed of objects) work.transaction.noteConflict(managed);
  // Of an object that was never read, it cannot be said that it changed.
  if (!cause && objects.every(({ loadedAt }) => loadedAt === NEVER))
    return notFound({ model: objects[0].model, key: objects[0].key! });
  return new OptimisticConflictError(
    `Another transaction changed or deleted ${listed(objects)} after this one read ${objects.length > 1 ? 'them' : 'it'}. ` +
      `Run the transaction again, for example with pmf.transaction(…, { retries: 3 }).`,
    objects.map(({ object }) => object),
    { cause },
  );
}
