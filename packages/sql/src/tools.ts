// What the `tsdo` command is built on. A running application needs none of it, and it may change in any release.
import type { ClassModel } from '@tsdo/spec/spi';
import type { AdapterDefinition } from './adapter/contract.js';
import { Mapping } from './mapping/mapping.js';
import { printStatements } from './migration/print.js';
import { viewSelects } from './native/view-definitions.js';
import { Bookkeeping } from './schema/bookkeeping.js';
import { creatingStatements, NOTHING } from './schema/create.js';
import { schemasOf } from './schema/ddl.js';
import { namingOf } from './schema/inspection.js';
import { addTableObjects } from './schema/table-objects.js';

export { withoutPassword } from './adapter/urls.js';
export { copyObjects } from './copy/copy.js';
export { decoderOf } from './mapping/codecs.js';
export { snakeCase } from './mapping/names.js';
export { databaseMessage } from './migration/checks.js';
export { describeDifferences, draftMigration } from './migration/draft.js';
export { Migrator, type Migration, type RunOptions } from './migration/migrator.js';
export type { ScriptFile } from './migration/script.js';
export { modelProblems } from './schema/model-problems.js';
export { sampleColumns, sampleRows } from './schema/sample.js';
export { storedConstant } from './schema/constants.js';
export { madeByTsdo } from './schema/drop.js';
export type { Database, Execute } from './session/database.js';
export { namingOf };

/** The script that makes the tables of these classes, and the bookkeeping, in an empty database. It needs no server. */
export function creationScript(
  { name, offline }: Pick<AdapterDefinition<never>, 'name' | 'offline'>,
  models: readonly ClassModel[],
  tablePrefix?: string,
): string {
  const naming = namingOf(offline, tablePrefix);
  const mapping = new Mapping(naming, models);
  addTableObjects(mapping);
  const defined = [...viewSelects(mapping, name)].flatMap(([view, select]) =>
    select === undefined ? [] : [[view, select] as const],
  );
  const schemas = schemasOf([...mapping.tables, ...defined.map(([view]) => view)]);
  const additions = { ...NOTHING, schemas, tables: mapping.tables, views: new Map(defined) };
  return printStatements(creatingStatements(offline.dialect, new Bookkeeping(naming), undefined, additions));
}
