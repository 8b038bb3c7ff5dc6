import type { RelationField } from '@tsdo/spec/spi';
import { addToGroup } from '../primitives/group-by.js';

/** `dependent` was put into the dependent field `owner.field`. It may have left it since. */
export interface Ownership<Managed> {
  readonly dependent: Managed;
  readonly owner: Managed;
  readonly field: RelationField;
}

/** The owners that dependent objects gained in one transaction, flushed or not. They decide whether an orphan moved. */
export class Ownerships<Managed> {
  // Most transactions have no orphan, so entries are indexed only when one is asked for.
  #unindexed: Ownership<Managed>[] = [];
  #byDependent: Map<Managed, Ownership<Managed>[]> | undefined;

  add(dependent: Managed, owner: Managed, field: RelationField): void {
    this.#unindexed.push({ dependent, owner, field });
  }

  of(dependent: Managed): readonly Ownership<Managed>[] {
    if (this.#unindexed.length > 0) {
      this.#byDependent ??= new Map();
      for (const each of this.#unindexed) addToGroup(this.#byDependent, each.dependent, each);
      this.#unindexed = [];
    }
    return this.#byDependent?.get(dependent) ?? [];
  }
}
