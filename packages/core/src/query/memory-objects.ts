// The objects that a query in memory looks at. What one pass finds missing is loaded in batches before the next.
import type { CheckedQuery, Objects } from '@tsdo/jdoql';
import { isDeleted } from '@tsdo/spec';
import {
  stateManagerOf,
  toStored,
  type ClassModel,
  type CollectionField,
  type FieldModel,
  type ReferenceField,
  type Slot,
  type ValueField,
} from '@tsdo/spec/spi';
import { DEFAULT_PLAN, SHALLOW } from '../fetch/fetch-plan.js';
import { loadPaths } from '../fetch/path-loader.js';
import { IdentityHolder, keyToParts } from '../identity/keys.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { managedIn, refuseForeign } from '../objects/ownership.js';
import { UncheckedValue } from '../state/snapshot.js';
import type { CancellationToken } from './cancellation.js';

type Entries = readonly (readonly [unknown, unknown])[];
type ReadExtent = (model: ClassModel, subclasses: boolean) => Promise<object[]>;

const ROWS_BETWEEN_CHECKS = 256;

export class MemoryObjects implements Objects {
  readonly unsaved = new Map<object, string>();
  readonly #work: UnitOfWork;
  readonly #run: CancellationToken;
  readonly #readExtent: ReadExtent;
  /** By field. Without one, the object's own row. */
  #missing = new Map<FieldModel | undefined, Set<ManagedObject>>();
  readonly #asked = new Map<FieldModel | undefined, Set<ManagedObject>>();
  readonly #extents = new Map<string, { model: ClassModel; subclasses: boolean; objects?: object[] }>();
  readonly #entries = new Map<CollectionField, Map<object, Entries>>();
  #rows = 0;

  constructor(work: UnitOfWork, run: CancellationToken, readExtent: ReadExtent) {
    this.#work = work;
    this.#run = run;
    this.#readExtent = readExtent;
  }

  /** Those of the given objects that are of the query's class, each once. */
  candidates(given: readonly object[], { candidate, rows }: CheckedQuery): object[] {
    const { source } = rows.ranges[0];
    const subclasses = source.kind !== 'extent' || source.subclasses;
    return [...new Set(given)].filter((object) => {
      refuseForeign(this.#work, object);
      const isOwn = (): boolean => Object.getPrototypeOf(object) === candidate.class.prototype;
      return (
        !isDeleted(object) &&
        !managedIn(this.#work, object)?.gone &&
        this.isInstance(object, candidate) &&
        (subclasses || (this.#knowsClass(object) && isOwn()))
      );
    });
  }

  read(object: object, field: ValueField | ReferenceField): unknown {
    const managed = managedIn(this.#work, object);
    if (managed && !this.#has(managed, field)) return null;
    const stored = managed?.values[field.index];
    if (!managed || managed.snapshotAt(field.index) || stored instanceof UncheckedValue)
      return this.#storedForm(field, (object as Record<string, unknown>)[field.name]);
    return field.kind === 'ref' && stored !== null ? (stored as ManagedObject).object : stored;
  }

  entries(object: object, field: CollectionField): Entries {
    const managed = managedIn(this.#work, object);
    if (managed && (managed.deleted || !this.#has(managed, field))) return [];
    const known = this.#entries.get(field) ?? this.#entries.set(field, new Map()).get(field)!;
    let entries = known.get(object);
    if (!entries) {
      const held = ((object as Record<string, unknown>)[field.name] ?? []) as Iterable<unknown>;
      const pairs = field.key ? [...(held as Map<unknown, unknown>)] : [...held].map((each, i) => [i, each]);
      entries = pairs
        .filter(([, element]) => !isDeleted(element))
        .map(([key, element]) => [
          field.key ? this.#storedForm(field.key, key) : key,
          this.#storedForm(field.element, element),
        ]);
      known.set(object, entries);
    }
    return entries;
  }

  extent(model: ClassModel, subclasses: boolean): readonly object[] {
    const name = `${subclasses} ${model.name}`;
    if (!this.#extents.has(name)) this.#extents.set(name, { model, subclasses });
    return this.#extents.get(name)!.objects ?? [];
  }

  keyOf(object: object): readonly unknown[] | undefined {
    const { model, key } =
      managedIn(this.#work, object) ?? IdentityHolder.identityOf(stateManagerOf(object)?.objectId() ?? object) ?? {};
    return key === undefined ? undefined : keyToParts(model!, key);
  }

  versionOf(object: object): number | null {
    const managed = managedIn(this.#work, object);
    const version = !managed || this.#has(managed, undefined) ? stateManagerOf(object)?.objectVersion() : null;
    return version === null || version === undefined ? null : Number(version);
  }

  isInstance(object: object, model: ClassModel): boolean {
    return (
      object instanceof model.class ||
      (object instanceof model.root.class && this.#knowsClass(object) && object instanceof model.class)
    );
  }

  checkGoOn(): void {
    if (++this.#rows % ROWS_BETWEEN_CHECKS === 0) this.#run.throwIfAborted();
  }

  /** Loads what the last pass found missing. Gives false if nothing was. */
  async loadMissing(): Promise<boolean> {
    const missing = [...this.#missing];
    const extents = [...this.#extents.values()].filter(({ objects }) => !objects);
    this.#missing = new Map();
    for (const [field, objects] of missing)
      this.#asked.set(field, new Set([...(this.#asked.get(field) ?? []), ...objects]));
    for (const extent of extents) extent.objects = await this.#readExtent(extent.model, extent.subclasses);
    await loadPaths(
      this.#work,
      missing.map(([field, objects]) => ({
        objects: [...objects],
        plan: field ? new Map([[field, SHALLOW]]) : DEFAULT_PLAN,
        refreshes: false,
        batchFetches: false,
        // An object that a filter hides has no values.
        onMissing: [...objects].some(({ model }) => model.filters.length > 0) ? () => {} : undefined,
      })),
    );
    this.#run.throwIfAborted();
    return missing.length + extents.length > 0;
  }

  /** Loads the hollow objects among the results, as a query in the database would. */
  async fill(results: readonly unknown[]): Promise<void> {
    for (const managed of results.flatMap((each) => managedIn(this.#work, each) ?? [])) this.#has(managed, undefined);
    await this.loadMissing();
  }

  /** A hollow object that was made from a key alone may turn out to be of a subclass. */
  #knowsClass(object: object): boolean {
    const managed = managedIn(this.#work, object);
    return !managed || managed.model.subclasses.length === 0 || this.#has(managed, undefined);
  }

  #has(managed: ManagedObject, field: FieldModel | undefined): boolean {
    if (managed.isLoaded(field)) return true;
    const wanted = field?.lazy ? field : undefined;
    // What a load could not bring, as for a deleted object, stays null.
    if (this.#asked.get(wanted)?.has(managed)) return false;
    if (!this.#missing.get(wanted)?.add(managed)) this.#missing.set(wanted, new Set([managed]));
    return false;
  }

  #storedForm({ type, label }: Slot, value: unknown): unknown {
    if (value === null || value === undefined) return null;
    if (type.kind === 'object') refuseForeign(this.#work, value);
    return type.kind === 'object' ? value : toStored(type.kind === 'string' ? { kind: 'text' } : type, value, label);
  }
}
