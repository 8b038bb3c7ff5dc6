// Turns the rows that upsert is given into batches of stored forms.
import { ConstraintError, UserError, ValidationError } from '@tsdo/spec';
import {
  placeOfLabels,
  describeValue,
  isGeneratedUuid,
  isInRow,
  missingValue,
  mismatch,
  slotToStored,
  storedIdentity,
  type ClassModel,
  type ReferenceField,
} from '@tsdo/spec/spi';
import { randomUuid } from '@tsdo/spec/platform';
import { withTenant } from '../filters/new-objects.js';
import type { Link } from '../flush/filter-checks.js';
import { joinKey } from '../identity/keys.js';
import { ManagedObject } from '../objects/managed-object.js';
import { stateOfArgument } from '../objects/operations.js';
import { takesPresentTime, traitsOf, type RowField } from '../objects/traits.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { Validation } from '../objects/validation.js';
import type { UpsertBatch } from '../store/bulk-session.js';
import type { Key } from '../store/store.js';
import { checkValues, newObject, type Values } from './field-values.js';

interface Row {
  key: Key | undefined;
  readonly values: unknown[];
  nextVersion: number | undefined;
}

/** The rows of one upsert. They are checked and copied at once, and their references become keys after the flush. */
export class UpsertRows {
  readonly validation = new Validation();
  readonly #now = new Date();
  readonly #work: UnitOfWork;
  readonly #model: ClassModel;
  readonly #on: readonly RowField[];
  readonly #update: readonly RowField[];
  /** By the fields that they update, and those that they leave to the store. */
  readonly #batches = new Map<string, UpsertBatch & { rows: Row[] }>();
  /** What each row updates, by its values for `on`. */
  readonly #identities = new Map<unknown, readonly RowField[]>();

  /** `update` holds the fields that a row updates if it gives them. */
  constructor(work: UnitOfWork, model: ClassModel, on: readonly RowField[], update: readonly RowField[]) {
    this.#work = work;
    this.#model = model;
    this.#on = on;
    this.#update = update;
  }

