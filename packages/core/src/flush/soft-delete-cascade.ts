// Follows soft deletes and restores to the dependent objects that have a `softDelete` field too.
import { isCollection, sameStored, storedIdentity, type CollectionField, type RelationField } from '@tsdo/spec/spi';
import { Hydrator } from '../fetch/hydrator.js';
import { loadCollections, loadRows, notFound } from '../fetch/reads.js';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import { deleteObject, fireDeferredDeleteEvents } from '../objects/deletion.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { cascades, deletedAt, keepRequiredReferences, restore, softDelete } from '../objects/soft-deletion.js';
import { traitsOf } from '../objects/traits.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { groupBy } from '../primitives/group-by.js';
import type { SoftChange } from '../state/change-set.js';
import type { StoredObject } from '../store/store.js';
import type { Write } from './writes.js';

/** Follows one level. What it changes is the next. */
export async function followSoftChanges(work: UnitOfWork): Promise<void> {
  const waiting = [...work.changes.softChanges];
  const level = waiting.filter(({ managed, to }) => isAlive(managed) && sameStored(deletedAt(managed), to));
  const [missing] = await loadRows(work, new Set(level.map(({ managed }) => managed).filter(({ loaded }) => !loaded)));
  const followed = level.map((change): SoftChange<ManagedObject> => {
    const { managed, from, to } = change;
    const stored = from === undefined ? managed.storedValue(managed.model.softDelete!) : from;
    if (managed === missing || (to !== null && stored)) throw notFound({ model: managed.model, key: managed.key! });
    return { managed, from: stored, to };
  });
  const cascading = followed.filter(({ from, to }) => from !== to);
  const links = cascading.flatMap((change) =>
    change.managed.model.fields.filter(cascades).map((field) => ({ ...change, field })),
  );
  for (const [field, changes] of groupBy(links, (link) => link.field)) {
    const dependents = await dependentsIn(work, field, [...new Set(changes.map(({ managed }) => managed))]);
    for (const { managed, from, to } of changes) {
      for (const dependent of dependents.get(managed)!.filter(isAlive)) {
        if (to !== null) softDelete(dependent, to);
        else if (sameStored(deletedAt(dependent), from)) restore(dependent);
      }
    }
  }
  work.changes.dropSoftChanges(waiting.length);
  for (const { managed, to } of followed) {
    if (to === null) continue;
    fireDeferredDeleteEvents(managed);
    if (managed.inStore) keepRequiredReferences(managed);
    else if (lacksReference(managed)) deleteObject(managed);
  }
}

function isAlive({ deleted, state }: ManagedObject): boolean {
  return !deleted && state !== 'transient';
}

function lacksReference({ model, values }: ManagedObject): boolean {
  return traitsOf(model).references.some(({ nullable, index }) => !nullable && values[index] === null);
}

/** The dependent objects of each owner, loaded, whether or not filters hide them. */
async function dependentsIn(
  work: UnitOfWork,
  field: RelationField,
  owners: readonly ManagedObject[],
): Promise<Map<ManagedObject, ManagedObject[]>> {
  const found = isCollection(field) ? await elementsIn(work, field, owners) : await targetsIn(work, field, owners);
  const hollow = new Set(found.flat().filter(({ loaded }) => !loaded));
  const missing = new Set(await loadRows(work, hollow, { exemptions: TENANT_ONLY }));
  const { mappedBy } = field;
  const isOwn = (owner: ManagedObject, dependent: ManagedObject): boolean =>
    !missing.has(dependent) &&
    (mappedBy?.kind !== 'ref' || (dependent.link(mappedBy) ?? (dependent.isLoaded(mappedBy) ? null : owner)) === owner);
  return new Map(owners.map((owner, i) => [owner, found[i].filter((dependent) => isOwn(owner, dependent))]));
}

async function targetsIn(
  work: UnitOfWork,
  field: RelationField,
  owners: readonly ManagedObject[],
): Promise<ManagedObject[][]> {
  const lacking = owners.filter((owner) => !owner.isLoaded(field));
  await loadRows(work, lacking, { lazyFields: [field], exemptions: TENANT_ONLY });
  return owners.map((owner) => [owner.link(field) ?? []].flat());
}

/** The collections themselves stay as they are, as they must not show what is hidden. */
async function elementsIn(
  work: UnitOfWork,
  field: CollectionField,
  owners: readonly ManagedObject[],
): Promise<ManagedObject[][]> {
  const lock = work.locksReads;
  const keys = owners.filter(({ inStore }) => inStore).map(({ key }) => key!);
  const rows = keys.length > 0 ? await work.session.fetchElements(field, keys, lock, TENANT_ONLY) : [];
  const byOwner = groupBy(
    rows.filter(({ element }) => element !== null),
    ({ owner }) => storedIdentity(owner),
  );
  const hydrator = new Hydrator(work, { lock });
  const elements = owners.map((owner) => {
    const tracker = owner.collection(field);
    const own = owner.inStore ? (byOwner.get(storedIdentity(owner.key)) ?? []) : [];
    const stored = own.map(({ element }) => hydrator.hydrate(element as StoredObject));
    const kept = field.mappedBy?.kind === 'ref' ? stored : stored.filter((each) => !tracker.lost(each));
    return [...kept, ...(tracker.dirty ? tracker.relatedObjects() : [])];
  });
  hydrator.finish();
  return elements;
}

/** After a flush: reads again the loaded collections that store links to objects which it has hidden or restored. */
export async function reloadHolders(work: UnitOfWork, rows: readonly Write[]): Promise<void> {
  const isMarking = ({ kind, managed, fields }: Write): boolean =>
    kind === 'insert' ? deletedAt(managed) !== null : fields.includes(managed.model.softDelete!);
  const roots = new Set(
    rows.filter((write) => write.managed.model.softDelete && isMarking(write)).map(({ managed }) => managed.model.root),
  );
  if (roots.size === 0 || work.filters.options.withDeleted) return;
  const holds = ({ element, key, mappedBy }: CollectionField): boolean =>
    mappedBy?.kind !== 'ref' &&
    [element.type, key?.type].some((type) => type?.kind === 'object' && roots.has(type.model.root));
  const fields = new Set(
    [...work.catalog.byName.values()].flatMap((model) => traitsOf(model).collections.filter(holds)),
  );
  for (const field of fields) {
    const owners = work.context.loaded.filter(
      (owner) =>
        owner.inStore &&
        !owner.deleted &&
        owner.model.fields[field.index] === field &&
        owner.isLoaded(field) &&
        !owner.collection(field).dirty,
    );
    work.transaction.noteRelationChange(field);
    for (const owner of owners) owner.collection(field).save();
    if (owners.length > 0) await loadCollections(work, field, owners, { isReadBack: true });
  }
}
