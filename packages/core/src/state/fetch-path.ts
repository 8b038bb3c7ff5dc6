import type { FieldModel } from '@tsdo/spec/spi';

/** Longer paths are not remembered, so that following a long chain does not build one as long. */
const MAX_LENGTH = 8;

/** The fields that led to an object from the result of a query or lookup. It serves only to word errors. */
export type FetchPath = readonly FieldModel[];

export const EMPTY_PATH: FetchPath = [];

/** Makes the paths of the objects of one read, so that those that were reached in the same way share one. */
export class FetchPaths {
  readonly #made: [from: FetchPath, path: FetchPath][] = [];

  /** Returns nothing where the path is not known. */
  extend(from: FetchPath | undefined, field: FieldModel): FetchPath | undefined {
    if (!from || from.length === MAX_LENGTH) return undefined;
    for (const [start, path] of this.#made) if (start === from && path[from.length] === field) return path;
    const path = [...from, field];
    // One read can start from objects of many earlier ones, and the search must stay short.
    if (this.#made.unshift([from, path]) > 2 * MAX_LENGTH) this.#made.pop();
    return path;
  }
}

/** Says which fetch path would have loaded a field of an object that was reached by `path`. */
export function describeFetch(path: FetchPath | undefined, field: FieldModel): string {
  const fields = path && (field.lazy ? [...path, field] : path);
  if (!fields?.length) return '';
  const text = fields.map(({ name }) => name).join('.');
  return ` Or fetch the path '${text}' with the query or lookup that found the ${fields[0].owner.name}.`;
}