  add(method: string, rows: readonly unknown[]): void {
    const model = this.#model;
    const { inserted } = traitsOf(model);
    const refused = model.fields.filter((field) => !inserted.includes(field as RowField) || isGeneratedUuid(field));
    const omissible = inserted.filter((field) => field.kind === 'value' && field.generatedByDefault);
    const [on, update] = [this.#on, this.#update];
    let last: (UpsertBatch & { rows: Row[] }) | undefined;
    let lastRow: Values | undefined;
    for (const each of rows) {
      const row = withTenant(this.#work, model, checkValues(method, model, each));
      for (const field of refused)
        if (isGiven(row[field.name]) && !(isGeneratedUuid(field) && on.includes(field as RowField)))
          throw cannotTake(method, field);
      for (const { name, label } of on)
        if (row[name] === undefined || row[name] === null)
          throw new ValidationError(`Each row of ${method}() needs a value for ${label}, which identifies it.`);
      const values = this.#storedForms(row, inserted);
      if (
        !last ||
        omissible.length > 0 ||
        update.some(({ name }) => (row[name] === undefined) !== (lastRow![name] === undefined))
      ) {
        const omitted = omissible.filter(({ index }) => values[index] === undefined);
        last = this.#batchFor(
          update.filter(({ name }) => row[name] !== undefined),
          omitted,
        );
      }
      lastRow = row;
      last.rows.push({ key: undefined, values, nextVersion: undefined });
    }
  }

  /** The references of the rows to objects that belong to a tenant. Must come before `batches`. */
  tenantLinks(): Link[] {
    const model = this.#model;
    const slots = traitsOf(model).references.filter(({ type }) => type.model.tenant);
    const rows = slots.length > 0 ? [...this.#batches.values()].flatMap((batch) => batch.rows as Row[]) : [];
    return rows.flatMap(({ values }) =>
      slots.flatMap((slot) => {
        const target = values[slot.index];
        return target instanceof ManagedObject ? { owner: { model, values }, slot, target } : [];
      }),
    );
  }

  /** Must come after the flush, which gives new objects their keys. */
  batches(): UpsertBatch[] {
    const [work, model] = [this.#work, this.#model];
    const { references } = traitsOf(model);
    const { strategy } = model.version;
    const now = strategy === 'timestamp' ? Date.now() : 0;
    for (const { rows, update } of this.#batches.values()) {
      for (const row of rows) {
        const { values } = row;
        for (const field of references) values[field.index] = keyOfTarget(field, values[field.index]);
        this.#noteIdentity(values, update);
        row.key = this.#keyOf(values);
        const earlier = row.key === undefined ? undefined : work.transaction.deletedVersion(model, row.key);
        if (now || strategy === 'number') row.nextVersion = Math.max(now, (earlier ?? 0) + 1);
      }
    }
    return [...this.#batches.values()];
  }

  /** The fields that are updated in an object with these stored forms, if a row names it. Must come after `batches`. */
  updateFor(values: readonly unknown[]): readonly RowField[] | undefined {
    if (this.#on.some(({ index }) => values[index] === undefined)) return this.#update;
    return this.#identities.get(this.#identityOf(values));
  }

  #batchFor(update: readonly RowField[], omitted: readonly RowField[]): UpsertBatch & { rows: Row[] } {
    const name = [update, omitted].map((fields) => fields.map(({ index }) => index).join()).join(' ');
    const stamped = traitsOf(this.#model).updateStamps.filter((field) => !update.includes(field));
    if (!this.#batches.has(name))
      this.#batches.set(name, { model: this.#model, on: this.#on, update, stamped, rows: [] });
    return this.#batches.get(name)!;
  }

  #storedForms(row: Values, fields: readonly RowField[]): unknown[] {
    const values = new Array<unknown>(this.#model.fields.length);
    let defaults: Values | undefined;
    for (const field of fields) {
      let value = row[field.name];
      if (value === undefined)
        value = isGeneratedUuid(field) ? randomUuid() : (defaults ??= newObject(this.#model))[field.name];
      if (takesPresentTime(field, value)) value = this.#now;
      if (field.kind === 'ref') values[field.index] = this.#target(field, value);
      else if (value === undefined && (field.default !== undefined || field.generatedByDefault))
        values[field.index] = field.default;
      else values[field.index] = this.validation.attempt(() => slotToStored(field, value));
    }
    // What the class starts a field with is stored only if the object is new, which is not known here.
    for (const field of traitsOf(this.#model).validated)
      if (isInRow(field) && row[field.name] !== undefined) this.validation.runOnField(field, values[field.index]);
    return values;
  }

  #target(field: ReferenceField, value: unknown): ManagedObject | null {
    if (value === null || value === undefined) {
      if (field.nullable) return null;
      throw missingValue(field.label);
    }
    const { model } = field.type;
    if (!(value instanceof model.class)) throw mismatch(field.label, `an instance of ${model.name}`, value);
    const target = stateOfArgument(this.#work, value);
    if (!target) {
      const message = `${field.label} is given an object that is not persistent. Call makePersistent() on it first.`;
      throw new UserError(message, { code: 'INVALID_STATE' });
    }
    // No object shows that a row refers to it.
    target.byReachability = false;
    return target;
  }

  #keyOf(values: readonly unknown[]): Key | undefined {
    const { keyFields } = this.#model;
    if (keyFields.length === 0) return this.#work.environment.store.nextId(this.#model);
    const parts = keyFields.map(({ index }) => values[index]);
    return parts.includes(undefined) ? undefined : joinKey(parts);
  }

  #identityOf(values: readonly unknown[]): unknown {
    const on = this.#on;
    return storedIdentity(on.length === 1 ? values[on[0].index] : on.map(({ index }) => values[index]));
  }

  #noteIdentity(values: readonly unknown[], update: readonly RowField[]): void {
    const { size } = this.#identities;
    if (this.#identities.set(this.#identityOf(values), update).size > size) return;
    const shared = this.#on.map(({ label, index }) => `${label} ${describeValue(values[index])}`).join(' and ');
    throw new UserError(`Two rows of upsert() have ${shared}. Merge them into one.`, { code: 'DUPLICATE_IDENTITY' });
  }
}

/** An instance that serves as a row has its empty collections, which say nothing. */
function isGiven(value: unknown): boolean {
  if (value === undefined || value === null) return false;
  const { size, length } = value as { size?: number; length?: number };
  return typeof value !== 'object' || (size ?? length) !== 0;
}

function cannotTake(method: string, field: ClassModel['fields'][number]): UserError {
  const reason =
    field.kind !== 'value'
      ? 'it is not stored in the row. Set it on the object'
      : field.generated
        ? `it is generated. To give it one, declare generated: 'by-default'`
        : 'it shows the version';
  return new UserError(`${method}() takes no value for ${field.label}: ${reason}.`);
}

function keyOfTarget(field: ReferenceField, target: unknown): Key | null {
  if (!(target instanceof ManagedObject)) return null;
  if (target.inStore) return target.key!;
  throw new ConstraintError(`${field.label} names ${target.describe()}, which is deleted.`, {
    code: 'FOREIGN_KEY_VIOLATION',
    ...placeOfLabels([field.label]),
  });
}
