// What a flush must make sure of before it writes objects that have filters. The session guards the rows themselves.
import { ConstraintError, UserError } from '@tsdo/spec';
import { sameStored, storedIdentity, type ClassModel, type Slot } from '@tsdo/spec/spi';
import { objectsInElement } from '../filters/filtering-session.js';
import { TENANT_ONLY, tenantIn } from '../filters/manager-filters.js';
import { notFound, readRows } from '../fetch/reads.js';
import { ManagedObject } from '../objects/managed-object.js';
import { traitsOf } from '../objects/traits.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { groupBy } from '../primitives/group-by.js';
import type { StoredElement, StoredObject } from '../store/store.js';
import { keyOrValue } from './same-value.js';
import type { ElementWrite, Writes } from './writes.js';

/** A reference or an element that is about to be stored, whose target belongs to a tenant. */
export interface Link {
  /** The object or the row that is to hold it. An update by query has none. */
  readonly owner?: Pick<ManagedObject, 'model' | 'values'>;
  readonly slot: Slot;
  readonly target: ManagedObject;
}

export async function checkFilters(work: UnitOfWork, writes: Writes): Promise<void> {
  await checkBlindWrites(work, writes);
  const moved = writes.rows.filter(({ managed, fields }) => fields.includes(managed.model.tenant!));
  await checkLinks(work, linksOf(writes), new Set(moved.map(({ managed }) => managed)));
  await keepHiddenElements(work, writes.elements);
}

/** An object that is changed without having been read must be one that the manager would find. */
async function checkBlindWrites(work: UnitOfWork, { rows, elements, increments }: Writes): Promise<void> {
  const written = [...[...rows, ...increments].map(({ managed }) => managed), ...elements.map(({ owner }) => owner)];
  const blind = new Set(written.filter(({ loaded, model }) => !loaded && work.filters.mayHideOwn(model)));
  for (const [managed, row] of await rowsOf(work, blind)) {
    const { model, key, values } = managed;
    const isRestored = model.softDelete && values[model.softDelete.index] === null;
    if (!row || !work.filters.admits(model, row.values, { withDeleted: isRestored }))
      throw notFound({ model, key: key! });
  }
}

function linksOf({ rows, elements }: Writes): Link[] {
  const links: Link[] = [];
  const add = (owner: ManagedObject, slot: Slot | undefined, target: unknown): void => {
    if (target instanceof ManagedObject && target.model.tenant) links.push({ owner, slot: slot!, target });
  };
  for (const { kind, managed, fields, values } of rows) {
    const { references } = traitsOf(managed.model);
    // The steps may have put off a reference of a new object, so it is taken from the object.
    if (kind === 'insert') for (const field of references) add(managed, field, managed.values[field.index]);
    else if (kind === 'update') {
      const moves = fields.includes(managed.model.tenant!);
      for (const field of references)
        if (moves || fields.includes(field)) add(managed, field, values[field.index] ?? managed.values[field.index]);
    }
  }
  for (const { owner, field, change } of elements) {
    for (const entry of change.kind === 'edit' ? change.added : change.elements) {
      if (field.key) add(owner, field.key, (entry as unknown[])[0]);
      add(owner, field.element, field.key ? (entry as unknown[])[1] : entry);
    }
  }
  return links;
}

/**
 * Refuses links to the objects of another tenant, in the same words as links to objects that do not exist. `moved`
 * holds the objects whose tenant fields are about to be written.
 */
export async function checkLinks(
  work: UnitOfWork,
  links: readonly Link[],
  moved: ReadonlySet<unknown> = new Set(),
): Promise<void> {
  // A key that the application chooses may have passed to another tenant since the object was read.
  const isUnknown = (managed: ManagedObject): boolean =>
    !managed.loaded || (managed.model.keyFields.length > 0 && !work.freshness.isFresh(managed));
  // A manager for all tenants compares the two ends of each link.
  const ownerOf = ({ owner, target }: Link): Link['owner'] =>
    owner?.model.tenant && !work.filters.tenantOf(target.model) ? owner : undefined;
  const ends = links.flatMap((link) => [ownerOf(link), link.target]).filter((each) => each instanceof ManagedObject);
  const rows = await rowsOf(work, new Set(ends.filter(isUnknown)), TENANT_ONLY);
  const tenantOf = (end: NonNullable<Link['owner']>): unknown => {
    const isMoved = moved.has(end) && !work.filters.tenantOf(end.model);
    const row = rows.get(end as ManagedObject);
    if (rows.has(end as ManagedObject) && !row) return undefined;
    const value = tenantIn(end.model, row && !isMoved ? row.values : end.values);
    // A new object's tenant may be new too, and have no key yet.
    return value === undefined ? end.values[end.model.tenant!.index] : value;
  };
  for (const link of links) {
    const { slot, target } = link;
    const [own, owner, tenant] = [work.filters.tenantOf(target.model), ownerOf(link), tenantOf(target)];
    if (tenant === undefined || (own && !sameStored(tenant, own.stored))) {
      const message = `${slot.label} cannot refer to ${target.describe()}, as there is no such object.`;
      throw new ConstraintError(message, { code: 'FOREIGN_KEY_VIOLATION' });
    }
    if (!owner || agree(tenantOf(owner), tenant)) continue;
    throw new UserError(`${slot.label} cannot refer to ${target.describe()}, which belongs to another tenant.`, {
      code: 'WRONG_TENANT',
    });
  }
}

