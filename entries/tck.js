// Written by `npm run sync`.
import { load } from '../scripts/first-import.mjs';
export const {
  areas,
  registerKit,
  runCase,
  selectCases,
  withFallbacks,
} = load('tck');
