// From objects to their fields and collections.
import type { Source } from '@tsdo/jdoql';
import {
  isSubclass,
  targetOf,
  type ClassModel,
  type CollectionField,
  type ReferenceField,
  type ValueField,
} from '@tsdo/spec/spi';
import type { Column } from '../mapping/tables.js';
import { allEqual, type From, type ObjectAlias } from '../read/aliases.js';
import type { Parameters } from '../read/parameters.js';
import { areEqual } from '../read/equality.js';
import { collectionRows, type CollectionRows } from '../read/relations.js';
import { orderKey } from '../read/ordering.js';
import { whereAll } from '../read/select.js';
import { targetColumn } from '../read/selection.js';
import type { SqlContext } from '../session/context.js';
import {
  columnParts,
  isNotNull,
  joined,
  mapParts,
  rowOperand,
  slotOperand,
  sqlOf,
  TRUE,
  type Operand,
} from './operands.js';
import type { RowsFrom } from './rows-from.js';

export class Navigation {
  /** The innermost FROM clause. */
  from: RowsFrom;
  readonly #context: SqlContext;
  readonly #parameters: Parameters;

  constructor(context: SqlContext, parameters: Parameters, from: RowsFrom) {
    this.#context = context;
    this.#parameters = parameters;
    this.from = from;
  }

  /** Writes a subquery. */
  nested<Result>(write: (from: RowsFrom) => Result): Result {
    const outer = this.from;
    const result = write((this.from = outer.nested()));
    this.from = outer;
    return result;
  }

