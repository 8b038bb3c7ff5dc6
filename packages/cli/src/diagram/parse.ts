import { rule } from '@tsdo/spec/spi';
import { fileError } from '../files/text-files.js';
import { isIdentifier, Names, pascalCase } from '../sketch/identifiers.js';
import type { ClassSketch, Options, SlotSketch } from '../sketch/sketch.js';
import { unescape } from './mermaid.js';
import { parseLines, type DrawnClass, type DrawnLine, type Refuse } from './parse-lines.js';
import { parseMember } from './parse-members.js';
import { RelationReader } from './parse-relations.js';
import { fieldNamed } from './relations.js';

export interface Diagram {
  readonly classes: ClassSketch[];
  /** The line of each class, and of each member, by its label. */
  readonly lines: ReadonlyMap<string, number>;
}

const is = ({ stereotypes }: DrawnClass, pattern: RegExp): boolean => stereotypes.some((each) => pattern.test(each));

/** Reads a Mermaid class diagram. `path` is for messages. */
export function parseDiagram(path: string, text: string): Diagram {
  const refuse: Refuse = (line, reason) => {
    throw fileError(path, line, reason);
  };
  const drawing = parseLines(text.normalize(), refuse);
  const names = Names.forClasses();
  const types = new Map<string, SlotSketch>();
  const sketches = new Map<string, ClassSketch>();
  const lines = new Map<string, number>();
  for (const drawn of drawing.classes) {
    if (is(drawn, /^enum(eration)?$/)) {
      if (drawn.members.length === 0) refuse(drawn.line, `The enumeration ${drawn.name} has no values.`);
      const values = drawn.members.flatMap((member) => member.text.split(',').map((value) => unescape(value.trim())));
      types.set(drawn.name, { kind: 'enum', values: values.filter(Boolean) });
      continue;
    }
    const name = names.take(isIdentifier(drawn.name) ? drawn.name : pascalCase(drawn.name, 'class'));
    const embeddable = is(drawn, /^(embeddable|value ?object)$/);
    const options = {
      abstract: is(drawn, /^(abstract|interface)$/) || undefined,
      view: is(drawn, /^view$/) || undefined,
    };
    sketches.set(drawn.name, { name, embeddable, fields: [], options: embeddable ? {} : options });
    types.set(drawn.name, { kind: embeddable ? 'embedded' : 'ref', target: name });
    lines.set(name, drawn.line);
  }
  const classes = [...sketches.values()];
  if (classes.every(({ embeddable }) => embeddable)) refuse(1, 'The diagram has no class to store.');

  const isInheritance = ({ ends }: DrawnLine): boolean => ends.some(({ mark }) => mark === 'parent');
  for (const line of drawing.lines.filter(isInheritance)) addParent(line, sketches, refuse);
  const stored = drawing.classes.flatMap((drawn) =>
    sketches.has(drawn.name) ? [[drawn, sketches.get(drawn.name)!] as const] : [],
  );
  for (const [drawn, sketch] of stored) {
    const key: string[] = [];
    for (const { text: member, line } of drawn.members) {
      const field = parseMember(member, { classes: types, refuse: (reason) => refuse(line, reason) });
      if (!field) continue;
      if (fieldNamed([sketch], sketch.name, field.name))
        refuse(line, `${sketch.name} has the field '${field.name}' twice.`);
      sketch.fields.push(field);
      lines.set(`${sketch.name}.${field.name}`, line);
      if (field.isKey) key.push(field.name);
    }
    if (key.length > 0) sketch.options.primaryKey = key.length === 1 ? key[0] : key;
  }
  const relations = new RelationReader(sketches, types, refuse);
  for (const line of drawing.lines.filter((each) => !isInheritance(each))) relations.add(line);
  for (const [drawn, sketch] of stored) addOptions(drawn, sketch, refuse);
  return { classes, lines };
}

function addParent({ ends, line }: DrawnLine, sketches: ReadonlyMap<string, ClassSketch>, refuse: Refuse): void {
  const [parent, child] = (ends[0].mark === 'parent' ? ends : ends.toReversed()).map(
    (end) =>
      sketches.get(end.class) ?? refuse(line, `${end.class} is an enumeration, so it takes no part in inheritance.`),
  );
  if (child.parent !== undefined && child.parent !== parent.name)
    refuse(line, `${child.name} extends ${child.parent} already.`);
  const byName = (name: string | undefined): ClassSketch | undefined =>
    [...sketches.values()].find((each) => each.name === name);
  for (let above: ClassSketch | undefined = parent; above; above = byName(above.parent)) {
    if (above === child) refuse(line, `${child.name} would extend itself.`);
  }
  child.parent = parent.name;
}

/** What the comment says of a field that the diagram no longer has is passed over. */
function addOptions({ options }: DrawnClass, sketch: ClassSketch, refuse: Refuse): void {
  if (!options) return;
  let parsed: Options;
  try {
    parsed = JSON.parse(options.json) as Options;
  } catch (error) {
    refuse(options.line, `The options of ${sketch.name} are not JSON: ${(error as Error).message}`);
  }
  const { fields, ...own } = parsed;
  Object.assign(sketch.options, own);
  for (const [name, given] of rule.object.accepts(fields) ? Object.entries(fields as Options) : []) {
    Object.assign(fieldNamed([sketch], sketch.name, name)?.options ?? {}, given);
  }
}
