import type { StoredObject, WriteResult } from '@tsdo/core';
import { whereAll } from '../read/select.js';
import { ColumnValues } from './column-values.js';
import { Failures } from './exactness.js';
import { RowLists } from './lists.js';
import type { ColumnValue } from './row-list.js';
import { TargetFrom, type Candidates, type Statements } from './statements.js';

type ValuesOf = (candidates: Candidates) => ColumnValue[];
type Updated = [count: number, changed: StoredObject[]];

export async function updateByQuery(statements: Statements): Promise<WriteResult> {
  const messages: string[] = [];
  const valuesOf: ValuesOf = (candidates) => {
    const failures = new Failures(statements.context.dialect, candidates.objects.key[0], messages);
    return new ColumnValues(statements, failures).of(candidates);
  };
  await statements.lockKnownCandidates();
  try {
    const [count, changed] = (await updateInPlace(statements, valuesOf)) ?? (await updateListed(statements, valuesOf));
    return { count, changed, deleted: [], roots: new Set([statements.request.query.candidate.root]) };
  } catch (error) {
    throw Failures.explain(error, messages);
  }
}

/** Updates with one statement, or does nothing if one cannot do it. */
async function updateInPlace(statements: Statements, valuesOf: ValuesOf): Promise<Updated | undefined> {
  const { mapping, dialect } = statements.context;
  const { query, range } = statements.request;
  if (range || statements.holdsMany) return undefined;
  const { table } = mapping.hierarchy(query.candidate);
  const from = new TargetFrom(mapping, table);
  const candidates = statements.candidates(from);
  const values = valuesOf(candidates);
  const ordered =
    values.every(({ column, sql }) => sql && column.table === table) &&
    !from.needsList(query) &&
    (dialect.bulk?.assignsInOrder ? readersFirst(values) : values);
  if (!ordered) return undefined;
  const changed = await statements.lockHeldCandidates();
  const set = ordered.map(({ column, sql }) => `${column.sql} = ${sql}`).join(', ');
  const sql = `UPDATE ${table.sql} SET ${set}${whereAll(candidates.conditions)}`;
  return [await statements.run(sql, { action: 'store', table }), changed];
}

/** An order in which no value reads a column that was assigned before it, if there is one. */
function readersFirst(values: readonly ColumnValue[]): ColumnValue[] | undefined {
  const left = new Set(values);
  const isRead = (value: ColumnValue): boolean =>
    [...left].some((other) => other !== value && other.sql!.includes(`${value.column.table.sql}.${value.column.sql}`));
  return values.reduce<ColumnValue[] | undefined>((ordered) => {
    const next = [...left].find((value) => !isRead(value));
    return ordered && next && left.delete(next) ? [...ordered, next] : undefined;
  }, []);
}

/** Works out every new value before it writes any. */
async function updateListed(statements: Statements, valuesOf: ValuesOf): Promise<Updated> {
  const { candidate } = statements.request.query;
  const lists = new RowLists(statements);
  let values: ColumnValue[] = [];
  const list = await lists.ofCandidates((candidates) => (values = valuesOf(candidates)));
  const changed = await statements.lockHeld(candidate, () => lists.objectsIn(list, candidate));
  for (const table of new Set(values.map(({ column }) => column.table))) await list.writeValues(table);
  const { size } = list;
  await list.discard();
  return [size, changed];
}
