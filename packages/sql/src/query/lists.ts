// Parameters that are collections, of any length.
import type { ExpressionOf, ParameterUse } from '@tsdo/jdoql';
import { toHex } from '@tsdo/spec/platform';
import type { ScalarType } from '@tsdo/spec/spi';
import type { Capabilities } from '../adapter/capabilities.js';
import { encoderOf } from '../mapping/codecs.js';
import type { Table } from '../mapping/tables.js';
import { sortable } from '../read/select.js';
import type { SqlContext } from '../session/context.js';
import { columnFor, partOf, type Bindings, type Inputs } from './bindings.js';
import { FALSE, joined, partTypes, type Operand, type Part } from './operands.js';
import { spellingsOf } from './spellings.js';

const MAX_PLACEHOLDERS = 256;
const SIZE_STEP = 1024;

/** The length that a statement is written for. Repeating the last element up to it keeps distinct statements few. */
export function paddedLength(length: number, { maxParameters }: Capabilities): number {
  if (length * 4 > maxParameters) return length;
  return length > SIZE_STEP ? Math.ceil(length / SIZE_STEP) * SIZE_STEP : length && 2 ** Math.ceil(Math.log2(length));
}

export function jsonValue(encoded: unknown): unknown {
  return typeof encoded === 'bigint' ? String(encoded) : encoded instanceof Uint8Array ? toHex(encoded) : encoded;
}

export class Lists {
  readonly #context: SqlContext;
  readonly #bindings: Bindings;
  readonly #lengths: readonly number[];

  /** `lengths` holds the padded length of each list by its slot. */
  constructor(context: SqlContext, bindings: Bindings, lengths: readonly number[]) {
    this.#context = context;
    this.#bindings = bindings;
    this.#lengths = lengths;
  }

  /** The condition that an operand is one of the elements that are not null. */
  includes(use: ParameterUse, { parts }: Operand): string {
    const { dialect, capabilities } = this.#context;
    const types = partTypes(use.type);
    const length = this.#lengthOf(use);
    if (length === 0) return FALSE;
    const sorted = (sql: string, i: number): string => sortable(dialect, sql, parts[i].type);
    const tested = parts.map(({ sql }, i) => sorted(sql, i));
    const columns = parts.map((part, i) => columnFor(part, types[i]));
    const [column] = columns;
    // An array has the column's type, and a whole number need not fit an int.
    const takesArray = column && column.type.kind !== 'int' && !column.quirks?.avoidsArrays;
    if (capabilities.keyList === 'array' && parts.length === 1 && takesArray) {
      const read = (inputs: Inputs): unknown => this.#elements(use, inputs).map(column.encode);
      return `${tested[0]} = ANY(${this.#bindings.raw(read, (position) => dialect.arrayPlaceholder!(position, column))})`;
    }
    const rows = columns.some((each) => each?.quirks?.encode)
      ? undefined
      : this.#jsonRows(
          use,
          types.map((type, i) => (columns[i]?.type.length ? columns[i].type : type)),
        );
    if (rows)
      return `(${tested.join(', ')}) IN (SELECT ${parts.map((_, i) => sorted(`c${i}`, i)).join(', ')} FROM (${rows}) l)`;
    const elements = Array.from({ length }, (_, at) =>
      this.#element(use, at, parts).map(({ sql }, i) => sorted(sql, i)),
    );
    if (parts.length > 1)
      return joined(
        elements.map((row) =>
          joined(
            row.map((sql, i) => `${tested[i]} = ${sql}`),
            'AND',
          ),
        ),
        'OR',
      );
    const size = capabilities.maxListLength;
    const lists = Array.from({ length: Math.ceil(length / size) }, (_, i) => elements.slice(i * size, (i + 1) * size));
    return joined(
      lists.map((list) => `${tested[0]} IN (${list.join(', ')})`),
      'OR',
    );
  }

  /** A condition that holds wherever the lower case of a column equals a constant, and that an index may serve. */
  lowerCaseLookup(column: Part, constant: ExpressionOf<'literal' | 'parameter'>): string | undefined {
    const { query } = this.#context.dialect;
    if (!query.isLowerCaseAmong || !column.column || column.column.live?.comparesLoosely) return undefined;
    const textIn = ({ parameters }: Inputs): string =>
      (constant.kind === 'literal' ? constant.stored : parameters[this.#bindings.slotOf(constant.use)]) as string;
    const length =
      constant.kind === 'literal' ? spellingsOf(constant.stored as string).length : this.#lengthOf(constant.use);
    const values = Array.from({ length }, (_, at) => {
      const read = (inputs: Inputs): string => spellingsOf(textIn(inputs))[at] ?? textIn(inputs);
      return this.#bindings.part({ kind: 'text' }, read, 'A string of the query', column).sql;
    });
    return length > 0 ? query.isLowerCaseAmong(column.sql, values) : undefined;
  }

  /** A list of values as a table with the column c0. Any table will do as `table`, of which no row is read. */
  table(use: ParameterUse, table: Table): string {
    const types = partTypes(use.type);
    const nothing = this.#bindings.part(types[0], () => null, '').sql;
    // Not every database selects without a table, but each gives one row for a count.
    const row = (sql: string): string =>
      `SELECT ${sql} AS c0 FROM (SELECT COUNT(*) AS n FROM ${table.sql} WHERE ${FALSE}) l`;
    const json = this.#jsonRows(use, types);
    const rows = json
      ? [json]
      : Array.from({ length: this.#lengthOf(use) }, (_, at) => row(this.#element(use, at)[0].sql));
    if (use.hasNull) rows.push(row(nothing));
    return `(${rows.join(' UNION ') || `${row(nothing)} WHERE ${FALSE}`})`;
  }

  #lengthOf(use: ParameterUse): number {
    return this.#lengths[this.#bindings.slotOf(use)] ?? 0;
  }

  #elements(use: ParameterUse, { parameters }: Inputs): unknown[] {
    return parameters[this.#bindings.slotOf(use)] as unknown[];
  }

  #element(use: ParameterUse, at: number, like?: readonly Part[]): Part[] {
    const read = (inputs: Inputs): unknown => {
      const elements = this.#elements(use, inputs);
      return elements[Math.min(at, elements.length - 1)];
    };
    return partTypes(use.type).map((type, i) =>
      this.#bindings.part(type, (inputs) => partOf(use.type, read(inputs), i), `The ${use.argument.label}`, like?.[i]),
    );
  }

  /** A long list as one value, where the database can read that. */
  #jsonRows(use: ParameterUse, types: readonly ScalarType[]): string | undefined {
    const { dialect, capabilities } = this.#context;
    const isShort = this.#lengthOf(use) * types.length <= Math.min(MAX_PLACEHOLDERS, capabilities.maxParameters / 4);
    if (isShort || !dialect.query.jsonRows) return undefined;
    const label = `The ${use.argument.label}`;
    const encoders = types.map((type) => encoderOf(dialect, type, label));
    const read = (inputs: Inputs): string =>
      JSON.stringify(
        this.#elements(use, inputs).map((each) =>
          encoders.map((encode, i) => jsonValue(encode(partOf(use.type, each, i)))),
        ),
      );
    const encodeText = encoderOf(dialect, { kind: 'text' }, label);
    return dialect.query.jsonRows(
      this.#bindings.raw((inputs) => encodeText(read(inputs))),
      types,
    );
  }
}
