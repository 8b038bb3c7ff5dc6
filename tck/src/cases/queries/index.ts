import type { Area } from '../../case.js';
import { basicQueries } from './basic-queries.js';

export const areas: Area[] = [basicQueries];
