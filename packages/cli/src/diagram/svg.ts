import dagre from '@dagrejs/dagre';
import stringWidth from 'string-width';
import type { ClassSketch } from '../sketch/sketch.js';
import { printable } from '../terminal/table.js';
import { memberText, stereotypeOf } from './members.js';
import { relationsOf } from './relations.js';

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

interface Line {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly markers: readonly (string | undefined)[];
  readonly multiplicities: readonly (string | undefined)[];
}

/** What is used of dagre, whose own declarations do not resolve under Node's rules. */
interface Layout {
  readonly graphlib: { readonly Graph: new (options: object) => Graph };
  layout(this: void, graph: Graph): void;
}

interface Graph {
  setGraph(options: object): void;
  setNode(id: string, size: Size): void;
  setEdge(from: string, to: string, label: object, id: string): void;
  graph(): Size;
  node(id: string): Point & Size;
  edge(from: string, to: string, id: string): Point & Size & { points: Point[] };
}

const { graphlib, layout } = dagre as unknown as Layout;

// The font is monospaced, so that a text's width is known without measuring it.
const CHARACTER = 7.3;
const LINE = 18;
const PADDING = 10;
const LONGEST_TYPE = 60;
const INK = '#39424e';

const STYLE = `<style>
text { font: 12px ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace; fill: #1b2028; white-space: pre }
.name { font-weight: bold; text-anchor: middle } .note { text-anchor: middle; fill: #57606d } .type { fill: #57606d }
.line { fill: none; stroke: ${INK} }
</style>`;

const MARKERS = Object.entries({
  arrow: '<path d="M6 2L16 7L6 12" fill="none"/>',
  whole: `<path d="M1 7L8.5 2.5L16 7L8.5 11.5Z" fill="${INK}"/>`,
  parent: '<path d="M3 1L16 7L3 13Z" fill="#fff"/>',
}).map(
  ([id, shape]) =>
    `<marker id="${id}" markerWidth="18" markerHeight="14" refX="16" refY="7" markerUnits="userSpaceOnUse" orient="auto-start-reverse" stroke="${INK}">${shape}</marker>`,
);

