// The key of a new object with application identity follows its key fields until the object is inserted.
import { UserError } from '@tsdo/spec';
import { isGeneratedUuid } from '@tsdo/spec/spi';
import { describeIdentity, joinKey } from '../identity/keys.js';
import type { Key } from '../store.js';
import type { ManagedObject } from './managed-object.js';
import { UncheckedValue } from './watched-value.js';

/** The key that the key fields make now, unless one of them is missing, invalid or yet to be generated. */
export function keyOfNew(managed: ManagedObject, generated = false): Key | undefined {
  if (managed.inStore || managed.model.keyFields.length === 0) return managed.key;
  const pieces = managed.model.keyFields.map((field) => {
    const value = managed.values[field.index];
    if (value === null || value instanceof UncheckedValue) return undefined;
    if (field.kind === 'ref') return keyOfNew(value as ManagedObject, generated);
    return field.generated && !(generated && isGeneratedUuid(field)) ? undefined : value;
  });
  return pieces.includes(undefined) ? undefined : joinKey(pieces);
}

function rivalFor(managed: ManagedObject, key: Key | undefined): ManagedObject | undefined {
  const { work, model } = managed;
  const holder = key === undefined ? undefined : work.identityMap.get(model, key);
  return holder === managed || holder?.gone || (holder?.deleted && work.supersedeDeletedInstance) ? undefined : holder;
}

export function checkKeyIsFree(managed: ManagedObject, key: Key | undefined): void {
  const rival = rivalFor(managed, key);
  if (!rival) return;
  const reason = rival.deleted
    ? 'was deleted in this transaction, and supersedeDeletedInstance is off'
    : 'is in this manager already';
  throw new UserError(
    `Another object with the identity ${describeIdentity({ model: rival.model, key: key! })} ${reason}.`,
    {
      code: 'DUPLICATE_IDENTITY',
    },
  );
}

/** Files a new object under its present key. One whose key is taken stays unfiled, and the flush refuses it. */
export function registerKey(managed: ManagedObject, key = keyOfNew(managed)): void {
  const { identityMap } = managed.work;
  identityMap.remove(managed);
  if (managed.supersedes?.inStore) identityMap.add(managed.supersedes);
  managed.key = key;
  if (key === undefined || rivalFor(managed, key)) return;
  const holder = identityMap.get(managed.model, key);
  managed.supersedes = holder?.inStore ? holder : holder?.supersedes;
  identityMap.add(managed);
}
