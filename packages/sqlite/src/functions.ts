import type Sqlite from 'better-sqlite3';
import { addConvertFunction } from './convert.js';

const WHOLE_DIGITS = 70;
const FRACTION_DIGITS = 40;

/** Text that sorts as the number does. SQLite has no exact decimals, so they are stored as text. */
function decimalKey(value: string | number | bigint | null): string | null {
  if (value === null) return null;
  const text =
    typeof value === 'number'
      ? value.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 20 })
      : String(value);
  const [whole, fraction = ''] = text.replace('-', '').split('.');
  const digits = whole.padStart(WHOLE_DIGITS, '0') + fraction.padEnd(FRACTION_DIGITS, '0');
  const isNegative = text.startsWith('-') && /[1-9]/.test(digits);
  return isNegative ? `0${digits.replace(/\d/g, (digit) => String(9 - Number(digit)))}` : `1${digits}`;
}

/** Adds the SQL functions that the dialect uses. They appear in queries only, so any tool can open the file. */
export function addFunctions(database: Sqlite.Database): void {
  addConvertFunction(database);
  database.function('tsdo_decimal_key', { deterministic: true, safeIntegers: true }, decimalKey);
}
