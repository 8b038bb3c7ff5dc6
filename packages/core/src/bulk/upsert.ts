// Every upsert, and the insert of findOrCreate, passes through here.
import { UserError } from '@tsdo/spec';
import {
  checkOptions,
  didYouMean,
  isInRow,
  rule,
  storedIdentity,
  targetOf,
  type ClassModel,
  type FieldModel,
} from '@tsdo/spec/spi';
import { identifyingIndexes } from '../filters/bulk-rules.js';
import { sameImage, storedImage } from '../flush/checks.js';
import { checkLinks } from '../flush/filter-checks.js';
import { flush } from '../flush/flush.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { traitsOf, type RowField } from '../objects/traits.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { elementsOf } from '../primitives/bulk.js';
import type { StoredObject } from '../store/store.js';
import { allOrNothing, checkMayWrite } from './direct-write.js';
import { freeKeys, showWritten } from './held-objects.js';
import { UpsertRows } from './upsert-rows.js';

const OPTIONS = { on: rule.arrayOf(rule.string), update: rule.arrayOf(rule.string) };

const invalid = (message: string): UserError => new UserError(message, { code: 'INVALID_OPTION' });

export function upsert(work: UnitOfWork, cls: unknown, rows: Iterable<unknown>, options: unknown): Promise<void> {
  checkOptions('upsert()', options, OPTIONS);
  const model = work.catalog.modelOf(cls);
  const names = (options ?? {}) as { on?: string[]; update?: string[] };
  const on = identifyingFields('upsert', model, names.on ?? model.keyFields.map(({ name }) => name));
  const given = names.update?.map((name) => rowField(model, name));
  const isFixed = (field: RowField): boolean =>
    field.primaryKey ||
    !traitsOf(model).inserted.includes(field) ||
    (field.kind === 'ref' ? field.dependent : field.generated);
  const fixed = given?.find((field) => isFixed(field) && !on.includes(field));
  if (fixed)
    throw invalid(
      `upsert() cannot update ${fixed.label}: a key, a generated field or a dependent object stays as it is.`,
    );
  const elements = elementsOf('upsert', rows);
  const dependent = given
    ? undefined
    : traitsOf(model).references.find(
        (field) =>
          field.dependent &&
          !on.includes(field) &&
          elements.some((row) => (row as Record<string, unknown> | null)?.[field.name] !== undefined),
      );
  if (dependent)
    throw invalid(`upsert() cannot update ${dependent.label}, which is dependent. Name the other fields in 'update'.`);
  const update = model.fields
    .filter(isInRow)
    .filter(
      (field) => !on.includes(field) && !isFixed(field) && (given?.includes(field) ?? field.options.auto !== 'create'),
    );
  return upsertRows(work, 'upsert', { model, on, update }, elements);
}

/** The fields of these names, which must be the key or a unique group. */
export function identifyingFields(method: string, model: ClassModel, names: readonly string[]): readonly RowField[] {
  const fields = new Set(names.map((name) => rowField(model, name)));

  const groups = [model.keyFields, ...identifyingIndexes(model).map((index) => index.fields)].filter(
    ({ length }) => length > 0,
  );
  // The tenant need not be named, as each row is given it.
  const group = groups.find(
    (each) =>
      [...fields].every((field) => each.includes(field)) &&
      each.every((field) => fields.has(field) || field === model.tenant),
  );
  if (group) return group;
  const choices = groups.map((each) => `[${each.map(({ name }) => name).join(', ')}]`).join(' or ');
  const fault =
    fields.size > 0 ? `${[...fields].map(({ label }) => label).join(' with ')} is not unique` : `It names none in 'on'`;
  throw invalid(
    `${method}() needs the fields that identify a ${model.name}. ${fault}. ${choices ? `Use ${choices}` : 'Declare a unique field'}.`,
  );
}

function rowField(model: ClassModel, name: string): RowField {
  const field = model.fieldsByName.get(name);
  if (field && isInRow(field)) return field;
  throw invalid(`${model.name} has no field '${name}' in its row.${didYouMean(name, model.fieldsByName.keys())}`);
}

export async function upsertRows(
  work: UnitOfWork,
  method: string,
  { model, on, update }: { model: ClassModel; on: readonly RowField[]; update: readonly RowField[] },
  given: readonly unknown[],
): Promise<void> {
  checkMayWrite(work, `${method}()`, model);
  if (model.abstract) throw new UserError(`${model.name} is abstract, so only its subclasses can be stored.`);
  const rows = new UpsertRows(work, model, on, update);
  rows.add(method, given);
  if (given.length === 0) return;
  await work.runExclusive(async () => {
    await rows.validation.finish();
    await flush(work);
    const links = rows.tenantLinks();
    const batches = rows.batches();
    await checkLinks(work, links);
    const { root } = model;
    const own = work.context.all().filter((managed) => managed.model.root === root);
    const changed = new Map(
      own.flatMap((managed) => {
        const fields = update.length > 0 && managed.inStore && managed.loaded && rows.updateFor(storedImage(managed));
        return fields ? [[managed, fields]] : [];
      }),
    );
    const deleted = own.filter((managed) => managed.deleted && managed.key !== undefined);
    const keys = new Set(
      deleted.length > 0 ? batches.flatMap((batch) => batch.rows.map(({ key }) => storedIdentity(key))) : [],
    );
    await allOrNothing(work, async () => {
      freeKeys(
        work,
        deleted.filter(({ key }) => keys.has(storedIdentity(key))),
      );
      for (const batch of batches) await work.session.bulk.upsert(batch);
      await showWritten(work, {
        roots: new Set([root]),
        affects: (field) => field.mappedBy !== undefined && targetOf(field)!.root === root,
        changed: [...changed.keys()],
        wasOvertaken: (managed, row) => wasOvertaken(managed, row, changed.get(managed)!),
      });
    });
  });
}

/** Whether a row differs from what was seen of it by more than the upsert explains. */
function wasOvertaken(managed: ManagedObject, row: StoredObject, updated: readonly RowField[]): boolean {
  const { model, version } = managed;
  const seen = storedImage(managed);
  const isAsSeenIn = (accepts: (field: FieldModel) => boolean): boolean =>
    sameImage(
      model,
      model.fields.map((field, i) => (accepts(field) && row.values[i] !== undefined ? seen[i] : undefined)),
      row.values,
    );
  const isUpdated = (field: FieldModel): boolean => updated.includes(field as RowField);
  if (
    !isAsSeenIn(
      (field) =>
        !isUpdated(field) && field.options.auto !== 'update' && traitsOf(model).inserted.includes(field as RowField),
    )
  )
    return true;
  if (row.version === version) return false;
  if (model.version.strategy === 'number' && row.version !== version! + 1) return true;
  return updated.every(({ index }) => seen[index] !== undefined) && isAsSeenIn(isUpdated);
}
