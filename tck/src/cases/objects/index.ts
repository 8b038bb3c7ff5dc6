import type { Area } from '../../case.js';
import { appends } from './appends.js';
import { collections } from './collections.js';
import { flush } from './flush.js';
import { loading } from './loading.js';
import { persistence } from './persistence.js';
import { relations } from './relations.js';
import { subclassRelations } from './subclass-relations.js';

export const areas: Area[] = [persistence, relations, collections, appends, flush, loading, subclassRelations];
