// Reads a member's type, as `tsdo diagram` writes it and as Java, C#, Python, Go, TypeScript and SQL do.
import { didYouMean, type CollectionKind, type ScalarKind } from '@tsdo/spec/spi';
import type { FieldSketch, SlotSketch } from '../sketch/sketch.js';
import { excerpt, LIMITS } from './drawing.js';
import { unescape } from './mermaid.js';

export interface Context {
  /** The type that each class of the diagram stands for. */
  readonly classes: ReadonlyMap<string, SlotSketch>;
  /** Whether the member is a table's column. */
  readonly isTable: boolean;
  refuse(this: void, reason: string): never;
  warn(this: void, message: string): void;
}

type Kind = ScalarKind | CollectionKind;

/** Stands in for a type that the diagram does not define. It can hold any plain value. */
export const UNKNOWN: SlotSketch = { kind: 'json' };

/** Each kind's names in other languages, in lower case and without spaces or underscores. */
const SPELLINGS: Record<Kind, string> = {
  string:
    'str varchar char character nvarchar nchar varchar2 nvarchar2 charactervarying bpchar charsequence email url uri objectid inet cidr charfield emailfield slugfield urlfield',
  text: 'clob nclob ntext tinytext mediumtext longtext citext xml textfield',
  uuid: 'guid uniqueidentifier uuidfield',
  enum: 'enumeration',
  int: 'integer short byte sbyte ushort int8 int16 int32 uint8 uint16 i8 i16 i32 u8 u16 int2 int4 tinyint smallint mediumint serial smallserial year integerfield autofield',
  long: 'int64 i64 uint uint32 u32 usize isize sizet longlong longint',
  double: 'number float real float4 float8 float32 float64 f32 f64 doubleprecision floatfield',
  bigint: 'biginteger bigserial ulong uint64 u64 bigautofield',
  decimal: 'bigdecimal numeric money smallmoney currency decimalfield',
  boolean: 'bool bit booleanfield',
  bytes: 'blob binary uint8array buffer bytea varbinary bytearray tinyblob mediumblob longblob',
  json: 'object any unknown jsonb jsonnode jsonobject dynamic jsonfield',
  date: 'datetime timestamp instant offsetdatetime zoneddatetime datetimeoffset datetime2 smalldatetime timestamptz timestampwithtimezone calendar datetimefield',
  plainDate: 'localdate dateonly naivedate datefield',
  plainTime: 'localtime time timeonly naivetime timewithouttimezone timefield',
  plainDateTime: 'localdatetime naivedatetime timestampwithouttimezone',
  list: 'array arraylist linkedlist vector vec ilist mutablelist readonlyarray ireadonlylist sequence seq queue deque',
  set: 'hashset treeset linkedhashset sortedset mutableset iset collection icollection ireadonlycollection ienumerable iterable',
  map: 'hashmap treemap linkedhashmap mutablemap dictionary idictionary dict record',
};
const KINDS = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, others]) =>
    [kind.toLowerCase(), ...others.split(' ')].map((name) => [name, kind as Kind] as const),
  ),
);
/** Where a table's column means something else by a name than a program does. */
const COLUMN_KINDS = new Map<string, Kind>([
  ['int8', 'bigint'],
  ['date', 'plainDate'],
]);
const NOTHING = /^(?:null|undefined|none|nil)$/i;
const UNSIGNED = /\bunsigned\b|^u(?:long|int64|64)$/i;

const keyOf = (name: string): string =>
  name
    .replace(/^.*(?:\.|::)/, '')
    .toLowerCase()
    .replace(/\b(?:un)?signed\b|[ _-]/g, '');

export const isKindName = (name: string): boolean => KINDS.has(keyOf(name));

