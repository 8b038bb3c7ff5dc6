import type { ClassModel, ReferenceField, ValueField } from '@tsdo/spec/spi';
import type { QueryRequest } from './query-session.js';
import type { Key, RowWrite, StoredObject } from './store.js';

/** One run of an update or a delete. Without a range, its ordering means nothing. */
export interface WriteRequest extends Pick<QueryRequest, 'query' | 'parameters' | 'range' | 'signal' | 'deadline'> {
  /** For each assignment: the checked stored form or key, or `undefined` if the store computes the value. */
  readonly constants: readonly unknown[];
  /** Set if the transaction has raised the versions already for this change. */
  readonly keepsVersions?: boolean;
  /** The only candidates that can match, if they are known. Caches then keep the others. */
  readonly keys?: readonly Key[];
  /** The objects of a hierarchy of which the caller must learn whether they were written. */
  held(this: void, root: ClassModel): readonly Key[];
}

export interface WriteResult {
  /** How many candidates matched. */
  readonly count: number;
  /** The root classes of all that was written. */
  readonly roots: ReadonlySet<ClassModel>;
  /** The held objects that were changed, and those that were deleted, as they were just before. */
  readonly changed: readonly StoredObject[];
  readonly deleted: readonly StoredObject[];
}

export interface UpsertBatch {
  readonly model: ClassModel;
  /** The key or a unique group. No two rows have the same values for it, and none has null. */
  readonly on: readonly (ValueField | ReferenceField)[];
  /** What a stored object takes from its row. */
  readonly update: readonly (ValueField | ReferenceField)[];
  /** Set if `on` is unique only among the objects that are not soft-deleted. The others are passed over. */
  readonly amongUndeleted?: boolean;
  /** Is given the stored objects that the rows name, locked, before any is changed. It may refuse by throwing. */
  check?(this: void, stored: readonly StoredObject[]): Promise<void>;
  /** What a stored object takes from its row only if one of `update` differs. */
  readonly stamped: readonly ValueField[];
  /** As for an insert. They all leave the same fields to the store. */
  readonly rows: readonly RowWrite[];
}

/** The part of a store session that writes rows without reading them. */
export interface BulkSession {
  write(request: WriteRequest): Promise<WriteResult>;
  upsert(batch: UpsertBatch): Promise<void>;
}
