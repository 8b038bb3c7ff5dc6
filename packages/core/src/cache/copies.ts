// What a store has read is plain data: stored forms, which never change, objects whose `values` their reader takes
// over, and arrays of both.
import type { StoredObject } from '../store/store.js';

const BYTES_PER_VALUE = 16;
const BYTES_PER_OBJECT = 160;

function isStoredObject(read: unknown): read is StoredObject {
  return typeof read === 'object' && read !== null && Array.isArray((read as StoredObject).values);
}

/** A copy that shares nothing with the original that a manager or the application could change. */
export function copyOf<Read>(read: Read): Read {
  if (Array.isArray(read)) return read.map(copyOf) as Read;
  return isStoredObject(read) ? { ...read, values: read.values.slice() } : read;
}

/** Roughly how much memory it takes. */
export function bytesOf(read: unknown): number {
  if (typeof read === 'string') return BYTES_PER_VALUE + 2 * read.length;
  if (read instanceof Uint8Array) return BYTES_PER_OBJECT + read.byteLength;
  if (isStoredObject(read)) return BYTES_PER_OBJECT + bytesOf(read.values);
  if (!Array.isArray(read)) return BYTES_PER_VALUE;
  let bytes = BYTES_PER_VALUE;
  for (const each of read) bytes += bytesOf(each);
  return bytes;
}
