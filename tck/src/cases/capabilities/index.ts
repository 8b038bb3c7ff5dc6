import type { Area } from '../../case.js';
import { claims } from './claims.js';
import { fallbacks } from './fallbacks.js';

export const areas: Area[] = [claims, fallbacks];