/** One class may hold a tenant as a number, and another as a bigint. */
function agree(a: unknown, b: unknown): boolean {
  return typeof a === 'bigint' || typeof b === 'bigint' ? String(a) === String(b) : sameStored(a, b);
}

async function rowsOf(
  work: UnitOfWork,
  objects: Iterable<ManagedObject>,
  exemptions?: typeof TENANT_ONLY,
): Promise<Map<ManagedObject, StoredObject | undefined>> {
  const found = new Map<ManagedObject, StoredObject | undefined>();
  for (const [root, group] of groupBy<ManagedObject, ClassModel>(objects, ({ model }) => model.root)) {
    const rows = await readRows(
      work,
      root,
      group.map(({ key }) => key!),
      { exemptions, latest: true },
    );
    group.forEach((managed, i) => found.set(managed, rows[i]));
  }
  return found;
}

/** A collection that is written anew keeps the elements that the manager does not see, in their places. */
async function keepHiddenElements(work: UnitOfWork, elements: ElementWrite[]): Promise<void> {
  const { session, filters, context } = work;
  const concerned = [...elements.entries()].filter(([, { owner, field, change }]) => {
    const overwrites = change.kind === 'replace' ? !change.fresh : field.kind === 'map';
    return overwrites && !owner.deleted && filters.mayHideElements(field);
  });
  for (const [field, writes] of groupBy(concerned, ([, write]) => write.field)) {
    const keys = writes.map(([, { owner }]) => owner.key!);
    const byOwner = groupBy(await session.hiddenElements(field, keys), ({ owner }) => storedIdentity(owner));
    const objectsIn = (row: StoredElement): StoredObject[] => objectsInElement(field, row);
    const storedForm = ({ type }: Slot, read: unknown): unknown =>
      type.kind === 'object' && read !== null ? (read as StoredObject).key : read;
    const entryOf = (row: StoredElement): unknown => {
      const element = storedForm(field.element, row.element);
      return field.key ? [storedForm(field.key, row.key), element] : element;
    };
    const identify = (entry: unknown): unknown =>
      storedIdentity(keyOrValue(field.key ? (entry as unknown[])[0] : entry));

    for (const [position, { owner, change }] of writes) {
      const given = change.kind === 'edit' ? change.added : change.elements;
      const taken = new Set(given.map(identify));
      const removed = new Set(change.kind === 'edit' ? change.removed.map((key) => identify([key])) : []);
      const hidden = (byOwner.get(storedIdentity(owner.key)) ?? []).filter((row) =>
        objectsIn(row).every(({ model, key }) => !context.get(model, key)?.deleted),
      );
      const isTouched = (row: StoredElement): boolean =>
        taken.has(identify(entryOf(row))) || removed.has(identify(entryOf(row)));
      const isForeign = ({ model, values }: StoredObject): boolean => !filters.admits(model, values, TENANT_ONLY);
      if (hidden.some((row) => isTouched(row) && objectsIn(row).some(isForeign))) {
        throw new ConstraintError(`A key of ${field.label} of ${owner.describe()} is in use by another tenant.`, {
          code: 'UNIQUE_VIOLATION',
        });
      }
      if (change.kind !== 'replace') continue;
      const merged = [...given];
      for (const row of hidden) if (!isTouched(row)) merged.splice(row.position ?? merged.length, 0, entryOf(row));
      elements[position] = { owner, field, change: { ...change, elements: merged } };
    }
  }
}
