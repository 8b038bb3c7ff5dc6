import type { Area } from '../../case.js';
import { counters } from './counters.js';
import { deletes } from './delete.js';
import { heldObjects } from './held-objects.js';
import { mappings } from './mappings.js';
import { plainValues } from './plain-values.js';
import { queues } from './queues.js';
import { sqlWrites } from './sql.js';
import { updates } from './update.js';
import { upserts } from './upsert.js';

export const areas: Area[] = [
  updates,
  deletes,
  upserts,
  heldObjects,
  mappings,
  plainValues,
  counters,
  queues,
  sqlWrites,
];
