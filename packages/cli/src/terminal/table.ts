import stringWidth from 'string-width';

const WIDEST_CELL = 100;

/** Text from a database must not move the cursor, or break a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\n'
      ? '\\n'
      : character === '\t'
        ? ' '
        : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function textOf(value: unknown): string {
  if (value === undefined) return '';
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return `<${value.length} bytes>`;
  if (typeof value === 'string' || typeof value === 'bigint') return String(value);
  return JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? String(each) : each));
}

function cellOf(value: unknown): string {
  const characters = [...printable(textOf(value).slice(0, WIDEST_CELL * 4))];
  return characters.length > WIDEST_CELL ? `${characters.slice(0, WIDEST_CELL - 1).join('')}…` : characters.join('');
}

export function formatTable(heads: readonly string[], rows: readonly (readonly unknown[])[]): string {
  const isNumber = (value: unknown): boolean => value === null || ['number', 'bigint'].includes(typeof value);
  const alignsRight = heads.map((_, i) => rows.length > 0 && rows.every((row) => isNumber(row[i])));
  const [head, ...body] = [heads, ...rows].map((row) => heads.map((_, i) => cellOf(row[i])));
  const widths = head.map((text, i) =>
    body.reduce((width, row) => Math.max(width, stringWidth(row[i])), stringWidth(text)),
  );
  const line = (cells: readonly string[]): string => {
    const padded = cells.map((text, i) => {
      const padding = ' '.repeat(widths[i] - stringWidth(text));
      return alignsRight[i] ? padding + text : text + padding;
    });
    return `${padded.join('  ').trimEnd()}\n`;
  };
  return [head, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('');
}

/** `3 rows`, or `1 row`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
