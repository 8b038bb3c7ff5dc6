import { constantOf, decimalType, type LiveColumn, type ScalarKind, type ScalarType } from '@tsdo/sql';
import { fromDictionary } from './names.js';
import { storedIn } from './types.js';

/** What `columnOf` reads, from USER_TAB_COLS. */
export const COLUMN_FACTS =
  'column_name, data_type, char_length, char_used, data_precision, data_scale, nullable, data_default, identity_column, virtual_column';

const KINDS: Readonly<Record<string, ScalarKind>> = {
  binary_double: 'double',
  binary_float: 'double',
  float: 'double',
  boolean: 'boolean',
  clob: 'text',
  nclob: 'text',
  blob: 'bytes',
  raw: 'bytes',
  date: 'plainDateTime',
  'timestamp with time zone': 'date',
  'timestamp with local time zone': 'date',
};

type Limits = Pick<LiveColumn, 'length' | 'precision' | 'scale'>;

function holdsOf(type: string, { length, precision, scale }: Limits): ScalarType | undefined {
  if (length !== undefined) return storedIn(type, { kind: 'string', length });
  if (type.endsWith('time zone') && scale! > 3) return { kind: 'date', precision: 6 };
  if (type === 'timestamp') return { kind: scale === 0 ? 'plainDate' : scale === 3 ? 'date' : 'plainDateTime' };
  if (type !== 'number') return KINDS[type] && { kind: KINDS[type] };
  if (scale !== 0 || (precision ?? 0) > 19) return decimalType(precision, scale);
  // An INTEGER has no precision.
  return { kind: precision === 1 ? 'boolean' : precision !== undefined && precision <= 10 ? 'int' : 'bigint' };
}

function sqlTypeOf(dataType: string, unit: string | null, { length, precision, scale }: Limits): string {
  if (length !== undefined)
    return `${dataType}(${length}${dataType.startsWith('N') ? '' : unit === 'C' ? ' CHAR' : ' BYTE'})`;
  if (dataType !== 'NUMBER' || scale === undefined) return dataType;
  return `NUMBER(${precision ?? 38}${scale === 0 ? '' : `, ${scale}`})`;
}

const TEXT_PIECE = /'(?:[^']|'')*'|CHR\((\d+)\)/g;

function constantIn(expression: string): LiveColumn['constant'] {
  if (expression === 'CHR(0)') return '';
  if (/^\?(?: *\|\| *\?)+$/.test(expression.replace(TEXT_PIECE, '?'))) {
    const pieces = [...expression.matchAll(TEXT_PIECE)];
    return pieces.map(([text, code]) => (code ? String.fromCharCode(Number(code)) : constantOf(text))).join('');
  }
  const bytes = /^HEXTORAW\(('[\da-f]*')\)$/i.exec(expression)?.[1];
  if (bytes) return constantOf(`x${bytes}`);
  return constantOf(expression.replace(/^(TIMESTAMP|DATE) ?/i, '').replace(/(?<=\d)[df]$/i, ''));
}

export function columnOf(row: readonly (string | null)[]): LiveColumn {
  const [name, dataType, characters, unit, precision, scale, nullable, byDefault, identity, virtual] = row;
  const type = dataType!.toLowerCase().replace(/\(\d+\)/, '');
  const limits: Limits = {
    length: Number(characters) || undefined,
    precision: precision === null || type === 'float' ? undefined : Number(precision),
    scale: type === 'date' ? 0 : scale === null ? undefined : Number(scale),
  };
  const generated = virtual === 'YES' ? 'always' : identity === 'YES' ? 'key' : undefined;
  // A default that was removed is recorded as NULL.
  const expression = generated || /^\s*(null)?\s*$/i.test(byDefault ?? '') ? undefined : byDefault!.trim();
  return {
    name: fromDictionary(name!),
    type,
    sqlType: sqlTypeOf(dataType!, unit, limits),
    ...limits,
    holds: holdsOf(type, limits),
    nullable: nullable === 'Y',
    default: expression,
    constant: expression && constantIn(expression),
    generated,
    comparesLoosely: type === 'char' || type === 'nchar',
  };
}
