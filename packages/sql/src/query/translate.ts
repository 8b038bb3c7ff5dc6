// Turns a checked query into one SELECT. Variables become EXISTS subqueries, so a candidate is never repeated.
import { keyToParts, type StoredObject } from '@tsdo/core';
import type { CheckedQuery, Comparison, Condition, Type, Value, Variable } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import { unconverted, type ObjectType, type ScalarType } from '@tsdo/spec/spi';
import { allEqual, From, type ObjectAlias } from '../read/aliases.js';
import { Parameters } from '../read/parameters.js';
import { collectionRows } from '../read/relations.js';
import { select, selectRange, sortable, whereAll, type RowRange } from '../read/select.js';
import { Selection, targetColumn } from '../read/selection.js';
import type { Context } from '../session/context.js';

/** A value in SQL: one expression, or one for each part of a key. */
interface Operand {
  readonly parts: readonly string[];
  readonly nullable: boolean;
  /** The clause that the object's row is joined to, when a field of it is needed. */
  readonly from: From;
  row?: ObjectAlias;
  readonly references?: Map<unknown, Operand>;
}

export async function runQuery(
  context: Context,
  query: CheckedQuery,
  given: readonly unknown[],
  lock: boolean,
): Promise<StoredObject[]> {
  const { dialect, mapping } = context;
  const from = new From(mapping);
  const candidate = from.objects(query.candidate);
  const parameters = new Parameters(dialect);
  const translator = new Translator(context, candidate, parameters, given);
  const selection = new Selection(dialect);
  const read = selection.object(candidate, query.candidate);
  const where = whereAll([
    candidate.isInstance(query.candidate, query.subclasses, parameters),
    query.filter && translator.condition(query.filter),
  ]);
  // The key settles ties, so that pages do not overlap and every database gives the same order.
  const order = [
    ...query.ordering.map(({ value, descending }) => translator.orderTerm(value, descending)),
    ...candidate.key,
  ];
  let range: RowRange | undefined;
  if (query.range) {
    const [start, end] = [query.range.from, query.range.to].map((bound) => translator.constant(bound) as number | null);
    if (start === null || end === null || start < 0 || end < 0)
      throw new QueryError('A range takes two whole numbers from 0 up.');
    if (end <= start) return [];
    range = { offset: start, limit: end - start };
  }
  const sql = `SELECT ${String(selection)} FROM ${String(from)}${where} ORDER BY ${order.join(', ')}`;
  const { table } = candidate.hierarchy;
  const locked = lock ? candidate : undefined;
  return (
    await (range
      ? selectRange(context, parameters, sql, range, table, locked)
      : select(context, parameters.statement(sql), table, locked))
  ).map((row) => read(row)!);
}

function objectOperand(row: ObjectAlias): Operand {
  return { parts: row.key, nullable: false, from: row.from, row, references: new Map() };
}

class Translator {
  readonly #context: Context;
  readonly #candidate: Operand;
  readonly #parameters: Parameters;
  readonly #given: readonly unknown[];
  readonly #variables = new Map<Variable, Operand>();

  constructor(context: Context, candidate: ObjectAlias, parameters: Parameters, given: readonly unknown[]) {
    this.#context = context;
    this.#candidate = objectOperand(candidate);
    this.#parameters = parameters;
    this.#given = given;
  }

  condition(condition: Condition): string {
    switch (condition.kind) {
      case 'compare':
        return this.#compare(condition.operator, condition.left, condition.right);
      case 'not':
        return `NOT (${this.condition(condition.operand)})`;
      case 'exists':
        return this.#exists(condition);
      default:
        return balanced(
          condition.operands.map((operand) => this.condition(operand)),
          condition.kind.toUpperCase(),
        );
    }
  }

  orderTerm(value: Value, descending: boolean): string {
    const { parts, nullable } = this.#operand(value);
    const { dialect } = this.#context;
    return dialect.query.orderBy(
      sortable(dialect, parts[0], scalarOf(value.type)),
      descending,
      nullable ? (descending ? 'first' : 'last') : undefined,
    );
  }

  /** The stored form of a literal or parameter. */
  constant(value: Value): unknown {
    return value.kind === 'literal'
      ? value.stored
      : value.kind === 'parameter'
        ? this.#given[value.slot]
        : NOT_CONSTANT;
  }

