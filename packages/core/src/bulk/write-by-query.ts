// Every update and delete by query passes through here.
import type { Assignment, CheckedQuery, Expression } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import {
  isCollection,
  missingValue,
  targetOf,
  unconverted,
  type ClassModel,
  type FieldModel,
  type RelationField,
  type Slot,
} from '@tsdo/spec/spi';
import { objectFor } from '../fetch/hydrator.js';
import { checkLinks, type Link } from '../flush/filter-checks.js';
import { flush } from '../flush/flush.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { traitsOf } from '../objects/traits.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { Validation } from '../objects/validation.js';
import { groupBy } from '../primitives/group-by.js';
import type { CancellationToken } from '../query/cancellation.js';
import type { Execution } from '../query/execution.js';
import { exactValue } from '../store/exact-value.js';
import type { Key, StoredObject } from '../store/store.js';
import { allOrNothing } from './direct-write.js';
import { isAsSeen, showWritten } from './held-objects.js';

/** Returns how many candidates matched. The caller holds the manager's mutex. `query` may replace that of the execution, with the same parameters. */
export async function writeByQuery(
  work: UnitOfWork,
  execution: Execution,
  run: CancellationToken,
  query = execution.query,
): Promise<number> {
  const { range } = execution;
  run.throwIfAborted();
  await flush(work);
  const request = { ...execution.request(run, { purpose: 'unordered', range }), query };
  const constants = query.assignments.map((assignment) => constantOf(assignment, query, request.parameters));
  await checkLinks(work, tenantLinks(work, query, request.parameters));
  const validation = new Validation();
  query.assignments.forEach(({ field, slot }, i) => validation.run(field.owner, slot, constants[i]));
  await validation.finish();
  const stamping = withUpdateStamps(request.query);
  while (constants.length < stamping.assignments.length) constants.push(Date.now());
  if (range?.limit === 0) return 0;
  const stored = groupBy(
    work.context.all().filter(({ inStore, loaded }) => inStore && (loaded || query.writes === 'delete')),
    ({ model }) => model.root,
  );
  const held = (root: ClassModel): Key[] => stored.get(root)?.map(({ key }) => key!) ?? [];
  return allOrNothing(work, async () => {
    const { count, roots, changed, deleted } = await work.session.bulk.write({
      ...request,
      query: stamping,
      constants,
      held,
    });
    if (count === 0) return 0;
    const objectsOf = (rows: readonly StoredObject[]): Map<ManagedObject, StoredObject> =>
      new Map(
        rows.flatMap((row) => [work.context.get(row.model, row.key) ?? []].flat().map((each) => [each, row] as const)),
      );
    // An object that is written twice is listed first as the manager saw it.
    const before = objectsOf(changed.toReversed());
    await showWritten(work, {
      roots,
      affects: (field) =>
        query.writes === 'delete' ? roots.has(targetOf(field)?.root as ClassModel) : isMoved(field, query),
      changed: [...before.keys()],
      deleted: [...objectsOf(deleted).keys()],
      wasOvertaken: (managed) => !isAsSeen(managed, before.get(managed)),
    });
    return count;
  });
}

/** The given objects of tenants that an update may assign. */
function tenantLinks(work: UnitOfWork, { assignments, uses }: CheckedQuery, parameters: readonly unknown[]): Link[] {
  const linksIn = (slot: Slot, value: Expression): Link[] => {
    if (value.type.kind !== 'object' || !value.type.model.tenant) return [];
    if (value.kind === 'operation') return value.operands.flatMap((operand) => linksIn(slot, operand));
    const key = value.kind === 'parameter' ? (parameters[uses.indexOf(value.use)] as Key | null) : null;
    return key === null ? [] : [{ slot, target: objectFor(work, value.type.model, key) }];
  };
  return assignments.flatMap(({ slot, value }) => linksIn(slot, value));
}

/** Adds an assignment for each date that every write sets. The value is sent as a constant. */
function withUpdateStamps(query: CheckedQuery): CheckedQuery {
  const { writes, candidate, assignments } = query;
  const stamps = traitsOf(candidate).updateStamps.filter((field) => assignments.every((each) => each.field !== field));
  if (writes !== 'update' || stamps.length === 0) return query;
  const added = stamps.map((field): Assignment => ({
    field,
    members: [],
    slot: field,
    value: { kind: 'literal', type: field.type, stored: 0 },
  }));
  return { ...query, assignments: [...assignments, ...added] };
}

/** Whether an update sets what decides the content or the order of a `mappedBy` field. */
function isMoved(field: RelationField, { assignments }: CheckedQuery): boolean {
  const deciding: (FieldModel | undefined)[] = isCollection(field) ? field.orderBy.map((term) => term.field) : [];
  return assignments.some((each) => each.field === field.mappedBy || deciding.includes(each.field));
}

/** The checked stored form of a value that is given, or `undefined` for one that is computed. */
function constantOf({ slot, value }: Assignment, query: CheckedQuery, parameters: readonly unknown[]): unknown {
  if (value.kind !== 'literal' && value.kind !== 'parameter') return undefined;
  const given = value.kind === 'literal' ? value.stored : parameters[query.uses.indexOf(value.use)];
  const type = slot.type.kind === 'object' ? slot.type : unconverted(slot.type);
  if (type.kind !== 'object' && type.kind !== 'embedded') return exactValue({ ...slot, type }, given);
  if (given === null && type.kind === 'object' && value.kind === 'parameter')
    throw new QueryError(`${slot.label} cannot be set to an object that is not stored.`);
  if (given === null && !slot.nullable) throw missingValue(slot.label);
  return given;
}
