// Written by `npm run sync`.
import { load } from '../scripts/first-import.mjs';
export const {
  RUNTIME_OPTIONS,
  StoredReference,
  after,
  attempt,
  exactValue,
  inSequence,
  keyFromParts,
  keyToParts,
  openFactory,
  warningSink,
} = load('core');
