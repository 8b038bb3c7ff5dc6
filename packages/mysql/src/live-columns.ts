import { isUtf8 } from 'node:buffer';
import { constantOf, decimalType, type LiveColumn, type ScalarKind, type ScalarType } from '@tsdo/sql';
import { literal, STRING, unescaped } from './literals.js';

/** What `columnOf` takes, from information_schema.columns. */
export const COLUMN_FACTS = `column_name, data_type, column_type, is_nullable, collation_name, column_default, extra,
  column_comment, VERSION(), character_maximum_length, numeric_precision, COALESCE(datetime_precision, numeric_scale)`;

/** The first pattern that the whole type matches decides. */
const KINDS: [RegExp, ScalarKind][] = [
  [/^(tinyint|bit)\(1\)/, 'boolean'],
  [/^int.* unsigned/, 'long'],
  [/^bigint/, 'bigint'],
  [/^((tiny|small|medium)?int|year|bit\(([12]?\d|3[01])\))/, 'int'],
  [/^(float|double)/, 'double'],
  [/^(timestamp|datetime\(3\))/, 'date'],
  [/^datetime/, 'plainDateTime'],
  [/^date/, 'plainDate'],
  [/^time/, 'plainTime'],
  [/^uuid/, 'uuid'],
  [/^json/, 'json'],
  [/^\w*(blob|binary|bit)/, 'bytes'],
  [/^(\w*text|inet)/, 'text'],
];

function holdsOf(
  type: string,
  whole: string,
  [length, precision, scale]: (number | undefined)[],
): ScalarType | undefined {
  if (type === 'enum')
    return { kind: 'enum', values: whole.match(new RegExp(STRING, 'g'))!.map(unescaped), length: 255 };
  if (/char$|^set$/.test(type)) return length ? { kind: 'string', length } : undefined;
  if (type === 'decimal') return decimalType(precision, scale);
  if (/^bigint.* unsigned/.test(whole)) return { kind: 'bigint', unsigned: true };
  if (type === 'timestamp' && scale! > 3) return { kind: 'date', precision: 6 };
  const kind = KINDS.find(([pattern]) => pattern.test(whole))?.[1];
  return kind && { kind };
}

/** MariaDB gives a default as SQL. MySQL gives a constant bare, and marks an expression in `extra`. */
function defaultOf(given: string | null, extra: string, isSql: boolean, type: string): string | undefined {
  if (given === null || (isSql && given === 'NULL')) return undefined;
  if (isSql || /^(current_timestamp(\(\d?\))?|b'[01]+')$/i.test(given)) return given;
  if (extra.includes('DEFAULT_GENERATED')) return `(${decoded(given).replace(/\\([^])/g, '$1')})`;
  return type.endsWith('binary') && /^0x[\da-f]*$/i.test(given) ? `X'${given.slice(2)}'` : literal(given);
}

/** MySQL 8 shows each byte of an expression's UTF-8 as a character. */
function decoded(expression: string): string {
  const bytes = Buffer.from(expression, 'latin1');
  return bytes.toString('latin1') === expression && isUtf8(bytes) ? bytes.toString() : expression;
}

function constantIn(sql: string, holds: ScalarType | undefined): Pick<LiveColumn, 'constant' | 'constantPattern'> {
  const bare = sql.replace(/^\((?:_\w+)?(.*)\)$/s, '$1');
  if (/^b'[01]+'$/.test(bare)) return { constant: String(BigInt(`0b${bare.slice(2, -1)}`)) };
  const constant = STRING.exec(bare)?.[0] === bare ? unescaped(bare) : constantOf(bare.replace(/^0x(\w*)$/, `x'$1'`));
  // The catalogue shows a question mark for each character or byte that its own character set lacks.
  if (typeof constant === 'string' && constant.includes('?')) {
    const pattern = constant.replace(/\?+|[^\w?]/g, (found) =>
      found[0] === '?'
        ? `[?\\x80-\\uffff]{1,${found.length * 2}}`
        : `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    return { constantPattern: new RegExp(`^${pattern}$`) };
  }
  return { constant: holds?.kind === 'bytes' && typeof constant === 'string' ? Buffer.from(constant) : constant };
}

export const isMariaDb = (facts: readonly unknown[]): boolean => String(facts[8]).includes('MariaDB');

export function columnOf(row: readonly unknown[], check?: string): LiveColumn {
  const texts = row as string[];
  const [name, type, whole, nullable, collation, given, extra, comment] = texts;
  const limits = row.slice(9).map((value) => (value === null ? undefined : Number(value)));
  const [length, precision, scale] = limits;
  const holds = holdsOf(type, whole, limits);
  const byDefault = defaultOf(given, extra, isMariaDb(row), type);
  const attributes = [
    /on update [^\s,]+/i.exec(extra)?.[0],
    /INVISIBLE/.exec(extra)?.[0],
    comment && `COMMENT ${literal(comment)}`,
    check && `CHECK (${check})`,
  ];
  return {
    name,
    type,
    sqlType: collation ? `${whole} COLLATE ${collation}` : whole,
    holds,
    nullable: nullable === 'YES',
    length,
    precision,
    scale,
    default: byDefault,
    ...(byDefault !== undefined && constantIn(byDefault, holds)),
    generated: extra.includes('auto_increment')
      ? 'key'
      : /(VIRTUAL|STORED) GENERATED/.test(extra)
        ? 'always'
        : undefined,
    attributes: attributes.map((each) => (each ? ` ${each}` : '')).join(''),
    changesOnUpdate: /on update/i.test(extra),
    comparesLoosely: collation !== null && !/_(nopad|0900)_bin$/.test(collation),
    comment: comment || undefined,
  };
}
