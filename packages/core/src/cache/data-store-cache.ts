import type { Class, DataStoreCache, ObjectId } from '@tsdo/spec';
import { checkOptions, modelOf, rule, withSubclasses, type ClassModel } from '@tsdo/spec/spi';
import { identityOfId } from '../identity/object-id.js';
import { elementsOf } from '../primitives/bulk.js';
import type { Caches } from './caches.js';
import { ChangeList, placeOf } from './changes.js';

type Target = Class | Iterable<ObjectId>;

/** The application's handle on the caches. Without any, it only checks its arguments. */
export function dataStoreCacheOf(caches: Caches | undefined): DataStoreCache {
  function evictAll(target?: Target, subclasses?: boolean): void {
    const list = new ChangeList();
    if (target === undefined) list.addEverything();
    else if (typeof target === 'function') list.add(classesOf('evictAll', target, subclasses)[0], 'all');
    else for (const { model, key } of elementsOf('evictAll', target).map(identityOfId)) list.add(model, [key]);
    caches?.evict(list.changes);
  }

  function setPinned(method: string, isPinned: boolean, target: Target, subclasses?: boolean): void {
    if (typeof target === 'function') {
      for (const model of classesOf(method, target, subclasses)) caches?.pins.setClass(model, isPinned);
      return caches?.applyPins();
    }
    for (const { model, key } of elementsOf(method, target).map(identityOfId)) {
      const place = placeOf(model, key);
      caches?.pins.setObject(model, place, isPinned);
      caches?.applyPins([place]);
    }
  }

  return {
    evict: (id) => evictAll([id]),
    evictAll,
    pin: (id) => setPinned('pin', true, [id]),
    pinAll: (target: Target, subclasses?: boolean) => setPinned('pinAll', true, target, subclasses),
    unpin: (id) => setPinned('unpin', false, [id]),
    unpinAll: (target: Target, subclasses?: boolean) => setPinned('unpinAll', false, target, subclasses),
  };
}

function classesOf(method: string, cls: Class, subclasses = true): ClassModel[] {
  checkOptions(`${method}()`, { subclasses }, { subclasses: rule.boolean });
  return subclasses ? withSubclasses(modelOf(cls)) : [modelOf(cls)];
}
