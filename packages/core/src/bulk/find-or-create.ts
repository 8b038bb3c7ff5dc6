import { OptimisticConflictError } from '@tsdo/spec';
import { withTenant } from '../filters/new-objects.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { JdoqlQuery } from '../query/query.js';
import { binary, bound, chain, member, self, SyntaxBuilder } from '../typed-query/terms.js';
import { checkValues } from './field-values.js';
import { identifyingFields, upsertRows } from './upsert.js';

export async function findOrCreate(work: UnitOfWork, cls: unknown, unique: unknown, others: unknown): Promise<object> {
  work.checkActive('findOrCreate()');
  const model = work.catalog.modelOf(cls);
  const identity = checkValues('findOrCreate', model, unique);
  const row = withTenant(work, model, { ...checkValues('findOrCreate', model, others), ...identity });
  const on = identifyingFields('findOrCreate', model, Object.keys(identity));
  const insert = (): Promise<void> => upsertRows(work, 'findOrCreate', { model, on, update: [] }, [row]);
  // Null identifies nothing, and the insert says so.
  if (on.some(({ name }) => row[name] === null || row[name] === undefined)) await insert();

  const builder = new SyntaxBuilder(false);
  const filter = builder.build(
    chain(
      '&&',
      on.map(({ name }) => binary(member(self, name), '==', bound(row[name], name))),
    ),
  );
  const query = new JdoqlQuery<object>(work, { model, syntax: { filter } }).setNamedParameters(builder.parameters);
  query.ignoreCache = false;
  // The insert refuses a stored object that a filter hides. A new one is given, whether or not it meets the filters.
  const named = model.filters.flatMap(({ kind, name }) => (kind === 'named' ? name : []));
  const found =
    (await query.executeUnique()) ??
    (await insert().then(() => query.without(...named).executeUnique())) ??
    // Only a locked read sees a row that is newer than the transaction's snapshot.
    (await query.lock().executeUnique());
  if (found) return found;
  const fields = on.map(({ label }) => label).join(' with ');
  throw new OptimisticConflictError(
    `findOrCreate() found ${fields} taken, but no ${model.name} with exactly that value. Another transaction may have deleted it; run this one again.`,
    [],
  );
}
