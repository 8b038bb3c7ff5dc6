import oracledb from 'oracledb';

/** Binds go by name, so that an expression may repeat one. */
export const bindName = (position: number): string => `p${position}`;
/** The bind that `RETURNING … INTO` fills. */
export const RETURNED = 'tsdo_returned';

// Above these sizes a value is a LONG, which may only be the last bind and only go into a column.
export const MAX_VARCHAR_BYTES = 4000;
const MAX_RAW_BYTES = 2000;

/** A null shows no type, and as text it would clash with a number or bytes under CASE, COALESCE and UNION. */
const NULL_TYPES = {
  number: { type: oracledb.DB_TYPE_NUMBER },
  bytes: { type: oracledb.DB_TYPE_RAW, maxSize: 1 },
};

/** A placeholder with a comment that says as what a null is to be bound there. */
export const withNullType = (placeholder: string, type: keyof typeof NULL_TYPES): string => `${placeholder}/*${type}*/`;

type Row = readonly unknown[];

/** The one type that holds all the values of a bind. */
function definitionOf(values: readonly unknown[]): oracledb.BindDefinition {
  const sample = values.find((value) => value !== null);
  if (typeof sample === 'number' || typeof sample === 'bigint') {
    // A NUMBER is decimal, and has neither the range of a double nor a negative zero.
    const isExact = (value: unknown): boolean =>
      typeof value !== 'number' || (Number.isSafeInteger(value) && !Object.is(value, -0));
    return { type: values.every(isExact) ? oracledb.DB_TYPE_NUMBER : oracledb.DB_TYPE_BINARY_DOUBLE };
  }
  let maxSize = 1;
  for (const value of values) if (value !== null) maxSize = Math.max(maxSize, Buffer.byteLength(value as string));
  if (sample instanceof Uint8Array)
    return maxSize > MAX_RAW_BYTES ? { type: oracledb.DB_TYPE_BLOB } : { type: oracledb.DB_TYPE_RAW, maxSize };
  return maxSize > MAX_VARCHAR_BYTES ? { type: oracledb.DB_TYPE_CLOB } : { type: oracledb.DB_TYPE_VARCHAR, maxSize };
}

function byName<T>(items: readonly T[]): Record<string, T> {
  return Object.fromEntries(items.map((item, i) => [bindName(i + 1), item]));
}

export function bindsOf(sql: string, values: Row): Record<string, oracledb.BindParameter> {
  const binds = byName<oracledb.BindParameter>(values.map((val) => ({ ...definitionOf([val]), val })));
  if (values.includes(null)) {
    for (const [, name, type] of sql.matchAll(/:(p\d+)\/\*(number|bytes)\*\//g))
      if (binds[name]?.val === null) binds[name] = { ...NULL_TYPES[type as 'number'], val: null };
  }
  if (sql.endsWith(` INTO :${RETURNED}`))
    binds[RETURNED] = { dir: oracledb.BIND_OUT, type: oracledb.DB_TYPE_VARCHAR, maxSize: MAX_VARCHAR_BYTES };
  return binds;
}

/** Left to itself the driver would take each type from the first row, which may hold null. */
export function batchOf(
  rows: readonly Row[],
): [rows: oracledb.BindParameters[], Record<string, oracledb.BindDefinition>] {
  return [
    rows.map((row) => byName(row) as oracledb.BindParameters),
    byName(rows[0].map((_, i) => definitionOf(rows.map((row) => row[i])))),
  ];
}
