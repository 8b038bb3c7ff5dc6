import { join } from 'node:path';
import { root } from '../support/root.js';
import { onSources, run } from '../support/run.js';

const NAMES = { SQLite: 'sqlite', PostgreSQL: 'postgres', MySQL: 'mariadb' };

/** The folder with a database's dump.sql, the ids.json of its objects, and its migrations. */
export const folderOf = (format, database) => join(root, 'test/formats', format, NAMES[database.name]);

/** Runs the tsdo command with the dumps' model and the migrations in `folder`, and gives what it printed. */
export function tsdo(url, folder, args, env = {}) {
  const options = ['--url', url, '--model', join(root, 'test/formats/model.ts')];
  return run(process.execPath, onSources(join(root, 'packages/cli/src/main.ts'), ...args, ...options), {
    cwd: folder,
    env,
  });
}
