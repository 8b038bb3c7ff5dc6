export const quote = (identifier: string): string => `"${identifier.replaceAll('"', '""')}"`;

export function literal(value: unknown): string {
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex')}'`;
  if (typeof value !== 'string') return String(value);
  // The line ends of a script may change, and a NUL would end it.
  const quoted = `'${value.replaceAll(`'`, `''`)}'`;
  const spelt = quoted.replace(/[\r\0]/g, (character) => `' || char(${character.charCodeAt(0)}) || '`);
  return spelt === quoted ? quoted : `(${spelt})`;
}

const JOINED_PART = /'(?:[^']|'')*'|char\((\d+)\)/g;

/** The text of a default that `literal` had to join from parts. */
export function joinedText(sql: string): string | undefined {
  const parts = [...sql.matchAll(JOINED_PART)];
  if (parts.length < 2 || parts.map(([part]) => part).join(' || ') !== sql) return undefined;
  return parts.map(([part, code]) => (code ? String.fromCodePoint(Number(code)) : unquote(part))).join('');
}

export const QUOTED_TEXT = /(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]/;

export function unquote(name: string): string {
  const [mark] = name;
  if (mark === '[') return name.slice(1, -1);
  return `'"\``.includes(mark) ? name.slice(1, -1).replaceAll(mark + mark, mark) : name;
}
