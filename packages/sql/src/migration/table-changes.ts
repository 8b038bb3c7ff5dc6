import { utf8Length } from '@tsdo/spec/platform';
import type {
  ColumnChange,
  ColumnShape,
  Dialect,
  LiveColumn,
  LiveForeignKey,
  LiveIndex,
  LiveObject,
  TableDetails,
} from '../adapter/contract.js';
import { isObjectName } from '../mapping/names.js';
import {
  serves,
  standsInWay,
  type Column,
  type ForeignKey,
  type Index,
  type Naming,
  type Table,
  type TableObject,
} from '../mapping/tables.js';
import { columnShape, indexShape, keyShape, namesOf } from '../schema/ddl.js';
import { indexesOf, standsFor, type Match } from '../schema/inspection.js';
import { changeOf, shapeAfter } from './column-changes.js';

const sameNames = (a: readonly string[], b: readonly string[]): boolean =>
  a.join('\0').toLowerCase() === b.join('\0').toLowerCase();

/** What changes in one table that exists. Columns are changed first and renamed last, so they go by their old names. */
export class TableChanges {
  readonly match: Match;
  readonly details: TableDetails;
  /** The columns that stay, as they will be. */
  readonly kept = new Map<Column, ColumnShape>();
  readonly added = new Map<Column, ColumnShape>();
  readonly changed = new Map<Column, ColumnChange>();
  readonly dropped: LiveColumn[] = [];
  /** The new one, if it differs. */
  readonly primaryKey: string[] | undefined;
  readonly droppedIndexes: LiveIndex[];
  /** Under the new names. */
  readonly addedIndexes: LiveIndex[];
  readonly droppedObjects: LiveObject[];
  readonly addedObjects: TableObject[];
  readonly #naming: Naming;

