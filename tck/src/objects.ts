import { getObjectId, type Class, type ObjectId, type PersistenceManagerFactory } from '@tsdo/spec';

/** A new instance with some fields set. */
export function make<T extends object>(cls: new () => T, values: Partial<T> = {}): T {
  return Object.assign(new cls(), values);
}

/** Stores an object, with all that it reaches, in a transaction of its own. */
export async function store<T extends object>(pmf: PersistenceManagerFactory, object: T): Promise<ObjectId<T>> {
  return getObjectId(await pmf.transaction((pm) => pm.makePersistent(object)))!;
}

/** The object as a fresh manager reads it: every field of its own, and the paths. */
export function reread<T extends object>(
  pmf: PersistenceManagerFactory,
  id: ObjectId<T>,
  ...paths: string[]
): Promise<T> {
  return pmf.scope(async (pm) => pm.retrieve(await pm.retrieve(await pm.getObjectById(id)), ...paths));
}

/** All stored objects of a class, as a fresh manager reads them. */
export function all<T extends object>(pmf: PersistenceManagerFactory, cls: Class<T>, ...paths: string[]): Promise<T[]> {
  return pmf.scope((pm) =>
    pm
      .newQuery(cls)
      .fetch(...paths)
      .execute(),
  );
}
