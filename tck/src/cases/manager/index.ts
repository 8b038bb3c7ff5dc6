import type { Area } from '../../case.js';
import { badInput } from './bad-input.js';
import { detachment } from './detachment.js';
import { events } from './events.js';
import { flags } from './flags.js';
import { lifecycle } from './lifecycle.js';
import { locks } from './locks.js';
import { methods } from './methods.js';
import { oneConnection } from './one-connection.js';
import { plainObjects } from './plain-objects.js';
import { presentation } from './presentation.js';
import { rollback } from './rollback.js';
import { savepoints } from './savepoints.js';
import { secondClass } from './second-class.js';
import { sequences } from './sequences.js';
import { transactions } from './transactions.js';
import { versions } from './versions.js';

export const areas: Area[] = [
  badInput,
  detachment,
  events,
  flags,
  lifecycle,
  locks,
  methods,
  oneConnection,
  plainObjects,
  presentation,
  rollback,
  savepoints,
  secondClass,
  sequences,
  transactions,
  versions,
];
