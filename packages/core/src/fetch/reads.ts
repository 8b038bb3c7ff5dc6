// The reads that all loading is made of. The caller holds the manager's mutex.
import { ObjectNotFoundError } from '@tsdo/spec';
import { storedIdentity, type ClassModel, type CollectionField, type FieldModel, type Slot } from '@tsdo/spec/spi';
import { holdsObjects } from '../collections/elements.js';
import { TENANT_ONLY, type Exemptions } from '../filters/manager-filters.js';
import { after, type Eventually } from '../primitives/eventually.js';
import { describeIdentity, type Identity } from '../identity/keys.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { ManagedObject } from '../objects/managed-object.js';
import { confirmLink } from '../objects/relations.js';
import type { Key, StoredObject } from '../store/store.js';
import { groupBy } from '../primitives/group-by.js';
import { EMPTY_PATH } from '../state/fetch-path.js';
import { Hydrator, type HydrationOptions } from './hydrator.js';

export function notFound(identity: Identity): ObjectNotFoundError {
  return new ObjectNotFoundError(
    `There is no stored ${identity.model.name} with the id ${describeIdentity(identity)}.`,
  );
}

export interface ReadOptions extends HydrationOptions {
  /** The fields to read besides the default fetch group. */
  readonly lazyFields?: readonly FieldModel[];
  /** Sees all that has been committed, as no cache and no lagging copy of the store is asked. */
  readonly latest?: boolean;
  /** Default: soft-deleted objects are read too, and every other filter holds. */
  readonly exemptions?: Exemptions;
}

/** Runs one read of the store. Its session takes `latest` as a property, which must not outlast the read. */
function read<Result>(
  { session }: UnitOfWork,
  { latest }: ReadOptions,
  task: () => Eventually<Result>,
): Eventually<Result> {
  if (!latest) return task();
  session.needsLatest = true;
  return new Promise<Result>((resolve) => resolve(task())).finally(() => (session.needsLatest = false));
}

/** The row for each key, or `undefined` where there is none. The keys must be distinct. */
export function readRows(
  work: UnitOfWork,
  root: ClassModel,
  keys: readonly Key[],
  options: ReadOptions,
): Eventually<(StoredObject | undefined)[]> {
  const { lazyFields = [], lock = false } = options;
  const fetch = (some: readonly Key[]): Eventually<StoredObject[]> =>
    read(work, options, () => work.session.fetch(root, some, lazyFields, lock, options.exemptions));
  return after(fetch(keys), (found) => (keys.length === 1 ? [found[0]] : matchRows(root, keys, found, fetch)));
}

function matchRows(
  root: ClassModel,
  keys: readonly Key[],
  found: readonly StoredObject[],
  fetch: (keys: readonly Key[]) => Eventually<StoredObject[]>,
): Eventually<(StoredObject | undefined)[]> {
  const byKey = new Map(found.map((row) => [storedIdentity(row.key), row]));
  const rows = keys.map((key) => byKey.get(storedIdentity(key)));
  // An existing schema may compare text without case or padding. Only the database can tell which row such a key finds.
  if (found.length === 0 || !root.keyParts.some(({ type }) => type.kind === 'string' || type.kind === 'text'))
    return rows;
  const unmatched = keys.filter((_, i) => !rows[i]);
  const spellings = new Set(unmatched.length > 0 ? found.map(({ key }) => looseSpelling(key)) : []);
  const mayMatch = (key: Key): boolean =>
    spellings.has(undefined) || spellings.has(looseSpelling(key)) || !looseSpelling(key);
  if (!unmatched.some(mayMatch)) return rows;
  // Halving finds the few such keys among many that are simply missing.
  const search = async (positions: readonly number[]): Promise<void> => {
    const [row] = await fetch(positions.map((i) => keys[i]));
    if (!row || positions.length === 1) return void (rows[positions[0]] = row);
    await search(positions.slice(0, positions.length >> 1));
    await search(positions.slice(positions.length >> 1));
  };
  return search([...keys.keys()].filter((i) => !rows[i])).then(() => rows);
}

/** Equal for keys that some collation may take as equal. Outside printable ASCII that cannot be told. */
function looseSpelling(key: Key): string | undefined {
  const text = String(storedIdentity(key));
  return /^[ -~]*$/.test(text) ? text.toLowerCase().replaceAll(' ', '') : undefined;
}

