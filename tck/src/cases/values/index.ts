import type { Area } from '../../case.js';
import { kinds } from './kinds.js';

export const areas: Area[] = [kinds];
