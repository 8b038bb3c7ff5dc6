import {
  storedIdentity,
  type ClassModel,
  type CollectionField,
  type FieldModel,
  type RelationField,
} from '@tsdo/spec/spi';
import { addToGroup } from '../primitives/group-by.js';
import { IntrusiveSet, type Member } from '../primitives/intrusive-set.js';
import type { Key } from '../store/store.js';
import type { ElementEdits } from './element-edits.js';
import { Ownerships } from './ownerships.js';
import { SLOTS } from './set-slots.js';
import { UndoLog } from './undo-log.js';

/** A collection of the application's own whose changes are carried over to a field until the transaction ends. */
export interface Source {
  detectChanges(): void;
  end(): void;
}

/** What one flush wrote of an object that was stored before the transaction. */
export interface FlushedUpdate<Managed> {
  readonly managed: Managed;
  /** The stored forms that the assigned fields had, as far as they were known. */
  readonly before: readonly (readonly [FieldModel, unknown])[];
  readonly edits: readonly (readonly [CollectionField, ElementEdits])[];
}

const NONE: readonly never[] = [];

/**
 * What one transaction knows of its objects. It is thrown away when the transaction ends, so nothing in it is ever
 * reset. Changes that `nontransactionalWrite` allows are recorded in the state of the transaction that will store them.
 */
export class TransactionState<Managed extends Member> {
  readonly undoLog = new UndoLog();
  readonly #enlisted = new IntrusiveSet<Managed>(SLOTS.enlisted);
  readonly #accessed = new IntrusiveSet<Managed>(SLOTS.accessed);
  #isEnding = false;
  #failure: unknown = undefined;
  #toVerify: Set<Managed> | undefined;
  #writtenUnchecked: Set<Managed> | undefined;
  #conflicted: Managed[] | undefined;
  #changedRelations: Set<RelationField> | undefined;
  #sources: Map<CollectionField, Source[]> | undefined;
  #attached: Map<object, object> | undefined;
  #writtenDirectly: Set<ClassModel> | undefined;
  #flushedUpdates: (readonly FlushedUpdate<Managed>[])[] | undefined;
  #hasRowsByReachability = false;
  #maybeUnreachable: Set<Managed> | undefined;
  #ownerships: Ownerships<Managed> | undefined;
  #deletedByFlush: Map<Managed, RelationField | undefined> | undefined;
  #deletedVersions: Map<ClassModel, Map<unknown, number>> | undefined;

  /** True from the moment that nothing more can be part of the transaction. */
  get isEnding(): boolean {
    return this.#isEnding;
  }

  /** The error after which the transaction can only roll back, if there was one. */
  get failure(): unknown {
    return this.#failure;
  }

  /** The objects whose state changes when the transaction ends. */
  get enlisted(): readonly Managed[] {
    return this.#enlisted.members;
  }

  /** The objects that were loaded or read, on which the application may have added or deleted a property. */
  get accessed(): readonly Managed[] {
    return this.#accessed.members;
  }

  /** The unchanged objects whose versions the commit checks. */
  get toVerify(): Iterable<Managed> {
    return this.#toVerify ?? NONE;
  }

  get sources(): Iterable<readonly [CollectionField, readonly Source[]]> {
    return this.#sources ?? NONE;
  }

