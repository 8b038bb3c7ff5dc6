export { migration, type MigrationDefinition } from './migration.js';
export { run } from './program.js';
export { defineConfig, type Config } from './project/config.js';
export type { Surroundings } from './terminal/terminal.js';
