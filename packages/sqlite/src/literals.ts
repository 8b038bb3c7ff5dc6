export const quote = (identifier: string): string => `"${identifier.replaceAll('"', '""')}"`;

export function literal(value: unknown): string {
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex')}'`;
  return typeof value === 'string' ? `'${value.replaceAll(`'`, `''`)}'` : String(value);
}

export const QUOTED_TEXT = /(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]/;

export function unquote(name: string): string {
  const [mark] = name;
  if (mark === '[') return name.slice(1, -1);
  return `'"\``.includes(mark) ? name.slice(1, -1).replaceAll(mark + mark, mark) : name;
}
