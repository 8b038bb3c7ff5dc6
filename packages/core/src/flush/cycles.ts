import { UserError } from '@tsdo/spec';
import type { Edge, Node } from './dependencies.js';

/** The edges that lie on a cycle among the nodes that still wait. Tarjan's algorithm, without recursion. */
export function edgesOnCycles(nodes: readonly Node[]): Edge[] {
  const marks = new Map<Node, { order: number; low: number; next: number; component?: Node }>();
  const unassigned: Node[] = [];
  const path: Node[] = [];
  const enter = (node: Node): void => {
    marks.set(node, { order: marks.size, low: marks.size, next: 0 });
    unassigned.push(node);
    path.push(node);
  };
  for (const start of nodes) {
    if (!marks.has(start)) enter(start);
    while (path.length > 0) {
      const node = path.at(-1)!;
      const mark = marks.get(node)!;
      const edge = node.edges[mark.next++] as Edge | undefined;
      if (edge) {
        if (edge.removed) continue;
        const seen = marks.get(edge.to);
        if (!seen) enter(edge.to);
        else if (!seen.component) mark.low = Math.min(mark.low, seen.order);
        continue;
      }
      path.pop();
      const parent = marks.get(path.at(-1)!);
      if (parent) parent.low = Math.min(parent.low, mark.low);
      if (mark.low < mark.order) continue;
      for (let member; member !== node;) marks.get((member = unassigned.pop()!))!.component = node;
    }
  }
  const componentOf = (node: Node): unknown => marks.get(node)!.component;
  return nodes.flatMap((node) =>
    node.edges.filter((edge) => !edge.removed && componentOf(edge.to) === componentOf(node)),
  );
}

export function cycleError(edges: readonly Edge[]): UserError {
  const fields = [...new Set(edges.flatMap(({ field }) => field?.label ?? []))];
  const objects = [...new Set(edges.slice(0, 5).map(({ from }) => from.write.managed.describe()))];
  return new UserError(
    `No order of statements can write the cycle through ${fields.join(' and ')} (${objects.join(', ')}). ` +
      `Declare one of these fields with { nullable: true }, or flush in between.`,
    { code: 'REFERENCE_CYCLE' },
  );
}
