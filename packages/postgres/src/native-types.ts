// The types that a model asks for by name: enums, arrays, collations and `columnType`.
import { utf8Length } from '@tsdo/spec/platform';
import { fromStored, scalarToStored } from '@tsdo/spec/spi';
import { splitName, withHash, type Column, type ColumnQuirks, type ScalarKind, type ScalarType } from '@tsdo/sql';

export const UNICODE_COLLATION = 'und-x-icu';
const MAX_NAME_BYTES = 63;

/** The name of a column's own enum type. It needs no quotes, so the catalogue spells it the same. */
export function enumTypeName({ table, name, type }: Column): string | undefined {
  if (type.values!.some((value) => utf8Length(value) > MAX_NAME_BYTES)) return undefined;
  const stem = `${splitName(table.name)[1]}_${name}`.toLowerCase().replace(/\W|^\d/g, '_');
  return withHash(stem, JSON.stringify([table.name, name, type.values]), MAX_NAME_BYTES);
}

/** Without limits, since TSDO checks each element, and a cast to a limit would cut it. */
const ELEMENT_TYPES: Partial<Record<ScalarKind, string>> = {
  uuid: 'uuid',
  int: 'integer',
  long: 'bigint',
  bigint: 'bigint',
  double: 'double precision',
  decimal: 'numeric',
  boolean: 'boolean',
  date: 'timestamptz',
  plainDate: 'date',
  plainTime: 'time',
  plainDateTime: 'timestamp',
};

export function arrayType({ kind, unsigned }: ScalarType): string {
  return `${unsigned ? 'numeric' : (ELEMENT_TYPES[kind] ?? 'text')}[]`;
}

/** Makes the quirks of any array column give the very text that a `field.array()` stores. */
export function withElements(type: ScalarType, quirks: ColumnQuirks): ColumnQuirks {
  const { elements, label = '' } = type;
  if (!elements) return quirks;
  const isExact = elements.kind === 'bigint' || elements.kind === 'decimal';
  const isRespelt = ['double', 'decimal', 'date'].includes(elements.kind) || elements.kind.endsWith('Time');
  return {
    ...quirks,
    expression: (column) => quirks.expression!(isExact ? `(${column}::text[])` : column),
    afterRead(json: never) {
      const text = quirks.afterRead!(json);
      return isRespelt ? scalarToStored(type, fromStored(type, text), label) : text;
    },
  };
}

const ALIASES: Record<string, string> = {
  int: 'integer',
  int4: 'integer',
  int2: 'smallint',
  int8: 'bigint',
  bool: 'boolean',
  float4: 'real',
  float8: 'double precision',
  float: 'double precision',
  decimal: 'numeric',
  varchar: 'character varying',
  char: 'character',
  varbit: 'bit varying',
};

export function canonicalType(sqlType: string): string {
  return sqlType
    .replace(/"|^("[^"]*"|\w+)\./g, '')
    .replace(/^\w+/, (name) => (Object.hasOwn(ALIASES, name) ? ALIASES[name] : name))
    .replace(/^(time|timestamp)tz *(\(\d\))?/, '$1$2 with time zone')
    .replace(' without time zone', '')
    .replace(/^numeric *\( *(\d+) *\)/, 'numeric($1,0)')
    .replace(/^(character|bit)(?=$|\[)/, '$1(1)')
    .replace(/(\[\d*\])+$/, '[]');
}
