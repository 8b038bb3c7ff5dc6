import { isCollection, isGeneratedUuid, missingValue, storedIdentity, toStored, type FieldModel } from '@tsdo/spec/spi';
import type { ManagedObject } from '../objects/managed-object.js';
import { traitsOf } from '../objects/traits.js';
import { Validation } from '../objects/validation.js';
import type { Eventually } from '../primitives/eventually.js';
import { NOT_GIVEN, UncheckedValue } from '../state/snapshot.js';

/** Checks every value that one flush is to write, so that its error names all the bad ones. */
export class PendingValidation {
  /** What the validators have been given, so that the flush can look again after waiting for one. */
  #validated: Map<FieldModel, Set<unknown>> | undefined;

  /** Returns a promise if a validator is asynchronous. The objects may then change meanwhile, and must be checked again. */
  check(objects: readonly ManagedObject[]): Eventually<void> {
    const validation = new Validation();
    for (const managed of objects) {
      if (managed.deleted) continue;
      const { inserted, validated } = traitsOf(managed.model);
      for (const field of inserted) {
        if (managed.inStore && !managed.change?.written[field.index]) continue;
        let stored = managed.values[field.index];
        if (stored === NOT_GIVEN || (stored === null && isGeneratedUuid(field))) continue;
        if (stored instanceof UncheckedValue && field.kind === 'value') {
          const { value } = stored;
          stored = validation.attempt(() => toStored(field.type, value, field.label));
        }
        if (stored === null && !field.nullable) validation.add(missingValue(field.label));
        else if (validated.length > 0 && validated.includes(field) && this.#isNew(field, stored))
          validation.runOnField(field, stored);
      }
      for (const field of validated) {
        if (!isCollection(field) || !managed.values[field.index]) continue;
        const added = validation.attempt(() => managed.collection(field).netEdits()?.added) ?? [];
        validation.runOnField(
          field,
          added.filter((each) => this.#isNew(field, field.key ? (each as unknown[]).map(withoutObject) : each)),
        );
      }
    }
    return validation.finish();
  }

  #isNew(field: FieldModel, stored: unknown): boolean {
    const byField = (this.#validated ??= new Map<FieldModel, Set<unknown>>());
    const seen = byField.get(field) ?? byField.set(field, new Set()).get(field)!;
    const { size } = seen;
    return seen.add(storedIdentity(stored)).size > size;
  }
}

function withoutObject(stored: unknown): unknown {
  return typeof stored === 'object' && stored !== null && 'model' in stored ? null : stored;
}
