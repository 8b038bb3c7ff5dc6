// Written by `npm run sync`.
import { load } from '../../scripts/first-import.mjs';
export const {
  INSPECT,
  allowManyListeners,
  areBytesEqual,
  createAsyncContext,
  emitWarning,
  endOfTick,
  fromBase64,
  fromHex,
  fromUtf8,
  nextTask,
  randomUuid,
  sha256Hex,
  sleep,
  toBase64,
  toBase64Url,
  toDriverBytes,
  toHex,
  toUtf8,
  unref,
  utf8Length,
} = load('spec/platform');
