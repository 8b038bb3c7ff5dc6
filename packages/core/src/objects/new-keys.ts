// The key of a new object with application identity follows its key fields until the object is inserted.
import { UserError } from '@tsdo/spec';
import { isGeneratedUuid, type FieldModel } from '@tsdo/spec/spi';
import { describeIdentity, joinKey } from '../identity/keys.js';
import type { Key } from '../store/store.js';
import type { ManagedObject } from './managed-object.js';
import { UncheckedValue } from '../state/snapshot.js';

/** The key that the key fields make now, unless one of them is missing, invalid or yet to be generated. */
export function keyOfNew(managed: ManagedObject, generated = false): Key | undefined {
  if (managed.inStore || managed.isWritten || managed.model.keyFields.length === 0) return managed.key;
  const pieces = managed.model.keyFields.map((field) => {
    const value = managed.values[field.index];
    if (value === null || value instanceof UncheckedValue) return undefined;
    if (field.kind === 'ref') return keyOfNew(value as ManagedObject, generated);
    return field.generated && !(generated && isGeneratedUuid(field)) ? undefined : value;
  });
  return pieces.includes(undefined) ? undefined : joinKey(pieces);
}

export function checkKeyChange(managed: ManagedObject, field: FieldModel): void {
  if (!managed.inStore && !managed.isWritten) return;
  throw new UserError(
    `${field.label} is part of the key of ${managed.describe()}, so it cannot change. Delete the object and make a new one.`,
    { code: 'INVALID_STATE' },
  );
}

function blocksKey(holder: ManagedObject | undefined, managed: ManagedObject): boolean {
  if (!holder || holder === managed || holder.gone) return false;
  return !holder.deleted || !managed.work.flags.supersedeDeletedInstance;
}

export function checkKeyIsFree(managed: ManagedObject, key: Key | undefined): void {
  const holder = key === undefined ? undefined : managed.work.context.get(managed.model, key);
  if (!holder || !blocksKey(holder, managed)) return;
  const reason = holder.deleted
    ? 'was deleted in this transaction, and supersedeDeletedInstance is off'
    : 'is in this manager already';
  throw new UserError(
    `Another object with the identity ${describeIdentity({ model: holder.model, key: key! })} ${reason}.`,
    {
      code: 'DUPLICATE_IDENTITY',
    },
  );
}

/** Files a new object under its present key. One whose key is taken stays unfiled, and the flush refuses it. */
export function registerKey(managed: ManagedObject, key = keyOfNew(managed)): void {
  const { context } = managed.work;
  const { supersedes } = managed.rare;
  context.unregister(managed);
  if (supersedes?.inStore) context.register(supersedes);
  managed.key = key;
  if (key === undefined) return;
  const holder = context.get(managed.model, key);
  if (blocksKey(holder, managed)) return;
  if (holder ?? supersedes) managed.changeRare().supersedes = holder?.inStore ? holder : holder?.rare.supersedes;
  context.register(managed);
}
