import { ValidationError } from '../errors.js';
import { describeValue } from '../wording.js';

const MAX_DEPTH = 1000;

/** The JSON text of a value, refusing whatever `JSON.stringify` would change or drop. */
export function jsonText(value: unknown, label: string): string {
  const path: (string | number)[] = [];
  const refuse = (what: string): never => {
    const where = path.length > 0 && path.length < 20 ? ` at ${path.join('.')}` : '';
    throw new ValidationError(`${label} holds ${what}${where}, which JSON cannot represent.`);
  };
  const visit = (node: unknown): void => {
    if (node === null || typeof node === 'string' || typeof node === 'boolean' || Number.isFinite(node)) return;
    if (typeof node !== 'object') return refuse(describeValue(node));
    if (path.length > MAX_DEPTH) refuse(`a cycle, or more than ${MAX_DEPTH} levels`);
    const isArray = Array.isArray(node);
    const prototype: unknown = Object.getPrototypeOf(node);
    if (!isArray && prototype !== null && Object.getPrototypeOf(prototype) !== null) refuse(describeValue(node));
    for (const [key, child] of isArray ? (node as unknown[]).entries() : Object.entries(node)) {
      // An undefined property reads back as undefined, so leaving it out loses nothing.
      if (child === undefined && !isArray) continue;
      path.push(key);
      visit(child);
      path.pop();
    }
  };
  visit(value);
  return JSON.stringify(value);
}

const LONG_NUMBER = /\d[\d.]{15}|\d[eE][+-]?\d{3}/;
const QUOTE_OR_NUMBER = /\\.|"|\d[\d.]*(?:e[+-]?\d+)?/gi;

/** One spelling for each magnitude: its significant digits, and where the point stands among them. */
function magnitudeOf(number: string): string {
  const [mantissa, exponent = 0] = number.toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits && `${digits.slice(0, end)}e${Number(exponent) + digits.length - fraction.length}`;
}

/** The first number in JSON text that would have another value after `JSON.parse` and `JSON.stringify`. */
export function inexactNumberIn(text: string): string | undefined {
  if (!LONG_NUMBER.test(text)) return undefined;
  let isInString = false;
  for (const [token] of text.matchAll(QUOTE_OR_NUMBER)) {
    if (token === '"') isInString = !isInString;
    else if (!isInString && magnitudeOf(token) !== magnitudeOf(String(Number(token)))) return token;
  }
  return undefined;
}
