import { CompiledQuery, type CheckedQuery, type Classes } from '@tsdo/jdoql';
import type { ClassModel } from '@tsdo/spec/spi';
import { newObjectId } from '../identity/object-id.js';
import { classOfId } from '../identity/parameters.js';
import type { Key } from '../store/store.js';

const NO_CLASSES: Classes = { modelOf: () => undefined, classNamed: () => undefined, names: () => [] };
const ID = 'JDOHelper.getObjectId(this)';

const queries = new WeakMap<ClassModel, CheckedQuery>();

/** The query that gives those of a list of keys which have an object of the class. Any key will do as `sample`. */
export function keysQuery(model: ClassModel, sample: Key): CheckedQuery {
  let query = queries.get(model);
  if (!query) {
    const text = { candidate: model.name, result: ID, filter: `:ids.contains(${ID})` };
    const values = new Map([['ids', [newObjectId({ model, key: sample })]]]);
    [query] = new CompiledQuery(text, model, NO_CLASSES).bind({ values, imports: new Map(), classOfId });
    queries.set(model, query);
  }
  return query;
}
