import { toDecimal, type Numeric } from '@tsdo/jdoql';
import { missingValue, scalarToStored, type ScalarType } from '@tsdo/spec/spi';

/** Returns the stored form that a column takes for a query's value. Throws if it would have to be cut or rounded. */
export function exactValue(
  { type, nullable, label }: { type: ScalarType; nullable: boolean; label: string },
  value: unknown,
): unknown {
  if (value === null) {
    if (nullable) return null;
    throw missingValue(label);
  }
  switch (type.kind) {
    case 'string':
    case 'enum':
      return scalarToStored(type, value, label);
    case 'decimal':
      return scalarToStored(type, toDecimal(value as Numeric), label);
    case 'double':
      return scalarToStored(type, Number(value), label);
    case 'int':
    case 'long':
    case 'bigint': {
      const digits = toDecimal(value as Numeric);
      const whole = type.kind === 'bigint' ? BigInt : Number;
      return scalarToStored(type, digits.includes('.') ? value : whole(digits), label);
    }
    default:
      return value;
  }
}
