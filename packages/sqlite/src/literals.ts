export const quote = (identifier: string): string => `"${identifier.replaceAll('"', '""')}"`;

export function literal(value: unknown): string {
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex')}'`;
  if (typeof value !== 'string') return String(value);
  // The line ends of a script may change, and a NUL would end it.
  const quoted = `'${value.replaceAll(`'`, `''`)}'`;
  const spelt = quoted.replace(/[\r\0]/g, (character) => `' || char(${character.charCodeAt(0)}) || '`);
  return spelt === quoted ? quoted : `(${spelt})`;
}

export const QUOTED_TEXT = /(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]/;

export function unquote(name: string): string {
  const [mark] = name;
  if (mark === '[') return name.slice(1, -1);
  return `'"\``.includes(mark) ? name.slice(1, -1).replaceAll(mark + mark, mark) : name;
}
