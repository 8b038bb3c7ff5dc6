import type { Area } from '../../case.js';
import { schema } from './schema.js';
import { storeManager } from './store-manager.js';
import { validation } from './validation.js';

export const areas: Area[] = [schema, validation, storeManager];
