// TJDO's StoreManager writes and reads one object at a time. These methods do that through the object's manager.
import { makeDirty, UserError, type PersistenceManager, type StoreManager } from '@tsdo/spec';
import { modelOfInstance, stateManagerOf } from '@tsdo/spec/spi';
import { elementsOf } from '../primitives/bulk.js';

type Requests = Pick<StoreManager, 'insert' | 'fetch' | 'lookup' | 'update' | 'delete' | 'getExtent' | 'getQuery'>;

export function objectRequests(currentManager: () => PersistenceManager | undefined): Requests {
  const managerOf = (method: string, object: object, fallback?: PersistenceManager): PersistenceManager => {
    const { name } = modelOfInstance(object);
    const manager = stateManagerOf(object)?.manager() ?? fallback;
    if (manager) return manager;
    const remedy = method === 'insert' ? 'Call it inside pmf.transaction(…)' : 'It takes a persistent object';
    throw new UserError(`${method}() found no manager for this ${name}. ${remedy}.`, { code: 'INVALID_STATE' });
  };
  return {
    async insert(object) {
      const manager = managerOf('insert', object, currentManager());
      manager.makePersistent(object);
      await manager.flush();
    },
    async fetch(object, fields = []) {
      await managerOf('fetch', object).retrieve<object, string[]>(object, ...elementsOf('fetch', fields));
    },
    async lookup(object) {
      const manager = managerOf('lookup', object);
      const id = manager.getObjectId(object);
      if (id) await manager.getObjectById(id, true);
    },
    async update(object, fields = []) {
      const manager = managerOf('update', object);
      for (const name of elementsOf('update', fields)) makeDirty(object, name);
      await manager.flush();
    },
    async delete(object) {
      const manager = managerOf('delete', object);
      manager.deletePersistent(object);
      await manager.flush();
    },
    getExtent: (manager, cls, subclasses) => manager.getExtent(cls, subclasses),
    getQuery: ((...args: unknown[]) => {
      const [manager] = args.splice(typeof args[0] === 'string' ? 1 : 0, 1) as PersistenceManager[];
      return manager.newQuery(...(args.filter((each) => each !== undefined && each !== null) as []));
    }) as Requests['getQuery'],
  };
}
