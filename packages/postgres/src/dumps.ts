// What pg_dump writes for psql, turned into SQL that any client can send.
import type { ScriptReader } from '@tsdo/sql';

const ENCODING = /^SET client_encoding = '(\w+)';\n/m;
const ENCODINGS: Record<string, string> = {
  LATIN2: 'iso-8859-2',
  LATIN9: 'iso-8859-15',
  KOI8R: 'koi8-r',
  EUC_JP: 'euc-jp',
  EUC_KR: 'euc-kr',
  SQL_ASCII: 'utf-8',
};
const COPY = /^copy\s(.+)\bfrom\s+stdin\b(.*)$/is;
/** Foreign keys are checked after each statement, so a table's rows are split up only when there are very many. */
const MAX_INSERT_LENGTH = 2 ** 23;

/** TextDecoder takes this name for Windows-1252. */
const latin1 = (bytes: Uint8Array): string => new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));

/** A dump whose line ends were never changed holds each value exactly, carriage returns included. */
export function decode(bytes: Uint8Array): string | undefined {
  const [, name] = ENCODING.exec(latin1(bytes.subarray(0, 2000))) ?? [];
  if (name === undefined) return undefined;
  if (name === 'LATIN1') return latin1(bytes);
  try {
    return new TextDecoder(ENCODINGS[name] ?? name.replace(/^WIN/, 'windows-'), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The escapes of COPY are those of an E'' string, but for \v and \u. */
function valueOf(field: string): string {
  if (field === '\\N') return 'NULL';
  const escaped = field.replace(/'|\\[^]/g, (found) => {
    if (found.endsWith(`'`)) return `''`;
    return found === '\\v' ? '\\013' : /u/i.test(found) ? found[1] : found;
  });
  return `E'${escaped}'`;
}

function insertsFor(target: string, reader: ScriptReader): string[] {
  const batches: string[][] = [];
  let length = Infinity;
  for (let line = reader.readLine(); line !== '\\.'; line = reader.readLine()) {
    if (line === undefined) return reader.refuse('The rows of this COPY must end with \\. on a line of its own.');
    if (length > MAX_INSERT_LENGTH) {
      batches.push([]);
      length = 0;
    }
    length += line.length + 1;
    batches.at(-1)!.push(line);
  }
  return batches.map((lines) => {
    // pg_dump lists no columns for a table that has none to fill.
    if (!target.endsWith(')') && lines.every((line) => line === ''))
      return `INSERT INTO ${target} SELECT FROM generate_series(1, ${lines.length})`;
    const rows = lines.map((line) => `(${line.split('\t').map(valueOf).join(',')})`);
    return `INSERT INTO ${target} OVERRIDING SYSTEM VALUE VALUES ${rows.join(',')}`;
  });
}

function isDump({ text }: ScriptReader): boolean {
  return /PostgreSQL database dump|pg_catalog\.set_config\('search_path', ''/.test(text.slice(0, 2000));
}

export function translate(head: string, reader: ScriptReader): string[] | undefined {
  const [, target, options] = COPY.exec(reader.sql) ?? [];
  if (options) reader.refuse('COPY … FROM stdin is read only in its plain text format, without options.');
  if (target) return insertsFor(target.trim(), reader);
  // The file has been decoded, and the driver speaks UTF-8.
  if (/^set (?:client_encoding|names)\b/i.test(head)) return [];
  if (!isDump(reader)) return undefined;
  // A newer pg_dump turns off time-outs that an older server does not have.
  const [, timeout] = /^SET (\w+_timeout) = 0$/.exec(head) ?? [];
  if (timeout) return [`SELECT set_config(name, '0', false) FROM pg_settings WHERE name = '${timeout}'`];
  // The schema that holds the history is there already, and must stay.
  if (/^DROP SCHEMA .*(?<! CASCADE)$/.test(head)) return [];
  return /^CREATE SCHEMA (?!IF )/.test(head) ? [head.replace('SCHEMA', 'SCHEMA IF NOT EXISTS')] : undefined;
}
