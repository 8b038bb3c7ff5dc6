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

function isRival(holder: ManagedObject | undefined, managed: ManagedObject): boolean {
  if (!holder || holder === managed || holder.gone) return false;
  return !holder.deleted || !managed.work.supersedeDeletedInstance;
}

export function checkKeyIsFree(managed: ManagedObject, key: Key | undefined): void {
  const rival = key === undefined ? undefined : managed.work.identityMap.get(managed.model, key);
  if (!rival || !isRival(rival, managed)) return;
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
  const { supersedes } = managed.rare;
  identityMap.remove(managed);
  if (supersedes?.inStore) identityMap.add(supersedes);
  managed.key = key;
  if (key === undefined) return;
  const holder = identityMap.get(managed.model, key);
  if (isRival(holder, managed)) return;
  if (holder ?? supersedes) managed.changeRare().supersedes = holder?.inStore ? holder : holder?.rare.supersedes;
  identityMap.add(managed);
}
