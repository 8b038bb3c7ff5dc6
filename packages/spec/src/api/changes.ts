/** The old and the new value of a field. `from` is `undefined` for an insert, or if the old value was never loaded. */
export interface ValueChange {
  readonly from: unknown;
  /** `undefined` for a delete. */
  readonly to: unknown;
}

/** What a collection has gained and lost. Those of a map are `[key, value]`. A list that was only reordered has neither. */
export interface ElementChanges {
  readonly added: readonly unknown[];
  readonly removed: readonly unknown[];
}

/** What a transaction has done to one object so far. */
export interface ObjectChange {
  readonly object: object;
  readonly operation: 'insert' | 'update' | 'delete';
  /** By name: the fields that differ. For an insert or a delete, all that are loaded. */
  readonly fields: Readonly<Record<string, Partial<ValueChange & ElementChanges>>>;
}
