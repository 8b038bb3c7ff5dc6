// Follows fetch plans level by level, with one statement for each class and each collection of a level.
import { isCollection, type CollectionField, type FieldModel } from '@tsdo/spec/spi';
import type { Tracker } from '../collections/tracker.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { SHALLOW, type FetchPlan } from './fetch-plan.js';
import { loadCollections, loadRows, notFound } from './reads.js';

export interface LoadTask {
  readonly objects: readonly ManagedObject[];
  readonly plan: FetchPlan;
  /** Whether what was loaded before this transaction is read again. Otherwise only what is missing is read. */
  readonly refreshes: boolean;
  /** Whether the others of their batch-fetch groups get the same, since a loop is likely to ask for them next. */
  readonly batchFetches: boolean;
  /** Is told of an object that is not in the store. Without it, that fails the whole load. */
  readonly onMissing?: (error: Error) => void;
}

/** Loads fields of objects, without the objects that they refer to. */
export function fieldsTask(
  objects: readonly ManagedObject[],
  fields: readonly FieldModel[],
  refreshes = false,
): LoadTask {
  return { objects, plan: new Map(fields.map((field) => [field, SHALLOW])), refreshes, batchFetches: false };
}

// Collections and lazy fields can be large, so the first batch of siblings is small and each later one is larger.
const FIRST_SIBLINGS = 100;
const SIBLING_GROWTH = 9;

function has({ model }: ManagedObject, field: FieldModel): boolean {
  return model.fields[field.index] === field;
}

function needsRow(managed: ManagedObject, refreshes: boolean): boolean {
  return managed.work.freshness.needsRow(managed, refreshes);
}

function needsField(managed: ManagedObject, field: FieldModel, refreshes: boolean): boolean {
  if (!managed.inStore || !has(managed, field)) return false;
  if (!managed.isLoaded(field)) return true;
  if (!isCollection(field)) return managed.rare.staleFields?.has(field) === true;
  return managed.work.freshness.needsCollection(managed, managed.collection(field), refreshes);
}

function targetsOf(objects: readonly ManagedObject[], field: FieldModel): ManagedObject[] {
  const targets = new Set<ManagedObject>();
  for (const managed of objects) {
    const value = has(managed, field) ? managed.values[field.index] : undefined;
    if (!value) continue;
    if (field.kind === 'ref') targets.add(value as ManagedObject);
    else for (const target of (value as Tracker).relatedObjects()) targets.add(target);
  }
  return [...targets];
}

function nextLevel(task: LoadTask): LoadTask[] {
  const next: LoadTask[] = [];
  for (const [field, plan] of task.plan) {
    const objects = field.kind === 'value' || plan === SHALLOW ? [] : targetsOf(task.objects, field);
    if (objects.length > 0) next.push({ ...task, objects, plan });
  }
  return next;
}

/** Whether the task would read nothing. */
export function isSatisfied(task: LoadTask): boolean {
  for (const managed of task.objects) {
    if (needsRow(managed, task.refreshes)) return false;
    for (const field of task.plan.keys()) if (needsField(managed, field, task.refreshes)) return false;
  }
  return nextLevel(task).every(isSatisfied);
}

export async function loadPaths(work: UnitOfWork, tasks: readonly LoadTask[]): Promise<void> {
  const leaves: LoadTask[] = [];
  for (let level = tasks; level.length > 0; level = withLeavesLast(level.flatMap(nextLevel), leaves)) {
    const missing = await loadLevelRows(work, level);
    level = level.filter((task) => {
      const lost = missing.size > 0 && task.objects.find((managed) => missing.has(managed));
      if (!lost) return true;
      const error = notFound({ model: lost.model, key: lost.key! });
      if (!task.onMissing) throw error;
      task.onMissing(error);
      return false;
    });
    await loadLevelCollections(work, level);
  }
}

/** Nothing waits for the ends of paths. They are put off to the last level, where those of one class share a statement. */
function withLeavesLast(level: readonly LoadTask[], leaves: LoadTask[]): LoadTask[] {
  for (const task of level) if (task.plan.size === 0) leaves.push(task);
  const branches = level.filter(({ plan }) => plan.size > 0);
  return branches.length > 0 ? branches : leaves.splice(0);
}

async function loadLevelRows(work: UnitOfWork, level: readonly LoadTask[]): Promise<Set<ManagedObject>> {
  const wanted = new LoadBatch();
  const lazyFields = new Set<FieldModel>();
  for (const { objects, plan, refreshes, batchFetches } of level) {
    const lazies = [...plan.keys()].filter((field) => field.lazy && !isCollection(field));
    for (const managed of objects) {
      const isHollow = needsRow(managed, refreshes);
      const lacking =
        isHollow || lazies.length === 0 ? lazies : lazies.filter((field) => needsField(managed, field, refreshes));
      if (!isHollow && lacking.length === 0) continue;
      wanted.add(managed);
      for (const field of lacking) lazyFields.add(field);
      if (!batchFetches) continue;
      const lacks = (each: ManagedObject): boolean => lacking.some((field) => needsField(each, field, false));
      wanted.addSiblings(managed, isHollow ? (each) => needsRow(each, false) : lacks, lacking.length > 0);
    }
  }
  return new Set(await loadRows(work, wanted.objects, { lazyFields: [...lazyFields] }));
}

async function loadLevelCollections(work: UnitOfWork, level: readonly LoadTask[]): Promise<void> {
  const wanted = new Map<CollectionField, LoadBatch>();
  for (const { objects, plan, refreshes, batchFetches } of level) {
    for (const field of plan.keys()) {
      if (!isCollection(field)) continue;
      for (const managed of objects) {
        if (!needsField(managed, field, refreshes)) continue;
        let batch = wanted.get(field);
        if (!batch) wanted.set(field, (batch = new LoadBatch()));
        batch.add(managed);
        if (batchFetches) batch.addSiblings(managed, (each) => each.loaded && needsField(each, field, false), true);
      }
    }
  }
  for (const [field, { objects }] of wanted) await loadCollections(work, field, [...objects]);
}

/** The objects of one statement. */
class LoadBatch {
  readonly objects = new Set<ManagedObject>();
  readonly #groups = new Set<ManagedObject[]>();

  add(managed: ManagedObject): void {
    this.objects.add(managed);
  }

  addSiblings(managed: ManagedObject, needs: (sibling: ManagedObject) => boolean, gradually: boolean): void {
    const { batchGroup } = managed;
    if (!batchGroup || this.#groups.has(batchGroup)) return;
    this.#groups.add(batchGroup);
    const start = Math.max(0, batchGroup.indexOf(managed));
    const siblings = [...batchGroup.slice(start), ...batchGroup.slice(0, start)].filter(
      (each) => !each.deleted && !each.gone && needs(each),
    );
    const limit = gradually
      ? Math.max(FIRST_SIBLINGS, SIBLING_GROWTH * (batchGroup.length - siblings.length))
      : Infinity;
    for (const sibling of siblings.slice(0, limit)) this.objects.add(sibling);
  }
}
