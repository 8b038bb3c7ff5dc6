import type { ClassModel } from '@tsdo/spec/spi';

/** Which objects never make room for others. */
export class Pins {
  readonly #classes = new Set<ClassModel>();
  /** What was said of single objects, which counts for more than what was said of their class before. */
  readonly #objects = new Map<string, { readonly model: ClassModel; readonly isPinned: boolean }>();

  has(model: ClassModel, place: string): boolean {
    return this.#objects.get(place)?.isPinned ?? this.#classes.has(model);
  }

  setObject(model: ClassModel, place: string, isPinned: boolean): void {
    if (isPinned || [...this.#classes].some(({ root }) => root === model.root))
      this.#objects.set(place, { model, isPinned });
    else this.#objects.delete(place);
  }

  setClass(model: ClassModel, isPinned: boolean): void {
    if (isPinned) this.#classes.add(model);
    else this.#classes.delete(model);
    for (const [place, said] of this.#objects) if (said.model === model) this.#objects.delete(place);
  }
}
