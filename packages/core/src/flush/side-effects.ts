// A cascade or a trigger may delete a row, raise its version or hide its count before the flush gets to it. Such rows
// are locked and checked before the first write, so that what happens to them afterwards is known to be no conflict.
import { DataStoreError } from '@tsdo/spec';
import type { FieldModel } from '@tsdo/spec/spi';
import { readRows } from '../fetch/reads.js';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import type { ManagedObject } from '../objects/managed-object.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { Eventually } from '../primitives/eventually.js';
import { groupBy } from '../primitives/group-by.js';
import type { SideEffects } from '../store/store.js';
import { failedChecks } from './checks.js';
import { isSameValue } from './same-value.js';
import type { WriteBatch } from './order.js';
import type { Check, Write } from './writes.js';

/** Returns nothing if no row of the flush can be affected, which is the usual case. */
export function sideEffectsAmong(work: UnitOfWork, rows: readonly Write[]): ExposedRows | undefined {
  const effects = work.environment.store.sideEffects?.();
  if (!effects) return undefined;
  const firesTriggers = rows.some(({ managed }) => effects.hasTriggers(managed.model));
  const deletes = rows.filter(({ kind }) => kind === 'delete');
  // What the transaction did before this flush is not known here, so a row that is gone may have gone with that.
  const gone = work.session.isOpen ? deletes.filter(({ managed }) => effects.mayBeDeleted(managed.model)) : [];
  const cascaded = deletes.length > 1 ? deletes.filter(({ managed }) => effects.mayBeDeleted(managed.model)) : gone;
  const exposed = firesTriggers
    ? rows.filter(({ kind, version }) => kind === 'delete' || version !== undefined)
    : cascaded;
  return firesTriggers || exposed.length > 0 ? new ExposedRows(work, exposed, gone) : undefined;
}

class ExposedRows {
  readonly #work: UnitOfWork;
  readonly #exposed: Map<ManagedObject, Write>;
  readonly #mayBeGone: Set<ManagedObject>;

  constructor(work: UnitOfWork, exposed: readonly Write[], mayBeGone: readonly Write[]) {
    this.#work = work;
    this.#exposed = new Map(exposed.map((write) => [write.managed, write]));
    this.#mayBeGone = new Set(mayBeGone.map(({ managed }) => managed));
  }

  /** Runs the flush's own checks too, which come last as they may hold an image. Returns the objects that fail. */
  checkFirst(checks: readonly Check[]): Promise<ManagedObject[]> {
    const own = [...this.#exposed.values()].map(({ managed, version }) => ({ managed, version, image: undefined }));
    return failedChecks(this.#work, [...own, ...checks], this.#mayBeGone);
  }

  /** Sends a batch without the versions that are checked already, and returns the objects that truly failed. */
  async write(batch: WriteBatch, send: (batch: WriteBatch) => Eventually<ManagedObject[]>): Promise<ManagedObject[]> {
    const isChecked = this.#exposed.has(batch[0].managed);
    const sent =
      isChecked && batch[0].version !== undefined ? batch.map((each) => ({ ...each, version: undefined })) : batch;
    const uncounted = new Set(await send(sent));
    if (uncounted.size === 0) return [];
    if (batch[0].kind === 'delete') return isChecked ? [] : [...uncounted];
    const suspects = batch.filter(({ managed }) => uncounted.has(managed));
    return isChecked || batch[0].version === undefined ? this.#notUpdated(suspects) : [...uncounted];
  }

  /** A trigger may have made the update by other means. One that has dropped it must not go unnoticed. */
  async #notUpdated(writes: readonly Write[]): Promise<ManagedObject[]> {
    const [{ managed: first, fields }] = writes;
    const keys = writes.map(({ managed }) => managed.key!);
    const lazyFields = fields.filter(({ lazy }) => lazy);
    const rows = await readRows(this.#work, first.model.root, keys, {
      lock: true,
      lazyFields,
      exemptions: TENANT_ONLY,
    });
    return writes.flatMap(({ managed, values }, i) => {
      const row = rows[i];
      if (!row) return managed;
      const lost = fields.find((field) => !isSameValue(field, values[field.index], row.values[field.index]));
      if (!lost) return [];
      throw new DataStoreError(
        `${lost.label} of ${managed.describe()} was not stored: a trigger or rule of its table skipped the update.`,
      );
    });
  }
}

/** The fields of a row that was just written whose values only the database knows. */
function fieldsToReread({ kind, managed, fields }: Write, effects: SideEffects | undefined): readonly FieldModel[] {
  const { model } = managed;
  const omitted = kind === 'insert' ? fields.filter(({ primaryKey }) => !primaryKey) : [];
  if (!effects?.rewritesRows(model)) return omitted;
  const values = model.fields.filter((field) => field.kind === 'value' && !field.primaryKey);
  const isWorthIt =
    model.version.strategy !== 'none' || values.some((field) => field.kind === 'value' && field.generatedByDefault);
  return isWorthIt ? [...omitted, ...values.filter(({ lazy }) => !lazy)] : omitted;
}

/** Reads the defaults that were applied, and what triggers made of the rows, so that the next check does not fail. */
export function rereadWritten(work: UnitOfWork, writes: readonly Write[]): Promise<void> | undefined {
  const effects = work.environment.store.sideEffects?.();
  const due = writes.flatMap((write) => {
    const mayBeDue = write.kind === 'insert' ? effects || write.fields.length > 0 : effects && write.kind === 'update';
    const fields = mayBeDue && write.managed.loaded ? fieldsToReread(write, effects) : [];
    return fields.length > 0 ? { write, fields } : [];
  });
  return due.length > 0 ? reread(work, due) : undefined;
}

async function reread(
  work: UnitOfWork,
  due: readonly { write: Write; fields: readonly FieldModel[] }[],
): Promise<void> {
  for (const [root, group] of groupBy(due, ({ write }) => write.managed.model.root)) {
    const keys = group.map(({ write }) => write.managed.key!);
    const rows = await readRows(work, root, keys, { exemptions: TENANT_ONLY });
    group.forEach(({ write: { kind, managed, version }, fields }, i) => {
      const row = rows[i];
      // An object that was written unchecked has not seen what others did, and so must keep its own version.
      const isCurrent = kind === 'insert' || version !== undefined;
      for (const field of fields) {
        const isChangedSince = managed.change?.written[field.index] || managed.snapshotAt(field.index)?.hasChanged();
        if (!isChangedSince && (isCurrent || field !== root.version.field))
          managed.reset(field, row?.values[field.index]);
      }
      if (isCurrent && row) managed.version = row.version;
    });
  }
}
