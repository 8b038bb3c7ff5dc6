import { toHex } from '@tsdo/spec/platform';
import { quotingQualified } from '@tsdo/sql';

export const quote = quotingQualified((identifier) => `"${identifier.replaceAll('"', '""')}"`);

export function literal(value: unknown): string {
  const text = value instanceof Uint8Array ? `\\x${toHex(value)}` : String(value);
  const escaped = text.replace(/['\\]/g, '$&$&').replaceAll('\r', '\\r');
  return `${escaped.includes('\\') ? 'E' : ''}'${escaped}'`;
}
