import { splitName, type Dialect } from '@tsdo/sql';
import { snakeCase } from '@tsdo/sql/tools';
import { camelCase, Names, pascalCase, plural, singular } from '../sketch/identifiers.js';
import type { ClassSketch, FieldSketch } from '../sketch/sketch.js';
import type { PulledColumn, PulledTable } from './catalogue.js';
import {
  columnNamed,
  columnsOf,
  isDatastoreId,
  isLink,
  keyTypeOf,
  Links,
  sameColumns,
  uniqueGroups,
  type KeyPart,
  type Link,
} from './links.js';
import { shownName } from './schemas.js';
import { addTableObjects } from './table-objects.js';
import { valueField, withStorage } from './value-fields.js';

/** A class while it is being put together. */
interface Draft {
  readonly sketch: ClassSketch & { notes: string[] };
  readonly names: Names;
  readonly fields: Map<KeyPart, FieldSketch>;
}

const oneOrMany = <T>(items: readonly T[]): T | readonly T[] => (items.length === 1 ? items[0] : items);
const columnOption = ({ columns }: Link): unknown => oneOrMany(columns.map(({ name }) => name));

/** Turns tables into classes. `warn` is called for all that is left out, or works only in part. */
export class ClassMaker {
  readonly #dialect: Dialect;
  readonly #prefix: string;
  readonly #links: Links;
  readonly #warn: (message: string) => void;
  readonly #drafts = new Map<PulledTable, Draft>();

