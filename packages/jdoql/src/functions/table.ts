// Every function of the query language: how it is called, what it gives in memory, and its SQL.
import { DATE_FUNCTIONS } from './dates.js';
import type { QueryFunction } from './function.js';
import { JSON_FUNCTIONS } from './json.js';
import { NUMBER_FUNCTIONS } from './numbers.js';
import { TEXT_FUNCTIONS } from './text.js';

const TABLE = { ...NUMBER_FUNCTIONS, ...TEXT_FUNCTIONS, ...DATE_FUNCTIONS, ...JSON_FUNCTIONS };

export type FunctionName = keyof typeof TABLE;

export const FUNCTIONS: ReadonlyMap<string, QueryFunction> = new Map(Object.entries(TABLE));
