// Carries the changes of detached copies over to a manager's own objects. The copies, and the new objects that they
// refer to, stay as they are, so a transaction that is run again can attach them again.
import { OptimisticConflictError } from '@tsdo/spec';
import { checkProperties, isCollection, modelOfInstance, type CollectionField, type FieldModel } from '@tsdo/spec/spi';
import { holdsMutables } from '../collections/elements.js';
import { objectFor } from '../fetch/hydrator.js';
import { DEFAULT_PLAN } from '../fetch/fetch-plan.js';
import type { Loader } from '../fetch/loader.js';
import { fieldsTask, loadPaths, type LoadTask } from '../fetch/path-loader.js';
import { listed, sameImage, storedImage } from '../flush/checks.js';
import { verifyAtCommit } from '../objects/operations.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { isUnloaded } from '../objects/field-image.js';
import { managedIn, refuseForeign } from '../objects/ownership.js';
import { DetachedObject } from './detached-object.js';
import { blankCopy, copyField, copySlot, objectsIn } from './field-copies.js';

type Plain = Record<string, unknown>;

/** One field of one of the manager's objects, and what it is to hold. */
interface Edit {
  readonly target: Plain;
  readonly field: FieldModel;
  readonly value: unknown;
  /** For a collection: the elements that it had when it was copied. */
  readonly before?: readonly unknown[] | undefined;
}

/** Returns the manager's object for each copy. */
export async function attach(
  work: UnitOfWork,
  loader: Loader,
  roots: readonly DetachedObject[],
): Promise<ReadonlyMap<DetachedObject, ManagedObject>> {
  const given = new Set(roots);
  const copies = reachableCopies(work, roots).filter(
    (copy) => given.has(copy) || copy.loaded || copy.objectState() === 'detached-dirty',
  );
  const found = await loader.find(copies, DEFAULT_PLAN, false, true);
  const pairs = new Map(copies.flatMap((copy, i) => (found[i] ? [[copy, found[i]] as const] : [])));
  await work.runExclusive(() => loadPaths(work, loadTasks(pairs)));
  work.checkActive('attach()');

  // What the application neither handed in nor changed is not its concern, so others are free to have changed it.
  const checked = copies.filter((copy) => given.has(copy) || copy.objectState() === 'detached-dirty');
  const outdated = checked.filter((copy) => !isCurrent(copy, pairs.get(copy)));
  if (outdated.length > 0) throw outdatedError(work, outdated, pairs);
  const edits = editsOf(work, checked, pairs);
  try {
    for (const edit of edits.sort((a, b) => rank(a) - rank(b))) apply(edit);
    for (const copy of checked) finish(copy, pairs.get(copy)!);
  } catch (error) {
    work.transaction.fail(error); // Part of the changes have been made.
    throw error;
  }
  for (const [copy, { object }] of pairs) work.events.fire('postAttach', object, copy.object);
  return pairs;
}

function reachableCopies(work: UnitOfWork, roots: readonly DetachedObject[]): DetachedObject[] {
  const copies: DetachedObject[] = [];
  const reached = new Set<object>(roots.map(({ object }) => object));
  for (const object of reached) {
    if (managedIn(work, object)) continue;
    refuseForeign(work, object);
    const model = work.catalog.use(modelOfInstance(object));
    const copy = DetachedObject.of(object);
    if (copy) copies.push(copy);
    if (copy?.loaded) work.events.fire('preAttach', object);
    checkProperties(model, object);
    for (const field of model.fields) {
      if (!isUnloaded(object, field))
        for (const each of objectsIn(field, (object as Plain)[field.name])) reached.add(each);
    }
  }
  return copies;
}

/** What can be read of a copy can be read of its object. */
function loadTasks(pairs: ReadonlyMap<DetachedObject, ManagedObject>): LoadTask[] {
  return [...pairs].map(([copy, managed]) => {
    const fields = copy.model.fields.filter((field) => field.lazy && copy.isLoaded(field));
    return fieldsTask([managed], fields, true);
  });
}

function isCurrent(copy: DetachedObject, managed: ManagedObject | undefined): boolean {
  if (!managed || copy.rolledBack) return false;
  if (managed.work.transaction.attachedAs(copy.object) === managed.object) return true;
  if (copy.row) return sameImage(copy.model, copy.row, storedImage(managed));
  return copy.version === undefined || copy.version === managed.version;
}

