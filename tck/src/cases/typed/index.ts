import type { Area } from '../../case.js';
import { plainCopies } from './plain-copies.js';

export const areas: Area[] = [plainCopies];
