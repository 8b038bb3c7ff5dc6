// A statement is written once, and what it binds is looked up at each execution.
import { keyToParts, type Key } from '@tsdo/core';
import {
  familyOf,
  plainType,
  widestDecimal,
  type CheckedQuery,
  type ExpressionOf,
  type ParameterUse,
  type Type,
} from '@tsdo/jdoql';
import type { ScalarType } from '@tsdo/spec/spi';
import type { Dialect } from '../adapter/contract.js';
import { encoderOf } from '../mapping/codecs.js';
import type { Column } from '../mapping/tables.js';
import { Parameters, typedPlaceholder } from '../read/parameters.js';
import { mapParts, partTypes, type Operand, type Part } from './operands.js';

const FEW_CONSTANTS = 500;

/** What one execution binds. */
export interface Inputs {
  /** In the order of the query's `uses`. Objects are given by their keys. */
  readonly parameters: readonly unknown[];
  /** The position in the ordering that a page starts after. */
  readonly after?: readonly unknown[];
  readonly deadline?: number;
}

export type Read = (inputs: Inputs) => unknown;

class Deferred {
  readonly read: Read;

  constructor(read: Read) {
    this.read = read;
  }
}

/** The values to send for those that `Parameters.statement` gave. */
export function valuesFor(bound: readonly unknown[], inputs: Inputs): unknown[] {
  return bound.map((each) => (each instanceof Deferred ? each.read(inputs) : each));
}

/** A statement whose text is written once. Only the clause for its range is added, which is most often the same. */
export class StatementText {
  readonly sql: string;
  #paging = '';
  #paged: string;

  constructor(sql: string) {
    this.sql = this.#paged = sql;
  }

  /** The same string as last time if it can be, which a driver need not hash again. */
  with(paging: string): string {
    if (paging !== this.#paging) [this.#paging, this.#paged] = [paging, this.sql + paging];
    return this.#paged;
  }
}

/** The values of a statement that has its placeholders already. The clause and values that are added go after them. */
export class Placed extends Parameters {
  override readonly raw: (value: unknown) => string;
  readonly #text: StatementText;
  readonly #values: unknown[];
  readonly #added: unknown[] = [];

  constructor(dialect: Dialect, text: StatementText, values: unknown[]) {
    super(dialect);
    this.#text = text;
    this.#values = values;
    this.raw = (value) => dialect.placeholder(values.length + this.#added.push(value));
  }

  override statement(added: string): [sql: string, values: unknown[]] {
    return [this.#text.with(added), this.#values.concat(this.#added.splice(0))];
  }
}

/** One part of a stored form or key. */
export function partOf(type: Type, stored: unknown, index: number): unknown {
  return type.kind === 'object' && stored !== null ? keyToParts(type.model, stored as Key)[index] : stored;
}

/** The column of a part, if a value of this type is bound as its own values are. */
export function columnFor(like: Part | undefined, { kind }: ScalarType): Column | undefined {
  const own = like?.column?.type.kind;
  const isText = (each: string | undefined): boolean => each === 'string' || each === 'text' || each === 'enum';
  return own === kind || (isText(own) && isText(kind)) || (own === 'int' && kind === 'long') ? like!.column : undefined;
}

export class Bindings {
  readonly parameters: Parameters;
  readonly #dialect: Dialect;
  readonly #slots: ReadonlyMap<ParameterUse, number>;
  #constants = 0;

  constructor(dialect: Dialect, query: CheckedQuery) {
    this.parameters = new Parameters(dialect);
    this.#dialect = dialect;
    this.#slots = new Map(query.uses.map((use, slot) => [use, slot]));
  }

  slotOf(use: ParameterUse): number {
    return this.#slots.get(use)!;
  }

  /** Binds what is ready for the driver. */
  raw(read: Read, placeholder?: (position: number) => string): string {
    return this.parameters.raw(new Deferred(read), placeholder);
  }

  /** Binds a stored form. `like` is what it is compared with, which tells the database its type. */
  part(own: ScalarType, read: Read, label: string, like?: Part): Part {
    const dialect = this.#dialect;
    const type = own.kind === 'decimal' ? widestDecimal(own) : own;
    const encode = columnFor(like, type)?.encode ?? encoderOf(dialect, type, label);
    const sql = this.raw(
      (inputs) => encode(read(inputs)),
      (position) => typedPlaceholder(dialect, position, type),
    );
    return { sql: like?.column ? sql : dialect.query.typed(sql, type), type };
  }

  /** For an SQL fragment, where a cast would keep the database from telling the type by the place. */
  uncast(constant: ExpressionOf<'literal' | 'parameter'>): string {
    const [type] = partTypes(constant.type);
    const slot = constant.kind === 'parameter' ? this.slotOf(constant.use) : -1;
    const encode = encoderOf(this.#dialect, type, 'A value of an SQL fragment');
    const sql = this.raw(({ parameters }) => encode(constant.kind === 'literal' ? constant.stored : parameters[slot]));
    return familyOf(type) === 'number' ? this.#dialect.query.typed(sql, type) : sql;
  }

  constant(constant: ExpressionOf<'literal' | 'parameter'>, like?: Operand): Operand {
    const operand = this.#constant(constant, like);
    const { query } = this.#dialect;
    const isAmongMany = ++this.#constants > FEW_CONSTANTS && !!query.constantAmongMany;
    return isAmongMany ? mapParts(operand, ({ sql }) => query.constantAmongMany!(sql)) : operand;
  }

  #constant(constant: ExpressionOf<'literal' | 'parameter'>, like?: Operand): Operand {
    if (constant.kind === 'parameter') {
      const slot = this.slotOf(constant.use);
      const label = `The ${constant.use.argument.label}`;
      return this.#operand(constant.type, ({ parameters }) => parameters[slot], label, !!constant.use.transient, like);
    }
    const { stored } = constant;
    const [type] = partTypes(constant.type);
    // Numbers that the parser has read are safe to write out, and let the database see that two expressions are alike.
    const isWhole = Number.isSafeInteger(stored) && (type.kind === 'int' || type.kind === 'long');
    const sql = isWhole
      ? (stored as number) < 0
        ? `(${stored as number})`
        : `${stored as number}`
      : typeof stored === 'boolean' && this.#dialect.query.boolean(stored);
    if (sql) return { parts: [{ sql, type }], nullable: false };
    return this.#operand(constant.type, () => stored, 'A literal of the query', stored === null, like);
  }

  #operand(type: Type, read: Read, label: string, nullable: boolean, like?: Operand): Operand {
    const plain = plainType(type);
    if (plain.kind !== 'embedded') {
      const parts = partTypes(type).map((own, i) =>
        this.part(own, (inputs) => partOf(type, read(inputs), i), label, like?.parts[i]),
      );
      return { parts, nullable };
    }
    const member = (index: number): Operand => {
      const { type, nullable: mayBeNull } = plain.members[index];
      return this.#operand(
        type,
        (inputs) => (read(inputs) as unknown[] | null)?.[index] ?? null,
        label,
        nullable || mayBeNull,
      );
    };
    return { parts: [this.part({ kind: 'long' }, (inputs) => read(inputs) && 1, label)], nullable, member };
  }
}
