import { quotingQualified } from '@tsdo/sql';

export const quote = quotingQualified((identifier) => `\`${identifier.replaceAll('`', '``')}\``);

export function literal(value: unknown): string {
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex')}'`;
  return `'${String(value).replace(/['\\]/g, '$&$&').replaceAll('\r', '\\r').replaceAll('\0', '\\0')}'`;
}

export const STRING = /'(?:[^'\\]|''|\\[^])*'/;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', Z: '\x1a', 0: '\0' };

/** The value of a string literal. */
export function unescaped(sql: string): string {
  return sql.slice(1, -1).replace(/''|\\([^])/g, (_, character: string = `'`) => ESCAPES[character] ?? character);
}
