// Keeps both sides of a two-way relation in step. One side has already changed when these functions are called.
import { isSubclass, targetOf, type RelationField } from '@tsdo/spec/spi';
import type { UnitOfWork } from '../manager/unit-of-work.js';
import type { ManagedObject } from './managed-object.js';
import { checkNotOfView } from './views.js';

/** The fields of `target` that show `owner.field`. With inheritance, not every opposite applies to every pair. */
export function oppositesFor(owner: ManagedObject, field: RelationField, target: ManagedObject): RelationField[] {
  const { opposites } = field;
  const applies = (opposite: RelationField): boolean =>
    isSubclass(target.model, opposite.owner) && isSubclass(owner.model, targetOf(opposite)!);
  return opposites.every(applies) ? opposites : opposites.filter(applies);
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
    if (opposite.primaryKey && adding && target.link(opposite) !== owner) target.work.checkKeyChange(target, opposite);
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
        owner.work.unsettledClaims.push({ target, opposite });
      setReference(target, opposite, owner);
    }
  }
}

/** `owner.field` has lost `target`. */
export function unlinked(owner: ManagedObject, field: RelationField, target: ManagedObject): void {
  owner.work.noteUnlinked(owner, field, target);
  for (const opposite of oppositesFor(owner, field, target)) {
    if (opposite.kind !== 'ref') {
      if (!target.deleted || target.isLoaded(opposite)) target.collection(opposite).exclude(owner);
    } else if (target.deleted) {
      continue;
    } else if (!target.isLoaded(opposite) && !opposite.mappedBy) {
      // What is remembered of a hollow object may be long out of date, and must not decide what is written.
      owner.work.unsettledRemovals.push({ owner, field, target, opposite });
    } else if (target.link(opposite) === owner) {
      // A key cannot be null, so an object that its owner's key is part of can only be deleted.
      if (opposite.primaryKey && target.inStore) owner.work.noteOrphan(target, opposite);
      else setReference(target, opposite, null);
    }
  }
}

/** Sets a reference, and updates the objects that it leaves and joins. */
export function setReference(owner: ManagedObject, field: RelationField, target: ManagedObject | null): void {
  const previous = owner.link(field);
  owner.write(field, target);
  if (field.opposites.length > 0) owner.work.changedRelations.add(field.mappedBy ?? field);
  if (field.primaryKey) owner.work.rekey(owner);
  if (previous && previous !== target) unlinked(owner, field, previous);
  if (target) linked(owner, field, target);
}

/** Takes a deleted object out of the fields that only mirror its own. */
export function withdraw(deleted: ManagedObject): void {
  for (const tracker of deleted.rare.listedBy ?? []) if (tracker.holds(deleted)) tracker.exclude(deleted);
  for (const field of deleted.model.fields) {
    if (field.kind === 'value' || field.opposites.length === 0 || (field.kind === 'ref' && field.mappedBy)) continue;
    if (field.kind !== 'ref' && field.mappedBy?.kind === 'ref') continue;
    deleted.work.changedRelations.add(field.mappedBy ?? field);
    const targets = field.kind === 'ref' ? [deleted.link(field)] : deleted.collection(field).relatedObjects();
    for (const target of targets) {
      if (!target || target.deleted) continue;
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
      if (target.isLoaded(opposite) && !target.collection(opposite).lost(owner))
        target.collection(opposite).mirror(owner, present);
    } else if (target.rare.inverseAssignedIn === target.work.flushes && target.isLoaded(opposite)) {
      if (present)
        target.work.unsettledRemovals.push({ owner: target, field: opposite, target: owner, opposite: field });
    } else if (present || target.link(opposite) === owner) {
      if (target.isLoaded(opposite)) target.reset(opposite, present ? owner : null);
      else (target.changeRare().knownLinks ??= [])[opposite.index] = present ? owner : undefined;
    }
  }
}

/** The store says that `owner.field` refers to `target`. Gives whether that holds, given the changes that are not flushed. */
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
export function settleRemovals(work: UnitOfWork): void {
  if (work.unsettledRemovals.length === 0) return;
  for (const removal of work.unsettledRemovals.splice(0)) {
    const { owner, field, target, opposite } = removal;
    if (target.deleted || target.state === 'transient' || holds(owner, field, target)) continue;
    if (target.gone) work.orphans.delete(target);
    else if (!target.isLoaded(opposite)) work.unsettledRemovals.push(removal);
    else if (target.link(opposite) === owner) unlinked(owner, field, target);
    else if (!target.change?.written[opposite.index]) work.orphans.delete(target); // It never was an element.
  }
}
