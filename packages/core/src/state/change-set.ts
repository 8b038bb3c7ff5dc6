import type { ClassModel, RelationField } from '@tsdo/spec/spi';
import { IntrusiveSet, type Member } from '../primitives/intrusive-set.js';
import { SLOTS } from './set-slots.js';

/** What the change set needs of an object. */
export interface Changed extends Member {
  readonly model: ClassModel;
  readonly deleted: boolean;
}

/** `target` was removed from `owner.field` while `target.opposite` was not loaded, so it may never have been there. */
export interface UnresolvedRemoval<Managed> {
  readonly owner: Managed;
  readonly field: RelationField;
  readonly target: Managed;
  readonly opposite: RelationField;
}

/** The `mappedBy` reference `target.opposite` is to lose its stored value, which is not known. */
export interface UnresolvedHolder<Managed> {
  readonly target: Managed;
  readonly opposite: RelationField;
}

/** A soft delete or a restore. The times are stored forms or null, and `from` is `undefined` if it was not loaded. */
export interface SoftChange<Managed> {
  readonly managed: Managed;
  readonly from: unknown;
  readonly to: unknown;
}

const NONE: readonly never[] = [];
const NO_ENTRIES: ReadonlyMap<never, never> = new Map<never, never>();

/** What the next flush has to do. It is replaced once that has been written or rolled back. */
export class ChangeSet<Managed extends Changed> {
  readonly #pending = new IntrusiveSet<Managed>(SLOTS.pending);
  #roots: Map<ClassModel, boolean> | undefined;
  #deletions: Managed[] | undefined;
  #softChanges: SoftChange<Managed>[] | undefined;
  #orphans: Map<Managed, RelationField | undefined> | undefined;
  #removals: UnresolvedRemoval<Managed>[] | undefined;
  #holders: UnresolvedHolder<Managed>[] | undefined;
  #assignedInverses: Set<Managed> | undefined;
  #mayHaveUnreachable = false;

  /** The objects that are new, changed or deleted. */
  get objects(): readonly Managed[] {
    return this.#pending.members;
  }

  get size(): number {
    return this.#pending.size;
  }

  /** The root classes of the pending objects, each with whether the flush may delete objects of it. */
  get roots(): ReadonlyMap<ClassModel, boolean> {
    return this.#roots ?? NO_ENTRIES;
  }

  /** The objects that were deleted, in order. It only grows, so that a cascade can go on from where it was. */
  get deletions(): readonly Managed[] {
    return this.#deletions ?? NONE;
  }

  /** The soft deletes and restores that have not been followed to dependent objects, in order. */
  get softChanges(): readonly SoftChange<Managed>[] {
    return this.#softChanges ?? NONE;
  }

  /** The dependent objects that lost an owner, each with the key field that named the owner if there is one. */
  get orphans(): ReadonlyMap<Managed, RelationField | undefined> {
    return this.#orphans ?? NO_ENTRIES;
  }

  get unresolvedRemovals(): readonly UnresolvedRemoval<Managed>[] {
    return this.#removals ?? NONE;
  }

  get unresolvedHolders(): readonly UnresolvedHolder<Managed>[] {
    return this.#holders ?? NONE;
  }

  /** Whether a new object that is persistent only by reachability may have lost its last reference. */
  get mayHaveUnreachable(): boolean {
    return this.#mayHaveUnreachable;
  }

  has(managed: Managed): boolean {
    return this.#pending.has(managed);
  }

  add(managed: Managed): void {
    const { root } = managed.model;
    if (this.#pending.add(managed) && !this.roots.has(root)) (this.#roots ??= new Map()).set(root, false);
  }

  addDeletion(managed: Managed): void {
    this.add(managed);
    this.expectDeletion(managed.model);
    (this.#deletions ??= []).push(managed);
    this.#mayHaveUnreachable = true;
  }

  addSoftChange(change: SoftChange<Managed>): void {
    (this.#softChanges ??= []).push(change);
    this.expectDeletion(change.managed.model);
  }

  /** The first `count` have been followed. */
  dropSoftChanges(count: number): void {
    this.#softChanges?.splice(0, count);
  }

  /** The flush may delete objects of this class, or their dependents. */
  expectDeletion({ root }: ClassModel): void {
    (this.#roots ??= new Map()).set(root, true);
  }

  delete(managed: Managed): void {
    this.#pending.delete(managed);
  }

  addOrphan(orphan: Managed, keyField?: RelationField): void {
    (this.#orphans ??= new Map()).set(orphan, keyField ?? this.orphans.get(orphan));
  }

  dropOrphan(orphan: Managed): void {
    this.#orphans?.delete(orphan);
  }

  addUnresolvedRemoval(removal: UnresolvedRemoval<Managed>): void {
    (this.#removals ??= []).push(removal);
  }

  takeUnresolvedRemovals(): readonly UnresolvedRemoval<Managed>[] {
    return this.#removals?.splice(0) ?? NONE;
  }

  addUnresolvedHolder(holder: UnresolvedHolder<Managed>): void {
    (this.#holders ??= []).push(holder);
  }

  takeUnresolvedHolders(): readonly UnresolvedHolder<Managed>[] {
    return this.#holders?.splice(0) ?? NONE;
  }

  /** One of the object's `mappedBy` references was assigned, so what the store says of it is out of date. */
  noteInverseAssigned(managed: Managed): void {
    (this.#assignedInverses ??= new Set()).add(managed);
  }

  hasInverseAssigned(managed: Managed): boolean {
    return this.#assignedInverses?.has(managed) === true;
  }

  suspectUnreachable(): void {
    this.#mayHaveUnreachable = true;
  }

  confirmReachable(): void {
    this.#mayHaveUnreachable = false;
  }

  /** Must come before the objects can be in another change set. */
  discard(): void {
    this.#pending.clear();
  }
}
