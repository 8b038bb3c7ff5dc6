import { isSubclass, type ClassModel } from '@tsdo/spec/spi';
import type { Hierarchy, Mapping } from '../mapping/mapping.js';
import type { RowReader } from '../mapping/slots.js';
import type { Column, Table } from '../mapping/tables.js';
import type { Parameters } from './parameters.js';

interface Join {
  readonly kind: 'JOIN' | 'LEFT JOIN';
  on(alias: string): string;
}

export function allEqual(left: readonly string[], right: readonly string[]): string {
  return left.map((expression, i) => `${expression} = ${right[i]}`).join(' AND ');
}

/** The FROM clause of one SELECT, which grows as columns are asked for. */
export class From {
  readonly mapping: Mapping;
  readonly #parts: string[] = [];
  /** Shared with the statement's subqueries. */
  readonly #names: { next: number };

  constructor(mapping: Mapping, names = { next: 0 }) {
    this.mapping = mapping;
    this.#names = names;
  }

  get hasJoins(): boolean {
    return this.#parts.length > 1;
  }

  /** Without it, a row that may be missing is read through subqueries. */
  get hasLeftJoin(): boolean {
    return this.mapping.hasLeftJoin;
  }

  /** The FROM clause of a subquery. */
  nested(): From {
    return new From(this.mapping, this.#names);
  }

  /** Adds the first table, or joins a further one. Gives its alias. */
  table(table: Table, join?: Join): string {
    const alias = `t${this.#names.next++}`;
    this.#parts.push(join ? `${join.kind} ${table.sql} ${alias} ON ${join.on(alias)}` : `${table.sql} ${alias}`);
    return alias;
  }

  /** Adds the objects of a class as the first table, or joins the one with a key. */
  objects(model: ClassModel, join?: { kind: Join['kind']; key: readonly string[] }): ObjectAlias {
    const hierarchy = this.mapping.hierarchy(model);
    if (join?.kind === 'LEFT JOIN' && !this.hasLeftJoin) return new ObjectAlias(this, hierarchy, '', join.key);
    return new ObjectAlias(
      this,
      hierarchy,
      this.table(hierarchy.table, join && byKey(join.kind, hierarchy.table, join.key)),
    );
  }

  toString(): string {
    return this.#parts.join(' ');
  }
}

function byKey(kind: Join['kind'], table: Table, key: readonly string[]): Join {
  return {
    kind,
    on: (alias) =>
      allEqual(
        table.primaryKey.map((column) => column.expression(alias)),
        key,
      ),
  };
}

/** The objects of one hierarchy in a FROM clause. The table of a subclass is joined when first needed. */
export class ObjectAlias {
  readonly from: From;
  readonly hierarchy: Hierarchy;
  /** The alias of the root class's table. */
  readonly name: string;
  /** Reads the key from a row of the result, once the objects are selected. */
  readKey: RowReader | undefined;
  readonly #aliases = new Map<Table, string>();
  readonly #soughtKey: readonly string[] | undefined;
  readonly #subqueries = new Map<Column, string>();

  /** With `soughtKey` none of its tables is joined, and it has no name. */
  constructor(from: From, hierarchy: Hierarchy, name: string, soughtKey?: readonly string[]) {
    this.from = from;
    this.hierarchy = hierarchy;
    this.name = name;
    this.#soughtKey = soughtKey;
    if (!soughtKey) this.#aliases.set(hierarchy.table, name);
  }

  get key(): string[] {
    return this.hierarchy.key.columns.map(this.column);
  }

  readonly column = (column: Column): string => {
    const alias = this.aliasOf(column.table);
    return alias === undefined ? this.#subquery(column) : column.expression(alias);
  };

  /** Joins one of the object's tables unless it is joined. Gives nothing where that would need a missing LEFT JOIN. */
  aliasOf(table: Table): string | undefined {
    if (!this.#aliases.has(table) && this.from.hasLeftJoin)
      this.#aliases.set(table, this.from.table(table, byKey('LEFT JOIN', table, this.key)));
    return this.#aliases.get(table);
  }

  /** The condition that the object is an instance of `model`. Nothing if every row is. */
  isInstance(model: ClassModel, subclasses: boolean, parameters: Pick<Parameters, 'like'>): string | undefined {
    const { discriminator, classes, root } = this.hierarchy;
    if (!discriminator || (model === root && subclasses)) return undefined;
    const column = this.column(discriminator);
    const names = classes
      .filter((each) => (subclasses ? isSubclass(each, model) : each === model))
      .map(({ name }) => parameters.like(discriminator, name));
    return model === root ? `(${column} IS NULL OR ${column} = ${names[0]})` : `${column} IN (${names.join(', ')})`;
  }

  /** Stands in for a LEFT JOIN. The text is the same each time, as GROUP BY needs. */
  #subquery(column: Column): string {
    if (!this.#subqueries.has(column)) {
      const from = this.from.nested();
      const alias = from.table(column.table);
      const condition = byKey('JOIN', column.table, this.#soughtKey ?? this.key).on(alias);
      this.#subqueries.set(column, `(SELECT ${column.expression(alias)} FROM ${String(from)} WHERE ${condition})`);
    }
    return this.#subqueries.get(column)!;
  }
}
