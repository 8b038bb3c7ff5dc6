// Sends the steps of a flush to the store. References become keys only here, as some keys are generated on the way.
import { OptimisticConflictError } from '@tsdo/spec';
import type { CollectionField } from '@tsdo/spec/spi';
import { groupBy } from '../primitives/group-by.js';
import { joinKey, splitKey } from '../identity/keys.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { isStoreGenerated, traitsOf } from '../objects/traits.js';
import type { CollectionChange, CollectionWrite, RowWrite } from '../store/store.js';
import { after, attempt, type Eventually } from '../primitives/eventually.js';
import { conflictError, failedChecks, restamp } from './checks.js';
import { keyOrValue } from './same-value.js';
import { checkFilters } from './filter-checks.js';
import { writeIncrements } from './increments.js';
import type { WriteBatch, Step } from './order.js';
import { sideEffectsAmong } from './side-effects.js';
import type { ElementWrite, Write, Writes } from './writes.js';

export async function execute(work: UnitOfWork, planned: Writes, steps: readonly Step[]): Promise<void> {
  const { session } = work;
  const { rows, checks, elements, stamps, increments } = planned;
  if (work.catalog.hasFilters) await checkFilters(work, planned);
  const effects = sideEffectsAmong(work, rows);
  let failed = effects ? await effects.checkFirst(checks) : checks.length > 0 ? await failedChecks(work, checks) : [];
  if (stamps.length > 0) await restamp(work, stamps);
  // Before any insert, whose foreign key could take a shared lock on a row that several transactions increment.
  if (increments.length > 0 && failed.length === 0) await writeIncrements(work, increments);
  let next = 0;
  for (; next < steps.length && failed.length === 0; next++) {
    const step = steps[next];
    if (step === 'removeElements') {
      for (const [field, writes] of byField(elements.filter(removesRows), false))
        await session.removeElements(field, writes);
    } else {
      const written = effects ? effects.write(step, (batch) => writeBatch(work, batch)) : writeBatch(work, step);
      failed = written instanceof Promise ? await written : written;
    }
  }
  if (failed.length > 0) {
    // The error lists every object that failed, so the rows that were not reached are checked too.
    const unreached = steps.slice(next).flatMap((step) => (step === 'removeElements' ? [] : step));
    const inserted = new Set(unreached.filter(({ kind }) => kind === 'insert').map(({ managed }) => managed));
    // Of an object's several writes, the one with the version must come last, as the last check counts.
    const rest = unreached
      .flatMap(({ managed, version }) => (inserted.has(managed) ? [] : { managed, version, image: undefined }))
      .sort((a, b) => Number(a.version !== undefined) - Number(b.version !== undefined));
    throw conflictError(work, [...failed, ...(await failedChecks(work, rest))]);
  }
  for (const [field, writes] of byField(elements.filter(addsRows), true)) await session.addElements(field, writes);
}

function writeBatch(work: UnitOfWork, batch: WriteBatch): Eventually<ManagedObject[]> {
  const [{ kind, fields, raisesVersion, managed }] = batch;
  const { model } = managed;
  if (kind === 'insert') return insert(work, batch);
  const rows = batch.map(rowOf);
  return attempt(
    () =>
      kind === 'update'
        ? work.session.update({ model, fields, raisesVersion, rows })
        : work.session.delete(model, rows),
    (positions) => positions.map((position) => batch[position].managed),
    (error) => {
      // At the stricter isolation levels the database finds the conflict itself, and does not say in which row.
      const suspects = batch.map((write) => write.managed);
      throw error instanceof OptimisticConflictError ? conflictError(work, suspects, error) : error;
    },
  );
}

/** No row of an insert fails a check. */
function insert(work: UnitOfWork, batch: WriteBatch): Eventually<never[]> {
  const [{ managed: first, fields: omitted }] = batch;
  const { model } = first;
  const generated = model.keyFields.filter((field) => isStoreGenerated(field) || omitted.includes(field));
  const file = (managed: ManagedObject, key: NonNullable<unknown>): void => {
    managed.key = key;
    work.context.register(managed);
  };
  for (const { managed, values } of batch) {
    if (managed.key === undefined && generated.length === 0)
      file(managed, joinKey(model.keyFields.map(({ index }) => keyOrValue(values[index]))));
  }
  return after(work.session.insert(model, batch.map(rowOf)), (keys) => {
    keys.forEach((key, i) => {
      const parts = splitKey(model, key);
      for (const field of generated) batch[i].managed.reset(field, parts[model.keyFields.indexOf(field)]);
      file(batch[i].managed, key);
    });
    return [];
  });
}

function rowOf({ kind, managed, values, version, nextVersion }: Write): RowWrite {
  if (kind !== 'delete')
    for (const { index } of traitsOf(managed.model).references) values[index] = keyOrValue(values[index]);
  // A version that was not checked may be out of date, so the store must count on from the row's own.
  const countsOn = kind === 'update' && version === undefined && managed.model.version.strategy === 'number';
  return { key: managed.key, values, version, nextVersion: countsOn ? undefined : nextVersion };
}

function removesRows({ field, change }: ElementWrite): boolean {
  if (change.kind === 'replace') return !change.fresh;
  if (change.kind === 'edit') return change.removed.length > 0 || field.kind === 'map';
  return change.kind === 'splice' && change.removed > 0;
}

function addsRows({ change }: ElementWrite): boolean {
  return change.kind === 'splice' || (change.kind === 'edit' ? change.added : change.elements).length > 0;
}

function byField(writes: readonly ElementWrite[], adding: boolean): [CollectionField, CollectionWrite[]][] {
  if (writes.length === 0) return [];
  return [...groupBy(writes, ({ field }) => field)].map(([field, group]) => [
    field,
    group.map(({ owner, change }) => ({ owner: owner.key!, change: withKeys(field, change, adding) })),
  ]);
}

function withKeys(field: CollectionField, change: CollectionChange, adding: boolean): CollectionChange {
  const convert = (entry: unknown): unknown => (field.key ? (entry as unknown[]).map(keyOrValue) : keyOrValue(entry));
  if (change.kind !== 'edit') return { ...change, elements: adding ? change.elements.map(convert) : [] };
  const added = change.added.map(convert);
  if (adding) return { ...change, added, removed: [] };
  // The old value of a map's key may be about to be deleted, so its row goes now. A key that is not generated yet has none.
  const replaced = field.key
    ? added.flatMap((entry) => ((entry as unknown[])[0] === undefined ? [] : [(entry as unknown[])[0]]))
    : [];
  return { ...change, added: [], removed: [...change.removed.map(keyOrValue), ...replaced] };
}
