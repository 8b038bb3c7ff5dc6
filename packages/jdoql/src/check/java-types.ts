// The names of Java's own classes, and of JavaScript's, as declarations and casts use them.
import type { ScalarKind } from '@tsdo/spec/spi';

export interface KnownType {
  /** `'any'` takes its type from the value. */
  readonly kind: ScalarKind | 'collection' | 'map' | 'any';
  /** Whether it refuses null. */
  readonly primitive: boolean;
}

const NAMES: Partial<Record<KnownType['kind'], string>> = {
  text: 'char String Character CharSequence string',
  int: 'byte short int Byte Short Integer',
  long: 'long Long',
  bigint: 'BigInteger BigInt bigint',
  double: 'float double Float Double',
  decimal: 'BigDecimal',
  boolean: 'boolean Boolean',
  date: 'Date Timestamp Instant',
  plainDate: 'LocalDate',
  plainTime: 'LocalTime Time',
  plainDateTime: 'LocalDateTime',
  uuid: 'UUID',
  bytes: 'byte[] Uint8Array',
  collection: 'Collection Iterable List ArrayList LinkedList Vector Set HashSet LinkedHashSet SortedSet TreeSet Array',
  map: 'Map HashMap LinkedHashMap SortedMap TreeMap Hashtable',
  any: 'Object ObjectId Optional Number number',
};
const PRIMITIVES = /^(char|byte|short|int|long|float|double|boolean)$/;

export const KNOWN_TYPES: ReadonlyMap<string, KnownType> = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) =>
    names
      .split(' ')
      .map((name) => [name, { kind: kind as KnownType['kind'], primitive: PRIMITIVES.test(name) }] as const),
  ),
);

export const KNOWN_CONSTANTS: ReadonlyMap<string, object> = new Map<string, object>([
  ['Boolean', { TRUE: true, FALSE: false }],
  ['Byte', { MIN_VALUE: -128, MAX_VALUE: 127 }],
  ['Short', { MIN_VALUE: -(2 ** 15), MAX_VALUE: 2 ** 15 - 1 }],
  ['Integer', { MIN_VALUE: -(2 ** 31), MAX_VALUE: 2 ** 31 - 1 }],
  ['Long', { MIN_VALUE: -(2n ** 63n), MAX_VALUE: 2n ** 63n - 1n }],
  ['Double', { MIN_VALUE: Number.MIN_VALUE, MAX_VALUE: Number.MAX_VALUE }],
  ['Number', { MIN_SAFE_INTEGER: Number.MIN_SAFE_INTEGER, MAX_SAFE_INTEGER: Number.MAX_SAFE_INTEGER }],
  ['Math', { PI: Math.PI, E: Math.E }],
]);
