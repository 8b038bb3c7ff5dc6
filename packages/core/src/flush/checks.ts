import { isDeepStrictEqual } from 'node:util';
import { OptimisticConflictError, type PersistenceError } from '@tsdo/spec';
import { isInRow, sameStored, unconverted, type FieldModel } from '@tsdo/spec/spi';
import { groupBy, notFound, readRows } from '../fetch/reads.js';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { StoredReference, type StoredObject } from '../store.js';
import type { Check } from './writes.js';

/** Locks the rows, and gives the objects whose rows are gone or not as they were read. */
export async function failedChecks(work: UnitOfWork, checks: readonly Check[]): Promise<ManagedObject[]> {
  const failed: ManagedObject[] = [];
  const distinct = new Map(checks.map((check) => [check.managed, check])).values();
  for (const [root, group] of groupBy(distinct, ({ managed }) => managed.model.root)) {
    const lazyFields = new Set(group.flatMap((check) => imageFields(check).filter((field) => field.lazy)));
    const rows = await readRows(
      work,
      root,
      group.map(({ managed }) => managed.key!),
      [...lazyFields],
      true,
    );
    group.forEach((check, i) => holds(check, rows[i]) || failed.push(check.managed));
  }
  return failed;
}

function imageFields({ managed, image }: Check): FieldModel[] {
  return image
    ? managed.model.fields.filter((field) => isInRow(field) && !field.primaryKey && image[field.index] !== undefined)
    : [];
}

function holds(check: Check, row: StoredObject | undefined): boolean {
  if (!row || (check.version !== undefined && check.version !== row.version)) return false;
  return imageFields(check).every((field) => {
    const [seen, stored] = [check.image![field.index], row.values[field.index]];
    if (seen === null || stored === null) return seen === stored;
    if (field.kind !== 'value')
      return sameStored((seen as ManagedObject).key, stored instanceof StoredReference ? stored.key : stored);
    // A database may spell JSON in its own way.
    const isJson = unconverted(field.type).kind === 'json';
    return isJson
      ? isDeepStrictEqual(JSON.parse(seen as string), JSON.parse(stored as string))
      : sameStored(seen, stored);
  });
}

export function conflictError(work: UnitOfWork, failed: Iterable<ManagedObject>, cause?: unknown): PersistenceError {
  const objects = [...new Set(failed)];
  for (const managed of objects) work.conflicted.add(managed);
  // Of an object that was never read, it cannot be said that it changed.
  if (!cause && objects.every(({ loadedIn }) => loadedIn === 0))
    return notFound({ model: objects[0].model, key: objects[0].key! });
  const names = objects.slice(0, 5).map((managed) => managed.describe());
  const more = objects.length > names.length ? ` and ${objects.length - names.length} more` : '';
  return new OptimisticConflictError(
    `Another transaction changed or deleted ${names.join(', ')}${more} after this one read ${objects.length > 1 ? 'them' : 'it'}. ` +
      `Run the transaction again, for example with pmf.transaction(…, { retries: 3 }).`,
    objects.map(({ object }) => object),
    { cause },
  );
}