function outdatedError(
  work: UnitOfWork,
  outdated: readonly DetachedObject[],
  pairs: ReadonlyMap<DetachedObject, ManagedObject>,
): OptimisticConflictError {
  // It may be the manager's object that is the older one.
  for (const copy of outdated) if (pairs.has(copy)) work.transaction.noteConflict(pairs.get(copy)!);
  for (const { model, key } of outdated) work.environment.caches?.noteStale(model, key);
  return new OptimisticConflictError(
    `Another transaction changed or deleted ${listed(outdated)} after ` +
      `${outdated.length > 1 ? 'they were' : 'it was'} detached, so nothing was attached. Make a new copy, and change that.`,
    outdated.map(({ object }) => object),
  );
}

/** Changes no persistent object. The twin of a new object is filled in here, and becomes persistent when an edit refers to it. */
function editsOf(
  work: UnitOfWork,
  copies: readonly DetachedObject[],
  pairs: ReadonlyMap<DetachedObject, ManagedObject>,
): Edit[] {
  const twins = new Map<Plain, Plain>();
  const counterpart = (object: object): object => {
    if (managedIn(work, object)) return object;
    const copy = DetachedObject.of(object);
    if (copy) return (pairs.get(copy) ?? objectFor(work, copy.model, copy.key)).object;
    const source = object as Plain;
    const earlier = managedIn(work, work.transaction.attachedAs(source));
    if (!twins.has(source)) twins.set(source, earlier?.object ?? blankCopy(modelOfInstance(source), source));
    return twins.get(source)!;
  };
  const edits = copies.flatMap((copy) =>
    copy.changedFields().map((field): Edit => ({
      target: pairs.get(copy)!.object,
      field,
      value: copyField(field, copy.object[field.name], counterpart),
      before: mergesElements(field)
        ? copy.elementsBefore(field)?.map((each) => copySlot(field.element, each, counterpart))
        : undefined,
    })),
  );
  for (const [source, target] of twins) {
    const isPersistent = managedIn(work, target) !== undefined;
    for (const field of modelOfInstance(source).fields) {
      const value = copyField(field, source[field.name], counterpart);
      if (!isPersistent) target[field.name] = value;
      else if (value !== undefined && !(field.kind === 'value' && (field.generated || field.showsVersion)))
        edits.push({ target, field, value, before: mergesElements(field) ? [] : undefined });
    }
    work.transaction.noteAttached(source, target);
  }
  return edits;
}

/** Whether only the additions and removals are carried over, which keeps those that others have made meanwhile. */
function mergesElements(field: FieldModel): field is CollectionField {
  return (
    isCollection(field) && (field.mappedBy !== undefined || (field.kind === 'set' && !holdsMutables(field.element)))
  );
}

/** Nothing keeps the sides of a relation in step on copies, so neither may undo what the other says. */
function rank({ field, value }: Edit): number {
  if (field.kind === 'value' || !field.mappedBy) return 1;
  return value === null ? 0 : 2;
}

function apply({ target, field, value, before }: Edit): void {
  if (!before || !(value instanceof (field.kind === 'set' ? Set : Array))) {
    target[field.name] = value;
    return;
  }
  const [had, has] = [new Set(before), new Set<unknown>(value)];
  const view = target[field.name] as Set<unknown> | unknown[];
  if (view instanceof Set) {
    for (const element of had) if (!has.has(element)) view.delete(element);
    for (const element of has) if (!had.has(element)) view.add(element);
    return;
  }
  for (let i = view.length - 1; i >= 0; i--) if (had.has(view[i]) && !has.has(view[i])) view.splice(i, 1);
  for (const element of has) if (!had.has(element)) view.push(element);
}

function finish(copy: DetachedObject, managed: ManagedObject): void {
  const { work } = managed;
  for (const field of copy.marked) managed.makeDirty(field);
  // No write will check the version of an object that stays as it is.
  if (!work.changes.has(managed)) verifyAtCommit(managed);
  // The transaction may attach the same copy again, though it has raised the version by then.
  work.transaction.noteAttached(copy.object, managed.object);
}
