import { after, inSequence, type Eventually, type Key, type StoredObject, type TenantMatch } from '@tsdo/core';
import { UserError, ValidationError } from '@tsdo/spec';
import type { ClassModel, FieldModel } from '@tsdo/spec/spi';
import type { RowReader } from '../mapping/slots.js';
import type { Column } from '../mapping/tables.js';
import { recentlyDerived } from '../mapping/recent.js';
import type { Context, SqlContext } from '../session/context.js';
import { From, type ObjectAlias } from './aliases.js';
import { flattened, keyChunks, matchesOneOf } from './key-lists.js';
import { Parameters, typedPlaceholder } from './parameters.js';
import { select } from './select.js';
import { Selection } from './selection.js';
import { ofTenant } from './tenants.js';

interface ObjectSelect {
  readonly head: string;
  /** The statement for one key. */
  readonly one: string;
  readonly alias: ObjectAlias;
  readonly read: RowReader<StoredObject>;
}

function objectSelect(
  { dialect, mapping }: SqlContext,
  model: ClassModel,
  lazyFields: readonly FieldModel[],
): ObjectSelect {
  const make = (): ObjectSelect => {
    const from = new From(mapping);
    const alias = from.objects(model);
    const selection = new Selection(dialect);
    const read = selection.object(alias, model, lazyFields) as RowReader<StoredObject>;
    const isKey = alias.hierarchy.key.columns.map(
      ({ type }, i) => `${alias.key[i]} = ${typedPlaceholder(dialect, i + 1, type)}`,
    );
    const head = `SELECT ${String(selection)} FROM ${String(from)}`;
    return { head, one: `${head} WHERE ${isKey.join(' AND ')}`, alias, read };
  };
  if (lazyFields.length === 0) return mapping.derived(model, make);
  const lazyNames = lazyFields.map(({ label }) => label).sort();
  return recentlyDerived(mapping, `select ${model.name} ${lazyNames.join()}`, make);
}

export function fetchObjects(
  context: Context,
  root: ClassModel,
  keys: readonly Key[],
  lazyFields: readonly FieldModel[],
  lock: boolean,
  tenant?: TenantMatch,
): Eventually<StoredObject[]> {
  const { head, one, alias, read } = objectSelect(context, root, lazyFields);
  const { key, table, keyless } = alias.hierarchy;
  if (keyless) {
    throw new UserError(`The view ${root.name} has no primaryKey, so its objects are found only by queries.`, {
      code: 'INVALID_STATE',
    });
  }
  const locked = lock ? alias : undefined;
  const possible = keys.map((each) => flattened(key, each)).filter((parts) => canBeStored(key.columns, parts));
  if (possible.length === 1 && !tenant) {
    const values = possible[0].map((part, i) => key.columns[i].encode(part));
    return after(select(context, [one, values], table, locked), (rows) => rows.map(read));
  }
  const objects: StoredObject[] = [];
  const spare = tenant ? context.mapping.field(tenant.field).columns.length : 0;
  const room = { ...context.capabilities, maxParameters: context.capabilities.maxParameters - spare };
  const reading = inSequence(keyChunks(room, key.columns.length, possible), (chunk) => {
    const parameters = new Parameters(context.dialect);
    const isSought = matchesOneOf(context.capabilities, parameters, key.columns, alias.key, chunk);
    const condition = [isSought, ...ofTenant(parameters, alias, tenant)].join(' AND ');
    // Transactions that lock rows in the same order cannot deadlock each other.
    const order = lock && chunk.length > 1 ? ` ORDER BY ${alias.key.join(', ')}` : '';
    return after(select(context, parameters.statement(`${head} WHERE ${condition}${order}`), table, locked), (rows) => {
      for (const row of rows) objects.push(read(row));
    });
  });
  return after(reading, () => objects);
}

/** A key that the database cannot hold finds nothing, and must not fail the keys that share its statement. */
function canBeStored(columns: readonly Column[], parts: readonly unknown[]): boolean {
  try {
    for (let i = 0; i < parts.length; i++) columns[i].encode(parts[i]);
    return true;
  } catch (error) {
    if (error instanceof ValidationError) return false;
    throw error;
  }
}
