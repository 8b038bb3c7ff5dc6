/** A driver's value in a form that is the same for all three. Times without a zone come as local Dates, or as text. */
function comparable(value) {
  if (value instanceof Date) return new Date(value - value.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  if (typeof value === 'string' && /^\d{4}-\d\d-\d\d[ T]\d\d:/.test(value)) return value.replace(' ', 'T');
  return typeof value === 'string' && /^\d+\.\d+$/.test(value)
    ? String(Number(value))
    : value === null
      ? null
      : String(value);
}

/** Rows from TSDO or from a bare driver, as arrays that can be compared. */
export const comparableRows = (rows) =>
  rows.map((row) => (typeof row === 'object' && row !== null ? Object.values(row) : [row]).map(comparable));
