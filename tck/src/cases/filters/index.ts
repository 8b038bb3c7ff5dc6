import { filteredWrites } from './bulk-writes.js';
import { namedFilters } from './named-filters.js';
import { softDeletes } from './soft-deletes.js';
import { tenantReads } from './tenant-reads.js';
import { tenantWrites } from './tenant-writes.js';

export const areas = [tenantReads, tenantWrites, softDeletes, namedFilters, filteredWrites];
