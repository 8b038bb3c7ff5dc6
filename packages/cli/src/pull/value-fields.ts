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

/** `role` says whether the column is the whole key, a part of it, or neither. */
export function valueField(
  dialect: Dialect,
  column: PulledColumn,
  type: ScalarType,
  role: 'key' | 'key-part' | 'plain',
): { type: ValueSketch & { nullable: boolean }; options: Options; remark: string | undefined } {
  const { generated, elements, hasOddValues } = column;
  const value = generated ? undefined : defaultValue(dialect, column, type);
  const isComputed = generated !== undefined || (column.default !== undefined && value === undefined);
  const isEmptyArray = elements !== undefined && /^('\{\}'|ARRAY\[\])/.test(column.default ?? '');
  const mayBeGenerated =
    role === 'plain'
      ? !isEmptyArray && (column.constant === undefined || generated !== undefined)
      : role === 'key' && (type.kind === 'uuid' || INTEGERS.includes(type.kind));
  const isGenerated = isComputed && mayBeGenerated;
  return {
    type: {
      ...type,
      nullable: column.nullable,
      jsonType: type.kind === 'json' && elements ? `${elementType(elements)}[]` : undefined,
    },
    options: {
      default: isEmptyArray ? [] : value,
      generated: isGenerated || undefined,
      lazy: hasOddValues || undefined,
    },
    remark: isGenerated && !generated ? `The database gives it: ${column.default}.` : undefined,
  };
}
