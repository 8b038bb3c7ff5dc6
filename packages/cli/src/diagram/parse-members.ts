// Reads a member as `tsdo diagram` writes it (`name?: string~40~ [unique]`), and as people do (`+List~Topic~ topics`).
import { didYouMean, type CollectionKind, type ScalarKind } from '@tsdo/spec/spi';
import type { FieldSketch, SlotSketch } from '../sketch/sketch.js';
import { FLAGS } from './members.js';
import { unescape } from './mermaid.js';

export interface Context {
  /** The type that each class of the diagram stands for. */
  readonly classes: ReadonlyMap<string, SlotSketch>;
  refuse(this: void, reason: string): never;
}

/** Each kind under its own name first, and then under those that it has in other languages. */
const SPELLINGS: Record<ScalarKind | CollectionKind, string> = {
  string: 'str varchar char character',
  text: 'clob',
  uuid: 'guid',
  enum: '',
  int: 'integer short byte int32',
  long: 'int64',
  double: 'number float real',
  bigint: 'biginteger',
  decimal: 'bigdecimal numeric money',
  boolean: 'bool',
  bytes: 'blob binary uint8array buffer',
  json: 'object any unknown',
  date: 'datetime timestamp instant',
  plainDate: 'localdate',
  plainTime: 'localtime time',
  plainDateTime: 'localdatetime',
  list: 'array arraylist linkedlist vector',
  set: 'hashset treeset collection',
  map: 'hashmap treemap dictionary dict',
};
const KINDS = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, others]) =>
    [kind.toLowerCase(), ...others.split(' ')].map((name) => [name, kind as keyof typeof SPELLINGS] as const),
  ),
);
const NAME = /^(?:[\p{L}\p{M}\p{N}_$-]|#\d+;)+$/u;

/** Mermaid opens and closes a type's arguments with the same mark. One that follows the name of a type opens. */
function withBrackets(text: string): string {
  let depth = 0;
  return text.replace(/([\p{L}\p{N}_]*)~(?=([^]?))/gu, (_, word: string, next: string) => {
    const opens = depth === 0 || (KINDS.has(word.toLowerCase()) && word !== '' && /[\p{L}\p{N}#|]/u.test(next));
    depth += opens ? 1 : -1;
    return word + (opens ? '<' : '>');
  });
}

function splitArguments(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += character === '<' ? 1 : character === '>' ? -1 : 0;
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

function typeOf(written: string, context: Context): FieldSketch['type'] {
  const { classes, refuse } = context;
  const optional = /^(.*?)\s*(?:\?|\|\s*null)$|^Optional<(.*)>$/.exec(written);
  if (optional) {
    const type = typeOf(optional[1] ?? optional[2], context);
    return 'element' in type ? type : { ...type, nullable: true };
  }
  const slot = (text: string): SlotSketch => {
    const type = typeOf(text, context);
    return 'element' in type
      ? refuse(`A collection cannot hold another, as in '${written}'. Put a class between them.`)
      : type;
  };
  if (/^byte\s*\[\]$/i.test(written)) return { kind: 'bytes' };
  if (written.endsWith('[]')) return { kind: 'list', element: slot(written.slice(0, -2).trim()) };
  const [, name = written, inner] = /^([^<]*?)\s*(?:<(.*)>)?$/.exec(written) ?? [];
  if (classes.has(name) && inner === undefined) return classes.get(name)!;
  const kind = name === '' ? undefined : KINDS.get(name.toLowerCase());
  const known = [...Object.keys(SPELLINGS), ...classes.keys()];
  if (!kind)
    return refuse(`'${name}' is neither a kind of field nor a class of the diagram.${didYouMean(name, known)}`);
  const args = inner === undefined ? [] : splitArguments(inner);
  const expect = (isRight: boolean, example: string): void =>
    void (isRight || refuse(`'${written}' should look like '${example}'.`));
  const numbers = args.map((arg) => (/^\d+$/.test(arg) ? Number(arg) : NaN));
  switch (kind) {
    case 'list':
    case 'set':
      expect(args.length === 1, `${kind}~Topic~`);
      return { kind, element: slot(args[0]) };
    case 'map':
      expect(args.length === 2, 'map~string, int~');
      return { kind, key: slot(args[0]), element: slot(args[1]) };
    case 'enum':
      expect(inner !== undefined, 'enum~open|closed~');
      return { kind, values: inner.split(/[|,]/).map((value) => unescape(value.trim())) };
    case 'string':
      expect(args.length === 0 || (args.length === 1 && numbers[0] > 0), 'string~100~');
      return { kind, length: numbers[0] };
    case 'decimal': {
      const [precision, scale = 0] = args.length > 0 ? numbers : [19, 4];
      expect(args.length <= 2 && precision > 0 && precision <= 65 && scale <= Math.min(precision, 30), 'decimal~10,2~');
      return { kind, precision, scale };
    }
    default:
      expect(inner === undefined || (kind === 'date' && inner === 'epoch-ms'), kind);
      return { kind, storedAs: inner as 'epoch-ms' | undefined };
  }
}

/** Gives nothing for a method or a static member, which are not stored. */
export function parseMember(written: string, context: Context): (FieldSketch & { isKey: boolean }) | undefined {
  const bare = written.replace(/^([+~-]|#(?!\d+;))\s*/, '').replace(/\s+=\s.*$/, '');
  const sized = bare.replace(/(\w+)\s*\(([\d\s,]+)\)/g, (found, name: string, digits: string) =>
    KINDS.has(name.toLowerCase()) ? `${name}<${digits}>` : found,
  );
  if (sized.includes('(') || sized.endsWith('$')) return undefined;
  const [, rest = sized, listed = '', primary] = /^(.*?)\s*(?:\[([^\]]+)\]|\s(PK))$/.exec(sized) ?? [];
  const flags = listed.split(/[\s,]+/).filter(Boolean);
  const stray = flags.find((flag) => flag !== 'key' && !FLAGS.includes(flag));
  if (stray) context.refuse(`'${stray}' is not one of key, ${FLAGS.join(', ')}.`);

  const text = withBrackets(rest);
  const [, name = '', mark = '', type = ''] = /^([^:]*?)\s*(\??)\s*:\s*(.*)$/.exec(text) ?? [];
  const [, typeFirst = 'string', nameLast = '', markLast = ''] = name
    ? []
    : (/^(?:(.*\S)\s+)?(\S+?)(\??)$/.exec(text) ?? []);
  if (!NAME.test(name || nameLast)) context.refuse(`'${written}' should look like 'title: string' or 'String title'.`);
  return {
    name: unescape(name || nameLast),
    type: typeOf(name ? type + mark : typeFirst + markLast, context),
    options: Object.fromEntries(flags.filter((flag) => flag !== 'key').map((flag) => [flag, true])),
    isKey: flags.includes('key') || primary !== undefined,
  };
}
