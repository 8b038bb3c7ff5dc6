import { rule } from '@tsdo/spec/spi';
import { snakeCase } from '@tsdo/sql/tools';
import { fileError } from '../files/text-files.js';
import { camelCase, isIdentifier, Names, pascalCase, singular } from '../sketch/identifiers.js';
import { slotOf, type ClassSketch, type FieldSketch, type Options, type SlotSketch } from '../sketch/sketch.js';
import { LIMITS, type DrawnClass, type DrawnLine, type Report } from './drawing.js';
import { resolveForeignKeys, type Stored } from './foreign-keys.js';
import { parseEnumValues, parseMember, type Member } from './parse-members.js';
import { parseMermaid } from './parse-mermaid.js';
import { parsePlantUml } from './parse-plantuml.js';
import { RelationReader } from './parse-relations.js';
import { UNKNOWN } from './parse-types.js';
import { fieldNamed } from './relations.js';

export interface Diagram {
  readonly classes: ClassSketch[];
  /** The line of each class, and of each member, by its label. */
  readonly lines: ReadonlyMap<string, number>;
  /** What could not be read as it was drawn, each with its file and line. */
  readonly warnings: readonly string[];
}

const is = ({ stereotypes }: DrawnClass, pattern: RegExp): boolean => stereotypes.some((each) => pattern.test(each));
const isInheritance = ({ ends }: DrawnLine): boolean => ends.some(({ mark }) => mark === 'parent');

/** Reads a diagram of Mermaid or PlantUML. `path` is for messages. */
export function parseDiagram(path: string, text: string): Diagram {
  const warnings: [line: number, message: string][] = [];
  const report: Report = {
    refuse(line, reason) {
      throw fileError(path, line, reason);
    },
    warn: (line, message) => void warnings.push([line, message]),
  };
  const source = text.normalize();
  const drawing = (/^[^\S\n]*@startuml/im.test(source) ? parsePlantUml : parseMermaid)(source, report);
  const reader = new ClassReader(report);
  for (const drawn of drawing.classes.values()) reader.declare(drawn);
  const classes = [...reader.sketches.values()];
  if (classes.every(({ embeddable }) => embeddable)) report.refuse(1, 'The diagram has no class to store.');

  // An interface gives way to a superclass, wherever its line stands.
  const isOfInterface = ({ ends }: DrawnLine): number =>
    Number(ends.some((end) => end.mark === 'parent' && is(drawing.classes.get(end.class)!, /^interface$/)));
  for (const line of drawing.lines.filter(isInheritance).sort((a, b) => isOfInterface(a) - isOfInterface(b)))
    reader.addParent(line, isOfInterface(line) === 1);
  const stored = [...drawing.classes.values()].flatMap((drawn) => reader.membersOf(drawn) ?? []);
  const relations = drawing.lines.filter((line) => !isInheritance(line));
  const foreignKeys = resolveForeignKeys(stored, relations);
  reader.addFields(stored);
  new RelationReader({ sketches: reader.sketches, types: reader.types, foreignKeys }, report.refuse).addAll(relations);
  reader.finish();
  for (const { name, sketch } of stored) addOptions(drawing.classes.get(name)!, sketch, report);
  const sorted = warnings.sort(([a], [b]) => a - b).map(([line, message]) => `${path}:${line}: ${message}`);
  return { classes, lines: reader.lines, warnings: sorted };
}

/** Makes the classes and their members, but not the fields that only lines show. */
class ClassReader {
  /** Both maps go by the names in the diagram. */
  readonly types = new Map<string, SlotSketch>();
  readonly sketches = new Map<string, ClassSketch>();
  readonly lines = new Map<string, number>();
  readonly #report: Report;
  readonly #names = Names.forClasses();
  readonly #byName = new Map<string | undefined, ClassSketch>();
  /** The warnings about each member's type, which a relation may yet supply. */
  readonly #doubts = new Map<FieldSketch, [line: number, message: string]>();

  constructor(report: Report) {
    this.#report = report;
  }

  declare(drawn: DrawnClass): void {
    if (is(drawn, /^enum(eration)?$/)) {
      const values = [...new Set(drawn.members.flatMap(parseEnumValues))];
      if (values.length === 0) this.#report.refuse(drawn.line, `The enumeration ${drawn.name} has no values.`);
      return void this.types.set(drawn.name, { kind: 'enum', values });
    }
    const written = drawn.title ?? drawn.name;
    const isTableName = drawn.isTable && !/^\p{Lu}[^_]*\p{Ll}[^_]*$/u.test(written);
    const plain = isIdentifier(written) && !isTableName ? written : pascalCase(written, 'class');
    const name = this.#names.take(isTableName ? singular(plain) : plain, plain);
    const embeddable = is(drawn, /^(embeddable|value[ _-]?object)$/);
    const table = written.toLowerCase();
    const options = {
      abstract: is(drawn, /^(abstract|interface)$/) || undefined,
      view: is(drawn, /^view$/) || undefined,
      ...(isTableName && /^\w+$/.test(table) && table !== snakeCase(name) && { table }),
    };
    const sketch = { name, embeddable, fields: [], options: embeddable ? {} : options };
    this.sketches.set(drawn.name, sketch);
    this.#byName.set(name, sketch);
    this.types.set(drawn.name, { kind: embeddable ? 'embedded' : 'ref', target: name });
    this.lines.set(name, drawn.line);
  }