  constructor(naming: Naming, match: Match, details: TableDetails, objects: readonly LiveObject[]) {
    this.#naming = naming;
    this.match = match;
    this.details = details;
    const { table, live, isOwn } = match;
    for (const column of table.columns) this.#compareColumn(naming.dialect, column);
    const mapped = new Set(match.columns.values());
    // In someone else's table, a column without a field is someone else's too.
    if (isOwn)
      this.dropped.push(...live.columns.filter((column) => !mapped.has(column) && column.generated !== 'always'));
    const primaryKey = this.namesNow(table.primaryKey);
    const keepsKey = sameNames(primaryKey, live.primaryKey) && !this.#drops(live.primaryKey);
    this.primaryKey = isOwn && !keepsKey ? primaryKey : undefined;

    const isRetyped = (name: string): boolean =>
      [...this.changed.values()].some(({ before, after }) => before.name === name && before.holds !== after.holds);
    this.droppedIndexes = live.indexes.filter(
      ({ name, columns, unique }) =>
        (this.isOwnName(name) &&
          (!table.indexes.some((index) => index.name === name) || columns.some(isRetyped) || this.#drops(columns))) ||
        (!unique &&
          table.indexes.some(
            (index) =>
              index.unique &&
              standsInWay(
                naming.dialect,
                columns.map((each) => this.finalName(each)),
                index.columns,
              ),
          )),
    );
    const remaining = indexesOf({
      primaryKey: this.primaryKey ?? live.primaryKey,
      indexes: live.indexes.filter((index) => !this.droppedIndexes.includes(index) && !this.#drops(index.columns)),
    }).map((index) => ({ ...index, columns: index.columns.map((name) => this.finalName(name)) }));
    this.addedIndexes = table.indexes
      .filter((index) => !remaining.some((each) => serves(each, index)) && !this.#onlyServesTheirKey(index))
      .map(indexShape);
    this.droppedObjects = objects.filter(
      (each) => isObjectName(each.name) && !table.objects.some((wanted) => standsFor(each, wanted)),
    );
    this.addedObjects = table.objects.filter((wanted) => !objects.some((each) => standsFor(each, wanted)));
  }

  /** The names that these columns have until the renaming. */
  namesNow(columns: readonly Column[]): string[] {
    return columns.map((column) => (this.kept.get(column) ?? this.added.get(column)!).name);
  }

  /** The SQL that reads a column until the renaming. */
  readonly sqlNow = (column: Column): string => {
    const name = this.#naming.dialect.quote(this.namesNow([column])[0]);
    return column.quirks?.expression?.(name) ?? name;
  };

  /** The columns to rename, in an order that works. */
  get renamed(): Column[] {
    const waiting = [...this.added].flatMap(([column, { name }]) => (name === column.name ? [] : [column]));
    return [...this.match.renamed.filter((column) => this.kept.has(column)), ...waiting];
  }

  finalName(name: string): string {
    return this.renamed.find((column) => this.namesNow([column])[0] === name)?.name ?? name;
  }

  /** Whether TSDO gave an index or a foreign key this name. In one that was shortened, only the hash is left to tell. */
  isOwnName(name: string | undefined): boolean {
    if (name === undefined) return this.match.isOwn;
    const isShortened = this.match.isOwn && utf8Length(name) > this.#naming.maxLength - 4;
    return (isShortened ? /_[\da-f]{8}$/ : /_(idx|key|fk)_[\da-f]{8}$/).test(name);
  }

  /** Whether a foreign key on, or to, these columns would stand in the way of a change. */
  disturbs(columns: readonly string[]): boolean {
    return (
      this.primaryKey !== undefined ||
      [...this.changed.values()].some(({ before }) => columns.includes(before.name)) ||
      this.droppedIndexes.some((index) => index.columns[0] === columns[0])
    );
  }

  /** The foreign keys to drop, as they are, and those to add, under the new names. */
  foreignKeys(all: ReadonlyMap<Table, TableChanges>): { dropped: LiveForeignKey[]; added: LiveForeignKey[] } {
    const isAltered = !this.#naming.dialect.ddl.rebuildTable;
    const missing = new Set(this.match.table.foreignKeys);
    const [dropped, added]: LiveForeignKey[][] = [[], []];
    for (const key of this.details.foreignKeys) {
      const target = [...all.values()].find(({ match }) => sameNames([match.name], [key.targetTable]));
      const isSame = ({ columns, target: table }: ForeignKey): boolean =>
        table === target?.match.table && sameNames(this.namesNow(columns), key.columns);
      const isLost = this.#drops(key.columns) || (target !== undefined && target.#drops(key.targetColumns));
      const wanted = isLost ? undefined : [...missing].find(isSame);
      const isOwn = this.isOwnName(key.name);
      if (wanted) missing.delete(wanted);
      const name = isOwn && wanted ? wanted.name : key.name;
      if (isLost || (isOwn && !wanted)) {
        dropped.push(key);
      } else if (
        isAltered &&
        (name !== key.name || this.disturbs(key.columns) || target?.disturbs(key.targetColumns))
      ) {
        dropped.push(key);
        added.push({
          ...key,
          name,
          columns: key.columns.map((each) => this.finalName(each)),
          targetTable: target?.match.table.name ?? key.targetTable,
          targetColumns: key.targetColumns.map((each) => target?.finalName(each) ?? each),
        });
      }
    }
    return { dropped, added: [...added, ...[...missing].map(keyShape)] };
  }

  #compareColumn(dialect: Dialect, column: Column): void {
    const { columns, isOwn, live: table } = this.match;
    const live = columns.get(column);
    const after = live && shapeAfter(dialect, column, live, isOwn);
    if (after) {
      this.kept.set(column, after);
      if (after !== live) this.changed.set(column, changeOf(dialect, live, after));
      return;
    }
    if (live) this.dropped.push(live);
    // Its name may still be that of a column that is about to be renamed.
    const isTaken = table.columns.some((each) => each !== live && sameNames([each.name], [column.name]));
    this.added.set(column, {
      ...columnShape(dialect, column),
      ...(isTaken && { name: `tsdo_new_${this.added.size}` }),
    });
  }

  #drops(names: readonly string[]): boolean {
    return this.dropped.some(({ name }) => names.includes(name));
  }

  /** Whoever made a foreign key without an index is not told to add one. */
  #onlyServesTheirKey({ columns, unique }: Index): boolean {
    const isTheirs = (key: LiveForeignKey): boolean =>
      !this.isOwnName(key.name) && sameNames(key.columns, namesOf(columns));
    return !unique && !this.match.isOwn && this.details.foreignKeys.some(isTheirs);
  }
}
