import type { Area } from '../../case.js';
import { typedBuilder } from './builder.js';
import { typedConditions } from './conditions.js';
import { fragments } from './fragments.js';
import { plainCopies } from './plain-copies.js';
import { rankedSubqueries } from './ranked.js';
import { typedResults } from './results.js';
import { typedTree } from './syntax-tree.js';

export const areas: Area[] = [
  typedConditions,
  typedResults,
  typedBuilder,
  typedTree,
  fragments,
  rankedSubqueries,
  plainCopies,
];
