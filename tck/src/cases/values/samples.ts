// For each kind of field: values at its extremes, and values that it must refuse.
import { field, persistent, type ClassOptions } from '@tsdo/spec';

export interface Sample {
  readonly name: string;
  readonly declare: (options?: object) => unknown;
  /** Distinct, each in the form in which it is read back. */
  readonly values: readonly unknown[];
  /** Those of them that every database takes in a key. Default: all. */
  readonly keys?: readonly unknown[];
  readonly refused: readonly unknown[];
}

const WORDS = [
  'plain',
  'Plain',
  '',
  '😀 𝒳 é e\u0301 ß İ',
  `it's "quoted" \`thrice\``,
  'back\\slash \\n \\',
  '? $1 :x ?1 {this} %s %_',
  '{a,"b"}',
  'NULL',
  '007',
  ' line\r\nbreak\t.',
  '\ufeffmark \ufffd \uffff \u{10ffff}',
];
const TEXTS = [...WORDS, ' ', 'trailing  ', '😀'.repeat(255)];
const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values);
const BYTES = [bytes(0), bytes(), bytes(0, 0), bytes(0xff, 0xfe, 0x80), bytes(0x5c, 0x78, 0x27, 0x22, 0x20)];
const dates = (...texts: string[]): Date[] => texts.map((text) => new Date(text));

