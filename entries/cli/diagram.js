// Written by `npm run sync`.
import { load } from '../../scripts/first-import.mjs';
export const {
  classDiagramOf,
} = load('cli/diagram');
