import type { FieldName, Target } from '../declaration/field-types.js';

// Follows only the path that was written, so the cost does not grow with the size of the model.
type Nearest<T, Path extends string> = Path extends `@${string}`
  ? Path
  : Path extends `${infer Head}.${infer Rest}`
    ? Head extends FieldName<T>
      ? Target<T[Head]> extends object
        ? `${Head}.${Nearest<Target<T[Head]>, Rest>}`
        : Head
      : FieldName<T>
    : Path extends FieldName<T>
      ? Path
      : FieldName<T>;

/** `Path` if it is a fetch path of `T`, else the paths that could have been meant. Other strings are checked at run time. */
export type FetchPath<T, Path extends string> = string extends Path
  ? Path
  : [keyof T] extends [never]
    ? Path
    : Path extends Nearest<T, Path>
      ? Path
      : Nearest<T, Path>;

/** A list of fetch paths of `T`, such as `'author'`, `'replies.author'` or the fetch group `'@page'`. */
export type FetchPaths<T, Paths extends readonly string[]> = { [I in keyof Paths]: FetchPath<T, Paths[I]> };