  addParent({ ends, line }: DrawnLine, isInterface: boolean): void {
    const { refuse, warn } = this.#report;
    const [parent, child] = (ends[0].mark === 'parent' ? ends : ends.toReversed()).map(
      (end) =>
        this.sketches.get(end.class) ??
        refuse(line, `${end.class} is an enumeration, so it takes no part in inheritance.`),
    );
    if (child.parent !== undefined && child.parent !== parent.name) {
      const fault = `${child.name} extends ${child.parent} already`;
      return isInterface ? warn(line, `${fault}, so ${parent.name} is left out.`) : refuse(line, `${fault}.`);
    }
    if (this.#lineage(parent).includes(child)) refuse(line, `${child.name} would extend itself.`);
    child.parent = parent.name;
    delete child.options.table;
  }

  /** Undefined for an enumeration. */
  membersOf(drawn: DrawnClass): Stored | undefined {
    const sketch = this.sketches.get(drawn.name);
    if (!sketch) return undefined;
    const { isTable = false } = drawn;
    const members = drawn.members.flatMap((written) => {
      const { line } = written;
      const messages: string[] = [];
      const refuse = (reason: string): never => this.#report.refuse(line, reason);
      const parsed = parseMember(written, {
        classes: this.types,
        isTable,
        refuse,
        warn: (each) => messages.push(each),
      });
      const own = isTable ? parsed.map(asColumn) : parsed;
      for (const message of new Set(messages)) {
        if (own.length > 0 && slotOf(own[0]) === UNKNOWN) this.#doubts.set(own[0], [line, message]);
        else this.#report.warn(line, message);
      }
      return own;
    });
    return { name: drawn.name, sketch, members };
  }

  /** A subclass may repeat a member of its superclass, as diagrams often do. */
  addFields(classes: readonly Stored[]): void {
    const byDepth = classes.map((each) => ({ ...each, lineage: this.#lineage(each.sketch) }));
    for (const { sketch, members, lineage } of byDepth.sort((a, b) => a.lineage.length - b.lineage.length)) {
      const inherited = lineage.slice(1).flatMap(({ fields }) => fields);
      for (const member of members) {
        const label = `${sketch.name}.${member.name}`;
        if (this.lines.has(label))
          this.#report.refuse(member.line, `${sketch.name} has the field '${member.name}' twice.`);
        this.lines.set(label, member.line);
        const above = inherited.find(({ name }) => name === member.name);
        if (!above || JSON.stringify(above.type) !== JSON.stringify(member.type)) sketch.fields.push(member);
      }
      const key = members.filter((member) => member.isKey && sketch.fields.includes(member)).map(({ name }) => name);
      if (key.length > 0) sketch.options.primaryKey = key.length === 1 ? key[0] : key;
    }
  }

  finish(): void {
    for (const { fields, options } of this.sketches.values()) {
      for (const field of fields.filter((each) => this.#doubts.has(each) && slotOf(each) === UNKNOWN)) {
        // JSON can be neither a key nor unique.
        const isCompared =
          [options.primaryKey].flat().includes(field.name) || field.options.unique || field.options.index;
        const [line, message] = this.#doubts.get(field)!;
        if (isCompared) field.type = { kind: 'string' };
        this.#report.warn(line, isCompared ? message.replace('as JSON', 'as a string') : message);
      }
    }
  }

  /** The class and its superclasses. */
  #lineage(sketch: ClassSketch): ClassSketch[] {
    const lineage = [sketch];
    for (let above = this.#byName.get(sketch.parent); above; above = this.#byName.get(above.parent)) {
      if (lineage.push(above) > LIMITS.depth)
        this.#report.refuse(
          this.lines.get(sketch.name)!,
          `${sketch.name} has more superclasses than the limit of ${LIMITS.depth - 1}.`,
        );
    }
    return lineage;
  }
}

/** A column `first_name` is the field `firstName`. */
function asColumn(member: Member): Member {
  if (!/[_-]|^\P{Ll}/u.test(member.name)) return member;
  const name = camelCase(member.name, 'field');
  const column = snakeCase(member.name) === snakeCase(name) ? undefined : member.name;
  return { ...member, name, options: { ...member.options, column } };
}

/** What the comment says of a field that the diagram no longer has is passed over. */
function addOptions({ options }: DrawnClass, sketch: ClassSketch, { refuse }: Report): void {
  if (!options) return;
  let parsed: Options;
  try {
    parsed = JSON.parse(options.json) as Options;
  } catch (error) {
    return refuse(options.line, `The options of ${sketch.name} are not JSON: ${(error as Error).message}`);
  }
  if (depthOf(options.json) > LIMITS.depth)
    refuse(options.line, `The options of ${sketch.name} are nested deeper than the limit of ${LIMITS.depth}.`);
  const { fields, ...own } = parsed;
  Object.assign(sketch.options, own);
  for (const [name, given] of rule.object.accepts(fields) ? Object.entries(fields as Options) : []) {
    Object.assign(fieldNamed([sketch], sketch.name, name)?.options ?? {}, given);
  }
}

/** How deeply valid JSON is nested. */
function depthOf(json: string): number {
  let [depth, deepest] = [0, 0];
  for (const character of json.replace(/\\./g, '').replace(/"[^"]*"/g, '')) {
    depth += '[{'.includes(character) ? 1 : ']}'.includes(character) ? -1 : 0;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}
