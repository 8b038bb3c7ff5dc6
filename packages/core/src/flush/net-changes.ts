// What a transaction has changed since it began, for `getChanges`: what its flushes wrote, and what is still pending.
import type { ObjectChange } from '@tsdo/spec';
import { fromStored, isCollection, isInRow, type CollectionField, type FieldModel, type Slot } from '@tsdo/spec/spi';
import { elementFromStored } from '../collections/elements.js';
import { dirtyCheck } from '../objects/dirty-check.js';
import type { ManagedObject } from '../objects/managed-object.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { addToGroup, groupBy } from '../primitives/group-by.js';
import { netOf, type ElementEdits } from '../state/element-edits.js';
import { NOT_GIVEN, UncheckedValue } from '../state/snapshot.js';
import type { FlushedUpdate } from '../state/transaction-state.js';
import { isSameValue } from './same-value.js';

type Update = FlushedUpdate<ManagedObject>;
type Fields = ObjectChange['fields'];

/** What the next flush will write of the objects that were stored before the transaction. */
export function pendingUpdates({ changes }: UnitOfWork): Update[] {
  return changes.objects.flatMap((managed) => {
    if (managed.state.startsWith('persistent-new')) return [];
    const { change, model } = managed;
    const written = change ? model.fields.filter(({ index }) => change.written[index]) : [];
    const edits = managed.trackers().flatMap((tracker) => {
      const net = tracker.netEdits();
      return net ? [[tracker.field, net] as const] : [];
    });
    return { managed, before: written.map((field) => [field, change!.before[field.index]] as const), edits };
  });
}

export function netChanges(work: UnitOfWork): ObjectChange[] {
  dirtyCheck(work);
  const updates = groupBy([...work.transaction.flushedUpdates, ...pendingUpdates(work)], ({ managed }) => managed);
  return work.transaction.enlisted.flatMap((managed): ObjectChange | [] => {
    const { object, state } = managed;
    if (state === 'persistent-new') return { object, operation: 'insert', fields: wholeObject(managed, 'insert') };
    if (state === 'persistent-new-deleted' || state === 'transient') return [];
    const [before, edits] = merged(updates.get(managed) ?? []);
    if (managed.deleted) return { object, operation: 'delete', fields: wholeObject(managed, 'delete', before) };
    const fields: Record<string, Fields[string]> = {};
    for (const [field, from] of before) {
      const to = managed.values[field.index];
      if (from === undefined || (field.kind === 'value' ? !isSameValue(field, from, to) : from !== to))
        fields[field.name] = { from: valueOf(field as Slot, from), to: valueOf(field as Slot, to) };
    }
    for (const [field, all] of edits) {
      const net = netOf(all);
      if (net.added.length + net.removed.length > 0 || all.some(({ isReordering }) => isReordering))
        fields[field.name] = elementsOf(field, net);
    }
    return Object.keys(fields).length > 0 ? { object, operation: 'update', fields } : [];
  });
}

/** The first old value of each field, and all the edits of each collection. */
function merged(updates: readonly Update[]): [Map<FieldModel, unknown>, Map<CollectionField, ElementEdits[]>] {
  const [before, edits] = [new Map<FieldModel, unknown>(), new Map<CollectionField, ElementEdits[]>()];
  for (const update of updates) {
    for (const [field, stored] of update.before) if (!before.has(field)) before.set(field, stored);
    for (const [field, each] of update.edits) addToGroup(edits, field, each);
  }
  return [before, edits];
}

function wholeObject(
  managed: ManagedObject,
  operation: 'insert' | 'delete',
  before?: Map<FieldModel, unknown>,
): Fields {
  const fields: Record<string, Fields[string]> = {};
  for (const field of managed.model.fields) {
    if (!managed.isLoaded(field) || field === managed.model.version.field) continue;
    if (isInRow(field)) {
      const value = valueOf(field, before?.has(field) ? before.get(field) : managed.values[field.index]);
      fields[field.name] = operation === 'insert' ? { from: undefined, to: value } : { from: value, to: undefined };
    } else if (isCollection(field) && !field.mappedBy) {
      const elements = managed.collection(field).storedElements();
      const [added, removed] = operation === 'insert' ? [elements, []] : [[], elements];
      if (elements.length > 0) fields[field.name] = elementsOf(field, { added, removed });
    }
  }
  return fields;
}

function valueOf({ type }: Slot, stored: unknown): unknown {
  if (stored === undefined || stored === NOT_GIVEN) return undefined;
  if (stored instanceof UncheckedValue) return stored.value;
  return type.kind === 'object' ? ((stored as ManagedObject | null)?.object ?? null) : fromStored(type, stored);
}

function elementsOf({ key, element }: CollectionField, { added, removed }: ElementEdits): ElementEdits {
  const own = (stored: unknown): unknown =>
    key
      ? [elementFromStored(key, (stored as unknown[])[0]), elementFromStored(element, (stored as unknown[])[1])]
      : elementFromStored(element, stored);
  return { added: added.map(own), removed: removed.map(own) };
}
