import { isCollection, targetOf, type CollectionField, type FieldModel, type RelationField } from '@tsdo/spec/spi';
import { fieldsTask, loadPaths, type LoadTask } from '../fetch/path-loader.js';
import { loadCollections } from '../fetch/reads.js';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import { deleteObject, doomedDependents, fireDeferredDeleteEvents } from '../objects/deletion.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { fieldsToRestore } from '../objects/orphan-restoration.js';
import { holds, oppositesFor, removeFromOpposites, targetsOf } from '../objects/relations.js';
import { deletedAt, restore, softDelete } from '../objects/soft-deletion.js';
import { traitsOf } from '../objects/traits.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { addToGroup } from '../primitives/group-by.js';
import type { Ownership } from '../state/ownerships.js';
import { suspectHeld } from './unreachable.js';

/** Follows the deletions of one flush to dependent objects, loaded or not, and deletes the orphans. */
export class DeleteCascade {
  readonly #work: UnitOfWork;
  readonly #isFinal: boolean;
  /** The application cannot hold an object that entered the manager from this time on. */
  readonly #start: number;
  /** How many of the change set's deletions have been followed. */
  #followed = 0;

  constructor(work: UnitOfWork, isFinal: boolean) {
    this.#work = work;
    this.#isFinal = isFinal;
    this.#start = work.freshness.tick();
  }

  get hasDeletions(): boolean {
    return this.#followed < this.#work.changes.deletions.length;
  }

  /** Goes level by level, so that the objects of one level share their statements. */
  async followDeletions(): Promise<void> {
    const { changes, transaction } = this.#work;
    while (this.hasDeletions) {
      const level = changes.deletions.slice(this.#followed).filter(({ deleted }) => deleted);
      this.#followed = changes.deletions.length;
      await loadForDeletion(
        this.#work,
        level.filter(({ inStore }) => inStore),
      );
      for (const owner of level) {
        if (!owner.deleted) continue;
        fireDeferredDeleteEvents(owner);
        const isRestorable = transaction.deletionByFlush(owner) !== undefined;
        for (const dependent of doomedDependents(owner, true)) this.#delete(dependent, isRestorable, undefined);
        suspectHeld(owner);
        removeFromOpposites(owner);
      }
    }
  }

  /** Deletes the dependent objects that lost their owner and found no other. */
  async deleteOrphans(): Promise<void> {
    const { changes, transaction } = this.#work;
    const orphans = [...changes.orphans];
    const unknown = orphans.flatMap(([orphan]) => transaction.ownerships.of(orphan).filter(needsLoading));
    await loadPaths(
      this.#work,
      unknown.map(({ owner, field }) => fieldsTask([owner], [field])),
    );
    const isHeld = holdingTest();
    for (const [orphan, keyField] of orphans) {
      if (!changes.orphans.has(orphan)) continue;
      changes.dropOrphan(orphan);
      if (orphan.deleted || orphan.state === 'transient') continue;
      const isOwned = !needsLostOwner(orphan, keyField) && transaction.ownerships.of(orphan).some(isHeld);
      if (canStay(orphan)) this.#mark(orphan, isOwned);
      else if (!isOwned) this.#delete(orphan, false, keyField);
    }
  }

  /** Soft-deletes an orphan, or restores one that a flush has soft-deleted and that has an owner again. */
  #mark(orphan: ManagedObject, isOwned: boolean): void {
    const { transaction } = this.#work;
    if (isOwned && transaction.deletionByFlush(orphan)) restore(orphan);
    if (isOwned || deletedAt(orphan)) return;
    softDelete(orphan);
    transaction.noteDeletedByFlush(orphan, undefined);
  }

  #delete(root: ManagedObject, goesWithRestorable: boolean, keyField: RelationField | undefined): void {
    if (root.deleted) return;
    const deleted = deleteObject(root);
    if (this.#isFinal || (!goesWithRestorable && root.enteredAt >= this.#start)) return;
    for (const managed of deleted)
      this.#work.transaction.noteDeletedByFlush(managed, managed === root ? keyField : undefined);
  }
}

/** Whether an orphan is to be soft-deleted. Its row cannot outlast one that it refers to. */
function canStay(orphan: ManagedObject): boolean {
  const { model, inStore } = orphan;
  if (!model.softDelete || !inStore) return false;
  return !traitsOf(model).references.some(
    (field) => (orphan.link(field) ?? (orphan.storedValue(field) as ManagedObject | null))?.deleted,
  );
}

