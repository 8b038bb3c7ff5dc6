import type { Area } from './case.js';
import { areas as capabilities } from './cases/capabilities/index.js';
import { areas as filters } from './cases/filters/index.js';
import { areas as manager } from './cases/manager/index.js';
import { areas as objects } from './cases/objects/index.js';
import { areas as queries } from './cases/queries/index.js';
import { areas as schema } from './cases/schema/index.js';
import { areas as service } from './cases/service/index.js';
import { areas as typed } from './cases/typed/index.js';
import { areas as values } from './cases/values/index.js';
import { areas as writes } from './cases/writes/index.js';

export const areas: readonly Area[] = [
  manager,
  objects,
  values,
  queries,
  typed,
  writes,
  filters,
  schema,
  service,
  capabilities,
].flat();
