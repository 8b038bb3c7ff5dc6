// Which row must be written before which, so that foreign keys and unique constraints hold after every statement.
import { randomInt, randomUUID } from 'node:crypto';
import {
  isInRow,
  storedIdentity,
  unconverted,
  uniqueGroups,
  withSuperclasses,
  type ClassModel,
  type ReferenceField,
  type ValueType,
} from '@tsdo/spec/spi';
import { ManagedObject } from '../objects/managed-object.js';
import type { RowField, Write } from './writes.js';

/**
 * How a dependency can be done without, by an extra update. `park` gives a field of the earlier row a value that is
 * in nobody's way. `defer` leaves a reference of the later row null until the end.
 */
export type Detour = { readonly kind: 'park' | 'defer'; readonly field: RowField; readonly value: unknown };

export interface Edge {
  readonly from: Node;
  readonly to: Node;
  /** The field that causes it. */
  readonly field: RowField | undefined;
  readonly detour: Detour | undefined;
  removed: boolean;
}

export interface Node {
  readonly write: Write;
  readonly edges: Edge[];
  /** How many edges lead here from nodes that are not done. */
  waiting: number;
}

interface Constraints {
  readonly references: readonly ReferenceField[];
  readonly uniques: readonly Unique[];
}

/** Fields that are unique together, or with `members` the way down to a unique member of an embedded one. */
interface Unique {
  readonly group: readonly RowField[];
  readonly members?: readonly number[];
}

export function dependencyGraph(writes: readonly Write[]): Node[] {
  const nodes = writes.map((write): Node => ({ write, edges: [], waiting: 0 }));
  if (nodes.length === 0) return nodes;
  const byObject = new Map(nodes.map((node) => [node.write.managed, node]));
  const known = new Map<ClassModel, Constraints>();
  const constraintsOf = ({ managed: { model } }: Write): Constraints => {
    let constraints = known.get(model);
    if (!constraints) {
      const references = model.fields.filter(isInRow).filter((field) => field.kind === 'ref');
      known.set(model, (constraints = { references, uniques: uniquesOf(model) }));
    }
    return constraints;
  };
  for (const node of nodes) addReferenceEdges(node, constraintsOf(node.write).references, byObject);
  if (writes.some(({ kind }) => kind !== 'insert')) addUniqueEdges(nodes, constraintsOf);
  return nodes;
}

function uniquesOf(model: ClassModel): Unique[] {
  const uniqueMembers = (declared: ValueType): number[][] => {
    const type = unconverted(declared);
    if (type.kind !== 'embedded') return [];
    return type.members.flatMap((member, i) =>
      (member.options.unique ? [[]] : uniqueMembers(member.type)).map((deeper) => [i, ...deeper]),
    );
  };
  return [
    ...withSuperclasses(model)
      .flatMap(uniqueGroups)
      .map((group) => ({ group })),
    ...model.fields.flatMap((field) =>
      field.kind === 'value' ? uniqueMembers(field.type).map((members) => ({ group: [field], members })) : [],
    ),
  ];
}

function connect(from: Node, to: Node, field: RowField | undefined, detour: Detour | undefined): void {
  from.edges.push({ from, to, field, detour, removed: false });
  to.waiting++;
}

function addReferenceEdges(node: Node, references: readonly ReferenceField[], byObject: Map<unknown, Node>): void {
  const { kind, values, before, fields, managed } = node.write;
  for (const field of references) {
    if (kind === 'update' && !fields.includes(field)) continue;
    const gained = byObject.get(values[field.index]);
    // A row may refer to itself, once its key is known.
    if (gained?.write.kind === 'insert' && (gained !== node || managed.key === undefined)) {
      connect(gained, node, field, field.nullable ? { kind: 'defer', field, value: null } : undefined);
    }
    const lost = byObject.get(before[field.index]);
    if (lost?.write.kind === 'delete' && (lost !== node || field.nullable)) {
      connect(node, lost, field, field.nullable ? { kind: 'park', field, value: null } : undefined);
    }
  }
}

function addUniqueEdges(nodes: readonly Node[], constraintsOf: (write: Write) => Constraints): void {
  const freed = new Map<string, Node>();
  const taken: { id: string; node: Node; group: readonly RowField[] }[] = [];
  for (const node of nodes) {
    const { kind, managed, fields, before, values } = node.write;
    if (kind !== 'update' && managed.model.keyFields.length > 0 && managed.key !== undefined) {
      const id = `${managed.model.root.name} ${String(storedIdentity(managed.key))}`;
      if (kind === 'delete') freed.set(id, node);
      else taken.push({ id, node, group: [] });
    }
    for (const unique of constraintsOf(node.write).uniques) {
      const { group } = unique;
      if (kind === 'update' && !group.some((field) => fields.includes(field))) continue;
      const [old, id] = [uniqueId(unique, before), uniqueId(unique, values)];
      if (old) freed.set(old, node);
      if (id) taken.push({ id, node, group });
    }
  }
  for (const { id, node, group } of taken) {
    const holder = freed.get(id);
    if (holder && holder !== node) connect(holder, node, group[0], parkingFor(holder.write, group));
  }
}

/** Nothing if a value is null, and so free to repeat, or not known. */
function uniqueId({ group, members = [] }: Unique, values: readonly unknown[]): string | undefined {
  const parts = group.map(({ index }) => (values[index] instanceof ManagedObject ? values[index].key : values[index]));
  for (const member of members) parts[0] = (parts[0] as unknown[] | null | undefined)?.[member];
  if (parts.some((part) => part === null || part === undefined)) return undefined;
  return `${group.map(({ label }) => label).join()} ${members.join()} ${String(storedIdentity(parts))}`;
}

function parkingFor({ kind, fields }: Write, group: readonly RowField[]): Detour | undefined {
  for (const field of group) {
    if (field.primaryKey || (kind === 'update' && !fields.includes(field))) continue;
    const value = field.nullable ? null : unusedValue(field);
    if (value !== undefined) return { kind: 'park', field, value };
  }
  return undefined;
}

/** A value that no other row is likely to hold. It never outlives the flush. */
function unusedValue(field: RowField): unknown {
  if (field.kind === 'ref') return undefined;
  const type = unconverted(field.type);
  switch (type.kind) {
    case 'string':
    case 'text':
      return randomUUID().slice(0, type.length);
    case 'uuid':
      return randomUUID();
    case 'int':
    case 'long':
    case 'double':
    case 'date':
      return randomInt(2 ** 30, 2 ** 31);
    case 'bigint':
      return BigInt(randomInt(2 ** 30, 2 ** 31));
    default:
      return undefined;
  }
}
