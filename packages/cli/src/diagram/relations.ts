import { slotOf, targetOf, type ClassSketch, type FieldSketch } from '../sketch/sketch.js';

export interface End {
  readonly class: string;
  /** The field by which this class reaches the other. */
  readonly field: FieldSketch | undefined;
  /** How many objects of this class one of the other has. */
  readonly multiplicity: string | undefined;
  /** Whether this class owns the objects of the other, so that they go with it. */
  readonly isWhole: boolean;
}

/** One line of a diagram. In a two-way relation the side that has `mappedBy` comes first. */
export interface Relation {
  readonly from: End;
  readonly to: End;
  readonly label: readonly string[];
}

const multiplicityOf = (field: FieldSketch | undefined): string | undefined =>
  field && ('element' in field.type ? '*' : field.type.nullable ? '0..1' : '1');

/** A field of the class, its own or inherited. */
export function fieldNamed(
  classes: readonly ClassSketch[],
  className: string | undefined,
  name: unknown,
): FieldSketch | undefined {
  const sketch = classes.find((each) => each.name === className);
  return sketch && (sketch.fields.find((field) => field.name === name) ?? fieldNamed(classes, sketch.parent, name));
}

export function relationsOf(classes: readonly ClassSketch[]): Relation[] {
  const oppositeOf = (field: FieldSketch): FieldSketch | undefined =>
    fieldNamed(classes, targetOf(field), field.options.mappedBy);
  const shownByOthers = new Set(classes.flatMap(({ fields }) => fields.map(oppositeOf)));
  const endOf = (name: string, field: FieldSketch | undefined, other: FieldSketch | undefined): End => ({
    class: name,
    field,
    multiplicity: multiplicityOf(other),
    isWhole: field !== undefined && (field.options.dependent === true || slotOf(field).kind === 'embedded'),
  });
  return classes.flatMap(({ name, fields }) =>
    fields
      .filter((field) => targetOf(field) !== undefined && !shownByOthers.has(field))
      .map((field) => {
        const opposite = oppositeOf(field);
        const label = opposite ? [field.name, opposite.name] : [field.name];
        return { from: endOf(name, field, opposite), to: endOf(targetOf(field)!, opposite, field), label };
      }),
  );
}
