// Writes an SQL query out for the values that it was given.
import { keyToParts, StoredReference } from '@tsdo/core';
import { QueryError, ValidationError } from '@tsdo/spec';
import { describeValue, toStored, type ScalarKind, type ScalarType } from '@tsdo/spec/spi';
import { encoderOf } from '../mapping/codecs.js';
import type { Column } from '../mapping/tables.js';
import { jsonValue } from '../query/lists.js';
import { Parameters, typedPlaceholder } from '../read/parameters.js';
import type { SqlContext } from '../session/context.js';
import type { Macro } from './macros.js';
import type { NativeStatement } from './statement.js';

const COMPARISON = /^(=|<|>|<=|>=|<>|!=|between)$/;
const MAX_PLACEHOLDERS = 256;

/** A value that is ready for the driver. */
interface Bound {
  readonly type: ScalarType;
  readonly encoded: unknown;
}

/** `replaced` holds SQL to send in place of tokens, by their indexes. */
export function bindStatement(
  context: SqlContext,
  statement: NativeStatement,
  values: ReadonlyMap<string, unknown>,
  replaced: ReadonlyMap<number, string>,
): [sql: string, values: unknown[]] {
  const binder = new Binder(context, statement, replaced);
  for (const [index, name] of statement.uses) binder.bind(index, `The parameter '${name}'`, values.get(name));
  const [sql, bound] = binder.finish();
  const { maxParameters } = context.capabilities;
  if (bound.length > maxParameters)
    throw new QueryError(
      `This database takes ${maxParameters} values in a statement, and the query has ${bound.length}.`,
    );
  return [`${sql}${context.dialect.query.exactSuffix ?? ''}`, bound];
}

function isJson(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
}

class Binder {
  readonly #context: SqlContext;
  readonly #statement: NativeStatement;
  readonly #parameters: Parameters;
  /** The SQL for each token. */
  readonly #parts: string[];
  /** The column that a token is the new value of. */
  readonly #writtenTo = new Map<number, Macro | undefined>();

  constructor(context: SqlContext, statement: NativeStatement, replaced: ReadonlyMap<number, string>) {
    this.#context = context;
    this.#statement = statement;
    this.#parameters = new Parameters(context.dialect);
    this.#parts = statement.tokens.map((_, i) => replaced.get(i) ?? statement.text.sqlOf(i));
    for (const [column, values] of statement.text.written)
      for (const value of values) this.#writtenTo.set(value, statement.text.macros.get(column));
  }

  bind(index: number, label: string, value: unknown): void {
    const at = (distance: number): string | undefined => this.#statement.tokens[index + distance]?.keyword;
    const isEnclosed = at(-1) === '(' && at(1) === ')';
    if (Array.isArray(value) && at(isEnclosed ? -2 : -1) === 'in')
      return this.#bindList(index, isEnclosed, label, value);
    if (/^(limit|offset|first|next)$/.test(at(-1) ?? '') || (at(-1) === ',' && at(-3) === 'limit')) {
      if (!Number.isSafeInteger(value) || (value as number) < 0)
        this.#statement.refuse(`${label} must be a whole number from 0 up, not ${describeValue(value)}.`, index);
      const { raw } = this.#parameters;
      this.#parts[index] = this.#context.dialect.rowCount?.(value as number, raw) ?? raw(value);
    } else if (at(1) === 'is' && at(at(2) === 'not' ? 3 : 2) === 'null') {
      // Nothing there would tell the database the value's type.
      this.#parts[index] = this.#parameters.stored({ kind: 'int' }, value === null ? null : 1, label);
    } else {
      const written = this.#writtenTo.get(index);
      const macro = written ?? this.#comparedWith(index);
      this.#parts[index] =
        !macro?.column && this.#isNativeArray(index, value)
          ? this.#parameters.raw(value.map((each) => this.#encode(index, label, each, undefined).encoded))
          : this.#placeholder(this.#encode(index, label, value, macro, !!written));
    }
  }

  /** Whether it goes as an array of the database's own, rather than as JSON. */
  #isNativeArray(index: number, value: unknown): value is unknown[] {
    if (!this.#context.dialect.arrayPlaceholder || !Array.isArray(value) || value.some(isJson)) return false;
    const [cast, type] = this.#statement.tokens.slice(index + 1, index + 4).map(({ keyword }) => keyword);
    return !(/^(::|as)$/.test(cast) && /^jsonb?$/.test(type));
  }