/** Whether the object has a required reference to an owner that it has lost, so that no other owner could keep it. */
function needsLostOwner(orphan: ManagedObject, keyField: RelationField | undefined): boolean {
  return traitsOf(orphan.model).references.some((field) => {
    if (!field.opposites.some(({ dependent }) => dependent) || !orphan.isLoaded(field)) return false;
    const owner = orphan.link(field);
    if (!owner) return !field.nullable;
    const isBack = (): boolean => oppositesFor(orphan, field, owner).some((each) => holds(owner, each, orphan));
    return owner.deleted || (field === keyField && !isBack());
  });
}

function isAlive({ deleted, state }: ManagedObject): boolean {
  return !deleted && state !== 'transient';
}

function needsLoading({ dependent, owner, field }: Ownership<ManagedObject>): boolean {
  const dependentKnows = field.mappedBy?.kind === 'ref' && dependent.isLoaded(field.mappedBy);
  return isAlive(owner) && !dependentKnows && !owner.isLoaded(field);
}

/** A test of whether an ownership still holds, which goes through each collection only once. */
function holdingTest(): (ownership: Ownership<ManagedObject>) => boolean {
  const contents = new Map<object, Set<ManagedObject>>();
  return ({ dependent, owner, field }) => {
    if (!isAlive(owner) || owner.model.fields[field.index] !== field) return false;
    if (field.mappedBy?.kind === 'ref' && dependent.isLoaded(field.mappedBy))
      return dependent.link(field.mappedBy) === owner;
    if (field.kind !== 'map') return holds(owner, field, dependent);
    const map = owner.collection(field);
    if (!contents.has(map)) contents.set(map, new Set(map.relatedObjects()));
    return contents.get(map)!.has(dependent);
  };
}

/** What must be known of a deleted object: what it refers to, what it owns, and which collections link to it. */
function mattersForDelete(field: FieldModel): field is RelationField {
  if (field.kind === 'value') return false;
  if (field.kind === 'ref') return true;
  return field.dependent || (field.mappedBy !== undefined && field.mappedBy.kind !== 'ref');
}

async function loadForDeletion(work: UnitOfWork, deleted: readonly ManagedObject[]): Promise<void> {
  // What the store has gained since it was loaded would be left behind, and its foreign key would refuse the delete.
  const stale = new Map<CollectionField, ManagedObject[]>();
  for (const managed of deleted) {
    for (const field of managed.model.fields) {
      if (!mattersForDelete(field) || !managed.isLoaded(field)) continue;
      if (isCollection(field)) {
        if (work.freshness.isUnconfirmed(managed, managed.collection(field))) addToGroup(stale, field, managed);
      } else if (field.mappedBy && field.dependent && !work.freshness.isFresh(managed))
        work.changes.addUnresolvedHolder({ target: managed, opposite: field });
    }
  }
  for (const [field, owners] of stale) await loadCollections(work, field, owners);
  // The class of a hollow object may turn out to be a subclass, so its fields are looked at again once it is loaded.
  const loadMissing = async (): Promise<void> => {
    for (let tasks; (tasks = deleted.flatMap(missingForDeletion)).length > 0;) await loadPaths(work, tasks);
  };
  await loadMissing();
  if (work.catalog.hasFilters && (await loadHidden(work, deleted))) await loadMissing();
}

/** Adds to the collections of deleted objects the elements that filters hide. Returns whether there may be any. */
async function loadHidden(work: UnitOfWork, deleted: readonly ManagedObject[]): Promise<boolean> {
  const hiding = new Map<CollectionField, ManagedObject[]>();
  for (const managed of deleted.filter((each) => each.deleted)) {
    for (const field of traitsOf(managed.model).collections)
      if (mattersForDelete(field) && work.filters.mayHideOwn(targetOf(field)!)) addToGroup(hiding, field, managed);
  }
  for (const [field, owners] of hiding) {
    work.transaction.undoLog.record(() => owners.forEach((owner) => owner.collection(field).unload()));
    await loadCollections(work, field, owners, { exemptions: TENANT_ONLY });
  }
  return hiding.size > 0;
}

function missingForDeletion(managed: ManagedObject): LoadTask[] {
  if (!managed.deleted) return [];
  const wanted: FieldModel[] = managed.model.fields.filter(mattersForDelete);
  if (managed.work.transaction.deletionByFlush(managed)) wanted.push(...fieldsToRestore(managed));
  const fields = wanted.filter((field) => !managed.isLoaded(field));
  const tasks = !managed.loaded || fields.length > 0 ? [fieldsTask([managed], fields)] : [];
  for (const field of traitsOf(managed.model).collections) {
    const { mappedBy } = field;
    if (mappedBy?.kind !== 'list' || !managed.isLoaded(field)) continue;
    const owners = targetsOf(managed, field).filter((owner) => owner.inStore && !owner.isLoaded(mappedBy));
    if (owners.length > 0) tasks.push(fieldsTask(owners, [mappedBy]));
  }
  return tasks;
}
