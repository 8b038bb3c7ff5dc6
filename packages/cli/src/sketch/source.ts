// Prints classes and their declarations. Whatever came from outside goes through `literal` or `commentText`.
import type { ScalarKind } from '@tsdo/spec/spi';
import { printable } from '../terminal/table.js';
import { isIdentifier } from './identifiers.js';
import { withoutUndefined, type ClassSketch, type FieldSketch, type Options, type SlotSketch } from './sketch.js';

const DEFAULT_LENGTH = 255;
const TYPES: Partial<Record<ScalarKind, string>> = {
  int: 'number',
  long: 'number',
  double: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  bytes: 'Uint8Array',
  date: 'Date',
};

const propertyName = (name: string): string => (isIdentifier(name) ? name : literal(name));
// After `// `, a compiler would obey `@ts-nocheck`.
const commentText = (text: string): string =>
  printable(text.replace(/\s+/g, ' ').trim()).replaceAll('*/', '*\\/').replace(/^@/, '\\@');

function literal(value: unknown): string {
  if (typeof value === 'string')
    return `'${printable(
      JSON.stringify(value)
        .slice(1, -1)
        .replace(/\\.|'/g, (found) => (found === `'` ? `\\'` : found === '\\"' ? '"' : found)),
    )}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Date) return `new Date(${literal(value.toISOString())})`;
  if (value instanceof Uint8Array) return `new Uint8Array(${literal([...value])})`;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(
    ([key, each]) => `${key === '__proto__' ? `['${key}']` : propertyName(key)}: ${literal(each)}`,
  );
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

function typeOf(slot: SlotSketch): string {
  if ('elements' in slot && slot.elements) {
    const element = typeOf(slot.elements);
    return `${element.includes('|') ? `(${element})` : element}[]${slot.nullable ? ' | null' : ''}`;
  }
  const own =
    'target' in slot
      ? slot.target
      : (slot.values?.map(literal).join(' | ') ??
        (slot.kind === 'json' ? (slot.jsonType ?? 'unknown') : (TYPES[slot.kind] ?? 'string')));
  return slot.nullable && own !== 'unknown' ? `${own} | null` : own;
}

function call(name: string, args: readonly string[], options: Options): string {
  const given = withoutUndefined(options);
  return `field.${name}(${[...args, ...(Object.keys(given).length > 0 ? [literal(given)] : [])].join(', ')})`;
}

class Printer {
  readonly #isTyped: boolean;

  constructor(isTyped: boolean) {
    this.#isTyped = isTyped;
  }

  classOf({ name, parent, fields, options, comment, notes = [] }: ClassSketch): string {
    const body = [
      ...fields.flatMap((field) => [
        ...(field.comment ? [`/** ${commentText(field.comment)} */`] : []),
        `${this.#property(field)};`,
      ]),
      ...notes.map((note) => `// ${commentText(note)}`),
    ];
    const head = `export ${options.abstract && this.#isTyped ? 'abstract ' : ''}class ${name}${parent ? ` extends ${parent}` : ''}`;
    return `${comment ? `/** ${commentText(comment)} */\n` : ''}${head} {${block(body, '')}}`;
  }

  declarationOf({ name, embeddable, parent, fields, options }: ClassSketch): string {
    const declared = `{${block(
      fields.map((field) => `${propertyName(field.name)}: ${this.#field(field)}`),
      ',',
    )}}`;
    const given = Object.entries(withoutUndefined(options)).map(
      ([key, value]) => `${propertyName(key)}: ${literal(value)}`,
    );
    const all = [...(parent && this.#isTyped ? [`extends: ${parent}`] : []), ...given];
    return `${embeddable ? 'embeddable' : 'persistent'}(${name}, ${declared}${all.length > 0 ? `, { ${all.join(', ')} }` : ''});`;
  }

  #property({ name, type, options }: FieldSketch): string {
    const typed = (text: string): string => (this.#isTyped ? text : '');
    const property = propertyName(name);
    if ('element' in type) {
      const element = typeOf(type.element);
      if (type.kind === 'list')
        return `${property}${typed(`: ${element.includes('|') ? `(${element})` : element}[]`)} = []`;
      return `${property} = new ${type.key ? `Map${typed(`<${typeOf(type.key)}, ${element}>`)}` : `Set${typed(`<${element}>`)}`}()`;
    }
    const initial =
      options.generated || options.defaultSql ? undefined : (options.default ?? (type.nullable ? null : undefined));
    return `${property}${typed(`${initial === undefined ? '!' : ''}: ${typeOf(type)}`)}${initial === undefined ? '' : ` = ${literal(initial)}`}`;
  }

  #field({ type, options }: FieldSketch): string {
    if (!('element' in type)) return this.#slot(type, options);
    const slots = [...(type.key ? [type.key] : []), type.element];
    const args = slots.map((slot) =>
      slot.kind === 'ref' && !slot.nullable ? `() => ${slot.target}` : this.#slot(slot, {}),
    );
    return call(type.kind, args, options);
  }

  #slot(slot: SlotSketch, options: Options): string {
    const nullable = slot.nullable || undefined;
    if ('target' in slot) return call(slot.kind, [`() => ${slot.target}`], { nullable, ...options });
    const { kind, values, precision, scale, unsigned, storedAs, collation, columnType, elements, jsonType } = slot;
    if (elements) return call('array', [this.#slot(elements, {})], { nullable, columnType, ...options });
    const length = kind === 'string' && slot.length !== DEFAULT_LENGTH ? slot.length : undefined;
    const name = jsonType && this.#isTyped ? `${kind}<${jsonType}>` : kind;
    return call(name, values ? [literal(values)] : [], {
      length,
      precision,
      scale,
      unsigned,
      storedAs,
      collation,
      columnType,
      nullable,
      ...options,
    });
  }
}

function block(lines: readonly string[], end: string): string {
  return lines.length > 0 ? `\n${lines.map((line) => `  ${line}${end}\n`).join('')}` : '';
}

/** The source of a module. For a `file` that ends in .js or .mjs it has no types. */
export function sourceOf(classes: readonly ClassSketch[], notes: readonly string[], file = ''): string {
  const printer = new Printer(!/\.m?js$/i.test(file));
  const ordered = new Set<ClassSketch>();
  const add = (sketch: ClassSketch): void => {
    if (sketch.parent) add(classes.find(({ name }) => name === sketch.parent)!);
    ordered.add(sketch);
  };
  classes.forEach(add);
  const imports = [
    classes.some(({ embeddable }) => embeddable) && 'embeddable',
    classes.some(({ fields }) => fields.length > 0) && 'field',
    classes.some(({ embeddable }) => !embeddable) && 'persistent',
  ];
  const parts = [
    `import { ${imports.filter(Boolean).join(', ')} } from '@tsdo/spec';`,
    notes.map((note) => `// ${commentText(note)}`).join('\n'),
    ...[...ordered].map((sketch) => printer.classOf(sketch)),
    ...[...ordered].map((sketch) => printer.declarationOf(sketch)),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
