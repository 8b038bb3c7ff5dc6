import type { Area } from '../../case.js';
import { addedColumns } from './added-columns.js';
import { checks } from './checks.js';
import { columnTypes } from './column-types.js';
import { computedIndexes } from './computed-indexes.js';
import { namedSchemas } from './named-schemas.js';
import { schema } from './schema.js';
import { storeManager } from './store-manager.js';
import { validation } from './validation.js';

export const areas: Area[] = [
  schema,
  addedColumns,
  validation,
  storeManager,
  computedIndexes,
  checks,
  namedSchemas,
  columnTypes,
];
