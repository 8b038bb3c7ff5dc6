// Turns expressions into functions of the variables' present values.
import { QueryError } from '@tsdo/spec';
import { isSubclass } from '@tsdo/spec/spi';
import { elementTypeOf } from '../check/collections.js';
import { isInteger, plainType } from '../check/types.js';
import { narrowed } from '../functions/numbers.js';
import { FUNCTIONS } from '../functions/table.js';
import type { Expression, ExpressionOf, ParameterValues, Range, Rows, Variable } from '../tree.js';
import { calculateDecimal, type Numeric } from '../values/decimals.js';
import { jsonElements } from '../values/json.js';
import { searchScore } from '../values/words.js';
import { freeVariables, isGuard } from '../walk.js';
import type { Objects } from './objects.js';
import { comparerFor, identifierFor } from './order.js';
import { resultFinder } from './results.js';

/** Gives a stored form, an object, or null. */
export type Compute = () => unknown;

/** The values of the variables of some `Rows`, in their order. */
export type Row = readonly unknown[];

/** The rows that aggregates are taken over. */
export interface Group {
  readonly ranges: readonly Range[];
  rows: readonly Row[];
}

const ORDERS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

export class Evaluator {
  readonly #objects: Objects;
  readonly #parameters: ParameterValues;
  readonly #cells = new Map<Variable, { value: unknown }>();

  constructor(objects: Objects, parameters: ParameterValues) {
    this.#objects = objects;
    this.#parameters = parameters;
  }

