// Turns the lines between classes into fields, or finds the members that they stand for.
import { camelCase, isIdentifier, pascalCase, plural } from '../sketch/identifiers.js';
import { slotOf, targetOf, type ClassSketch, type FieldSketch, type SlotSketch } from '../sketch/sketch.js';
import { excerpt, type DrawnEnd, type DrawnLine, type Report } from './drawing.js';
import { unescape } from './mermaid.js';
import { multiplicityOf, type Multiplicity } from './multiplicity.js';
import { UNKNOWN } from './parse-types.js';
import { fieldNamed } from './relations.js';

/** One direction of a line: the field by which `from` reaches `to`. */
interface Side {
  readonly from: DrawnEnd;
  readonly to: DrawnEnd;
  readonly name: string | undefined;
  readonly drawn: DrawnLine;
}

export interface Classes {
  /** Both maps go by the names in the diagram. An enumeration has a type, but no sketch. */
  readonly sketches: ReadonlyMap<string, ClassSketch>;
  readonly types: ReadonlyMap<string, SlotSketch>;
  /** The references that were drawn as foreign keys. */
  readonly foreignKeys: ReadonlySet<FieldSketch>;
}

export class RelationReader {
  readonly #classes: Classes;
  readonly #all: readonly ClassSketch[];
  readonly #refuse: Report['refuse'];
  /** The fields that a line stands for. */
  readonly #claimed = new Set<FieldSketch>();
  /** How many lines give a class's field each name. */
  readonly #nameCounts = new Map<string, number>();

  constructor(classes: Classes, refuse: Report['refuse']) {
    this.#classes = classes;
    this.#all = [...classes.sketches.values()];
    this.#refuse = refuse;
  }

