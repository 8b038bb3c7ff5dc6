// Written by `npm run sync`.
import { load } from '../../scripts/first-import.mjs';
export const {
  Migrator,
  copyObjects,
  creationScript,
  databaseMessage,
  decoderOf,
  describeDifferences,
  draftMigration,
  madeByTsdo,
  modelProblems,
  namingOf,
  sampleColumns,
  sampleRows,
  snakeCase,
  storedConstant,
  withoutPassword,
} = load('sql/tools');
