import { checkOptions, rule } from '@tsdo/spec/spi';
import type { Migration } from '@tsdo/sql/tools';
import { loadWithClasses } from '../files/modules.js';
import { fileError } from '../files/text-files.js';
import type { MigrationDefinition } from '../migration.js';
import type { Project } from './project.js';

/** A migration's classes are those that it declares or imports. Only if there are none does it get the project's. */
export async function loadMigration(project: Project, path: string): ReturnType<NonNullable<Migration['load']>> {
  const module = await loadWithClasses(project.terminal.cwd, path);
  const definition = module.exports.default as MigrationDefinition | undefined;
  if (typeof definition?.up !== 'function')
    throw fileError(path, undefined, 'It must have: export default migration({ async up(pm) { … } })');
  try {
    checkOptions('migration()', definition, { up: rule.function, down: rule.function });
  } catch (cause) {
    throw fileError(path, undefined, (cause as Error).message, cause);
  }
  const usesModel = module.classes.length === 0 && project.hasModel;
  const classes = usesModel ? (await project.models()).map((model) => model.class) : module.classes;
  return {
    up: definition.up.bind(definition),
    down: definition.down?.bind(definition),
    openFactory: (adapter, schema) => project.factoryOn(adapter, { classes, schema }),
    locate: (error) => module.locate(error).filter(Boolean).join(':'),
  };
}
