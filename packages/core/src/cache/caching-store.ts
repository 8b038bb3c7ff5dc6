import { isCollection, type ClassModel } from '@tsdo/spec/spi';
import type { Store } from '../store/store.js';
import type { Caches } from './caches.js';
import { CachingSession } from './caching-session.js';

/** The same store, behind the caches. */
export function cachingStore(store: Store, caches: Caches): Store {
  let referrers = new Map<ClassModel, Set<ClassModel>>();
  const referrersOf = ({ root }: ClassModel): Iterable<ClassModel> => referrers.get(root) ?? [];
  return {
    capabilities: store.capabilities,
    supportedOptions: store.supportedOptions,
    manager: store.manager,
    addClasses(models) {
      store.addClasses(models);
      referrers = referrersAmong(models);
      caches.regions.classesChanged();
    },
    prepare: () => store.prepare(),
    canReinsert: (model) => store.canReinsert?.(model) ?? false,
    sideEffects: () => store.sideEffects?.(),
    nextId: (model) => store.nextId(model),
    openSession: (signal, settings) =>
      new CachingSession(store.openSession(signal, settings), caches, referrersOf, settings !== undefined),
    statistics: () => store.statistics(),
    close: (finishing) => store.close(finishing).finally(() => caches.close()),
  };
}

/** For each root class, the classes whose collections can hold its objects. */
function referrersAmong(models: readonly ClassModel[]): Map<ClassModel, Set<ClassModel>> {
  const referrers = new Map<ClassModel, Set<ClassModel>>();
  for (const field of models.flatMap(({ fields }) => fields).filter(isCollection)) {
    for (const type of field.mappedBy?.kind === 'ref' ? [] : [field.element.type, field.key?.type]) {
      if (type?.kind !== 'object') continue;
      referrers.set(type.model.root, (referrers.get(type.model.root) ?? new Set<ClassModel>()).add(field.owner));
    }
  }
  return referrers;
}
