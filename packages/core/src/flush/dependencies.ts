// Which row must be written before which, so that foreign keys and unique constraints hold after every statement.
import { randomInt, randomUUID } from 'node:crypto';
import {
  storedIdentity,
  unconverted,
  uniqueGroups,
  withSuperclasses,
  type ClassModel,
  type ValueType,
} from '@tsdo/spec/spi';
import { ManagedObject } from '../objects/managed-object.js';
import { traitsOf, type RowField } from '../objects/traits.js';
import type { Write } from './writes.js';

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
  edges: Edge[];
  /** The position of its batch group, which the ordering gives it. */
  group: number;
  /** How many edges lead here from nodes that are not done. */
  waiting: number;
}

const NO_EDGES: Edge[] = [];

/** Fields that are unique together, or with `members` the way down to a unique member of an embedded one. */
interface Unique {
  readonly group: readonly RowField[];
  readonly members?: readonly number[];
}

export function dependencyGraph(writes: readonly Write[]): Node[] {
  const nodes = writes.map((write, position): Node => {
    write.managed.position = position;
    return { write, edges: NO_EDGES, waiting: 0, group: 0 };
  });
  for (const node of nodes) addReferenceEdges(node, nodes);
  if (writes.some(mayFreeValue)) addUniqueEdges(nodes);
  return nodes;
}

function nodeOf(value: unknown, nodes: readonly Node[]): Node | undefined {
  const node = value ? nodes[(value as ManagedObject).position] : undefined;
  return node?.write.managed === value ? node : undefined;
}

function mayFreeValue({ kind, managed, fields }: Write): boolean {
  if (kind !== 'update') return kind === 'delete';
  return uniquesOf(managed.model).some(({ group }) => group.some((field) => fields.includes(field)));
}

const uniquesByModel = new WeakMap<ClassModel, Unique[]>();

function uniquesOf(model: ClassModel): Unique[] {
  if (!uniquesByModel.has(model)) uniquesByModel.set(model, findUniques(model));
  return uniquesByModel.get(model)!;
}

function findUniques(model: ClassModel): Unique[] {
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
  if (from.edges === NO_EDGES) from.edges = [];
  from.edges.push({ from, to, field, detour, removed: false });
  to.waiting++;
}

function addReferenceEdges(node: Node, nodes: readonly Node[]): void {
  const { kind, values, before, fields, managed } = node.write;
  for (const field of traitsOf(managed.model).references) {
    if (kind === 'update' && !fields.includes(field)) continue;
    const gained = nodeOf(values[field.index], nodes);
    // A row may refer to itself, once its key is known.
    if (gained?.write.kind === 'insert' && (gained !== node || managed.key === undefined)) {
      connect(gained, node, field, field.nullable ? { kind: 'defer', field, value: null } : undefined);
    }
    const lost = kind === 'insert' ? undefined : nodeOf(before[field.index], nodes);
    if (lost?.write.kind === 'delete' && (lost !== node || field.nullable)) {
      connect(node, lost, field, field.nullable ? { kind: 'park', field, value: null } : undefined);
    }
  }
}

function addUniqueEdges(nodes: readonly Node[]): void {
  const freed = new Map<string, Node>();
  const taken: { id: string; node: Node; group: readonly RowField[] }[] = [];
  for (const node of nodes) {
    const { kind, managed, fields, before, values } = node.write;
    if (kind !== 'update' && managed.model.keyFields.length > 0 && managed.key !== undefined) {
      const id = `${managed.model.root.name} ${String(storedIdentity(managed.key))}`;
      if (kind === 'delete') freed.set(id, node);
      else taken.push({ id, node, group: [] });
    }
    for (const unique of uniquesOf(managed.model)) {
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
