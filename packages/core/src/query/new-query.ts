// The forms of `pm.newQuery` and `pm.newNamedQuery`.
import { QueryError, type Class, type Extent, type Jdoql, type Query } from '@tsdo/spec';
import { describeValue, isJdoqlTemplate, nearestName, withSuperclasses } from '@tsdo/spec/spi';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { StoreSqlQuery } from '../sql-query/sql-query.js';
import { Prepared } from './definition.js';
import { StoredExtent } from './extent.js';
import { JdoqlQuery } from './query.js';

const JDOQL = /^(javax\.jdo\.query\.)?jdoql$/i;
const SQL = /^(javax\.jdo\.query\.)?(tjdo)?sql$/i;

function isText(value: unknown): value is Jdoql {
  return typeof value === 'string' || isJdoqlTemplate(value);
}

export function newQuery(work: UnitOfWork, args: readonly unknown[]): Query {
  const [first, second] = args;
  if (args.length === 0) return new JdoqlQuery(work);
  if (typeof first === 'string' && args.length > 1) {
    if (SQL.test(first)) return new StoreSqlQuery(work, second) as unknown as Query;
    if (!JDOQL.test(first))
      throw new QueryError(
        `'${first.slice(0, 40)}' is not a query language. There are 'jdoql' and 'sql'. Parameters go to execute().`,
      );
    if (isText(second) || second instanceof JdoqlQuery) return newQuery(work, [second]);
    throw new QueryError(`Expected a query or its text after the language, not ${describeValue(second)}.`);
  }
  if (first instanceof JdoqlQuery) return first.copyFor(work);
  if (isText(first)) return new JdoqlQuery(work, { statement: first });

  const query = new JdoqlQuery(work, first instanceof StoredExtent ? {} : { model: work.catalog.modelOf(first) });
  const hasCandidates =
    typeof second === 'object' && second !== null && (second instanceof StoredExtent || Symbol.iterator in second);
  if (first instanceof StoredExtent) query.setCandidates(first as Extent<object>);
  if (hasCandidates) query.setCandidates(second as Iterable<object>);
  const filterAt = hasCandidates ? 2 : 1;
  // A filter that is undefined must not select everything.
  return args.length > filterAt ? query.setFilter(args[filterAt] as Jdoql) : query;
}

export function newNamedQuery(work: UnitOfWork, cls: Class, name: string): Query {
  const model = work.catalog.modelOf(cls);
  const text = model.queries.get(name);
  if (text === undefined) {
    const suggestion = nearestName(String(name), model.queries.keys());
    throw new QueryError(`${model.name} has no query '${name}'. Declare it in the option 'queries'.`, { suggestion });
  }
  if (!/^\s*(select\b|update\s+[\p{ID_Start}_$]|delete\s+from\b)/iu.test(text))
    return new JdoqlQuery(work, { model, filter: text });
  // An inherited query is about the subclass, but one that selects from some other class keeps that.
  const from = new Prepared(work.catalog, { statement: text }).compiled.syntax.from?.source;
  const isOwn =
    !from ||
    ((from.kind === 'name' || from.kind === 'member') &&
      withSuperclasses(model).some((each) => each.name === from.name));
  return new JdoqlQuery(work, { model: isOwn ? model : undefined, statement: text });
}
