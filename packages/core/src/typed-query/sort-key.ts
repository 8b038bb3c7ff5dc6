import { term, type Term } from './terms.js';

/** One key of an ordering. */
export class SortKey {
  readonly #directed: Term;
  readonly term: Term;

  constructor(directed: Term, nulls?: 'first' | 'last') {
    this.#directed = directed;
    this.term = nulls ? term`${directed} nulls ${nulls}` : directed;
  }

  nullsFirst(): SortKey {
    return new SortKey(this.#directed, 'first');
  }

  nullsLast(): SortKey {
    return new SortKey(this.#directed, 'last');
  }
}
