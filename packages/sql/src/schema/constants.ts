import type { ScalarType } from '@tsdo/spec/spi';
import type { Dialect, LiveColumn } from '../adapter/contract.js';
import { decoderOf } from '../mapping/codecs.js';

/** The stored form of a column's default, if it is a constant of this type. */
export function storedConstant(dialect: Dialect, type: ScalarType, { constant }: LiveColumn): unknown {
  if (constant === undefined || type.kind === 'bytes') return constant instanceof Uint8Array ? constant : undefined;
  if (type.kind === 'boolean' && /^(t|f|true|false)$/i.test(String(constant))) return /^t/i.test(String(constant));
  try {
    const stored = decoderOf(dialect, type, '')(constant);
    return type.kind === 'json' ? JSON.stringify(JSON.parse(stored as string)) : stored;
  } catch {
    return undefined;
  }
}