  addAll(lines: readonly DrawnLine[]): void {
    const relations = lines.map((line) => this.#sidesOf(line));
    for (const { from, name } of relations.flat()) {
      const key = `${from.class} ${name}`;
      this.#nameCounts.set(key, (this.#nameCounts.get(key) ?? 0) + 1);
    }
    // A line that names its member must find it free.
    const namesMember = (sides: Side[]): boolean => sides.some((side) => this.#labelled(side) !== undefined);
    const [first, others] = [relations.filter(namesMember), relations.filter((sides) => !namesMember(sides))];
    for (const sides of [...first, ...others]) this.#add(sides);
  }

  #sidesOf(drawn: DrawnLine): Side[] {
    const { ends, label, isCrowsFoot } = drawn;
    const words = isCrowsFoot ? [] : label.split('/').map((word) => word.trim());
    // A label in prose names no field.
    const [first, second] = words.map((word) =>
      isIdentifier(word.replace(/#\d+;|-/g, '_')) ? unescape(word) : undefined,
    );
    const side = (from: DrawnEnd, to: DrawnEnd, name: string | undefined): Side => ({
      from,
      to,
      name: to.role ?? multiplicityOf(to.multiplicity)?.role ?? name,
      drawn,
    });
    const heads = ends.filter(({ mark }) => mark === 'arrow');
    const values = ends.filter((end) => this.#classes.types.get(end.class)!.kind !== 'ref');
    const enumeration = ends.findLast((end) => !this.#classes.sketches.has(end.class));
    const onlyTarget =
      enumeration ?? (heads.length === 1 ? heads[0] : values.length === 2 ? ends[ends[1].mark ? 0 : 1] : values[0]);
    if (onlyTarget)
      return [
        side(
          ends.find((end) => end !== onlyTarget)!,
          onlyTarget,
          first,
        ),
      ];
    // A single name belongs to the whole, if there is one.
    const [left, right] = words.length === 1 && ends[1].mark && !ends[0].mark ? [ends[1], ends[0]] : ends;
    return [side(left, right, first), side(right, left, second)];
  }

  #add([first, given]: Side[]): void {
    const { foreignKeys } = this.#classes;
    const back = { from: first.to, to: first.from, name: undefined, drawn: first.drawn };
    // An arrow to many is the other side of a foreign key that leads back.
    const hasKeyBack =
      !given && this.#multiplicity(first).isMany && this.#unclaimed(back).some((each) => foreignKeys.has(each));
    const second = given ?? (hasKeyBack ? back : undefined);
    const one = this.#field(first);
    if (!second) return;
    const other = this.#field(second, one);
    if ([one, other].some(({ type }) => type.kind === 'map'))
      this.#refuse(first.drawn.line, 'A map cannot be a side of a two-way relation. Draw an arrow.');
    // The side that stores the relation is a reference rather than a collection, and rather a foreign key.
    const rank = (field: FieldSketch): number =>
      'element' in field.type
        ? 0
        : foreignKeys.has(field)
          ? 3
          : first.drawn.isCrowsFoot && !field.type.nullable
            ? 2
            : 1;
    const [inverse, owner] = rank(one) > rank(other) ? [other, one] : [one, other];
    if (!foreignKeys.has(inverse)) inverse.options.mappedBy = owner.name;
  }

  #multiplicity({ to, drawn }: Side): Multiplicity {
    return (
      multiplicityOf(to.multiplicity) ??
      this.#refuse(drawn.line, `"${excerpt(to.multiplicity!)}" is not a multiplicity such as "1", "0..1" or "*".`)
    );
  }

  #reaches(field: FieldSketch, { to }: Side): boolean {
    const type = this.#classes.types.get(to.class)!;
    return 'target' in type ? targetOf(field) === type.target : (slotOf(field) as typeof type).values === type.values;
  }

  #unclaimed(side: Side): FieldSketch[] {
    const fields = this.#classes.sketches.get(side.from.class)?.fields ?? [];
    return fields.filter((field) => this.#reaches(field, side) && !this.#claimed.has(field));
  }

  /** The member that the line's label names, as a field or as a column. */
  #labelled(side: Side): FieldSketch | undefined {
    const { from, name, drawn } = side;
    const stem = camelCase(drawn.label.replace(/_id$|Id$/, ''), 'field');
    const named = fieldNamed(this.#all, this.#classes.sketches.get(from.class)?.name, name);
    if (named && !this.#claimed.has(named) && (slotOf(named) === UNKNOWN || this.#leadsTo(named, side))) return named;
    return this.#unclaimed(side).find((field) => field.name === stem && this.#classes.foreignKeys.has(field));
  }

  /** A member may also be declared with a superclass or subclass of what its line leads to. */
  #leadsTo(field: FieldSketch, side: Side): boolean {
    const lineage = (name: string | undefined): string[] =>
      name === undefined ? [] : [name, ...lineage(this.#all.find((each) => each.name === name)?.parent)];
    const [own, drawn] = [targetOf(field), this.#classes.sketches.get(side.to.class)?.name];
    return this.#reaches(field, side) || lineage(own).includes(drawn!) || lineage(drawn).includes(own!);
  }

  #field(side: Side, opposite?: FieldSketch): FieldSketch {
    const { from, to, drawn } = side;
    const owner =
      this.#classes.sketches.get(from.class) ??
      this.#refuse(drawn.line, `${from.class} is an enumeration, so it cannot have fields.`);
    const target = this.#classes.types.get(to.class)!;
    const { isMany, isOptional } = this.#multiplicity(side);
    const type = isMany ? { kind: 'set' as const, element: target } : { ...target, nullable: isOptional };
    const fits = (field: FieldSketch): boolean =>
      field !== opposite && (to.multiplicity === undefined || 'element' in field.type === isMany);
    const labelled = this.#labelled(side);
    let field =
      labelled && (side.name === labelled.name || fits(labelled)) ? labelled : this.#unclaimed(side).find(fits);
    if (!field) {
      const name = this.#newName(side, owner, isMany);
      field = owner.fields.find((each) => each.name === name) ?? { name, type, options: {} };
      if (!owner.fields.includes(field)) owner.fields.push(field);
    }
    if (slotOf(field) === UNKNOWN) field.type = 'element' in field.type ? { ...field.type, element: target } : type;
    else if (isOptional && !isMany && !('element' in field.type) && !isKey(owner, field))
      field.type = { ...field.type, nullable: true };
    if (from.mark === 'whole' && target.kind === 'ref') field.options.dependent = true;
    this.#claimed.add(field);
    return field;
  }

  /** The label, if no other line of the class has it. Else the other class's name, with the label if it needs telling apart. */
  #newName({ from, to, name, drawn }: Side, owner: ClassSketch, isMany: boolean): string {
    const existing = (each: string | undefined): FieldSketch | undefined => fieldNamed(this.#all, owner.name, each);
    const member = existing(name);
    if (member && !this.#claimed.has(member) && !targetOf(member))
      this.#refuse(drawn.line, `${owner.name}.${member.name} is a member that does not refer to ${to.class}.`);
    const className = this.#classes.sketches.get(to.class)?.name ?? to.class;
    const stem = isMany ? plural(camelCase(className, 'class')) : camelCase(className, 'class');
    const prefix = drawn.label !== '' ? drawn.label : from.class === to.class ? 'other' : undefined;
    const candidates = [
      this.#nameCounts.get(`${from.class} ${name}`) === 1 ? name : undefined,
      stem,
      prefix && camelCase(prefix, 'field') + pascalCase(stem, 'class'),
    ];
    // A member whose type the diagram does not define takes the line's.
    const isFree = (field: FieldSketch | undefined): boolean =>
      !field || (slotOf(field) === UNKNOWN && owner.fields.includes(field));
    return (
      candidates.find((each) => each && isFree(existing(each))) ??
      this.#refuse(
        drawn.line,
        `${owner.name} has a field '${stem}' already. Name the fields of this relation, as in ': topics / forum'.`,
      )
    );
  }
}

function isKey({ options }: ClassSketch, { name }: FieldSketch): boolean {
  return [options.primaryKey].flat().includes(name);
}
