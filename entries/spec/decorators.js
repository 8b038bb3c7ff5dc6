// Written by `npm run sync`.
import { load } from '../../scripts/first-import.mjs';
export const {
  embeddable,
  field,
  persistent,
} = load('spec/decorators');