// Among the times are some that fall into a daylight-saving gap or overlap, as local time and as UTC.
export const SAMPLES: readonly Sample[] = [
  {
    name: 'string',
    declare: field.string,
    values: TEXTS,
    keys: WORDS,
    refused: ['x'.repeat(256), `${'x'.repeat(255)} `, '\ud83d', 'a\udc00', 5],
  },
  {
    name: 'text',
    declare: field.text,
    values: [...TEXTS, 'é😀'.repeat(20_000)],
    keys: WORDS,
    refused: ['\ud83d', ['a']],
  },
  {
    name: 'uuid',
    declare: field.uuid,
    values: [
      '123e4567-e89b-12d3-a456-426614174000',
      '00000000-0000-0000-0000-000000000000',
      'ffffffff-ffff-ffff-ffff-ffffffffffff',
    ],
    refused: ['', '123e4567e89b12d3a456426614174000', '123e4567-e89b-12d3-a456-42661417400g'],
  },
  {
    name: 'enum',
    declare: (options) => field.enum([`it's \\`, 'open', 'Open', '', '1'], options),
    values: [`it's \\`, 'open', 'Open', '', '1'],
    refused: ['OPEN', 'open ', 1],
  },
  {
    name: 'int',
    declare: field.int,
    values: [-(2 ** 31), 2 ** 31 - 1, 0, -1],
    refused: [2 ** 31, -(2 ** 31) - 1, 0.5, NaN, '1', 1n],
  },
  {
    name: 'long',
    declare: field.long,
    values: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER - 1, 0, 1e15],
    refused: [2 ** 53, 0.5, Infinity, 1n],
  },
  {
    name: 'double',
    declare: field.double,
    values: [0.1 + 0.2, 0.3, 0, -1, 1e21, 1e-7, 2 ** 53 + 2, Number.MAX_VALUE, -Number.MAX_VALUE, Number.MIN_VALUE],
    refused: [NaN, Infinity, -Infinity, '1'],
  },
  {
    name: 'bigint',
    declare: field.bigint,
    values: [2n ** 63n - 1n, 2n ** 63n - 2n, -(2n ** 63n), 2n ** 53n + 1n, 2n ** 53n, 0n],
    refused: [2n ** 63n, -(2n ** 63n) - 1n, 1, '1'],
  },
  {
    name: 'decimal',
    declare: (options) => field.decimal({ precision: 38, scale: 10, ...options }),
    values: [
      '9999999999999999999999999999.9999999999',
      '9999999999999999999999999999.9999999998',
      '-9999999999999999999999999999.9999999999',
      '0.0000000001',
      '-0.5000000000',
      '0.0000000000',
      '100.0000000000',
    ],
    refused: ['0.00000000001', `1${'0'.repeat(28)}`, '1e3', 'NaN', '', '.', 1.5],
  },
  { name: 'boolean', declare: field.boolean, values: [true, false], refused: [1, 0, 'true'] },
  {
    name: 'bytes',
    declare: field.bytes,
    values: [...BYTES, Uint8Array.from({ length: 70_000 }, (_, i) => i * 7)],
    keys: BYTES,
    refused: ['00', [0], new Uint16Array(1), new ArrayBuffer(1)],
  },
  {
    name: 'json',
    declare: (options) => field.json(options),
    values: [
      { z: [1, null, { deep: true }], a: `"\\'😀`, '': 0 },
      [],
      {},
      'null',
      '',
      0,
      false,
      1e308,
      { nul: '\0', half: '\ud83d' },
      JSON.parse('{"__proto__": {"own": 1}}'),
    ],
    keys: [],
    refused: [{ a: NaN }, [undefined], { at: new Date(0) }, new Map(), { big: 1n }, { run: () => 1 }],
  },
  {
    name: 'date',
    declare: field.date,
    values: dates(
      '2024-03-10T02:30:00.001Z',
      '2024-11-03T05:30:00.000Z',
      '2024-11-03T06:30:00.000Z',
      '1970-01-01T00:00:00.000Z',
      '1969-12-31T23:59:59.999Z',
      '0001-01-01T00:00:00.000Z',
      '0069-07-20T20:17:40.500Z',
      '1582-10-10T12:00:00.000Z',
      '2038-01-19T03:14:08.000Z',
      '9999-12-31T23:59:59.999Z',
    ),
    refused: [...dates('no date', '+010000-01-01T00:00:00Z', '0000-12-31T23:59:59.999Z'), '2024-01-01', 0],
  },
  {
    name: 'epoch-date',
    declare: (options) => field.date({ storedAs: 'epoch-ms', ...options }),
    values: [new Date(8.64e15), new Date(-8.64e15), new Date(0), new Date(-1), new Date(1_710_037_800_001)],
    refused: [new Date(NaN), 0],
  },
  {
    name: 'plain-date',
    declare: field.plainDate,
    values: ['2024-02-29', '0001-01-01', '0069-07-20', '1582-10-10', '2018-11-04', '9999-12-31'],
    refused: ['2023-02-29', '0000-01-01', '2024-2-9', '2024-02-29T00:00:00', new Date(0)],
  },
  {
    name: 'plain-time',
    declare: field.plainTime,
    values: ['23:59:59.999999', '00:00:00', '00:00:00.000001', '02:30:00', '12:00:00.5', '12:00:00.05'],
    refused: ['24:00:00', '12:60:00', '12:00:00.0000001', '12:00:00Z', '-01:00:00'],
  },
  {
    name: 'plain-date-time',
    declare: field.plainDateTime,
    values: [
      '2024-03-10T02:30:00',
      '2024-11-03T01:30:00.5',
      '2024-10-06T02:15:00',
      '0001-01-01T00:00:00',
      '1969-12-31T23:59:59.000001',
      '9999-12-31T23:59:59.999999',
    ],
    refused: ['2024-03-10T02:30:00Z', '2024-03-10T02:30:00+01:00', '2024-03-10', '2023-02-29T00:00:00'],
  },
];

export interface DeclaredClass<T> {
  new (values?: Partial<T>): T;
  readonly prototype: T;
}

/** A class that is made at run time, for fields that the compiler cannot check. */
export function declareClass<T extends object>(
  name: string,
  fields: Record<keyof T, unknown>,
  options: ClassOptions = {},
): DeclaredClass<T> {
  class Declared {
    constructor(values?: Partial<T>) {
      Object.assign(this, values);
    }
  }
  persistent(Declared, fields as never, { name, ...options } as never);
  return Declared as never;
}