  get ownerships(): Ownerships<Managed> {
    return (this.#ownerships ??= new Ownerships());
  }

  /** Whether a flush has inserted an object that is persistent only by reachability. */
  get hasRowsByReachability(): boolean {
    return this.#hasRowsByReachability;
  }

  /** Oldest first. */
  get flushedUpdates(): FlushedUpdate<Managed>[] {
    return this.#flushedUpdates?.flat() ?? [];
  }

  noteFlushed(updates: readonly FlushedUpdate<Managed>[]): void {
    if (updates.length === 0) return;
    const flushed = (this.#flushedUpdates ??= []);
    flushed.push(updates);
    this.undoLog.record(() => flushed.pop());
  }

  beginEnding(): void {
    this.#isEnding = true;
  }

  /** Only the first failure is kept. */
  fail(error: unknown): void {
    this.#failure ??= error;
  }

  /** Takes back all that was recorded after `position`, and the failure. Returns the objects that had a conflict. */
  rollbackTo(position: number): readonly Managed[] {
    this.undoLog.rollbackTo(position);
    this.#failure = undefined;
    return this.#conflicted?.splice(0) ?? NONE;
  }

  enlist(managed: Managed): void {
    this.#enlisted.add(managed);
  }

  noteAccess(managed: Managed): void {
    this.#accessed.add(managed);
  }

  /** The end of the transaction no longer concerns the object. */
  delist(managed: Managed): void {
    this.#enlisted.delete(managed);
    this.#accessed.delete(managed);
    this.stopVerifying(managed);
  }

  verify(managed: Managed): void {
    (this.#toVerify ??= new Set()).add(managed);
  }

  stopVerifying(managed: Managed): void {
    this.#toVerify?.delete(managed);
  }

  verifies(managed: Managed): boolean {
    return this.#toVerify?.has(managed) === true;
  }

  /** A flush has written the object's row without checking its version, as an addition to a set does. */
  noteWrittenUnchecked(managed: Managed): void {
    (this.#writtenUnchecked ??= new Set()).add(managed);
  }

  wasWrittenUnchecked(managed: Managed): boolean {
    return this.#writtenUnchecked?.has(managed) === true;
  }

  /** Rows of the hierarchy were written without their objects, so what is read of any of them may be rolled back. */
  noteWrittenDirectly(root: ClassModel): void {
    (this.#writtenDirectly ??= new Set()).add(root);
  }

  wasWrittenDirectly({ root }: ClassModel): boolean {
    return this.#writtenDirectly?.has(root) === true;
  }

  noteConflict(managed: Managed): void {
    (this.#conflicted ??= []).push(managed);
  }

  noteRelationChange(field: RelationField): void {
    (this.#changedRelations ??= new Set()).add(field.mappedBy ?? field);
  }

  /** Whether either side of the relation was changed, so that what is read of it may be rolled back. */
  hasChangedRelation(field: RelationField): boolean {
    return this.#changedRelations?.has(field.mappedBy ?? field) === true;
  }

  addSource(field: CollectionField, source: Source): void {
    this.#sources ??= new Map();
    addToGroup(this.#sources, field, source);
  }

  /** The manager's object for a detached copy or new object that this transaction has attached. */
  attachedAs(given: object): object | undefined {
    return this.#attached?.get(given);
  }

  noteAttached(given: object, object: object): void {
    const attached = (this.#attached ??= new Map());
    if (!attached.has(given)) this.undoLog.record(() => attached.delete(given));
    attached.set(given, object);
  }

  noteRowByReachability(): void {
    this.#hasRowsByReachability = true;
  }

  /** An object that was inserted only by reachability has lost a reference. */
  suspectUnreachable(managed: Managed): void {
    (this.#maybeUnreachable ??= new Set()).add(managed);
  }

  takeMaybeUnreachable(): Set<Managed> | undefined {
    const suspects = this.#maybeUnreachable;
    this.#maybeUnreachable = undefined;
    return suspects;
  }

  /** A flush before the commit has deleted a dependent object, which may yet be given to another owner. */
  noteDeletedByFlush(managed: Managed, keyField: RelationField | undefined): void {
    (this.#deletedByFlush ??= new Map()).set(managed, keyField);
  }

  /** The object cannot be restored, as the application has deleted it. */
  makeDeletionFinal(managed: Managed): void {
    this.#deletedByFlush?.delete(managed);
  }

  /** Says how a flush deleted the object, if one did. `keyField` named the owner that it lost. */
  deletionByFlush(managed: Managed): { readonly keyField: RelationField | undefined } | undefined {
    return this.#deletedByFlush?.has(managed) ? { keyField: this.#deletedByFlush.get(managed) } : undefined;
  }

  noteDeletedVersion({ root }: ClassModel, key: Key, version: number): void {
    const byRoot = (this.#deletedVersions ??= new Map<ClassModel, Map<unknown, number>>());
    byRoot.set(root, (byRoot.get(root) ?? new Map<unknown, number>()).set(storedIdentity(key), version));
  }

  /** The last version of the row with this key, if this transaction has deleted one. */
  deletedVersion({ root }: ClassModel, key: Key): number | undefined {
    return this.#deletedVersions?.get(root)?.get(storedIdentity(key));
  }

  /** Must come before the objects can be in another transaction. */
  discard(): void {
    this.#enlisted.clear();
    this.#accessed.clear();
    for (const [, sources] of this.sources) for (const source of sources) source.end();
  }
}