  finish(): [string, unknown[]] {
    return this.#parameters.statement(
      this.#statement.tokens
        .map(({ gap }, i) => `${gap}${this.#parts[i]}`)
        .join('')
        .trimStart(),
    );
  }

  /** The macro that a parameter is directly compared with. */
  #comparedWith(index: number): Macro | undefined {
    const { tokens, text } = this.#statement;
    const at = (distance: number): string => tokens[index + distance]?.keyword ?? '';
    const isOperator = (keyword: string): boolean => /^[-+*/%|&.]$|^::$/.test(keyword);
    if (isOperator(at(1)) || isOperator(at(-1))) return undefined;
    if (COMPARISON.test(at(-1))) return this.#operandEndingAt(index - (at(-2) === 'not' ? 3 : 2));
    if (at(-1) === 'and' && at(-3) === 'between') return this.#operandEndingAt(index - (at(-4) === 'not' ? 5 : 4));
    const right = at(3) === '.' ? 4 : 2;
    return COMPARISON.test(at(1)) && !isOperator(at(right + 1)) ? text.macros.get(index + right) : undefined;
  }

  #operandEndingAt(index: number): Macro | undefined {
    const { tokens, text } = this.#statement;
    const before = tokens[index - (tokens[index - 1]?.keyword === '.' ? 3 : 1)]?.keyword ?? '';
    return /^[-+*/%|&]$/.test(before) ? undefined : text.macros.get(index);
  }

  #bindList(index: number, isEnclosed: boolean, label: string, values: readonly unknown[]): void {
    const { dialect, capabilities, mapping } = this.#context;
    const inAt = index - (isEnclosed ? 2 : 1);
    const isNegated = this.#statement.tokens[inAt - 1].keyword === 'not';
    const macro = this.#operandEndingAt(inAt - (isNegated ? 2 : 1));
    const elements = values.map((value) => this.#encode(index, `An element of t${label.slice(1)}`, value, macro));
    const encoded = elements.map((element) => element.encoded);
    const isLong =
      elements.length > Math.min(MAX_PLACEHOLDERS, capabilities.maxListLength, capabilities.maxParameters / 4);
    const [{ type } = { type: undefined }] = elements;
    let list: string;
    if (dialect.arrayPlaceholder && (elements.length === 0 || (isLong && capabilities.keyList === 'array'))) {
      this.#parts[inAt] = isNegated ? '<> ALL' : '= ANY';
      if (isNegated) this.#parts[inAt - 1] = '';
      list = this.#parameters.raw(encoded);
    } else if (!type) {
      const [table] = [...this.#statement.text.tables, ...mapping.tables];
      list = `SELECT NULL${table ? ` FROM ${table.sql}` : ''} WHERE 1 = 0`;
    } else if (
      isLong &&
      dialect.query.jsonRows &&
      elements.every((each) => each.type.kind === type.kind && each.encoded !== null)
    ) {
      const json = this.#parameters.stored(
        { kind: 'text' },
        JSON.stringify(encoded.map((each) => [jsonValue(each)])),
        label,
      );
      list = dialect.query.jsonRows(json, [type]);
    } else {
      list = elements.map((element) => this.#placeholder(element)).join(', ');
    }
    this.#parts[index] = isEnclosed ? list : `(${list})`;
  }

  #placeholder({ type, encoded }: Bound): string {
    return this.#parameters.raw(encoded, (position) => typedPlaceholder(this.#context.dialect, position, type));
  }

  /** A value of the field that it is compared with is stored as that field would store it. Any other goes by its type. */
  #encode(index: number, label: string, value: unknown, macro: Macro | undefined, isWritten = false): Bound {
    const { dialect, mapping } = this.#context;
    const like = (column: Column, stored: unknown): Bound => ({
      type: column.type,
      encoded: isWritten ? column.encodeToStore(stored) : column.encode(stored),
    });
    if (value === null) return { type: macro?.column?.type ?? { kind: 'text' }, encoded: null };
    if (value instanceof StoredReference) {
      const [part, ...more] = keyToParts(value.model, value.key);
      if (more.length > 0)
        this.#statement.refuse(`${label} has a key of several columns. Pass each part on its own.`, index);
      return like(mapping.hierarchy(value.model).key.columns[0], part);
    }
    try {
      if (macro?.column) return like(macro.column, toStored(macro.type!, value, label));
    } catch (error) {
      if (!(error instanceof ValidationError) || isWritten) throw error;
    }
    const type = { kind: !macro?.column && isJson(value) ? 'json' : this.#kindOf(index, label, value) } as const;
    try {
      const stored = toStored(type, type.kind === 'bigint' ? BigInt(value as number) : value, label);
      return { type, encoded: encoderOf(dialect, type, label)(stored) };
    } catch (error) {
      if (error instanceof ValidationError) this.#statement.refuse(error.message, index);
      throw error;
    }
  }

  #kindOf(index: number, label: string, value: unknown): ScalarKind {
    if (typeof value === 'string') return 'text';
    if (typeof value === 'boolean' || typeof value === 'bigint') return typeof value as ScalarKind;
    if (typeof value === 'number' && !Number.isSafeInteger(value)) return 'double';
    // Where nothing casts an int, the driver may bind it as a double, which would change what `/` does.
    if (typeof value === 'number')
      return (value | 0) === value && this.#context.dialect.types.int.bind ? 'int' : 'bigint';
    if (value instanceof Date) return 'date';
    if (value instanceof Uint8Array) return 'bytes';
    const remedy = Array.isArray(value) ? ' A list goes after IN.' : '';
    return this.#statement.refuse(`${label} is ${describeValue(value)}, which cannot be bound there.${remedy}`, index);
  }
}
