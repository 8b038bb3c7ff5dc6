// Keeps both sides of a two-way relation in step. One side has already changed when these functions are called.
import { isSubclass, targetOf, type RelationField } from '@tsdo/spec/spi';
import type { UnitOfWork } from './unit-of-work.js';
import type { ManagedObject } from './managed-object.js';
import { checkKeyChange, registerKey } from './new-keys.js';
import { checkNotOfView } from './views.js';

/** The fields of `target` that show `owner.field`. With inheritance, not every opposite applies to every pair. */
export function oppositesFor(owner: ManagedObject, field: RelationField, target: ManagedObject): RelationField[] {
  const { opposites } = field;
  const applies = (opposite: RelationField): boolean =>
    isSubclass(target.model, opposite.owner) && isSubclass(owner.model, targetOf(opposite)!);
  return opposites.every(applies) ? opposites : opposites.filter(applies);
}

/** The objects that a field is known to hold. */
export function targetsOf(owner: ManagedObject, field: RelationField): ManagedObject[] {
  if (field.kind !== 'ref') return owner.values[field.index] ? owner.collection(field).relatedObjects() : [];
  const target = owner.link(field);
  return target ? [target] : [];
}

/** The objects in the dependent fields of an object, as far as they are loaded or were added. */
export function dependentsOf(owner: ManagedObject): [field: RelationField, dependent: ManagedObject][] {
  return owner.model.fields.flatMap((field) =>
    field.kind === 'value' || !field.dependent || (field.kind === 'ref' && !owner.isLoaded(field))
      ? []
      : targetsOf(owner, field).map((dependent): [RelationField, ManagedObject] => [field, dependent]),
  );
}

/** The application has put `target` into `owner.field`, which may have given either of them a new owner. */
export function noteOwnership(owner: ManagedObject, field: RelationField, target: ManagedObject): void {
  const { transaction } = owner.work;
  if (field.dependent) transaction.ownerships.add(target, owner, field);
  for (const opposite of field.opposites) if (opposite.dependent) transaction.ownerships.add(owner, target, opposite);
  // The flush brings back an orphan that an earlier one has soft-deleted.
  for (const each of [owner, target])
    if (each.model.softDelete && transaction.deletionByFlush(each)) owner.work.changes.addOrphan(each);
}

/** Throws if `linked` or `unlinked` would, so that a refused change leaves both sides as they were. */
export function checkLinkable(
  owner: ManagedObject,
  field: RelationField,
  target: ManagedObject,
  adding: boolean,
): void {
  for (const opposite of oppositesFor(owner, field, target)) {
    if (opposite.mappedBy || target.deleted) continue;
    checkNotOfView(target.model, opposite);
    if (opposite.kind === 'list' && !target.isLoaded(opposite)) throw target.notLoaded(opposite);
    if (opposite.primaryKey && adding && target.link(opposite) !== owner) checkKeyChange(target, opposite);
  }
}

/** `owner.field` has gained `target`. */
export function linked(owner: ManagedObject, field: RelationField, target: ManagedObject): void {
  for (const opposite of oppositesFor(owner, field, target)) {
    if (opposite.kind !== 'ref') {
      target.collection(opposite).include(owner);
      if (field.kind === 'ref') continue;
      // Either may be deleted when its own side is not loaded, and must leave the other's then.
      (owner.changeRare().listedBy ??= new Set()).add(target.collection(opposite));
      (target.changeRare().listedBy ??= new Set()).add(owner.collection(field));
    } else if (target.values[opposite.index] !== owner) {
      // Another object may hold the target, and has to let go of it.
      if (opposite.mappedBy && target.inStore && !target.isLoaded(opposite))
        owner.work.changes.addUnresolvedHolder({ target, opposite });
      setReference(target, opposite, owner);
    } else if (!opposite.mappedBy && !opposite.primaryKey && !target.work.freshness.isFresh(target)) {
      // Another transaction may have taken the target away since it was read.
      target.write(opposite, owner, 'unchecked');
    }
  }
}

/** Tells the next flush what may follow from `owner.field` losing `target`. */
export function noteUnlinked(owner: ManagedObject, field: RelationField, target: ManagedObject): void {
  const { changes } = owner.work;
  changes.suspectUnreachable();
  target.noteLostReference();
  if (field.opposites.length > 0) owner.noteLostReference();
  // A set that is not loaded may never have held it. Unless the target can tell, the set does so once it is loaded.
  if (field.dependent && (field.kind !== 'set' || field.mappedBy?.kind === 'ref' || owner.isLoaded(field)))
    changes.addOrphan(target);
}

