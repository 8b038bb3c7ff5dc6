import type { ClassModel } from '@tsdo/spec/spi';
import { Mapping } from '../mapping/mapping.js';
import type { Naming } from '../mapping/tables.js';
import type { Database } from '../session/database.js';
import { compare, missingParts } from './compare.js';
import { inspect } from './inspection.js';

/** What validation would refuse in the tables of these classes, a sentence each. */
export function modelProblems(database: Database, naming: Naming, models: readonly ClassModel[]): Promise<string[]> {
  return database.withConnection('read', async (execute) => {
    const differences = compare(
      database.dialect,
      await inspect(database, execute, new Mapping(naming, models), naming),
    );
    return [...differences.mismatches, ...missingParts(differences)];
  });
}
