import type { Area } from '../../case.js';
import { schema } from './schema.js';

export const areas: Area[] = [schema];
