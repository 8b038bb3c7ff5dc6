// mysqldump writes binary values as they are, between quotes, so that its files are not text.
import { isUtf8 } from 'node:buffer';

const CHARACTER_SET = /^\/\*!4\d{4} SET (?:NAMES |character_set_client = )(\w+)/m;
const ROWS = /^(?:INSERT|REPLACE) /;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', Z: '\x1a', 0: '\0' };

/** `line` has a character for each byte. Values that are not UTF-8 become hexadecimal. */
function withHexValues(line: string, characterSet: string): string {
  const isUnicode = characterSet.startsWith('utf8');
  let result = '';
  let copied = 0;
  for (let start = 0; start < line.length; start++) {
    const quote = line[start];
    if (quote !== `'` && quote !== '`') continue;
    let end = start + 1;
    while (end < line.length && line[end] !== quote) end += quote === `'` && line[end] === '\\' ? 2 : 1;
    const content = line.slice(start + 1, end);
    if (quote === `'` && /[\x80-\xff]/.test(content) && !(isUnicode && isUtf8(Buffer.from(content, 'latin1')))) {
      const bytes = content.replace(/\\([^])/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
      const introducer = isUnicode || line.startsWith('_binary ', start - 8) ? '' : `_${characterSet} `;
      result += `${line.slice(copied, start)}${introducer}X'${Buffer.from(bytes, 'latin1').toString('hex')}'`;
      copied = end + 1;
    }
    start = end;
  }
  return result + line.slice(copied);
}

export function decode(bytes: Uint8Array): string | undefined {
  const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const [, characterSet = /^\/\*M!/.test(raw) ? 'utf8mb4' : undefined] = CHARACTER_SET.exec(raw.slice(0, 2000)) ?? [];
  if (!characterSet) return undefined;
  // A dump's values hold no line break, and a row may have a line of its own.
  let isInRows = false;
  const lines = raw.split('\n').map((line) => {
    const hasRows = ROWS.test(line) || isInRows;
    isInRows = hasRows && !/;\r?$/.test(line.slice(-2));
    return hasRows ? withHexValues(line, characterSet) : line;
  });
  const text = Buffer.from(lines.join('\n'), 'latin1');
  return isUtf8(text) ? text.toString() : undefined;
}
