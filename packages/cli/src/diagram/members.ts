// How a class and its fields are worded in a diagram.
import type { ClassSketch, FieldSketch, SlotSketch } from '../sketch/sketch.js';

/** The options that are shown as words after a field. `key` is one more. */
export const FLAGS = ['generated', 'unique', 'index', 'lazy', 'dependent'];

/** `escape` is for the text that is the user's. Angle brackets hold a type's arguments. */
function typeText(type: FieldSketch['type'], escape: (text: string) => string): string {
  const inner = (slot: SlotSketch): string => typeText(slot, escape) + (slot.nullable ? '?' : '');
  if ('element' in type)
    return `${type.kind}<${[...(type.key ? [type.key] : []), type.element].map(inner).join(', ')}>`;
  if ('target' in type) return type.target;
  const { kind, length, precision, scale, values, storedAs } = type;
  const argument =
    values?.map(escape).join('|') ??
    (kind === 'decimal'
      ? `${precision},${scale}`
      : kind === 'string' && length !== 255
        ? length
        : kind === 'date'
          ? storedAs
          : undefined);
  return argument === undefined ? kind : `${kind}<${argument}>`;
}

/** Such as `name`, and `string<100> [unique]`. */
export function memberText(
  owner: ClassSketch,
  { name, type, options }: FieldSketch,
  escape = (text: string) => text,
): [name: string, type: string] {
  const flags = [
    ...([owner.options.primaryKey].flat().includes(name) ? ['key'] : []),
    ...FLAGS.filter((flag) => options[flag] === true),
  ];
  const isOptional = !('element' in type) && type.nullable;
  return [
    escape(name) + (isOptional ? '?' : ''),
    typeText(type, escape) + (flags.length > 0 ? ` [${flags.join(', ')}]` : ''),
  ];
}

export function stereotypeOf({ embeddable, options }: ClassSketch): string | undefined {
  return embeddable ? 'embeddable' : options.view ? 'view' : options.abstract ? 'abstract' : undefined;
}
