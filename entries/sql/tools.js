// Written by `npm run sync`.
import { load } from '../../scripts/first-import.mjs';
export const {
  Migrator,
  copyObjects,
  creationScript,
  databaseMessage,
  describeDifferences,
  draftMigration,
  madeByTsdo,
  modelProblems,
  namingOf,
  sampleColumns,
  snakeCase,
  storedConstant,
  withoutPassword,
} = load('sql/tools');
