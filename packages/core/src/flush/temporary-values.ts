// Rows that exchange unique values can be written only if one of them holds another value in between.
import { randomUuid } from '@tsdo/spec/platform';
import { unconverted, type FieldModel } from '@tsdo/spec/spi';

/** Text this long can be random. Shorter random text would soon meet a stored value, or another temporary one. */
const MIN_RANDOM_LENGTH = 16;
/** The digits of shorter text: signs that codes and names seldom consist of, the rarest first. No collation ignores them. */
const SIGNS = '`^~|{}[]<>;!&$#*';
/** How many of a short text's values are in use at a time, which keeps to the rarest signs. */
const SHARE_IN_USE = 1 / 4;

const NUMBER_KINDS = new Set(['int', 'long', 'double', 'date', 'bigint']);

export function hasTemporaryValues(field: FieldModel): boolean {
  if (field.kind !== 'value') return false;
  const { kind } = unconverted(field.type);
  return kind === 'string' || kind === 'text' || kind === 'uuid' || NUMBER_KINDS.has(kind);
}

/**
 * Distinct stored forms for a field that `hasTemporaryValues`, which no row is likely to hold. They never outlive the
 * flush. For short text there are only a few.
 */
export function* temporaryValues(
  field: FieldModel & { kind: 'value' },
  taken: () => ReadonlySet<unknown>,
): Generator<unknown> {
  const type = unconverted(field.type);
  if (NUMBER_KINDS.has(type.kind)) {
    for (let n = 2 ** 30 + Math.floor(Math.random() * 2 ** 29); ; n++) yield type.kind === 'bigint' ? BigInt(n) : n;
  }
  const length = (type.kind === 'string' || type.kind === 'text' ? type.length : undefined) ?? Infinity;
  while (length >= MIN_RANDOM_LENGTH) yield randomUuid().slice(0, length);
  const count = SIGNS.length ** length;
  const inFlush = taken();
  for (let n = 0, given = 0; n < count && given < count * SHARE_IN_USE; n++) {
    const digits = n.toString(SIGNS.length).padStart(length, '0');
    const text = Array.from(digits, (digit) => SIGNS[parseInt(digit, SIGNS.length)]).join('');
    if (inFlush.has(text)) continue;
    given++;
    yield text;
  }
}