/** `owner.field` has lost `target`. */
export function unlinked(owner: ManagedObject, field: RelationField, target: ManagedObject): void {
  noteUnlinked(owner, field, target);
  for (const opposite of oppositesFor(owner, field, target)) {
    if (opposite.kind !== 'ref') {
      if (!target.deleted || target.isLoaded(opposite)) target.collection(opposite).exclude(owner);
    } else if (target.deleted) {
      continue;
    } else if (!target.isLoaded(opposite) && !opposite.mappedBy) {
      // What is remembered of a hollow object may be long out of date, and must not decide what is written.
      owner.work.changes.addUnresolvedRemoval({ owner, field, target, opposite });
    } else if (target.link(opposite) === owner) {
      // A key cannot be null, so an object that its owner's key is part of can only be deleted.
      if (opposite.primaryKey && target.inStore) owner.work.changes.addOrphan(target, opposite);
      else setReference(target, opposite, null);
    }
  }
}

/** Sets a reference, and updates the objects that it leaves and joins. */
export function setReference(owner: ManagedObject, field: RelationField, target: ManagedObject | null): void {
  const previous = owner.link(field);
  owner.write(field, target);
  if (field.opposites.length > 0) owner.work.transaction.noteRelationChange(field);
  if (field.primaryKey) registerKey(owner);
  if (previous && previous !== target) unlinked(owner, field, previous);
  if (!target) return;
  noteOwnership(owner, field, target);
  linked(owner, field, target);
}

/** Takes a deleted object out of the fields that only mirror its own. */
export function removeFromOpposites(deleted: ManagedObject): void {
  for (const tracker of deleted.rare.listedBy ?? []) if (tracker.holds(deleted)) tracker.exclude(deleted);
  for (const field of deleted.model.fields) {
    if (field.kind === 'value' || field.opposites.length === 0 || (field.kind === 'ref' && field.mappedBy)) continue;
    if (field.kind !== 'ref' && field.mappedBy?.kind === 'ref') continue;
    deleted.work.transaction.noteRelationChange(field);
    for (const target of targetsOf(deleted, field)) {
      if (target.deleted) continue;
      for (const opposite of oppositesFor(deleted, field, target)) {
        // A stored list loses an element by position, so the flush loads it and comes here again.
        if (opposite.kind === 'list' && !opposite.mappedBy && !target.isLoaded(opposite)) continue;
        if (opposite.kind !== 'ref') target.collection(opposite).exclude(deleted);
        else if (target.link(opposite) === deleted) target.write(opposite, null);
      }
    }
  }
}

/** A reference was found changed in the store. Updates the loaded fields that mirror it, without that being a change. */
export function mirrorLoaded(
  owner: ManagedObject,
  field: RelationField,
  target: ManagedObject,
  present: boolean,
): void {
  for (const opposite of oppositesFor(owner, field, target)) {
    if (!opposite.mappedBy) continue;
    if (opposite.kind !== 'ref') {
      // A read may find an object that a filter keeps out of collections.
      if (present && owner.work.filters.mayHideElements(opposite)) continue;
      if (target.isLoaded(opposite) && !target.collection(opposite).lost(owner))
        target.collection(opposite).mirror(owner, present);
    } else if (target.work.changes.hasInverseAssigned(target) && target.isLoaded(opposite)) {
      if (present)
        target.work.changes.addUnresolvedRemoval({ owner: target, field: opposite, target: owner, opposite: field });
    } else if (present || target.link(opposite) === owner) {
      if (target.isLoaded(opposite)) target.reset(opposite, present ? owner : null);
      else (target.changeRare().knownLinks ??= [])[opposite.index] = present ? owner : undefined;
    }
  }
}

/** The store says that `owner.field` refers to `target`. Returns whether that holds, given the changes that are not flushed. */
export function confirmLink(owner: ManagedObject, field: RelationField, target: ManagedObject): boolean {
  const known = owner.link(field);
  if (!owner.isLoaded(field)) (owner.changeRare().knownLinks ??= [])[field.index] = target;
  return !owner.deleted && (known === target || !owner.change?.written[field.index]);
}

/** Whether `owner.field` is known to hold `target`. */
export function holds(owner: ManagedObject, field: RelationField, target: ManagedObject): boolean {
  return field.kind === 'ref' ? owner.link(field) === target : owner.collection(field).holds(target);
}

/** Completes the removals whose objects have been loaded since. */
export function resolveRemovals(work: UnitOfWork): void {
  for (const removal of work.changes.takeUnresolvedRemovals()) {
    const { owner, field, target, opposite } = removal;
    if (target.deleted || target.state === 'transient' || holds(owner, field, target)) continue;
    if (target.gone) work.changes.dropOrphan(target);
    else if (!target.isLoaded(opposite)) work.changes.addUnresolvedRemoval(removal);
    else if (target.link(opposite) === owner) unlinked(owner, field, target);
    else if (!target.change?.written[opposite.index]) work.changes.dropOrphan(target); // It never was an element.
  }
}
