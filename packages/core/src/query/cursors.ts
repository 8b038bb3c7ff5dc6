// The text of a cursor. It comes back from outside, so nothing in it is trusted.
import { familyOf, isInteger, orderingKey, plainType, type CheckedQuery, type Type } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import { fromBase64, fromHex, fromUtf8, toBase64Url, toHex, toUtf8 } from '@tsdo/spec/platform';
import { describeValue, fromStored, toStored, type ScalarType } from '@tsdo/spec/spi';

/** One row of a query's results. */
export interface Cursor {
  /** How many rows came before it when it was read. */
  readonly index: number;
  /** Its values in the ordering, with objects as the parts of their keys. An empty one stands past the last row. */
  readonly position?: readonly unknown[];
}

const CHECK_LENGTH = 7;

/** FNV-1a. It shows damage, and is no signature. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36).padStart(CHECK_LENGTH, '0');
}

const fingerprints = new WeakMap<CheckedQuery, string>();

function fingerprintOf(query: CheckedQuery): string {
  if (!fingerprints.has(query)) fingerprints.set(query, checksum(orderingKey(query)));
  return fingerprints.get(query)!;
}

function toJson(stored: unknown): unknown {
  return typeof stored === 'bigint'
    ? ['n', String(stored)]
    : stored instanceof Uint8Array
      ? ['x', toHex(stored)]
      : stored;
}

function fromJson(value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  return value[0] === 'n' ? BigInt(value[1] as string) : fromHex(value[1] as string);
}

export function writeCursor(query: CheckedQuery, { index, position }: Cursor): string {
  const body = fingerprintOf(query) + toBase64Url(toUtf8(JSON.stringify([index, position?.map(toJson) ?? null])));
  return checksum(body) + body;
}

function fits(declared: Type, stored: unknown): boolean {
  const type = plainType(declared) as ScalarType;
  if (stored === null) return true;
  if (isInteger(type)) return Number.isSafeInteger(stored) || typeof stored === 'bigint';
  if (type.kind === 'decimal') return typeof stored === 'string' && /^-?\d+(\.\d+)?$/.test(stored);
  const plain = familyOf(type) === 'text' ? ({ kind: 'text' } as const) : type;
  return toStored(plain, fromStored(plain, stored), 'A cursor') !== null;
}

function parsed(query: CheckedQuery, encoded: string): Cursor | undefined {
  const types = query.ordering.flatMap(({ value: { type } }): Type[] =>
    type.kind === 'object' ? type.model.keyParts.map((part) => part.type) : [type],
  );
  try {
    const [index, values] = JSON.parse(fromUtf8(fromBase64(encoded))) as [number, unknown[] | null];
    const position = values?.map(fromJson);
    const isWhole =
      !position?.length || (position.length === types.length && position.every((each, i) => fits(types[i], each)));
    return isWhole && Number.isSafeInteger(index) && index >= -1 ? { index, position } : undefined;
  } catch {
    return undefined;
  }
}

export function readCursor(query: CheckedQuery, text: unknown): Cursor {
  if (typeof text !== 'string')
    throw new QueryError(`A cursor is a string that page() gave, not ${describeValue(text)}.`);
  const body = text.slice(CHECK_LENGTH);
  const isIntact = text.slice(0, CHECK_LENGTH) === checksum(body);
  if (isIntact && !body.startsWith(fingerprintOf(query)))
    throw new QueryError(
      `This cursor belongs to another ordering than that of this query of ${query.candidate.name}. Start from the first page.`,
      { code: 'INVALID_CURSOR' },
    );
  const cursor = isIntact && parsed(query, body.slice(CHECK_LENGTH));
  if (cursor) return cursor;
  throw new QueryError('This cursor is damaged. Pass on what page() gave as it is, or start from the first page.', {
    code: 'INVALID_CURSOR',
  });
}
