import {
  isCollection,
  ownFields,
  unconverted,
  type ClassModel,
  type DeclaredOptions,
  type EmbeddedType,
  type FieldModel,
  type Slot,
} from '@tsdo/spec/spi';
import { isIdentifier, Names, pascalCase } from '../sketch/identifiers.js';
import {
  withoutUndefined,
  type ClassSketch,
  type FieldSketch,
  type Options,
  type SlotSketch,
} from '../sketch/sketch.js';

/** The options that a sketch's type holds. */
const IN_TYPE = ['nullable', 'length', 'precision', 'scale', 'unsigned', 'storedAs', 'collation', 'columnType'];

/** Those that are data. Functions stay behind, and so does a default that JSON would change. */
function plainOptions(options: object): Options {
  const isPlain = ([name, value]: [string, unknown]): boolean =>
    name === 'default'
      ? ['string', 'number', 'boolean'].includes(typeof value)
      : typeof value !== 'function' && !IN_TYPE.includes(name);
  return withoutUndefined(Object.fromEntries(Object.entries(options).filter(isPlain)));
}

/** The classes, and the embeddable ones that they use. A converted field shows the kind that is stored. */
export function sketchesOf(models: readonly ClassModel[]): ClassSketch[] {
  const names = Names.forClasses();
  const identifiers = new Map<unknown, string>();
  const embedded: EmbeddedType[] = [];
  const nameOf = ({ class: cls, name }: ClassModel | EmbeddedType): string => {
    if (!identifiers.has(cls))
      identifiers.set(cls, names.take(isIdentifier(name) && !name.includes('$') ? name : pascalCase(name, 'class')));
    return identifiers.get(cls)!;
  };
  const slotOf = ({ type: declared, nullable }: Slot): SlotSketch => {
    if (declared.kind === 'object') return { kind: 'ref', target: nameOf(declared.model), nullable };
    const type = unconverted(declared);
    if (type.kind !== 'embedded') return { ...type, nullable };
    if (!identifiers.has(type.class)) embedded.push(type);
    return { kind: 'embedded', target: nameOf(type), nullable };
  };
  const sketchOf = (name: string, type: FieldSketch['type'], options: DeclaredOptions): FieldSketch => ({
    name,
    type,
    options: plainOptions(options),
  });
  const fieldOf = (field: FieldModel): FieldSketch =>
    sketchOf(
      field.name,
      isCollection(field)
        ? { kind: field.kind, element: slotOf(field.element), key: field.key && slotOf(field.key) }
        : slotOf(field),
      field.options,
    );

  models.forEach(nameOf);
  const sketches: ClassSketch[] = models.map((model) => ({
    name: nameOf(model),
    parent: model.parent && nameOf(model.parent),
    fields: ownFields(model).map(fieldOf),
    options: plainOptions({ ...model.options, name: nameOf(model) === model.name ? undefined : model.name }),
  }));
  // The list grows while it is walked.
  for (const type of embedded) {
    const fields = type.members.map((member) => sketchOf(member.name, slotOf(member), member.options));
    sketches.push({ name: nameOf(type), embeddable: true, fields, options: {} });
  }
  return sketches;
}
