import type { ClassModel, FieldModel } from '@tsdo/spec/spi';
import { queryError } from '../syntax/syntax.js';
import type { CheckedQuery, Expression, ParameterUse, Rows } from '../tree.js';
import { childrenOf, isOperation } from '../walk.js';
import { describeType } from './types.js';

/** Finds the parameters that a query needs, and the classes and fields that it reads. */
export function survey(
  rows: Rows,
  values: readonly Expression[],
): Pick<CheckedQuery, 'uses' | 'reads' | 'fields' | 'hasSql'> {
  const uses = new Set<ParameterUse>();
  const reads = new Set<ClassModel>();
  const fields = new Set<FieldModel>();
  const all = new Set<Expression>([{ kind: 'exists', rows, type: { kind: 'boolean' } }, ...values]);
  for (const each of all) {
    const ranges = 'rows' in each ? each.rows.ranges : [];
    for (const holder of [each, ...ranges.map(({ source }) => source)]) {
      if ('use' in holder) uses.add(holder.use);
      if (!('field' in holder)) continue;
      const { field } = holder;
      fields.add(field);
      if (field.kind === 'value') continue;
      if (field.mappedBy) fields.add(field.mappedBy);
      if (field.kind !== 'ref') for (const term of field.orderBy) fields.add(term.field);
    }
    for (const { type } of [each, ...ranges.map(({ variable }) => variable)])
      if (type.kind === 'object') reads.add(type.model.root);
    for (const child of childrenOf(each)) all.add(child);
  }
  const opaque = [...uses].find(({ type }) => type.kind === 'opaque');
  if (opaque)
    throw queryError(
      `The ${opaque.argument.label} is ${describeType(opaque.type)}, which cannot stand here.`,
      opaque.at,
    );
  const hasSql = [...all].some(({ kind }) => kind === 'sql');
  const readsAnyField = hasSql || [...all].some((each) => isOperation(each, 'version'));
  return { uses: [...uses], reads, fields: readsAnyField ? 'all' : fields, hasSql };
}
