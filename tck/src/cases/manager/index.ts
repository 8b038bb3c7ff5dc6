import type { Area } from '../../case.js';
import { atomicity } from './atomicity.js';
import { badInput } from './bad-input.js';
import { detachment } from './detachment.js';
import { events } from './events.js';
import { flags } from './flags.js';
import { keptManagers } from './kept-managers.js';
import { lifecycle } from './lifecycle.js';
import { locks } from './locks.js';
import { lostWrites } from './lost-writes.js';
import { methods } from './methods.js';
import { netChanges } from './net-changes.js';
import { oneConnection } from './one-connection.js';
import { plainObjects } from './plain-objects.js';
import { presentation } from './presentation.js';
import { readsChangeNothing } from './reads-change-nothing.js';
import { rollback } from './rollback.js';
import { savepoints } from './savepoints.js';
import { secondClass } from './second-class.js';
import { sequences } from './sequences.js';
import { transactions } from './transactions.js';
import { versions } from './versions.js';

export const areas: Area[] = [
  atomicity,
  badInput,
  detachment,
  events,
  flags,
  keptManagers,
  lifecycle,
  lostWrites,
  locks,
  methods,
  netChanges,
  oneConnection,
  plainObjects,
  presentation,
  readsChangeNothing,
  rollback,
  savepoints,
  secondClass,
  sequences,
  transactions,
  versions,
];
