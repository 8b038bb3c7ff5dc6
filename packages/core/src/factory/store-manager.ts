import type { StoreManager } from '@tsdo/spec';
import { modelOf } from '@tsdo/spec/spi';
import { elementsOf } from '../manager/bulk.js';
import type { Environment } from './settings.js';

/** The part of the StoreManager that a store provides. */
export type StoreAdministration = Omit<StoreManager, 'addClasses'>;

export function storeManagerOf({ store, catalog }: Environment, checkOpen: () => void): StoreManager {
  return {
    ...store.manager,
    addClasses: async (classes) => {
      checkOpen();
      catalog.add(elementsOf('addClasses', classes).map(modelOf));
      await store.prepare();
    },
  };
}
