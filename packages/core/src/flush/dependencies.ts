// Which row must be written before which, so that foreign keys and unique constraints hold after every statement.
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
import { hasTemporaryValues } from './temporary-values.js';
import type { Write } from './writes.js';

/**
 * How a dependency can be done without, by an extra update. `vacate` gives a field of the earlier row null or a
 * temporary value. `defer` leaves a reference of the later row null until the end.
 */
export type CycleBreaker = { readonly kind: 'vacate' | 'defer'; readonly field: RowField };

export interface Edge {
  readonly from: Node;
  readonly to: Node;
  /** The field that causes it. */
  readonly field: RowField | undefined;
  readonly breaker: CycleBreaker | undefined;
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

export function uniquesOf(model: ClassModel): Unique[] {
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

function connect(from: Node, to: Node, field: RowField | undefined, breaker: CycleBreaker | undefined): void {
  if (from.edges === NO_EDGES) from.edges = [];
  from.edges.push({ from, to, field, breaker, removed: false });
  to.waiting++;
}

function addReferenceEdges(node: Node, nodes: readonly Node[]): void {
  const { kind, values, before, fields, managed } = node.write;
  for (const field of traitsOf(managed.model).references) {
    if (kind === 'update' && !fields.includes(field)) continue;
    const gained = nodeOf(values[field.index], nodes);
    // A row may refer to itself, once its key is known.
    if (gained?.write.kind === 'insert' && (gained !== node || managed.key === undefined)) {
      connect(gained, node, field, field.nullable ? { kind: 'defer', field } : undefined);
    }
    const lost = kind === 'insert' ? undefined : nodeOf(before[field.index], nodes);
    if (lost?.write.kind === 'delete' && (lost !== node || field.nullable)) {
      connect(node, lost, field, field.nullable ? { kind: 'vacate', field } : undefined);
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
    if (holder && holder !== node) connect(holder, node, group[0], vacating(holder.write, group));
  }
}

/** Nothing if a value is null, and so free to repeat, or not known. */
function uniqueId({ group, members = [] }: Unique, values: readonly unknown[]): string | undefined {
  const parts = group.map(({ index }) => (values[index] instanceof ManagedObject ? values[index].key : values[index]));
  for (const member of members) parts[0] = (parts[0] as unknown[] | null | undefined)?.[member];
  if (parts.some((part) => part === null || part === undefined)) return undefined;
  return `${group.map(({ label }) => label).join()} ${members.join()} ${String(storedIdentity(parts))}`;
}

function vacating({ kind, fields }: Write, group: readonly RowField[]): CycleBreaker | undefined {
  for (const field of group) {
    if (field.primaryKey || (kind === 'update' && !fields.includes(field))) continue;
    if (field.nullable || hasTemporaryValues(field)) return { kind: 'vacate', field };
  }
  return undefined;
}