const escaped = (text: string): string =>
  printable(text).replace(
    /[&<>"]|[\p{Cs}\ufffe\uffff]/gu,
    (found) => `&#${/[&<>"]/.test(found) ? found.charCodeAt(0) : 0xfffd};`,
  );
const widthOf = (text: string): number => stringWidth(printable(text)) * CHARACTER;
const rounded = (value: number): number => Math.round(value * 10) / 10;
const at = ({ x, y }: Point): string => `x="${rounded(x)}" y="${rounded(y)}"`;
const sized = ({ width, height }: Size): string => `width="${rounded(width)}" height="${rounded(height)}"`;
const text = (point: Point, style: string, content: string): string =>
  `<text ${at(point)}${style && ` class="${style}"`}>${escaped(content)}</text>`;

/** A class as a box: its size, and how to draw it around a centre. */
function boxOf(sketch: ClassSketch): Size & { draw(centre: Point): string[] } {
  const stereotype = stereotypeOf(sketch);
  const heads = [...(stereotype ? [`«${stereotype}»`] : []), sketch.name];
  const members = sketch.fields.map((field) => {
    const [name, type] = memberText(sketch, field);
    return [name, type.length > LONGEST_TYPE ? `${type.slice(0, LONGEST_TYPE)}…` : type];
  });
  const nameWidth = Math.max(0, ...members.map(([name]) => widthOf(name) + 2 * CHARACTER));
  const width =
    Math.max(80, ...heads.map(widthOf), ...members.map(([, type]) => nameWidth + widthOf(type))) + 2 * PADDING;
  const headHeight = heads.length * LINE + PADDING;
  const height = headHeight + members.length * LINE + PADDING;
  const draw = (centre: Point): string[] => {
    const corner = { x: centre.x - width / 2, y: centre.y - height / 2 };
    const baseline = (top: number, row: number): number => corner.y + top + (row + 1) * LINE;
    return [
      `<rect ${at(corner)} ${sized({ width, height })} fill="#fff" stroke="${INK}"/>`,
      `<rect ${at(corner)} ${sized({ width, height: headHeight })} fill="#e8eef7" stroke="${INK}"/>`,
      ...heads.map((head, i) => text({ x: centre.x, y: baseline(0, i) }, head === sketch.name ? 'name' : 'note', head)),
      ...members.flatMap(([name, type], i) => [
        text({ x: corner.x + PADDING, y: baseline(headHeight, i) }, '', name),
        text({ x: corner.x + PADDING + nameWidth, y: baseline(headHeight, i) }, 'type', type),
      ]),
    ];
  };
  return { width, height, draw };
}

function linesOf(classes: readonly ClassSketch[]): Line[] {
  return [
    ...classes.flatMap(({ name, parent }) =>
      parent ? [{ from: parent, to: name, label: '', markers: ['parent'], multiplicities: [] }] : [],
    ),
    ...relationsOf(classes).map(({ from, to, label }) => ({
      from: from.class,
      to: to.class,
      label: label.join(' / '),
      markers: [from.isWhole ? 'whole' : undefined, to.isWhole ? 'whole' : to.field ? undefined : 'arrow'],
      multiplicities: [from.multiplicity, to.multiplicity],
    })),
  ];
}

/** Rounds the corners between the points. */
function pathThrough(points: readonly Point[]): string {
  const pair = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;
  const towards = (from: Point, to: Point): Point => {
    const share = Math.min(0.5, 24 / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
    return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
  };
  const corners = points
    .slice(1, -1)
    .map((point, i) => `L${pair(towards(point, points[i]))}Q${pair(point)} ${pair(towards(point, points[i + 2]))}`);
  return `M${pair(points[0])}${corners.join('')}L${pair(points.at(-1)!)}`;
}

/** A little way along the line from its end, on the side that faces away from the box. */
function beside(end: Point, next: Point, box: Point & Size): Point {
  const length = Math.hypot(next.x - end.x, next.y - end.y) || 1;
  const [dx, dy] = [(next.x - end.x) / length, (next.y - end.y) / length];
  const sides = [14, -14].map((offset) => ({ x: end.x + dx * 18 - dy * offset, y: end.y + dy * 18 + dx * offset }));
  const distance = ({ x, y }: Point): number =>
    Math.max(Math.abs(x - box.x) - box.width / 2, Math.abs(y - box.y) - box.height / 2);
  const { x, y } = distance(sides[0]) > distance(sides[1]) ? sides[0] : sides[1];
  return { x, y: y + 4 };
}

export function svgOf(classes: readonly ClassSketch[]): string {
  const graph = new graphlib.Graph({ multigraph: true });
  graph.setGraph({ nodesep: 60, edgesep: 40, ranksep: 80, marginx: 20, marginy: 20 });
  const boxes = classes.map(boxOf);
  // The layout keeps its nodes in a plain object, where a class's own name might be taken.
  const node = (name: string): string => `class ${name}`;
  classes.forEach(({ name }, i) => graph.setNode(node(name), { width: boxes[i].width, height: boxes[i].height }));
  const lines = linesOf(classes);
  lines.forEach(({ from, to, label }, i) =>
    graph.setEdge(node(from), node(to), { width: widthOf(label) + 8, height: LINE, labelpos: 'c' }, String(i)),
  );
  layout(graph);

  const placeOf = (name: string): Point & Size => graph.node(node(name));
  const placed = lines.map((line, i) => ({ ...line, ...graph.edge(node(line.from), node(line.to), String(i)) }));
  const paths = placed.map(({ points, markers }) => {
    const ends = ['start', 'end'].map((end, i) => (markers[i] ? ` marker-${end}="url(#${markers[i]})"` : ''));
    return `<path class="line" d="${pathThrough(points)}"${ends.join('')}/>`;
  });
  const labels = placed.flatMap(({ x, y, width, height, label, points, from, to, multiplicities: [first, last] }) => [
    ...(label
      ? [
          `<rect ${at({ x: x - width / 2, y: y - height / 2 })} ${sized({ width, height })} fill="#fff"/>`,
          text({ x, y: y + 4 }, 'note', label),
        ]
      : []),
    ...(first ? [text(beside(points[0], points[1], placeOf(from)), 'note', first)] : []),
    ...(last ? [text(beside(points.at(-1)!, points.at(-2)!, placeOf(to)), 'note', last)] : []),
  ]);
  const size = graph.graph();
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${sized(size)} viewBox="0 0 ${rounded(size.width)} ${rounded(size.height)}" role="img">`,
    '<title>Class diagram</title>',
    STYLE,
    `<defs>\n${MARKERS.join('\n')}\n</defs>`,
    `<rect ${sized(size)} fill="#fff"/>`,
    ...paths,
    ...classes.flatMap(({ name }, i) => boxes[i].draw(placeOf(name))),
    ...labels,
    '</svg>\n',
  ].join('\n');
}
