import type { PersistenceManager } from '@tsdo/spec';

/** A migration in TypeScript. Each function's manager works in the migration's transaction. */
export interface MigrationDefinition {
  up(pm: PersistenceManager): unknown;
  /** Without it, the migration cannot be undone. */
  down?(pm: PersistenceManager): unknown;
}

/** Defines a migration, as the default export of a file in the folder of migrations. */
export function migration(definition: MigrationDefinition): MigrationDefinition {
  return definition;
}