/** Loads distinct objects, and returns those that are not in the store. */
export async function loadRows(
  work: UnitOfWork,
  objects: Iterable<ManagedObject>,
  given: ReadOptions = {},
): Promise<ManagedObject[]> {
  const options = { lock: work.locksReads, ...given };
  const missing: ManagedObject[] = [];
  // An object whose values stay as they are was let through before, and only gains fields.
  const isAdmitted = (managed: ManagedObject): boolean =>
    work.filters.hasNamed(managed.model) && managed.loaded && !options.overwrite && !work.freshness.mayRefresh(managed);
  const groups = [...groupBy(objects, ({ model }) => model.root).values()].flatMap((group) =>
    group[0].model.filters.length > 0 ? [...groupBy(group, isAdmitted).values()] : [group],
  );
  for (const group of groups) {
    const { root } = group[0].model;
    const exemptions = isAdmitted(group[0]) ? TENANT_ONLY : options.exemptions;
    const keys = group.map(({ key }) => key!);
    const lazyFields = options.lazyFields?.filter(({ owner }) => owner.root === root);
    const rows = await readRows(work, root, keys, { ...options, lazyFields, exemptions });
    const hydrator = new Hydrator(work, options);
    group.forEach((managed, i) => {
      const row = rows[i];
      if (row && managed.state !== 'transient') hydrator.hydrateAt(managed.fetchPath ?? EMPTY_PATH, row, managed);
      if (row) return;
      managed.gone = true;
      missing.push(managed);
    });
    hydrator.finish();
  }
  return missing;
}

/** Loads one collection of distinct owners. */
export async function loadCollections(
  work: UnitOfWork,
  field: CollectionField,
  owners: readonly ManagedObject[],
  options: Pick<ReadOptions, 'latest' | 'isReadBack' | 'exemptions'> = {},
): Promise<void> {
  const lock = work.locksReads;
  const keys = owners.map(({ key }) => key!);
  const rows = await read(work, options, () => work.session.fetchElements(field, keys, lock, options.exemptions));
  const mayHide = work.filters.mayHideElements(field);
  const hydrator = new Hydrator(work, { ...options, lock });
  const byOwner = groupBy(rows, (row) => (owners.length === 1 ? 0 : storedIdentity(row.owner)));
  const owned = owners.map(({ key }) => byOwner.get(owners.length === 1 ? 0 : storedIdentity(key)) ?? []);
  const contents = owned.map((own, i) => {
    const path = hydrator.paths.extend(owners[i].fetchPath, field);
    const hydrate = (slot: Slot, stored: unknown): unknown =>
      holdsObjects(slot) && stored !== null ? hydrator.hydrateAt(path, stored as StoredObject) : stored;
    return own.map((row) => {
      const element = hydrate(field.element, row.element);
      return field.key ? [hydrate(field.key, row.key), element] : element;
    });
  });
  owners.forEach((owner, i) => {
    if (owner.state === 'transient') return;
    const tracker = owner.collection(field);
    // A soft delete that is not flushed yet hides its object already.
    const content = mayHide ? contents[i].filter((each) => isShown(each, options.exemptions)) : contents[i];
    const elements = (): unknown[] =>
      field.opposites.length > 0 ? content.filter((each) => belongs(owner, field, each)) : content;
    // The collection of a deleted owner is only read to find its elements, and a rollback must find it as it was.
    if (tracker.loaded && owner.deleted && field.mappedBy) return tracker.reconcile(elements() as ManagedObject[]);
    // It may have been assigned or changed while the statement ran.
    if (tracker.loaded && tracker.dirty) return;
    tracker.hasGaps = mayHide || owned[i].some(({ position }, index) => position !== undefined && position !== index);
    tracker.load(elements());
    if (field.opposites.length > 0 && !field.mappedBy)
      for (const target of tracker.relatedObjects()) if (target.deleted) tracker.exclude(target);
    work.context.noteLoaded(owner);
  });
  hydrator.finish();
}

function isShown(entry: unknown, exemptions: Exemptions | undefined): boolean {
  return [entry]
    .flat()
    .every((each) => !(each instanceof ManagedObject) || each.work.filters.admits(each.model, each.values, exemptions));
}

/** Whether an element that the store has is still one, given the changes that are not flushed. */
function belongs(owner: ManagedObject, field: CollectionField, element: unknown): boolean {
  const { mappedBy } = field;
  const target = element as ManagedObject | null;
  if (!target) return true;
  if (mappedBy?.kind === 'ref') return confirmLink(target, mappedBy, owner);
  const tracker = owner.collection(field);
  (target.changeRare().listedBy ??= new Set()).add(tracker);
  // The side that stores the links must see a deleted object go, to remove its row.
  return !mappedBy || (!target.deleted && !tracker.lost(target));
}
