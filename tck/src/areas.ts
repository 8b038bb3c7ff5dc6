import type { Area } from './case.js';
import { badInput } from './cases/bad-input.js';
import { basicQueries } from './cases/basic-queries.js';
import { persistence } from './cases/persistence.js';
import { schema } from './cases/schema.js';

export const areas: readonly Area[] = [persistence, badInput, schema, basicQueries];
