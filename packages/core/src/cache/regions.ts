// Tells whether what was read is still what the store has, by a clock that ticks with each invalidation.
import { withSubclasses, type ClassModel } from '@tsdo/spec/spi';

/** A read that is under way. It may have begun before a commit, and bring back what that commit replaced. */
export interface Reading {
  readonly startedAt: number;
  /** The objects that have changed since. */
  readonly outdated: Set<string>;
}

/** What is known of the changes to one hierarchy of classes. */
export class Region {
  /** When any of its objects last changed. */
  changedAt = 0;
  /** When all of them last counted as changed. */
  wipedAt = 0;
  /** How many commits that touch it are under way, how many of those touch all of it, and how many each object. */
  holds = 0;
  wholeHolds = 0;
  readonly heldKeys = new Map<string, number>();
  readonly readings = new Set<Reading>();

  /** Whether nothing in it has changed since `time`, or is changing. */
  isQuietSince(time: number): boolean {
    return this.holds === 0 && this.changedAt <= time;
  }

  mayKeep(key: string, { startedAt, outdated }: Reading): boolean {
    return this.wholeHolds === 0 && this.wipedAt <= startedAt && !outdated.has(key) && !this.heldKeys.has(key);
  }
}

export class Regions {
  now = 0;
  /** Stands for all classes at once. */
  readonly everything = new Region();
  readonly #byName = new Map<string, Region>();
  #beyondRows = new Map<ClassModel, Region[]>();

  named(className: string): Region {
    let region = this.#byName.get(className);
    if (!region) this.#byName.set(className, (region = new Region()));
    return region;
  }

  /** What an object that was read depends on, beside its own row. */
  beyondRow(root: ClassModel): readonly Region[] {
    let regions = this.#beyondRows.get(root);
    if (regions) return regions;
    const others = withSubclasses(root)
      .flatMap(({ fields }) => fields)
      .flatMap((field) => {
        if (field.kind !== 'ref') return [];
        // A reference is read with the class of its target, and a key can pass to an object of another subclass.
        const { subclasses, keyFields, root: target } = field.type.model;
        return field.mappedBy || (subclasses.length > 0 && keyFields.length > 0) ? [this.named(target.name)] : [];
      });
    this.#beyondRows.set(root, (regions = [this.everything, ...new Set(others)]));
    return regions;
  }

  classesChanged(): void {
    this.#beyondRows = new Map();
  }
}
