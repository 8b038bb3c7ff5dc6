// Turns the lines between classes into fields, or finds the members that they stand for.
import { camelCase, isIdentifier, plural } from '../sketch/identifiers.js';
import { slotOf, targetOf, type ClassSketch, type FieldSketch, type SlotSketch } from '../sketch/sketch.js';
import { unescape } from './mermaid.js';
import type { DrawnEnd, DrawnLine, Refuse } from './parse-lines.js';
import { fieldNamed } from './relations.js';

const MULTIPLICITY = /^(?:(\d+)\s*\.\.\s*)?(\d+|\*|n|m|many)$|^(one)$/i;

export class RelationReader {
  readonly #classes: readonly ClassSketch[];
  readonly #types: ReadonlyMap<string, SlotSketch>;
  readonly #sketches: ReadonlyMap<string, ClassSketch>;
  readonly #refuse: Refuse;
  readonly #drawn = new Set<FieldSketch>();

  /** Both maps go by the names in the diagram. An enumeration has a type, but no sketch. */
  constructor(sketches: ReadonlyMap<string, ClassSketch>, types: ReadonlyMap<string, SlotSketch>, refuse: Refuse) {
    this.#classes = [...sketches.values()];
    this.#sketches = sketches;
    this.#types = types;
    this.#refuse = refuse;
  }

  add({ ends, label, line }: DrawnLine): void {
    const heads = ends.filter(({ mark }) => mark === 'arrow');
    const values = ends.filter((end) => this.#types.get(end.class)!.kind !== 'ref');
    const onlyTarget = heads.length === 1 ? heads[0] : values.length === 2 ? ends[ends[1].mark ? 0 : 1] : values[0];
    const words = label.split('/').map((word) => word.trim());
    // A label in prose names no field.
    const [first, second] = words.map((word) =>
      isIdentifier(word.replace(/#\d+;|-/g, '_')) ? unescape(word) : undefined,
    );
    if (onlyTarget)
      return void this.#field(
        ends.find((end) => end !== onlyTarget)!,
        onlyTarget,
        first,
        line,
      );

    // A single name belongs to the whole, if there is one.
    const [left, right] = words.length === 1 && ends[1].mark && !ends[0].mark ? [ends[1], ends[0]] : ends;
    const one = this.#field(left, right, first, line);
    const other = this.#field(right, left, second, line, one);
    const [inverse, owner] = 'element' in other.type && !('element' in one.type) ? [other, one] : [one, other];
    if ([one, other].some(({ type }) => type.kind === 'map'))
      this.#refuse(line, 'A map cannot be a side of a two-way relation. Draw an arrow.');
    inverse.options.mappedBy = owner.name;
  }

  /** The field by which `from` reaches `to`. */
  #field(from: DrawnEnd, to: DrawnEnd, name: string | undefined, line: number, opposite?: FieldSketch): FieldSketch {
    const owner =
      this.#sketches.get(from.class) ??
      this.#refuse(line, `${from.class} is an enumeration, so it cannot have fields.`);
    const type = this.#types.get(to.class)!;
    const reaches = (field: FieldSketch): boolean =>
      'target' in type ? targetOf(field) === type.target : (slotOf(field) as typeof type).values === type.values;
    const named = fieldNamed(this.#classes, owner.name, name);
    if (named && !reaches(named) && slotOf(named).kind !== 'ref')
      this.#refuse(line, `${owner.name}.${named.name} is a member that does not refer to ${to.class}.`);
    const [, least, most, one] =
      MULTIPLICITY.exec(to.multiplicity?.trim() ?? '1') ??
      this.#refuse(line, `"${to.multiplicity}" is not a multiplicity such as "1", "0..1" or "*".`);
    const isMany = !one && most !== '1' && most !== '0';
    const unclaimed = owner.fields.filter((field) => reaches(field) && !this.#drawn.has(field) && field !== opposite);
    let field = named ?? unclaimed.find((each) => to.multiplicity === undefined || 'element' in each.type === isMany);
    if (!field) {
      const stem = camelCase(to.class, 'class');
      const made = name ?? (isMany ? plural(stem) : stem);
      if (fieldNamed(this.#classes, owner.name, made))
        this.#refuse(
          line,
          `${owner.name} has a field '${made}' already. Name the fields of this relation, as in ': topics / forum'.`,
        );
      field = {
        name: made,
        type: isMany ? { kind: 'set', element: type } : { ...type, nullable: least === '0' },
        options: {},
      };
      owner.fields.push(field);
    } else if (least === '0' && !isMany && !('element' in field.type)) {
      field.type = { ...field.type, nullable: true };
    }
    if (from.mark === 'whole' && type.kind === 'ref') field.options.dependent = true;
    this.#drawn.add(field);
    return field;
  }
}