/** Mermaid opens and closes a type's arguments with the same mark. One between two names opens. */
export function withBrackets(text: string): string {
  let depth = 0;
  return text.replace(/~/g, (_, at: number) => {
    const opens = depth === 0 || /^[\p{L}\p{N}_]~[\p{L}\p{N}#]/u.test(text.slice(at - 1, at + 2));
    depth += opens ? 1 : -1;
    return opens ? '<' : '>';
  });
}

/** Splits at a character that stands outside all brackets. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += '<(['.includes(character) ? 1 : '>)]'.includes(character) ? -1 : 0;
    if (character === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

export function enumOf(list: string): SlotSketch {
  const values = list.match(/'[^']*'|"[^"]*"|[^|,\s][^|,]*/g) ?? [];
  return { kind: 'enum', values: values.map((value) => unescape(value.trim().replace(/^(['"])(.*)\1$/, '$2'))) };
}

export function optional(type: FieldSketch['type']): FieldSketch['type'] {
  return 'element' in type || type === UNKNOWN ? type : { ...type, nullable: true };
}

export function typeOf(written: string, context: Context, depth = 0): FieldSketch['type'] {
  const { classes, refuse } = context;
  if (depth > LIMITS.depth) refuse(`'${excerpt(written)}' is nested deeper than the limit of ${LIMITS.depth}.`);
  const inner = (text: string): FieldSketch['type'] => typeOf(text.trim(), context, depth + 1);
  const slot = (text: string): SlotSketch => {
    const type = inner(text);
    return 'element' in type
      ? refuse(`A collection cannot hold another, as in '${excerpt(written)}'. Put a class between them.`)
      : type;
  };
  const choices = splitOutsideBrackets(written, '|');
  const others = choices.filter((choice) => !NOTHING.test(choice));
  if (others.length > 0 && others.length < choices.length) return optional(inner(others.join('|')));
  if (choices.every((choice) => /^(['"]).*\1$/.test(choice))) return enumOf(written);
  if (written.endsWith('?')) return optional(inner(written.slice(0, -1)));
  if (/^(?:byte ?\[\]|\[\]byte|vec<u8>)$/i.test(written)) return { kind: 'bytes' };
  if (/^char ?(?:\[\]|\*)$/.test(written)) return { kind: 'string' };
  if (/^[*&]|[*&!]$/.test(written)) return inner(written.replace(/^[*&]|[*&!]$/, ''));
  const element = /^(.+)\[\]$|^\[\](.+)$|^\[(.+)\]$/.exec(written)?.slice(1).find(Boolean);
  if (element) return { kind: 'list', element: slot(element) };

  // A column's type may have its size in the middle, or after an underscore.
  const sized = written.replace(
    /^(\w*char|decimal|numeric)_(\d+)(?:_(\d+))?_?$/i,
    (_, name, ...digits: string[]) => `${name}(${digits.slice(0, 2).filter(Boolean).join()})`,
  );
  const [, before = sized, list, after = ''] = /^([^<([]*)[<([](.*)[>)\]]([\w ]*)$/.exec(sized) ?? [];
  const name = `${before.trim()}${after}`;
  if (classes.has(name) && (list === undefined || !isKindName(name))) return classes.get(name)!;
  if (/^(?:optional|option|nullable|maybe)$/.test(keyOf(name)) && list) return optional(inner(list));
  const kind =
    (context.isTable && name !== 'Date' ? COLUMN_KINDS.get(keyOf(name)) : undefined) ?? KINDS.get(keyOf(name));
  if (!kind) return unknownType(name || written, context);
  const args = list === undefined ? [] : splitOutsideBrackets(list, ',');
  const expect = (isRight: boolean, example: string): void =>
    void (isRight || refuse(`'${excerpt(written)}' should look like '${example}'.`));
  if (args.length === 0 && ['list', 'set', 'map'].includes(kind)) return unknownType(name, context);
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
      if (list !== undefined) return enumOf(list);
      context.warn(`This enum has no values, so it is a string. Write it as 'enum(open,closed)'.`);
      return { kind: 'string' };
    case 'string':
      if (/^max$/i.test(list ?? '')) return { kind: 'text' };
      expect(args.length === 0 || (args.length === 1 && numbers[0] > 0), 'string~100~');
      return { kind, length: numbers[0] };
    case 'double':
    case 'decimal': {
      if (kind === 'double' && (keyOf(name) !== 'number' || args.length === 0)) return { kind };
      const [precision, scale = 0] = args.length > 0 ? numbers : [19, 4];
      expect(args.length <= 2 && precision > 0 && precision <= 65 && scale <= Math.min(precision, 30), 'decimal~10,2~');
      return { kind: 'decimal', precision, scale };
    }
    default:
      // A number is a display width or a precision, which the kind does not need.
      expect(list === undefined || /^(?:\d+|max|utc)$/i.test(list) || (kind === 'date' && list === 'epoch-ms'), kind);
      if (keyOf(name) === 'tinyint' && list === '1') return { kind: 'boolean' };
      if (UNSIGNED.test(name) && (kind === 'long' || kind === 'bigint')) return { kind: 'bigint', unsigned: true };
      if (UNSIGNED.test(name) && kind === 'int') return { kind: 'long' };
      return { kind, storedAs: list === 'epoch-ms' ? list : undefined };
  }
}

/** Refuses what looks like a slip of the pen. */
function unknownType(name: string, { classes, refuse, warn }: Context): SlotSketch {
  const isClose = (known: string): boolean =>
    Math.abs(known.length - name.length) <= 1 && known[0].toLowerCase() === name[0]?.toLowerCase();
  const same = [...classes.keys()].find((known) => known.toLowerCase() === name.toLowerCase());
  if (same) return classes.get(same)!;
  const isWord = /^\p{L}{4,30}$/u.test(name) && !isKindName(name);
  const hint = isWord ? didYouMean(name, [...Object.keys(SPELLINGS), ...classes.keys()].filter(isClose)) : '';
  const fault = `'${excerpt(name)}' is neither a kind of field nor a class of the diagram`;
  if (!/^[\p{L}_$][\p{L}\p{M}\p{N}_$.:| ]*$/u.test(name) || (hint && isOneEditAway(name, /'(.*)'/.exec(hint)![1])))
    refuse(`${fault}.${hint}`);
  warn(`${isKindName(name) ? `'${name}' does not say what it holds` : fault}, so it is stored as JSON.${hint}`);
  return UNKNOWN;
}

/** Whether one letter is missing, extra or changed, or two have changed places. */
function isOneEditAway(first: string, second: string): boolean {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const swapped = a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2);
  return (
    swapped === b ||
    [
      [1, 0],
      [0, 1],
      [1, 1],
    ].some(([i, j]) => a.slice(at + i) === b.slice(at + j))
  );
}
