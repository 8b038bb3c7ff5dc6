// From the rows that either back end gives to what the application gets.
import {
  describeType,
  familyOf,
  isInteger,
  KNOWN_TYPES,
  plainType,
  scaleOf,
  toDecimal,
  type CheckedQuery,
  type Numeric,
  type Type,
} from '@tsdo/jdoql';
import { getObjectId, QueryError, ValidationError } from '@tsdo/spec';
import { fromStored, type Class, type ClassModel, type ValueType } from '@tsdo/spec/spi';
import { shaperFor, type Shaper } from './result-class.js';

/** What Java's names after `into` mean here. */
const CLASSES_OF_KINDS: Record<string, unknown> = {
  int: Number,
  long: Number,
  double: Number,
  bigint: BigInt,
  boolean: Boolean,
  date: Date,
  bytes: Uint8Array,
  map: Map,
  collection: Array,
};
const FAMILIES_OF_CLASSES = new Map<unknown, readonly string[]>([
  [Number, ['number']],
  [BigInt, ['number']],
  [Boolean, ['boolean']],
  [Date, ['date']],
  [Uint8Array, ['bytes']],
  [String, ['text', 'uuid', 'number', 'plainDate', 'plainTime', 'plainDateTime']],
]);

function classNamed(name: string): Class<unknown> {
  if (name === 'Object' || name === 'Object[]') return name === 'Object' ? Object : Array;
  const kind = /^number$/i.test(name) ? 'double' : KNOWN_TYPES.get(name)!.kind;
  return (CLASSES_OF_KINDS[kind] ?? String) as Class<unknown>;
}

function wholeNumber(value: number | bigint): number {
  if (Number.isSafeInteger(Number(value))) return Number(value) + 0;
  throw new ValidationError(
    `The query computed ${value}, which a number cannot hold exactly. Cast an operand to (BigInteger) to get a bigint.`,
  );
}

/** Makes a value of the application's own from a stored form or an object, which is not null. */
function presenterOf(type: Type): (value: never) => unknown {
  if (type.kind === 'object') return type.asId ? getObjectId : (object: object) => object;
  const plain = plainType(type);
  const own = (stored: unknown): unknown => fromStored(type as ValueType, stored);
  if (plain.kind === 'decimal') return (value: Numeric) => own(toDecimal(value, scaleOf(plain)));
  if (plain.kind === 'bigint') return (value: number) => own(BigInt(value));
  if (plain.kind === 'double') return (value: number) => own(value + 0);
  return isInteger(plain) || (plain.kind === 'date' && plain.storedAs)
    ? (value: number) => own(wholeNumber(value))
    : own;
}

/** The position and class of the result that fetch paths start from. */
export function fetchRoot({ columns }: CheckedQuery): [number, ClassModel] | undefined {
  const position = columns.findIndex(({ value: { type } }) => type.kind === 'object' && !type.asId);
  return position < 0 ? undefined : [position, (columns[position].value.type as Type & { kind: 'object' }).model];
}

function formOf({ columns, resultClass }: CheckedQuery, given: Class<unknown> | undefined): Shaper {
  const named = resultClass?.constructs ? resultClass.named : (given ?? resultClass?.named);
  const cls = typeof named === 'string' ? classNamed(named) : named;
  const [
    {
      value: { type },
    },
  ] = columns;
  const own = type.kind === 'object' ? type.model.class : type.kind === 'embedded' ? type.class : undefined;
  const isInstance =
    cls && own && cls !== Object && !resultClass?.constructs && (own === cls || own.prototype instanceof cls);
  if (!cls || (isInstance && columns.length === 1)) return columns.length === 1 ? ([value]) => value : (row) => row;
  const families = FAMILIES_OF_CLASSES.get(cls);
  const family = familyOf(type);
  const isDecimal = plainType(type).kind === 'decimal';
  const fits =
    !families ||
    family === 'null' ||
    type.kind === 'converted' ||
    (families.includes(family) && (family !== 'number' || isDecimal === (cls === String)));
  if (!fits && columns.length === 1)
    throw new QueryError(
      `The result is ${describeType(type)}, which does not fit the class ${typeof named === 'string' ? named : cls.name}.`,
      columns[0].at,
    );
  return shaperFor(
    cls,
    columns.map(({ name }) => name),
    resultClass?.constructs,
  );
}

const shapers = new WeakMap<CheckedQuery, { cls: Class<unknown> | undefined; shape: Shaper }>();

/** Takes a row of stored forms and objects. Throws at once if the result class cannot fit. */
export function resultShaper(query: CheckedQuery, cls: Class<unknown> | undefined): Shaper {
  const known = shapers.get(query);
  if (known && known.cls === cls) return known.shape;
  const form = formOf(query, cls);
  const presenters = query.columns.map(({ value }) => presenterOf(value.type));
  const shape: Shaper = (row) => form(row.map((value, i) => (value === null ? null : presenters[i](value as never))));
  shapers.set(query, { cls, shape });
  return shape;
}
