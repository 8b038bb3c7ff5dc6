import type { Area } from '../../case.js';
import { connections } from './connections.js';
import { monitoring } from './monitoring.js';
import { objectCache } from './object-cache.js';
import { resultCache } from './result-cache.js';
import { sandboxes } from './sandboxes.js';

export const areas: Area[] = [connections, monitoring, objectCache, resultCache, sandboxes];
