import type { ScalarKind } from '../declaration/declarations.js';
import { ValidationError } from '../errors.js';
import { describeValue } from '../wording.js';
import { instantOf, isoTextOf } from './instants.js';
import { jsonText } from './json-text.js';
import type { ScalarType } from './model.js';

type Check = (value: unknown, type: ScalarType, label: string) => unknown;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;
const DAY = /^\d{4}-\d\d-\d\d$/;
const TIME = /^((?:[01]\d|2[0-3]):[0-5]\d)(?::([0-5]\d)(?:\.(\d{1,6})0{0,3})?)?$/;
const FIRST_INSTANT = Date.parse('0001-01-01T00:00:00.000Z');
const LAST_INSTANT = Date.parse('9999-12-31T23:59:59.999Z');

export function mismatch(label: string, expected: string, value: unknown): ValidationError {
  return new ValidationError(`${label} must be ${expected}, not ${describeValue(value)}.`);
}

function refuse(label: string, expected: string, value: unknown): never {
  throw mismatch(label, expected, value);
}

/** The length of a string as databases count it. */
export function codePointLength(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xfc00) === 0xdc00) length--;
  return length;
}

const checkString: Check = (value, { length }, label) => {
  if (typeof value !== 'string') refuse(label, 'a string', value);
  if (!value.isWellFormed()) {
    throw new ValidationError(`${label} holds half of a surrogate pair, which is not text that a database can store.`);
  }
  if (length !== undefined && value.length > length && codePointLength(value) > length) {
    throw new ValidationError(
      `${label} holds at most ${length} characters, but the value has ${codePointLength(value)}. ` +
        `Shorten it, raise the field's length, or declare the field with field.text().`,
    );
  }
  return value;
};

const checkDecimal: Check = (value, { precision = 65, scale = 0 }, label) => {
  const parts = typeof value === 'string' && value.length <= 1000 ? DECIMAL.exec(value) : null;
  if (!parts) refuse(label, `a decimal in a string, such as '12.50'`, value);
  const whole = parts[2].replace(/^0+/, '');
  const fraction = (parts[3] ?? '').replace(/0+$/, '');
  if (whole.length > precision - scale || fraction.length > scale) {
    refuse(label, `a decimal of at most ${precision - scale} digits before the point and ${scale} after it`, value);
  }
  const sign = parts[1] === '-' && (whole || fraction) ? '-' : '';
  return `${sign}${whole || '0'}${scale ? `.${fraction.padEnd(scale, '0')}` : ''}`;
};

function isDay(text: string): boolean {
  const instant = DAY.test(text) ? Date.parse(text) : NaN;
  return instant >= FIRST_INSTANT && new Date(instant).toISOString().startsWith(text);
}

/** One spelling for each time, so that equal times are equal strings and their order is that of the text. */
function canonicalTime(text: string): string | undefined {
  const parts = TIME.exec(text);
  if (!parts) return undefined;
  const fraction = (parts[3] ?? '').replace(/0+$/, '');
  return `${parts[1]}:${parts[2] ?? '00'}${fraction && `.${fraction}`}`;
}

function arrayText(value: unknown, element: NonNullable<ScalarType['elements']>, label: string): string {
  if (!Array.isArray(value)) refuse(label, 'an array', value);
  const elements = Array.from(value, (each: unknown, i) => {
    if (each === null && element.nullable) return null;
    const stored = scalarToStored(element, each, `${label}[${i}]`);
    return element.kind === 'date' ? isoTextOf(each as Date) : typeof stored === 'bigint' ? String(stored) : stored;
  });
  return JSON.stringify(elements);
}

// Adding 0 turns -0 into 0: most databases do not keep the sign.
const CHECKS: Record<ScalarKind, Check> = {
  string: checkString,
  text: checkString,
  uuid: (value, _, label) =>
    typeof value === 'string' && UUID.test(value) ? value.toLowerCase() : refuse(label, 'a UUID with hyphens', value),
  enum: (value, { values = [] }, label) =>
    values.includes(value as string) ? value : refuse(label, `one of '${values.join("', '")}'`, value),
  int: (value, _, label) =>
    typeof value === 'number' && (value | 0) === value ? value | 0 : refuse(label, 'a 32-bit integer', value),
  long: (value, _, label) =>
    Number.isSafeInteger(value) ? (value as number) + 0 : refuse(label, 'a safe integer', value),
  double: (value, _, label) =>
    Number.isFinite(value) ? (value as number) + 0 : refuse(label, 'a finite number', value),
  bigint: (value, { unsigned }, label) =>
    typeof value === 'bigint' && BigInt[unsigned ? 'asUintN' : 'asIntN'](64, value) === value
      ? value
      : refuse(label, `${unsigned ? 'an unsigned' : 'a'} 64-bit bigint`, value),
  decimal: checkDecimal,
  boolean: (value, _, label) => (typeof value === 'boolean' ? value : refuse(label, 'a boolean', value)),
  bytes: (value, _, label) =>
    value instanceof Uint8Array ? new Uint8Array(value) : refuse(label, 'a Uint8Array', value),
  json: (value, { elements }, label) => (elements ? arrayText(value, elements, label) : jsonText(value, label)),
  date: (value, { storedAs }, label) => {
    const instant = value instanceof Date ? value.getTime() : NaN;
    if (Number.isNaN(instant)) refuse(label, 'a valid Date', value);
    if (!storedAs && (instant < FIRST_INSTANT || instant > LAST_INSTANT)) {
      throw new ValidationError(`${label} must lie in the years 1 to 9999. For others, declare storedAs: 'epoch-ms'.`);
    }
    return storedAs ? instant : instantOf(value as Date);
  },
  plainDate: (value, _, label) =>
    typeof value === 'string' && isDay(value) ? value : refuse(label, `a day such as '2024-02-29'`, value),
  plainTime: (value, _, label) =>
    (typeof value === 'string' && canonicalTime(value)) ||
    refuse(label, `a time such as '13:45:00', to the microsecond at most`, value),
  plainDateTime: (value, _, label) => {
    const time =
      typeof value === 'string' && value[10] === 'T' && isDay(value.slice(0, 10)) && canonicalTime(value.slice(11));
    if (!time) refuse(label, `a day and time without a zone, such as '2024-02-29T13:45:00'`, value);
    return `${value.slice(0, 11)}${time}`;
  },
};

/** Checks a value that is not null, and gives its stored form. */
export function scalarToStored(type: ScalarType, value: unknown, label: string): unknown {
  return CHECKS[type.kind](value, type, label);
}
