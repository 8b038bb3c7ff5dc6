import type { CompiledFilter } from '@tsdo/jdoql';
import { modelError, modelOf, relatedModels, type ClassModel, type FilterModel } from '@tsdo/spec/spi';
import type { Store } from '../store/store.js';
import { compileFilters } from './compiled-filters.js';

/** The classes that one factory has met. */
export class Catalog {
  readonly #store: Store;
  readonly #filters = new Map<FilterModel, CompiledFilter>();
  #models: ReadonlySet<ClassModel> = new Set();
  #byName: ReadonlyMap<string, ClassModel> = new Map();

  constructor(store: Store) {
    this.#store = store;
  }

  /** Replaced, never changed, when classes are added. */
  get byName(): ReadonlyMap<string, ClassModel> {
    return this.#byName;
  }

  /** Whether any of its classes has a tenant, soft deletes or a named filter. */
  get hasFilters(): boolean {
    return this.#filters.size > 0;
  }

  compiledFilter(filter: FilterModel): CompiledFilter {
    this.use(filter.owner);
    return this.#filters.get(filter)!;
  }

  modelOf(cls: unknown): ClassModel {
    return this.use(modelOf(cls));
  }

  use(model: ClassModel): ClassModel {
    if (!this.#models.has(model)) this.add([model]);
    return model;
  }

  /** Adds classes with all that are related to them, or throws and adds none. */
  add(given: readonly ClassModel[]): void {
    const models = relatedModels([...this.#models, ...given]);
    if (models.size === this.#models.size) return;
    compileFilters(models, this.#filters);
    const byName = new Map<string, ClassModel>();
    for (const model of models) {
      if (byName.has(model.name)) {
        throw modelError(
          `Two classes of this factory are named ${model.name}. ` +
            `Give one of them the option 'name'. If the model was reloaded, as in hot reload, close the factory and open a new one.`,
        );
      }
      byName.set(model.name, model);
    }
    this.#store.addClasses([...models]);
    this.#models = models;
    this.#byName = byName;
  }
}