  #compare(operator: Comparison, left: Value, right: Value): string {
    const constants = [this.constant(left), this.constant(right)];
    const isEquality = operator === '==' || operator === '!=';
    const negated = (sql: string): string => (operator === '!=' ? `NOT (${sql})` : sql);
    if (constants.includes(undefined)) return negated('1 = 0');
    if (isEquality && constants.includes(null)) {
      const [other, constant] = constants[0] === null ? [right, constants[1]] : [left, constants[0]];
      return negated(
        constant === NOT_CONSTANT ? `${this.#operand(other).parts[0]} IS NULL` : constant === null ? '1 = 1' : '1 = 0',
      );
    }
    const [a, b] = [this.#operand(left), this.#operand(right)];
    if (left.type.kind === 'object') return negated(equalOrBothNull(allEqual(a.parts, b.parts), a, b));
    const { dialect } = this.#context;
    const type =
      [left, right].map((value) => scalarOf(value.type)).find(({ kind }) => dialect.types[kind].sortKey) ??
      scalarOf(left.type);
    const [x, y] = [a, b].map(({ parts }) => sortable(dialect, parts[0], type));
    return isEquality ? negated(equalOrBothNull(`${x} = ${y}`, a, b)) : `${x} ${operator} ${y}`;
  }

  #exists({ variable, source, condition }: Condition & { kind: 'exists' }): string {
    const from = this.#candidate.from.nested();
    const conditions: (string | undefined)[] = [];
    let element: Operand;
    if (source) {
      const rows = collectionRows(from, source.field);
      conditions.push(allEqual(rows.owner.columns.map(rows.column), this.#operand(source.owner).parts));
      element = {
        parts: rows.element.columns.map(rows.column),
        nullable: source.field.element.nullable,
        from,
        row: rows.objects,
        references: new Map(),
      };
    } else if (variable.type.kind === 'object') {
      element = objectOperand(from.objects(variable.type.model));
    } else {
      throw new QueryError(`The variable '${variable.name}' holds values, so contains() must bind it.`);
    }
    if (variable.type.kind === 'object' && variable.type.model.parent && (!source || source.field.mappedBy)) {
      conditions.push(this.#row(element, variable.type).isInstance(variable.type.model, true, this.#parameters));
    }
    this.#variables.set(variable, element);
    conditions.push(condition && this.condition(condition));
    return `EXISTS (SELECT 1 FROM ${String(from)}${whereAll(conditions)})`;
  }

  #operand(value: Value): Operand {
    switch (value.kind) {
      case 'this':
        return this.#candidate;
      case 'variable':
        return this.#variables.get(value.variable)!;
      case 'field': {
        const { field } = value;
        const owner = this.#operand(value.owner);
        const known = owner.references?.get(field);
        if (known) return known;
        const row = this.#row(owner, value.owner.type as ObjectType);
        const { mapping } = this.#context;
        const isInverse = field.kind === 'ref' && field.mappedBy !== undefined;
        const slot = isInverse ? mapping.hierarchy(field.type.model).key : mapping.field(field);
        const parts = (slot.members ? [slot.witness ?? slot.columns[0]] : slot.columns).map((column) =>
          isInverse ? targetColumn(row, field, column) : row.column(column),
        );
        const operand = {
          parts,
          nullable: owner.nullable || field.nullable || isInverse,
          from: owner.from,
          references: new Map(),
        };
        owner.references?.set(field, operand);
        return operand;
      }
      default: {
        const stored = this.constant(value);
        const { type } = value;
        const label = 'A value of the query';
        const parts =
          type.kind === 'object'
            ? type.model.keyParts.map((part, i) =>
                this.#parameters.stored(
                  part.type,
                  stored === null || stored === undefined ? null : keyToParts(type.model, stored)[i],
                  label,
                ),
              )
            : [this.#parameters.stored(scalarOf(type), stored, label)];
        return { parts, nullable: false, from: this.#candidate.from, references: new Map() };
      }
    }
  }

  #row(operand: Operand, { model }: ObjectType): ObjectAlias {
    return (operand.row ??= operand.from.objects(model, { kind: 'LEFT JOIN', key: operand.parts }));
  }
}

const NOT_CONSTANT = Symbol('not a constant');

function scalarOf(type: Type): ScalarType {
  return unconverted(type as Exclude<Type, ObjectType>) as ScalarType;
}

function equalOrBothNull(equal: string, a: Operand, b: Operand): string {
  return a.nullable && b.nullable ? `(${equal} OR (${a.parts[0]} IS NULL AND ${b.parts[0]} IS NULL))` : equal;
}

/** Databases limit the depth of an expression, and a flat chain is as deep as it is long. */
function balanced(terms: readonly string[], operator: string): string {
  if (terms.length <= 8) return `(${terms.join(` ${operator} `)})`;
  const half = terms.length >> 1;
  return `(${balanced(terms.slice(0, half), operator)} ${operator} ${balanced(terms.slice(half), operator)})`;
}
