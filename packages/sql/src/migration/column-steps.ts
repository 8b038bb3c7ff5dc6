// The steps that change the columns and the key of one table: one by one, or by making the table anew.
import type { ColumnChange, ColumnShape, LiveForeignKey, TableEdits } from '../adapter/contract.js';
import { fitName } from '../mapping/names.js';
import type { Column, Naming } from '../mapping/tables.js';
import {
  alterTable,
  checkSql,
  columnShape,
  columnSql,
  fillingStatements,
  foreignKeySql,
  isInline,
  listOf,
  namesOf,
  needsValue,
} from '../schema/ddl.js';
import {
  alteringStatements,
  changeChecks,
  changeOf,
  describeChange,
  fillOf,
  holdsLiteral,
  statedTypeChecks,
} from './column-changes.js';
import { addingObject, droppingObject, isPartOf } from './object-steps.js';
import type { Check, Plan } from './plan.js';
import type { TableChanges } from './table-changes.js';

/** The values of a dropped column are gone, so it comes back taking null unless it has a default. */
const restored = (column: ColumnShape): ColumnShape => (needsValue(column) ? { ...column, nullable: true } : column);

const labelled = ({ table, name, definition }: Column): string => `${table.name}.${name} (${definition.label})`;
const adding = (column: Column): string => `Add the column ${labelled(column)}.`;
const changing = (column: Column, change: ColumnChange): string =>
  `Change the column ${labelled(column)} ${describeChange(change)}.`;
const dropping = ({ match }: TableChanges, { name }: ColumnShape): string => `Drop the column ${match.name}.${name}.`;
const rekeying = ({ match: { table } }: TableChanges): string =>
  table.primaryKey.length > 0
    ? `Make ${namesOf(table.primaryKey).join(', ')} the primary key of ${table.name}.`
    : `Drop the primary key of ${table.name}.`;

export function addColumnChecks(plan: Plan, { dialect }: Naming, changes: TableChanges): void {
  const { name: before, table, columns } = changes.match;
  const { up, down } = plan.checks;
  const valuesOf = (tableName: string, name: string, condition = ''): Check => ({
    kind: 'loss',
    counts: `values of the column ${tableName}.${name}, which is dropped`,
    sql: `SELECT COUNT(*) FROM ${dialect.quote(tableName)} WHERE ${dialect.quote(name)} IS NOT NULL${condition}`,
  });
  for (const { name } of changes.dropped) up.push({ ...valuesOf(before, name), isDrop: true });
  for (const [column, shape] of changes.added) {
    // Going back loses nothing of a column that still holds its default everywhere.
    const isDefault =
      column.definition.default !== undefined && holdsLiteral(dialect, column, (shape.default ?? shape.fill)!);
    down.push(valuesOf(table.name, column.name, isDefault ? ` AND NOT (${isDefault})` : ''));
    const counts = `rows of ${before} without a value for the new ${column.definition.label}. Give the field a default, or make it nullable`;
    if (needsValue(shape)) up.push({ kind: 'obstacle', counts, sql: `SELECT COUNT(*) FROM ${dialect.quote(before)}` });
  }
  for (const [column, change] of changes.changed) {
    up.push(...changeChecks(dialect, before, change.before.name, change));
    up.push(...statedTypeChecks(dialect, before, column, change));
    down.push(...changeChecks(dialect, table.name, column.name, { before: change.after, after: change.before }));
  }
  for (const column of changes.match.isOwn ? table.primaryKey : []) {
    if (columnShape(dialect, column).generated === 'key' && columns.get(column)?.generated !== 'key')
      plan.unsupported.push(`Make the database generate the key ${labelled(column)}.`);
  }
}

export function addAlterSteps(plan: Plan, { dialect, maxLength }: Naming, changes: TableChanges): void {
  const { name: table, live } = changes.match;
  const { primaryKey } = changes;
  const alter = (action: string): string => alterTable(dialect, table, action);
  const add = (column: ColumnShape): string => alter(`ADD ${columnSql(dialect, column)}`);
  const drop = ({ name }: ColumnShape): string => alter(`DROP COLUMN ${dialect.quote(name)}`);
  const keyStatements = (columns: readonly string[], name: string): [add: string[], drop: string[]] => {
    if (columns.length === 0) return [[], []];
    const unnamed = dialect.ddl.dropPrimaryKey?.(dialect.quote(table));
    const constraint = `CONSTRAINT ${dialect.quote(name)}`;
    return [
      [alter(`ADD ${unnamed ? '' : `${constraint} `}PRIMARY KEY (${listOf(dialect, columns)})`)],
      [unnamed ?? alter(`DROP ${constraint}`)],
    ];
  };
  const keyName = changes.details.primaryKeyName ?? fitName(`${table}_pkey`, maxLength);
  const [addOldKey, dropOldKey] = keyStatements(live.primaryKey, keyName);

  if (primaryKey) plan.add([], dropOldKey, addOldKey);
  for (const column of changes.dropped) {
    plan.add(
      dropping(changes, column),
      drop(column),
      add(live.primaryKey.includes(column.name) ? column : restored(column)),
    );
  }
  for (const [column, change] of changes.changed) {
    const back = changeOf(dialect, change.after, change.before);
    plan.add(
      changing(column, change),
      alteringStatements(dialect, table, change),
      alteringStatements(dialect, table, back),
    );
  }
  for (const [column, shape] of changes.added)
    plan.add(adding(column), [add(shape), ...fillingStatements(dialect, table, shape)], drop(shape));
  if (primaryKey) plan.add(rekeying(changes), ...keyStatements(primaryKey, keyName));
}

