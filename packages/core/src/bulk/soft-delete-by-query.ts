// A delete by query of a class with soft deletes is an update, and one more for each dependent field that it reaches.
import type { CheckedQuery, Expression } from '@tsdo/jdoql';
import { targetOf, withSubclasses, type RelationField } from '@tsdo/spec/spi';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import { cascades, deletionTime } from '../objects/soft-deletion.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import type { CancellationToken } from '../query/cancellation.js';
import { Prepared } from '../query/definition.js';
import { Execution } from '../query/execution.js';
import { allOrNothing } from './direct-write.js';
import { writeByQuery } from './write-by-query.js';

/** Returns how many candidates it deleted. The caller holds the manager's mutex. */
export async function softDeleteByQuery(
  work: UnitOfWork,
  execution: Execution,
  run: CancellationToken,
): Promise<number> {
  const time = deletionTime(execution.query.candidate);
  const mark = (each: Execution): Promise<number> => writeByQuery(work, each, run, asUpdate(each.query, time));
  const count = await mark(execution);
  await allOrNothing(work, async () => {
    const marked = count > 0 ? [execution.query.candidate] : [];
    for (const model of marked) {
      for (const field of new Set(withSubclasses(model).flatMap(({ fields }) => fields.filter(cascades))))
        if ((await mark(dependentsIn(work, field, time))) > 0) marked.push(targetOf(field)!);
    }
  });
  return count;
}

/** An object that is deleted already keeps its time. */
function asUpdate(query: CheckedQuery, time: number): CheckedQuery {
  const { ranges, condition } = query.rows;
  const field = query.candidate.softDelete!;
  const type = { kind: 'boolean' } as const;
  const deletedAt: Expression = { kind: 'field', operand: query.columns[0].value, field, type: field.type };
  const isThere: Expression = { kind: 'operation', operator: 'isNull', operands: [deletedAt], type };
  return {
    ...query,
    rows: {
      ranges,
      condition: condition ? { kind: 'operation', operator: 'and', operands: [isThere, condition], type } : isThere,
    },
    writes: 'update',
    assignments: [{ field, members: [], slot: field, value: { kind: 'literal', stored: time, type: field.type } }],
  };
}

/** The objects in a field of the owners that were deleted at `time`, whether or not filters hide them. */
function dependentsIn(work: UnitOfWork, field: RelationField, time: number): Execution {
  const { owner, kind, name } = field;
  const holds = kind === 'ref' ? ' == this' : kind === 'map' ? '.containsValue(this)' : '.contains(this)';
  const prepared = new Prepared(work.catalog, {
    model: targetOf(field),
    imported: new Map([['$Owner', owner.class]]),
    variables: '$Owner $owner',
    filter: `$owner.${owner.softDelete!.name} == :time && $owner.${name}${holds}`,
  });
  return new Execution(work, ...prepared.bind([new Date(time)]), {
    paths: [],
    ignoreCache: false,
    exemptions: TENANT_ONLY,
  });
}
