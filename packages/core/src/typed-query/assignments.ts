import { QueryError } from '@tsdo/spec';
import { describeValue, type ClassModel, type Slot } from '@tsdo/spec/spi';
import { Operand, termOf } from './operand.js';
import type { Term } from './terms.js';

export interface AssignedTerm {
  readonly path: readonly string[];
  readonly term: Term;
}

function isRecord(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !(value instanceof Operand) &&
    Object.getPrototypeOf(value) === Object.prototype
  );
}

/** Reads what the callback of `update` gave. A plain object for an embedded value sets the members that it has. */
export function readAssignments(model: ClassModel, made: unknown): AssignedTerm[] {
  if (!isRecord(made))
    throw new QueryError(`update() needs an object such as { views: t.views.plus(1) }, not ${describeValue(made)}.`);
  const read = (values: object, path: readonly string[], slotNamed: (name: string) => unknown): AssignedTerm[] =>
    Object.entries(values).flatMap(([name, value]) => {
      const type = (slotNamed(name) as Partial<Slot> | undefined)?.type;
      if (value === undefined) return [];
      if (type?.kind !== 'embedded' || !isRecord(value))
        return { path: [...path, name], term: termOf(value, { subject: name, type }) };
      return read(value, [...path, name], (member) => type.members.find((each) => each.name === member));
    });
  const assignments = read(made, ['this'], (name) => model.fieldsByName.get(name));
  if (assignments.length === 0) throw new QueryError('update() needs at least one field with a value.');
  return assignments;
}
