import oracledb from 'oracledb';

/** The driver puts a time without a zone into the process's zone. This takes it out again. */
function wallClock(date: unknown): string | null {
  if (!(date instanceof Date)) return null;
  const utc = new Date(0);
  utc.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  utc.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return utc.toISOString().slice(0, -1);
}

const instant = (date: unknown): string | null => (date instanceof Date ? date.toISOString() : null);

const AS_TEXT = { type: oracledb.DB_TYPE_VARCHAR };
const FETCH_TYPES = new Map<unknown, oracledb.FetchTypeResponse>([
  // As a double, a NUMBER would lose digits.
  [oracledb.DB_TYPE_NUMBER, AS_TEXT],
  [oracledb.DB_TYPE_CLOB, AS_TEXT],
  [oracledb.DB_TYPE_NCLOB, AS_TEXT],
  [oracledb.DB_TYPE_BLOB, { type: oracledb.DB_TYPE_RAW }],
  // TSDO's own statements select times as text. These are for the columns of an SQL query.
  [oracledb.DB_TYPE_DATE, { type: oracledb.DB_TYPE_DATE, converter: wallClock }],
  [oracledb.DB_TYPE_TIMESTAMP, { type: oracledb.DB_TYPE_TIMESTAMP, converter: wallClock }],
  [oracledb.DB_TYPE_TIMESTAMP_TZ, { type: oracledb.DB_TYPE_TIMESTAMP_TZ, converter: instant }],
  [oracledb.DB_TYPE_TIMESTAMP_LTZ, { type: oracledb.DB_TYPE_TIMESTAMP_LTZ, converter: instant }],
]);

/** Given with each call, so that the driver's global settings neither matter nor change. */
export const READING: oracledb.ExecuteOptions = {
  outFormat: oracledb.OUT_FORMAT_ARRAY,
  maxRows: 0,
  fetchArraySize: 1000,
  fetchTypeHandler: ({ dbType }) => FETCH_TYPES.get(dbType) ?? { type: dbType! },
};