  constructor(dialect: Dialect, tables: readonly PulledTable[], prefix: string, warn: (message: string) => void) {
    this.#dialect = dialect;
    this.#prefix = prefix;
    this.#warn = warn;
    const links = (this.#links = new Links(dialect, tables));
    const classNames = Names.forClasses();
    const joins = tables.filter((table) => links.joinedBy(table));
    for (const table of tables.filter((each) => !joins.includes(each))) {
      const [schema] = splitName(table.name);
      const stems = [this.#bareName(table), ...(schema ? [`${schema} ${this.#bareName(table)}`] : [])];
      const name = classNames.take(...stems.map((stem) => pascalCase(stem, 'table')));
      const sketch = { name, fields: [], options: {}, comment: table.comment, notes: [] };
      this.#drafts.set(table, { sketch, names: Names.forFields(), fields: new Map() });
    }
    for (const [table, draft] of this.#drafts) this.#addOwnFields(table, draft);
    for (const [table, draft] of this.#drafts) this.#addOtherSides(table, draft);
    for (const table of joins) this.#addSets(table, links.joinedBy(table)!);
  }

  get classes(): ClassSketch[] {
    return [...this.#drafts.values()].map(({ sketch }) => sketch);
  }

  /** Without its schema and the factory's prefix. */
  #bareName({ name }: PulledTable): string {
    return splitName(name)[1].slice(this.#prefix.length);
  }

  /** `address_id` gives `address`. A column that is nothing but `id`, or several, give the target's name. */
  #referenceName({ columns, target }: Link, shared: readonly PulledColumn[] = []): string {
    const own = columns.filter((column) => !shared.includes(column));
    const stem = own.length === 1 && camelCase(own[0].name, 'column').replace(/(Id|Fk)$|^(id|fk)$/, '');
    return stem || singular(camelCase(this.#drafts.get(target)!.sketch.name, 'table'));
  }

  #addOwnFields(table: PulledTable, draft: Draft): void {
    const { sketch, names, fields } = draft;
    const note = (message: string): void => {
      sketch.notes.push(message);
      this.#warn(message);
    };
    const key = this.#links.keyOf(table);
    const keyColumns = key.flatMap(columnsOf);
    const hasDatastoreId = key.length === 1 && !isLink(key[0]) && isDatastoreId(table, key[0]);
    const version = key.length > 0 && table.columns.find(({ name, fieldType }) => name === 'jdo_version' && fieldType);
    const links = this.#usableLinks(table, key, note);
    const hasOwnField = (column: PulledColumn): boolean => {
      const users = links.filter(({ columns }) => columns.includes(column));
      // A reference that is set to null must leave a value in a column that takes none.
      return (
        key.includes(column) ||
        users.length === 0 ||
        (!column.nullable && users.every(({ columns }) => columns.some(({ nullable }) => nullable)))
      );
    };
    const valueColumns = table.columns.filter(
      (column) =>
        column.fieldType && hasOwnField(column) && column !== version && !(hasDatastoreId && key.includes(column)),
    );
    const valueNames = new Map(valueColumns.map((column) => [column, names.take(camelCase(column.name, 'column'))]));

    for (const column of table.columns) {
      const where = `${shownName(table.name)}.${column.name}`;
      const name = valueNames.get(column);
      if (!column.fieldType)
        note(
          `The column ${where} is left out: ${column.leftOutFor ?? `no kind of field can hold it (${column.sqlType})`}.`,
        );
      if (column.hasOddValues)
        note(
          `The column ${where} holds values that no kind of field can, so it is loaded only on request. Reading one of them gives an error with the remedies.`,
        );
      if (name !== undefined) {
        const fieldType = key.includes(column) ? keyTypeOf(table, column) : column.fieldType!;
        const { type, options } = valueField(
          this.#dialect,
          column,
          key.includes(column) || key.length === 0 ? fieldType : withStorage(this.#dialect, column, fieldType),
        );
        const isDefaultName = snakeCase(name) === column.name && !this.#dialect.reservedColumnNames?.test(column.name);
        const own = {
          column: isDefaultName ? undefined : column.name,
          ...(key.length > 0 ? options : { lazy: options.lazy }),
        };
        fields.set(column, { name, type, options: own, comment: column.comment });
      }
      for (const link of links.filter(
        ({ columns }) => table.columns.findLast((each) => columns.includes(each)) === column,
      )) {
        const target = this.#drafts.get(link.target)!.sketch.name;
        const stem = this.#referenceName(link, key.includes(link) ? [] : keyColumns);
        const name = names.take(stem, `${stem}Ref`);
        const isShared = link.columns.some(
          (each) => valueNames.has(each) || links.some((other) => other !== link && other.columns.includes(each)),
        );
        const isDefaultName = !isShared && columnOption(link) === `${snakeCase(name)}_id`;
        const type = { kind: 'ref' as const, target, nullable: link.columns.some(({ nullable }) => nullable) };
        fields.set(link, {
          name,
          type,
          options: { column: isDefaultName ? undefined : columnOption(link) },
          comment: column.comment,
        });
      }
    }
    sketch.fields.push(...fields.values());

    const tableName = this.#bareName(table);
    [sketch.options.schema] = splitName(table.name);
    sketch.options.table = snakeCase(sketch.name) === tableName ? undefined : tableName;
    if (key.length === 0) {
      sketch.options.view = true;
      if (table.kind === 'table')
        note(`The table ${shownName(table.name)} has no key, so ${sketch.name} can only be read.`);
      return;
    }
    if (!hasDatastoreId) sketch.options.primaryKey = oneOrMany(key.map((part) => fields.get(part)!.name));
    sketch.options.version = !version
      ? false
      : version.fieldType!.kind === 'date'
        ? { strategy: 'timestamp' }
        : undefined;
    if (table.triggers.length > 0)
      sketch.notes.push(`Triggers: ${table.triggers.join(', ')}. pm.refresh() shows what they change.`);
    addIndexes(table, draft, keyColumns);
    addTableObjects(table, sketch, fields, note);
  }

  /** Two fields can share a column only if they agree on its type. */
  #usableLinks(table: PulledTable, key: readonly KeyPart[], note: (message: string) => void): Link[] {
    const { links, others } = this.#links.of(table);
    const usable: Link[] = [];
    const agrees = (link: Link, column: PulledColumn): boolean => {
      const isOwnField = key.includes(column) || (!column.nullable && link.columns.some(({ nullable }) => nullable));
      const types = [
        ...(isOwnField ? [keyTypeOf(table, column)] : []),
        ...usable.filter(({ columns }) => columns.includes(column)).map((other) => this.#links.typeIn(other, column)),
      ];
      return !isDatastoreId(table, column) && types.every((type) => this.#links.mayShare(link, column, type));
    };
    const plain = others.map(({ columns, targetTable }) => [columns, targetTable] as const);
    for (const link of links) {
      if (key.includes(link) || link.columns.every((column) => agrees(link, column))) usable.push(link);
      else plain.push([link.columns.map(({ name }) => name), link.target.name]);
    }
    for (const [columns, target] of plain) {
      note(
        `The foreign key from ${shownName(table.name)} (${columns.join(', ')}) to ${shownName(target)} is no reference, as it does not match the key of a class, or its columns serve another.`,
      );
    }
    return usable;
  }

  #addOtherSides(table: PulledTable, { sketch, fields }: Draft): void {
    if (sketch.options.view) return;
    const links = [...fields.keys()].filter(isLink);
    for (const link of links) {
      const other = this.#drafts.get(link.target)!;
      const mappedBy = fields.get(link)!.name;
      const isOneToOne = uniqueGroups(table).some((group) => group.every((column) => link.columns.includes(column)));
      const stem = (isOneToOne ? singular : plural)(camelCase(sketch.name, 'table'));
      const qualified = `${stem}By${pascalCase(mappedBy, 'column')}`;
      const isOnlyOne = links.filter(({ target }) => target === link.target).length === 1;
      const reference = { kind: 'ref' as const, target: sketch.name };
      other.sketch.fields.push({
        name: other.names.take(...(isOnlyOne ? [stem, qualified] : [qualified])),
        type: isOneToOne ? { ...reference, nullable: true } : { kind: 'set', element: reference },
        options: { mappedBy },
      });
    }
  }

  #addSets(table: PulledTable, [first, second]: readonly Link[]): void {
    const add = (from: Link, to: Link, options: FieldSketch['options']): string => {
      const { sketch, names } = this.#drafts.get(from.target)!;
      const stem = plural(this.#referenceName(to));
      const name = names.take(stem, `${stem}By${pascalCase(this.#bareName(table), 'table')}`);
      sketch.fields.push({
        name,
        type: { kind: 'set', element: { kind: 'ref', target: this.#drafts.get(to.target)!.sketch.name } },
        options,
      });
      return name;
    };
    const options = {
      table: this.#bareName(table),
      ownerColumn: columnOption(first),
      column: columnOption(second),
    };
    add(second, first, { mappedBy: add(first, second, options) });
  }
}

/** Declares the indexes that are made of whole fields. */
function addIndexes(table: PulledTable, { sketch, fields }: Draft, keyColumns: readonly PulledColumn[]): void {
  for (const { unique, columns: names } of table.indexes) {
    const columns = names.map((name) => columnNamed(table, name)!);
    const parts: KeyPart[] = [];
    for (let rest = columns; rest.length > 0; rest = rest.slice(columnsOf(parts.at(-1)!).length)) {
      const part = [...fields.keys()].find((each) => columnsOf(each).every((column, i) => column === rest[i]));
      if (!part) break;
      parts.push(part);
    }
    const isImplied = unique ? sameColumns(columns, keyColumns) : parts.length === 1 && isLink(parts[0]);
    const holdsJson = columns.some(({ fieldType }) => fieldType?.kind === 'json');
    if (isImplied || holdsJson || parts.flatMap(columnsOf).length < columns.length) continue;
    const option = unique ? 'unique' : 'indexes';
    if (parts.length === 1) fields.get(parts[0])!.options[unique ? 'unique' : 'index'] = true;
    else
      sketch.options[option] = [
        ...((sketch.options[option] as unknown[]) ?? []),
        parts.map((part) => fields.get(part)!.name),
      ];
  }
}
