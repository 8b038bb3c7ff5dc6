// JSON as queries see it: what is missing is null.

/** The member of an object for a string, or the element of an array for a number. */
export function jsonStep(value: unknown, key: string | number | bigint): unknown {
  const fits = typeof value === 'object' && value !== null && Array.isArray(value) === (typeof key !== 'string');
  return fits && Object.hasOwn(value, String(key)) ? (value as Record<string, unknown>)[String(key)] : null;
}

/** The elements of an array as JSON texts, with null for JSON's null. Other JSON has none. */
export function jsonElements(json: string | null): (string | null)[] {
  const value: unknown = json === null ? null : JSON.parse(json);
  return Array.isArray(value) ? value.map((each) => (each === null ? null : JSON.stringify(each))) : [];
}
