// Which foreign keys can be references, which tables only join two others, and what identifies the rows of the rest.
import { splitName, type Dialect, type ScalarType } from '@tsdo/sql';
import type { PulledColumn, PulledTable } from './catalogue.js';

/** A foreign key that can be a reference. Its columns are in the order of the target's key. */
export interface Link {
  readonly columns: readonly PulledColumn[];
  readonly target: PulledTable;
}

/** A key is made of references, and of the columns that none of them covers. */
export type KeyPart = PulledColumn | Link;

export const isLink = (part: KeyPart): part is Link => 'target' in part;
export const columnsOf = (part: KeyPart): readonly PulledColumn[] => (isLink(part) ? part.columns : [part]);
export const sameColumns = (a: readonly PulledColumn[], b: readonly PulledColumn[]): boolean =>
  a.length === b.length && a.every((column) => b.includes(column));

export function columnNamed({ columns }: PulledTable, name: string): PulledColumn | undefined {
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase())
  );
}

/** The primary key and the unique indexes. */
export function uniqueGroups(table: PulledTable): PulledColumn[][] {
  const groups = [table.primaryKey, ...table.indexes.filter(({ unique }) => unique).map(({ columns }) => columns)];
  return groups.filter((names) => names.length > 0).map((names) => names.map((name) => columnNamed(table, name)!));
}

export class Links {
  readonly #dialect: Dialect;
  readonly #tables: readonly PulledTable[];
  readonly #keys = new Map<PulledTable, KeyPart[]>();

  constructor(dialect: Dialect, tables: readonly PulledTable[]) {
    this.#dialect = dialect;
    this.#tables = tables;
  }

  /** Empty if the table has no key that fields can hold. Without a primary key, a unique index serves. */
  keyOf(table: PulledTable): KeyPart[] {
    if (this.#keys.has(table)) return this.#keys.get(table)!;
    const serves = ({ nullable, fieldType, generated, hasOddValues }: PulledColumn): boolean =>
      !nullable && fieldType !== undefined && fieldType.kind !== 'json' && generated !== 'always' && !hasOddValues;
    const columns = (table.kind === 'table' && uniqueGroups(table).find((group) => group.every(serves))) || [];
    // A key that leads back to its own table finds none here, and stays plain columns.
    this.#keys.set(table, []);
    const within = table.foreignKeys.filter((key) =>
      key.columns.every((name) => columns.includes(columnNamed(table, name)!)),
    );
    let parts: KeyPart[] = [...columns];
    for (const link of within.flatMap((key) => this.#linkOf(table, key) ?? [])) {
      if (!link.columns.every((column) => parts.includes(column))) continue;
      parts = parts.flatMap((part) =>
        part === link.columns[0] ? [link] : link.columns.includes(part as PulledColumn) ? [] : [part],
      );
    }
    this.#keys.set(table, parts);
    return parts;
  }

  /** The links of a table, those of its key among them, and the foreign keys that cannot be links. */
  of(table: PulledTable): { links: Link[]; others: PulledTable['foreignKeys'] } {
    const links = this.keyOf(table).filter(isLink);
    const others = table.foreignKeys.filter((key) => {
      const link = this.#linkOf(table, key);
      if (!link) return true;
      const taken = links.find((each) => sameColumns(each.columns, link.columns));
      if (!taken) links.push(link);
      return taken !== undefined && taken.target !== link.target;
    });
    return { links, others };
  }

  /** The two links of a table that has nothing else, and that nothing refers to. The first leads to its owner. */
  joinedBy(table: PulledTable): Link[] | undefined {
    const { links } = this.of(table);
    const columns = links.flatMap((link) => link.columns);
    const isJoin =
      links.length === 2 &&
      sameColumns(table.columns, columns) &&
      columns.every(({ nullable }) => !nullable) &&
      uniqueGroups(table).every((group) => sameColumns(group, columns)) &&
      !this.#tables.some(({ foreignKeys }) => foreignKeys.some(({ targetTable }) => targetTable === table.name));
    const position = (link: Link): number => table.columns.indexOf(link.columns[0]);
    // A collection's table is in the schema of its owner.
    const isAway = ({ target }: Link): number => Number(splitName(target.name)[0] !== splitName(table.name)[0]);
    if (!isJoin || links.every(isAway)) return undefined;
    return links.sort((a, b) => isAway(a) - isAway(b) || position(a) - position(b));
  }

  /** The type that each column of the key has in the mapping, where a reference takes that of its target. */
  #keyTypes(table: PulledTable): ScalarType[] {
    return this.keyOf(table).flatMap((part) => (isLink(part) ? this.#keyTypes(part.target) : [keyTypeOf(table, part)]));
  }

  #linkOf(table: PulledTable, key: PulledTable['foreignKeys'][0]): Link | undefined {
    const target = this.#tables.find(({ name }) => name === key.targetTable);
    if (!target) return undefined;
    const referred = key.targetColumns.map((name) => columnNamed(target, name)!);
    const targetKey = this.keyOf(target).flatMap(columnsOf);
    if (targetKey.length === 0 || !sameColumns(targetKey, referred)) return undefined;
    const columns = targetKey.map((column) => columnNamed(table, key.columns[referred.indexOf(column)])!);
    const types = this.#keyTypes(target);
    const fits = ({ type, fieldType, generated, precision, scale }: PulledColumn, i: number): boolean =>
      fieldType !== undefined &&
      generated !== 'always' &&
      this.#dialect.types[types[i].kind].fits.test(type) &&
      (types[i].kind !== 'decimal' ||
        precision === undefined ||
        (precision >= types[i].precision! && scale === types[i].scale));
    return columns.every(fits) ? { columns, target } : undefined;
  }

  /** Whether a field of the column's own can be stored in it beside this reference. */
  mayShare(link: Link, column: PulledColumn, other: ScalarType): boolean {
    const family = ({ kind }: ScalarType): string =>
      ['text', 'enum'].includes(kind) ? 'string' : kind === 'long' ? 'int' : kind;
    return family(this.typeIn(link, column)) === family(other);
  }

  typeIn(link: Link, column: PulledColumn): ScalarType {
    return this.#keyTypes(link.target)[link.columns.indexOf(column)];
  }
}

/** Whether the column is the id that TSDO adds to a class without a key. */
export const isDatastoreId = (table: PulledTable, { name }: PulledColumn): boolean =>
  name === 'jdo_id' && table.primaryKey.join() === name;

/** A counter must be an integer, even where its column could hold more than one. */
export function keyTypeOf(table: PulledTable, column: PulledColumn): ScalarType {
  if (isDatastoreId(table, column)) return { kind: 'long' };
  return column.generated === 'key' && column.fieldType!.scale === 0 ? { kind: 'bigint' } : column.fieldType!;
}
