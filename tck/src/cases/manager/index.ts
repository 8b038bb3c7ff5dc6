import type { Area } from '../../case.js';
import { badInput } from './bad-input.js';

export const areas: Area[] = [badInput];
