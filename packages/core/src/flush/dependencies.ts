// Which row must be written before which, so that foreign keys and unique constraints hold after every statement.
import { storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import type { ManagedObject } from '../objects/managed-object.js';
import { traitsOf, type RowField } from '../objects/traits.js';
import { hasTemporaryValues } from './temporary-values.js';
import { uniquesOf, type Unique } from './uniques.js';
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
  return uniquesOf(managed.model).some((unique) => unique.fields.some((field) => fields.includes(field)));
}

function connect(from: Node, to: Node, field: RowField | undefined, breaker: CycleBreaker | undefined): void {
  // Not even for a moment does a row leave its tenant.
  if (breaker && breaker.field === breaker.field.owner.tenant) breaker = undefined;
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
  // A root class stands for the index of its keys.
  const freed = new Map<Unique | ClassModel, Map<string, Node>>();
  const taken: { index: Unique | ClassModel; id: string; node: Node; group: readonly RowField[] }[] = [];
  const free = (index: Unique | ClassModel, id: string, node: Node): void => {
    if (!freed.has(index)) freed.set(index, new Map());
    freed.get(index)!.set(id, node);
  };
  for (const node of nodes) {
    const { kind, managed, fields, before, values } = node.write;
    const { model } = managed;
    if (kind !== 'update' && model.keyFields.length > 0 && managed.key !== undefined) {
      const id = String(storedIdentity(managed.key));
      if (kind === 'delete') free(model.root, id, node);
      else taken.push({ index: model.root, id, node, group: [] });
    }
    for (const unique of uniquesOf(model)) {
      if (kind === 'update' && !unique.fields.some((field) => fields.includes(field))) continue;
      const [old, id] = [unique.idOf(model, before), unique.idOf(model, values)];
      if (old !== undefined) free(unique, old, node);
      if (id !== undefined) taken.push({ index: unique, id, node, group: unique.group });
    }
  }
  for (const { index, id, node, group } of taken) {
    const holder = freed.get(index)?.get(id);
    if (holder && holder !== node) connect(holder, node, group[0], vacating(holder.write, group));
  }
}

function vacating({ kind, fields }: Write, group: readonly RowField[]): CycleBreaker | undefined {
  for (const field of group) {
    if (field.primaryKey || field === field.owner.tenant || (kind === 'update' && !fields.includes(field))) continue;
    if (field.nullable || hasTemporaryValues(field)) return { kind: 'vacate', field };
  }
  return undefined;
}
