import type { Area } from '../../case.js';

export const areas: Area[] = [];