  /** Gives the variables the values of a row. */
  enter(ranges: readonly Range[], row: Row): void {
    ranges.forEach(({ variable }, i) => (this.#cell(variable).value = row[i]));
  }

  /** A function that finds the rows, or the first `most` of them. `candidates` replaces the first source. */
  rowFinder({ ranges, condition }: Rows, most = Infinity, candidates?: readonly object[]): () => Row[] {
    const cells = ranges.map(({ variable }) => this.#cell(variable));
    const sources = ranges.map((range, i) => (i === 0 && candidates ? () => candidates : this.#source(range)));
    const test = condition && this.compile(condition);
    return () => {
      const rows: Row[] = [];
      const visit = (depth: number): void => {
        if (depth === ranges.length) {
          this.#objects.checkGoOn();
          if (!test || test() === true) rows.push(cells.map(({ value }) => value));
          return;
        }
        for (const value of sources[depth]()) {
          if (rows.length >= most) return;
          cells[depth].value = value;
          visit(depth + 1);
        }
      };
      visit(0);
      return rows;
    };
  }

  compile(expression: Expression, group?: Group): Compute {
    const objects = this.#objects;
    const of = (operand: Expression, apply: (value: never) => unknown, ifNull: unknown = null): Compute => {
      const compute = this.compile(operand, group);
      return () => {
        const value = compute();
        return value === null ? ifNull : apply(value as never);
      };
    };
    switch (expression.kind) {
      case 'variable': {
        const cell = this.#cell(expression.variable);
        return () => cell.value;
      }
      case 'literal':
      case 'parameter': {
        const value = expression.kind === 'literal' ? expression.stored : this.#parameters.get(expression.use);
        return () => value;
      }
      case 'field':
        return of(expression.operand, (object: object) => objects.read(object, expression.field));
      case 'member':
        return of(expression.operand, (members: unknown[]) => members[expression.index]);
      case 'cast':
        return of(expression.operand, (object: object) =>
          objects.isInstance(object, expression.model) ? object : null,
        );
      case 'instanceof':
        return of(expression.operand, (object: object) => objects.isInstance(object, expression.model), false);
      case 'lookup': {
        const identify = identifierFor(expression.key.type, objects);
        const key = of(expression.key, identify);
        return of(expression.operand, (object: object) => {
          const wanted = key();
          const entries = wanted === null ? [] : objects.entries(object, expression.field);
          return entries.find(([each]) => identify(each) === wanted)?.[1] ?? null;
        });
      }
      case 'in': {
        const { use } = expression;
        const identify = identifierFor(use.type, objects);
        const members = new Set((this.#parameters.get(use) as unknown[]).map(identify));
        return of(expression.operand, (value) => members.has(identify(value)), use.hasNull ?? false);
      }
      case 'exists': {
        const find = this.rowFinder(expression.rows, 1);
        return once(expression, () => find().length > 0);
      }
      case 'subquery': {
        const find = this.rowFinder(expression.rows);
        const inner: Group = { ranges: expression.rows.ranges, rows: [] };
        const value = this.compile(expression.value, inner);
        return once(expression, () => ((inner.rows = find()), value()));
      }
      case 'select': {
        const results = this.#results(expression);
        return () => results()[0] ?? null;
      }
      case 'sql':
        throw new QueryError('An SQL fragment cannot run in memory. Leave the candidates out.');
      case 'aggregate':
        return this.#aggregate(expression, group!);
      case 'operation':
        return this.#operation(
          expression,
          expression.operands.map((operand) => this.compile(operand, group)),
        );
    }
  }

  #operation(call: ExpressionOf<'operation'>, computes: readonly Compute[]): Compute {
    const { operator, operands } = call;
    const [first, second, third] = computes;
    const strict =
      (apply: (...values: never[]) => unknown): Compute =>
      () => {
        const values = computes.map((compute) => compute());
        return values.includes(null) ? null : apply(...(values as never[]));
      };
    switch (operator) {
      case 'and': {
        const guards = computes.filter((_, i) => isGuard(operands[i]));
        const all = strict((...values: boolean[]) => !values.includes(false));
        return () => guards.every((guard) => guard()) && all();
      }
      case 'or':
        return () => {
          let result: unknown = false;
          for (let i = 0; i < computes.length && result !== true; i++) {
            const value = computes[i]();
            if (value !== false) result = value;
          }
          return result;
        };
      case 'not':
        return strict((value: boolean) => !value);
      case 'isNull':
        return () => first() === null;
      case 'if':
        return () => (first() === true ? second() : third());
      case 'orElse':
        return () => first() ?? second();
      case '==': {
        const identify = identifierFor(operands[0].type, this.#objects);
        return () => {
          const [a, b] = [first(), second()];
          return a === b || (a === null || b === null ? null : identify(a) === identify(b));
        };
      }
      case '<':
      case '<=':
      case '>':
      case '>=': {
        const isGiven = operands[0].kind === 'literal' || operands[0].kind === 'parameter';
        const compare = comparerFor(operands[isGiven ? 1 : 0].type, this.#objects);
        return strict((a, b) => ORDERS[operator](compare(a, b)));
      }
      case 'search':
      case 'searchRank':
        return () => {
          const [text, ...texts] = computes.slice(1).map((compute) => compute() as string | null);
          const score = searchScore(text, texts);
          return operator === 'search' ? score > 0 : score;
        };
      case 'version':
        return strict((object: object) => this.#objects.versionOf(object));
      default:
        return strict(FUNCTIONS.get(operator)!.evaluator(call));
    }
  }

  #aggregate({ name, distinct, operand }: ExpressionOf<'aggregate'>, group: Group): Compute {
    const compute = this.compile(operand);
    const identify = identifierFor(operand.type, this.#objects);
    const type = plainType(operand.type);
    const compare = comparerFor('collation' in type ? { kind: 'text' } : type, this.#objects);
    return () => {
      let values: unknown[] = group.rows
        .map((row) => (this.enter(group.ranges, row), compute()))
        .filter((value) => value !== null);
      if (distinct) values = [...new Map(values.map((value) => [identify(value), value])).values()];
      if (name === 'count') return values.length;
      if (values.length === 0) return null;
      if (name === 'min' || name === 'max')
        return values.reduce((a, b) => (compare(a, b) < 0 === (name === 'min') ? a : b));
      const sum = isInteger(type)
        ? narrowed(values.reduce<bigint>((total, value) => total + BigInt(value as number), 0n))
        : values.reduce((a: unknown, b) =>
            type.kind === 'decimal' ? calculateDecimal('+', a as Numeric, b as Numeric) : (a as number) + (b as number),
          );
      return name === 'sum' ? sum : Number(sum) / values.length;
    };
  }

  #source({ variable: { type }, source }: Range): () => readonly unknown[] {
    const objects = this.#objects;
    let all: () => readonly unknown[];
    if (source.kind === 'extent') all = () => objects.extent(source.model, source.subclasses);
    else if (source.kind === 'results') all = this.#results(source.select);
    else if (source.kind === 'list') {
      const elements = [
        ...(this.#parameters.get(source.use) as unknown[]),
        ...(source.use.hasNull && type.kind !== 'object' ? [null] : []),
      ];
      all = () => elements;
    } else if (source.kind === 'json') {
      const array = this.compile(source.array);
      all = () => jsonElements(array() as string | null);
    } else {
      const owner = this.compile(source.owner);
      const side = source.slot === source.field.key ? 0 : 1;
      all = () => {
        const object = owner() as object | null;
        return object ? objects.entries(object, source.field).map((entry) => entry[side]) : [];
      };
    }
    const element = elementTypeOf(source);
    if (type.kind !== 'object' || (element.kind === 'object' && isSubclass(element.model, type.model))) return all;
    return () => all().filter((each) => each !== null && objects.isInstance(each as object, type.model));
  }

  #results(select: ExpressionOf<'select'>): () => readonly unknown[] {
    const find = resultFinder(this, this.#objects, { ...select, columns: [select.value] });
    return once(select, () =>
      find()
        .slice(...(select.range ?? []))
        .map(([value]) => value),
    );
  }

  #cell(variable: Variable): { value: unknown } {
    if (!this.#cells.has(variable)) this.#cells.set(variable, { value: null });
    return this.#cells.get(variable)!;
  }
}

/** A subquery that does not depend on the row is worked out once. */
function once<Value>(expression: Expression, compute: () => Value): () => Value {
  if (freeVariables(expression).size > 0) return compute;
  let known: { value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}
