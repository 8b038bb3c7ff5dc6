import { fromStored, toStored, type ScalarType } from '@tsdo/spec/spi';
import type { Dialect } from '@tsdo/sql';
import { storedConstant } from '@tsdo/sql/tools';
import type { Options, ValueSketch } from '../sketch/sketch.js';
import type { PulledColumn } from './catalogue.js';

const INTEGERS = ['int', 'long', 'bigint'];

/** The type of an array's elements once they have been through JSON. */
function elementType({ kind }: ScalarType): string {
  if ([...INTEGERS, 'double', 'decimal'].includes(kind)) return 'number';
  return kind === 'boolean' ? kind : kind === 'json' ? 'unknown' : 'string';
}

/** The column's default as a value of the field, if it is a constant that the field can hold. */
function defaultValue(dialect: Dialect, column: PulledColumn, type: ScalarType): unknown {
  const stored = storedConstant(dialect, type, column);
  if (stored === undefined) return undefined;
  try {
    const value = fromStored(type, stored);
    toStored(type, value, '');
    // A Date in source code has no microseconds.
    return type.kind === 'date' && typeof stored === 'string' ? undefined : (value ?? undefined);
  } catch {
    return undefined;
  }
}

const PRESENT_TIME = /^\(?(now\(\d?\)|current_timestamp(\(\d?\))?|transaction_timestamp\(\)|datetime\('now'\))\)?$/i;
const RANDOM_UUID = /^\(?(\w+\.)?(gen_random_uuid|uuid_generate_v4|uuidv4|uuid)\(\)\)?$/i;

/** The options for a column that the database fills with something other than a constant. */
function filledOptions(dialect: Dialect, column: PulledColumn, { kind, storedAs }: ScalarType): Options {
  const { generated, default: sql } = column;
  if (generated === 'always') return { generated: true };
  if (generated || column.constantPattern) return { generated: 'by-default' };
  if (sql === undefined) return {};
  const isTime = kind === 'date' || kind === 'plainDateTime';
  // This default gives text, which a column of epoch milliseconds cannot read.
  if (PRESENT_TIME.test(sql) && isTime) return storedAs ? {} : { defaultSql: 'CURRENT_TIMESTAMP' };
  return {
    // TSDO makes a random UUID itself, and so on any database.
    generated: kind === 'uuid' && RANDOM_UUID.test(sql) ? 'by-default' : undefined,
    defaultSql: { [dialect.ddl.typeKey ?? 'default']: sql },
  };
}

/** The types that hold text as a `field.text()` would have it. */
const PLAIN_TEXT = /^(tiny|medium|long|n)?text$|char|clob|string|^$|^any$/;

/** Adds what a model must ask for, to get this column again from `schema: 'create'`. */
export function withStorage({ types, ddl }: Dialect, column: PulledColumn, type: ScalarType): ScalarType {
  const { kind } = type;
  const collationOf = (sqlType: string): string | undefined => / COLLATE (.*)/.exec(sqlType)?.[1];
  const [usual, unicode] = [type, { ...type, collation: 'unicode' as const }].map((each) =>
    collationOf(types[kind].sqlType(each)),
  );
  if (kind === 'enum') return { ...type, storedAs: 'native' };
  if (kind === 'json' && column.type === 'jsonb') return { ...type, storedAs: 'jsonb' };
  if (kind === 'text' && !PLAIN_TEXT.test(column.type) && !column.hasOddValues && ddl.cast)
    return { ...type, columnType: { [ddl.typeKey ?? 'default']: column.sqlType } };
  return unicode !== usual && unicode === collationOf(column.sqlType) ? { ...type, collation: 'unicode' } : type;
}

export function valueField(
  dialect: Dialect,
  column: PulledColumn,
  type: ScalarType,
): { type: ValueSketch & { nullable: boolean }; options: Options } {
  const { generated, elements, hasOddValues, constant } = column;
  const isEmptyArray = elements !== undefined && /^('\{\}'|ARRAY\[\])/.test(column.default ?? '');
  const value = generated ? undefined : isEmptyArray ? [] : defaultValue(dialect, column, type);
  // A constant that the field cannot hold, such as a zero date, is of no use to a new object.
  const isUsable =
    constant === undefined || (type.kind === 'date' && storedConstant(dialect, type, column) !== undefined);
  const isFilled = generated || (value === undefined && isUsable);
  return {
    type: {
      ...type,
      nullable: column.nullable,
      jsonType: type.kind === 'json' && elements && !type.elements ? `${elementType(elements)}[]` : undefined,
    },
    options: {
      default: value,
      ...(isFilled && filledOptions(dialect, column, type)),
      lazy: hasOddValues || undefined,
    },
  };
}