  field(owner: Operand, field: ValueField | ReferenceField): Operand {
    let operand = (owner.fields ??= new Map<unknown, Operand>()).get(field);
    if (!operand) owner.fields.set(field, (operand = this.#field(owner, field)));
    return operand;
  }

  version(owner: Operand, model: ClassModel): Operand {
    const parts = columnParts([this.#context.mapping.hierarchy(model).version!], this.#columnsOf(owner, model));
    return { parts, nullable: owner.nullable };
  }

  /** A condition that is never null. */
  isInstance(operand: Operand, model: ClassModel): string {
    const { discriminator } = this.#context.mapping.hierarchy(model);
    const row = this.rowOf(operand, model);
    const test = row.isInstance(model, true, this.#parameters);
    const tests = test ? [`${row.column(discriminator!)} IS NOT NULL`, test] : [isNotNull(operand)];
    return joined(operand.cast ? [operand.cast.fits, ...tests] : tests, 'AND');
  }

  cast(operand: Operand, model: ClassModel): Operand {
    let cast = (operand.fields ??= new Map<unknown, Operand>()).get(model);
    if (cast) return cast;
    const fits = this.isInstance(operand, model);
    const key = mapParts(operand, ({ sql }) => `CASE WHEN ${fits} THEN ${sql} END`, true);
    operand.fields.set(model, (cast = { ...key, cast: { operand, fits } }));
    return cast;
  }

  /** Adds the objects of a class to the innermost clause. */
  extent(model: ClassModel, subclasses: boolean): [Operand, condition: string | undefined] {
    const row = this.from.objects(model);
    return [rowOperand(row), row.isInstance(model, subclasses, this.#parameters)];
  }

  /** Adds the elements or keys of a collection to the innermost clause. */
  elements(
    owner: Operand,
    { field, slot }: Pick<Source & { kind: 'field' }, 'field' | 'slot'>,
  ): [Operand, condition: string, CollectionRows] {
    const { from } = this;
    const rows = collectionRows(from, field);
    const owners = columnParts(rows.owner.columns, rows.column);
    const element = rows.objects
      ? rowOperand(rows.objects)
      : slotOperand(slot === field.key ? rows.own!.key! : rows.element, rows.column, slot.nullable, {
          parts: owners,
          from,
        });
    const conditions = [
      allEqual(
        owners.map(({ sql }) => sql),
        sqlOf(owner),
      ),
    ];
    // The storing side may be a field of a superclass of the elements.
    if (field.mappedBy && !this.#holdsOnly(field.mappedBy, targetOf(field)!))
      conditions.push(this.isInstance(element, targetOf(field)!));
    return [element, joined(conditions, 'AND'), rows];
  }

  /** The element of a list at a position, or the value of a map for a key. `key` is given what it is compared with. */
  lookUp(owner: Operand, field: CollectionField, key: (like: Operand | undefined) => Operand): Operand {
    const source = { field, slot: field.element };
    const outer = this.from.joinable;
    return this.nested((from) => {
      const [element, condition, { own, column }] = this.elements(owner, source);
      const stored = own && (own.key?.columns ?? [own.position!]);
      const place: Operand | undefined = stored && { parts: columnParts(stored, column), nullable: false };
      const wanted = sqlOf(key(place));
      const { dialect } = this.#context;
      const test = place
        ? place.parts.map(({ sql, type }, i) => areEqual(dialect, sql, wanted[i], type))
        : [`${this.#positionOf(element, owner, field)} = ${wanted[0]}`];
      const rest = `FROM ${String(from)}${whereAll([condition, ...test])}`;
      return { ...mapParts(element, ({ sql }) => `(SELECT ${sql} ${rest})`, true), from: outer };
    });
  }

  /** A `mappedBy` list stores no positions, so that of an element is the number of those that sort before it. */
  #positionOf(element: Operand, owner: Operand, field: CollectionField): string {
    const { dialect } = this.#context;
    const terms = (each: Operand): { sql: string; descending: boolean; nullable: boolean }[] =>
      [
        ...field.orderBy.map(({ field: by, descending }) => ({ ...this.field(each, by), descending })),
        { ...each, descending: false },
      ].flatMap(({ parts, descending, nullable }) =>
        parts.map(({ sql, type }) => ({ sql: orderKey(dialect, sql, type), descending, nullable })),
      );
    const own = terms(element);
    return this.nested((from) => {
      const [other, condition] = this.elements(owner, { field, slot: field.element });
      const isBefore = terms(other).reduceRight((rest, { sql, descending, nullable }, i) => {
        const [low, high] = descending ? [own[i].sql, sql] : [sql, own[i].sql];
        const less = nullable ? `(${low} < ${high} OR (${low} IS NOT NULL AND ${high} IS NULL))` : `${low} < ${high}`;
        const same = nullable ? `(${low} = ${high} OR (${low} IS NULL AND ${high} IS NULL))` : `${low} = ${high}`;
        return rest === TRUE ? less : `(${less} OR (${same} AND ${rest}))`;
      }, TRUE);
      return `(SELECT COUNT(*) FROM ${String(from)}${whereAll([condition, isBefore])})`;
    });
  }

  /** Subclasses that share a table may share a column too, so there only the class tells whose value it holds. */
  #holdsOnly(storing: CollectionField | ReferenceField, model: ClassModel): boolean {
    const { owner, kind } = storing;
    return isSubclass(owner, model) && (!owner.parent || kind !== 'ref' || owner.root.options.inheritance === 'joined');
  }

  #field(owner: Operand, field: ValueField | ReferenceField): Operand {
    const { mapping } = this.#context;
    const nullable = owner.nullable || field.nullable;
    const columnOf = this.#columnsOf(owner, field.owner);
    const holder = (): Pick<Operand, 'parts' | 'from'> => ({ parts: owner.parts, from: this.#fromOf(owner) });
    if (field.kind === 'value' || !field.mappedBy)
      return slotOperand(mapping.field(field), columnOf, nullable, holder());
    const row = this.rowOf(owner, field.owner);
    const key = mapping.hierarchy(field.type.model).key;
    return slotOperand(key, (column) => this.#guarded(owner, targetColumn(row, field, column)), true, holder());
  }

  #columnsOf(owner: Operand, model: ClassModel): (column: Column) => string {
    return (column) => this.#guarded(owner, this.rowOf(owner, model).column(column));
  }

  #guarded({ cast }: Operand, sql: string): string {
    return cast ? `CASE WHEN ${cast.fits} THEN ${sql} END` : sql;
  }

  #fromOf(operand: Operand): From {
    return operand.cast ? this.#fromOf(operand.cast.operand) : (operand.from ?? this.from.joinable);
  }

  rowOf(operand: Operand, model: ClassModel): ObjectAlias {
    if (operand.cast) return this.rowOf(operand.cast.operand, model);
    return (operand.row ??= this.#fromOf(operand).objects(model, { kind: 'LEFT JOIN', key: sqlOf(operand) }));
  }
}
