import type { Term } from './terms.js';

/** One key of an ordering. */
export class SortKey {
  readonly term: Term;
  readonly descending: boolean;
  readonly nulls: 'first' | 'last' | undefined;

  constructor(term: Term, descending = false, nulls?: 'first' | 'last') {
    this.term = term;
    this.descending = descending;
    this.nulls = nulls;
  }

  nullsFirst(): SortKey {
    return new SortKey(this.term, this.descending, 'first');
  }

  nullsLast(): SortKey {
    return new SortKey(this.term, this.descending, 'last');
  }
}
