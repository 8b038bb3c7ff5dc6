import type { Area } from '../../case.js';
import { basicQueries } from './basic-queries.js';
import { deleting, execution, inMemory } from './execution.js';
import { json } from './json.js';
import { lookups } from './lookups.js';
import { methods } from './methods.js';
import { nulls, operators } from './operators.js';
import { pages } from './pages.js';
import { parameters, queryFaults } from './parameters.js';
import { aggregates, results } from './results.js';
import { rounding } from './rounding.js';
import { sharedColumns } from './shared-columns.js';
import { streams } from './streams.js';
import { syntax } from './syntax.js';
import { subqueries, variables } from './variables.js';
import { zones } from './zones.js';
import { search } from './search.js';

export const areas: Area[] = [
  basicQueries,
  syntax,
  operators,
  nulls,
  methods,
  rounding,
  json,
  zones,
  pages,
  lookups,
  sharedColumns,
  parameters,
  variables,
  subqueries,
  results,
  aggregates,
  queryFaults,
  execution,
  inMemory,
  deleting,
  streams,
  search,
];
