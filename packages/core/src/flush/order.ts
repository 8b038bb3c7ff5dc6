// Puts the rows of a flush into as few batches as their dependencies allow.
import { storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import { groupBy } from '../primitives/group-by.js';
import { traitsOf, type RowField } from '../objects/traits.js';
import { cycleError, edgesOnCycles } from './cycles.js';
import { dependencyGraph, type Edge, type Node } from './dependencies.js';
import { temporaryValues } from './temporary-values.js';
import type { Write } from './writes.js';

/** Rows of one class and kind, with the same fields and checks. */
export type WriteBatch = readonly Write[];

/** The rows of collections are removed at the step `'removeElements'`, and added after the last. */
export type Step = WriteBatch | 'removeElements';

interface Group {
  readonly name: string;
  readonly kind: Write['kind'];
  ready: Node[];
  /** How many of its nodes are not done. */
  left: number;
}

// Updates go first, as they take the locks and find the conflicts. Deletes go last, when nothing refers to their rows.
const PRIORITY = { update: 0, insert: 1, delete: 2 };

const MAX_RANK = 99_999;
const deletionRanks = new WeakMap<ClassModel, string>();

/**
 * Sorts a class before those that it refers to, even through others. A cascade may delete the rows in between, which the
 * flush knows nothing of, and those must not be referred to any more.
 */
function deletionRank(model: ClassModel): string {
  if (!deletionRanks.has(model)) {
    const reached = new Set([model]);
    for (const each of reached) for (const { type } of traitsOf(each).references) reached.add(type.model);
    deletionRanks.set(model, String(MAX_RANK - reached.size));
  }
  return deletionRanks.get(model)!;
}

// An object that is inserted again keeps its key, and so cannot share a statement with those that have theirs generated.
function batchName({ kind, managed, fields, version, nextVersion, raisesVersion }: Write): string {
  const shape =
    kind === 'insert'
      ? `${managed.isWritten} ${fields.map(({ index }) => index).join()}`
      : `${fields.map(({ index }) => index).join()} ${version === undefined} ${nextVersion === undefined} ${raisesVersion}`;
  const rank = kind === 'delete' ? deletionRank(managed.model) : '';
  return `${PRIORITY[kind]}${rank} ${managed.model.root.name} ${managed.model.name} ${shape}`;
}

/** True only for rows of one class that have the same `batchName`. */
function areAlike(a: Write, b: Write): boolean {
  return (
    a.kind === b.kind &&
    a.fields === b.fields &&
    (a.kind !== 'insert' || a.managed.isWritten === b.managed.isWritten) &&
    a.raisesVersion === b.raisesVersion &&
    (a.version === undefined) === (b.version === undefined) &&
    (a.nextVersion === undefined) === (b.nextVersion === undefined)
  );
}

/** Transactions that lock rows in the same order cannot deadlock each other. */
function inKeyOrder(writes: Write[]): Write[] {
  const keyOf = ({ managed }: Write): number => storedIdentity(managed.key) as number;
  return writes.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

export function orderWrites(writes: readonly Write[]): Step[] {
  return new Ordering(writes).steps();
}

class Ordering {
  readonly #nodes: Node[];
  readonly #groups: Group[];
  /** The same, at the positions that the nodes know. */
  readonly #groupAt: Group[] = [];
  readonly #steps: Step[] = [];
  readonly #deferred: Write[] = [];
  /** The rows that hold null or a temporary value until they are written, each with that value. */
  #vacated: [Node, unknown][] = [];

  constructor(writes: readonly Write[]) {
    this.#nodes = dependencyGraph(writes);
    const positions = new Map<string, number>();
    // Naming a batch is slow, and a row nearly always belongs with the last one of its class.
    const lastOfClass = new Map<ClassModel, Node>();
    for (const node of this.#nodes) {
      const { write } = node;
      const last = lastOfClass.get(write.managed.model);
      if (last && areAlike(last.write, write)) node.group = last.group;
      else {
        const name = batchName(write);
        if (!positions.has(name))
          positions.set(name, this.#groupAt.push({ name, kind: write.kind, ready: [], left: 0 }) - 1);
        node.group = positions.get(name)!;
        lastOfClass.set(write.managed.model, node);
      }
      const group = this.#groupAt[node.group];
      group.left++;
      if (node.waiting === 0) group.ready.push(node);
    }
    this.#groups = this.#groupAt.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  }

  steps(): Step[] {
    const steps = this.#steps;
    // Without this, deleting a chain of objects would take a statement for each.
    const deletes = this.#nodes.filter(({ write, edges }) => write.kind === 'delete' && edges.length > 0);
    this.#applyBreakers(deletes.flatMap(({ edges }) => edges.filter(isBetweenDeletesOfOneTable)));
    let hasRemoved = false;
    while (this.#groups.some(({ left }) => left > 0)) {
      const group = this.#nextGroup();
      if (!group) {
        this.#breakCycles();
        continue;
      }
      if (group.kind === 'delete' && !hasRemoved) steps.push('removeElements');
      hasRemoved ||= group.kind === 'delete';
      steps.push(this.#drain(group));
    }
    if (!hasRemoved) steps.push('removeElements');
    this.#addUpdates(this.#deferred);
    return steps;
  }

  /** A group that is wholly ready goes before others of its kind, which may then be wholly ready too. */
  #nextGroup(): Group | undefined {
    const ready = this.#groups.filter((group) => group.ready.length > 0);
    return ready.find((group) => group.kind === ready[0].kind && group.ready.length === group.left) ?? ready[0];
  }

  #drain(group: Group): WriteBatch {
    const batch = group.ready;
    // A store inserts in order, so an insert that becomes ready can join the batch of the row that it refers to.
    const grows = group.kind === 'insert' && batch.every(({ write }) => write.managed.key !== undefined);
    if (!grows) group.ready = [];
    for (const node of batch) for (const edge of node.edges) this.#remove(edge);
    if (grows) group.ready = [];
    group.left -= batch.length;
    const writes = batch.map(({ write }) => write);
    return group.kind === 'insert' ? writes : inKeyOrder(writes);
  }

  #remove(edge: Edge): void {
    if (edge.removed) return;
    edge.removed = true;
    if (--edge.to.waiting === 0) this.#groupAt[edge.to.group].ready.push(edge.to);
  }

  #breakCycles(): void {
    const edges = edgesOnCycles(this.#nodes.filter(({ waiting }) => waiting > 0));
    if (this.#applyBreakers(edges.filter(({ breaker }) => breaker)) === 0) throw cycleError(edges);
  }

  /** Returns how many edges it removed. Those for which no temporary value is left wait for the next round. */
  #applyBreakers(edges: readonly Edge[]): number {
    const vacating: Write[] = [];
    this.#vacated = this.#vacated.filter(([node]) => node.waiting > 0);
    const supplies = new Map<RowField, Iterator<unknown>>();
    const temporaryValue = (field: RowField): unknown => {
      if (field.nullable || field.kind === 'ref') return null;
      if (!supplies.has(field))
        supplies.set(
          field,
          temporaryValues(field, () => this.#valuesInUse(field)),
        );
      return supplies.get(field)!.next().value;
    };
    let removed = 0;
    for (const edge of edges) {
      const { kind, field } = edge.breaker!;
      if (kind === 'vacate') {
        const value = temporaryValue(field);
        if (value === undefined) continue;
        vacating.push(extraUpdate(edge.from.write, field, value));
        this.#vacated.push([edge.from, value]);
      } else {
        const { values } = edge.to.write;
        this.#deferred.push(extraUpdate(edge.to.write, field, values[field.index]));
        values[field.index] = null;
      }
      this.#remove(edge);
      removed++;
    }
    this.#addUpdates(vacating);
    return removed;
  }

  /** What the rows of this flush hold in a field, before, after, or for the time being. */
  #valuesInUse({ index }: RowField): Set<unknown> {
    const temporary = this.#vacated.map(([, value]) => value);
    return new Set([...temporary, ...this.#nodes.flatMap(({ write }) => [write.before[index], write.values[index]])]);
  }

  #addUpdates(writes: readonly Write[]): void {
    if (writes.length === 0) return;
    for (const batch of groupBy(writes, batchName).values()) {
      this.#steps.push([...new Map(batch.map((write) => [write.managed, write])).values()]);
    }
  }
}

function isBetweenDeletesOfOneTable({ from, to, breaker }: Edge): boolean {
  const [a, b] = [from.write, to.write];
  return (
    breaker !== undefined && a.kind === 'delete' && b.kind === 'delete' && a.managed.model.root === b.managed.model.root
  );
}

/** An update that is part of another write, which has the version check. */
function extraUpdate({ managed }: Write, field: RowField, value: unknown): Write {
  const values: unknown[] = [];
  values[field.index] = value;
  return {
    kind: 'update',
    managed,
    values,
    before: [],
    fields: [field],
    raisesVersion: false,
    version: undefined,
    nextVersion: undefined,
  };
}