/** Whether ADD COLUMN, which such a database has, does all that is needed. */
export function onlyAddsPlainColumns(changes: TableChanges): boolean {
  const { added, changed, dropped, primaryKey, addedObjects, droppedObjects } = changes;
  if ([...addedObjects, ...droppedObjects].some(({ kind }) => kind === 'check')) return false;
  const isPlain = ([{ definition }, shape]: [Column, ColumnShape]): boolean =>
    !definition.generated && !needsValue(shape);
  return changed.size + dropped.length === 0 && !primaryKey && [...added].every(isPlain);
}

/** The foreign keys go by the names that tables and columns have before the renaming. */
export function addRebuildStep(
  plan: Plan,
  { dialect }: Naming,
  changes: TableChanges,
  keys: { dropped: readonly LiveForeignKey[]; added: readonly LiveForeignKey[]; changes: readonly string[] },
): void {
  const rebuilder = dialect.ddl.rebuildTable!;
  const { match, details, added, changed, dropped, primaryKey } = changes;
  const table = dialect.quote(match.name);
  const noEdits: TableEdits = {
    droppedColumns: [],
    changedColumns: [],
    addedColumns: [],
    droppedForeignKeys: [],
    dropsPrimaryKey: false,
    addedConstraints: [],
  };
  const addedChecks = changes.addedObjects.filter((object) => isInline(dialect, object));
  const droppedChecks = changes.droppedObjects.filter((object) => isInline(dialect, object));
  const forth = [...changed.values()];
  const definition = rebuilder.edit(details.definition!, {
    droppedColumns: namesOf(dropped),
    changedColumns: forth,
    addedColumns: [...added.values()].map((shape) => columnSql(dialect, shape)),
    droppedForeignKeys: keys.dropped,
    droppedChecks: namesOf(droppedChecks),
    dropsPrimaryKey: primaryKey !== undefined,
    addedConstraints: [
      ...(primaryKey?.length ? [`PRIMARY KEY (${listOf(dialect, primaryKey)})`] : []),
      ...keys.added.map((key) => foreignKeySql(dialect, key)),
      ...addedChecks.map((check) => checkSql(dialect, check, changes.sqlNow)),
    ],
  });
  const original = rebuilder.edit(details.definition!, {
    ...noEdits,
    changedColumns: dropped.map((before) => ({ before, after: restored(before) })),
  });

  const staying = match.live.columns.filter((column) => !dropped.includes(column));
  const values = (columnChanges: readonly ColumnChange[]): Map<string, string> =>
    new Map(
      staying
        .filter(({ generated }) => generated !== 'always')
        .map(({ name }) => {
          const change = columnChanges.find(({ before }) => before.name === name);
          const [value, fill] = [change?.value ?? dialect.quote(name), change && fillOf(change)];
          return [dialect.quote(name), fill === undefined ? value : `COALESCE(${value}, ${fill})`];
        }),
    );
  const goneBefore = namesOf(changes.droppedIndexes);
  const dependents = details.dependents!.filter(
    ({ name }) => !goneBefore.includes(name) && !isPartOf(changes.droppedObjects, name),
  );
  const isLost = (name: string): boolean =>
    match.live.indexes.some(
      (index) => index.name === name && dropped.some((column) => index.columns.includes(column.name)),
    );
  const surviving = dependents.filter(({ name }) => !isLost(name));
  const back = forth.map(({ before, after }) => changeOf(dialect, after, before));
  plan.add(
    [
      ...dropped.map((column) => dropping(changes, column)),
      ...[...changed].map(([column, change]) => changing(column, change)),
      ...[...added.keys()].map(adding),
      ...(primaryKey ? [rekeying(changes)] : []),
      ...keys.changes,
      ...droppedChecks.map((check) => droppingObject(changes, check)),
      ...addedChecks.map(addingObject),
    ],
    [...rebuilder.replace(table, definition, values(forth)), ...surviving.map((each) => each.definition)],
    [...rebuilder.replace(table, original, values(back)), ...dependents.map((each) => each.definition)],
  );

  const unknown = (name: string, columns: readonly string[], known: readonly string[]): Check => ({
    kind: 'loss',
    counts: `columns, indexes or triggers of ${name} that this migration does not know, and would drop. Add them to its file`,
    sql: rebuilder.countOthers(dialect.quote(name), columns, known),
  });
  const finalColumns = namesOf([...staying, ...added.values()]).map((name) => changes.finalName(name));
  plan.checks.up.push(unknown(match.name, namesOf(match.live.columns), namesOf(details.dependents!)));
  plan.checks.down.push(
    unknown(match.table.name, finalColumns, namesOf([...surviving, ...changes.addedIndexes, ...changes.addedObjects])),
  );
}
