import type { Area } from '../../case.js';
import { persistence } from './persistence.js';

export const areas: Area[] = [persistence];
