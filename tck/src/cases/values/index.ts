import type { Area } from '../../case.js';
import { constraintDetails } from './constraint-details.js';
import { constraints, defaults } from './constraints.js';
import { converted } from './converted.js';
import { databaseDefaults } from './database-defaults.js';
import { elements } from './elements.js';
import { embedded } from './embedded.js';
import { fetching } from './fetching.js';
import { fieldRules } from './field-rules.js';
import { identity } from './identity.js';
import { inheritance, siblings } from './inheritance.js';
import { kinds } from './kinds.js';
import { names } from './names.js';
import { spellings } from './spellings.js';
import { sqlQueries } from './sql-queries.js';
import { views } from './views.js';

export const areas: Area[] = [
  kinds,
  spellings,
  embedded,
  converted,
  defaults,
  databaseDefaults,
  constraints,
  constraintDetails,
  elements,
  fetching,
  fieldRules,
  identity,
  ...inheritance,
  siblings,
  names,
  views,
  sqlQueries,
];
