import { inSequence, type Eventually } from '@tsdo/core';
import { DataStoreError, ValidationError } from '@tsdo/spec';
import { Batch } from '../adapter/batch.js';
import { INTEGERS } from '../adapter/column-shapes.js';
import type { Dialect } from '../adapter/contract.js';
import type { Column, Table } from '../mapping/tables.js';
import { typedPlaceholder } from '../read/parameters.js';
import { selectList } from '../read/select-list.js';
import type { Context } from '../session/context.js';
import type { Subject } from '../session/faults.js';
import { chunksOf, joined, takeArrays, transposed, type Row } from './chunks.js';
import { StatementTexts } from './statement-texts.js';

const MAX_ROWS = 512;

/** An insert into some columns of a table. */
export class RowInsert {
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly subject: Subject;
  /** Whether it gives values even to counters that take none from others. */
  overridesCounters = false;
  readonly #tail: string;
  readonly #texts = new StatementTexts();

  /** `tail` follows the rows, and says what to do about a clash. */
  constructor(table: Table, columns: readonly Column[], tail = '') {
    this.#tail = tail;
    this.table = table;
    this.columns = columns;
    this.subject = { action: 'store', table };
  }

  withValues(dialect: Dialect, count: number): string {
    const { table, columns } = this;
    return this.#texts.get(count, () => {
      if (columns.length === 0) return `INSERT INTO ${table.sql} ${dialect.defaultRow(table.primaryKey[0].sql)}`;
      let position = 0;
      const row = (): string =>
        `(${columns.map(({ type }) => typedPlaceholder(dialect, ++position, type)).join(', ')})`;
      return `${this.#head(dialect)} VALUES ${Array.from({ length: count }, row).join(', ')}${this.#tail}`;
    });
  }

  withArrays(dialect: Dialect): string {
    return this.#texts.get('arrays', () => {
      const arrays = this.columns.map((column, i) => dialect.arrayPlaceholder!(i + 1, column));
      return `${this.#head(dialect)} SELECT * FROM unnest(${arrays.join(', ')})${this.#tail}`;
    });
  }

  #head({ ddl }: Dialect): string {
    const overriding = this.overridesCounters && ddl.overridingCounters ? ` ${ddl.overridingCounters}` : '';
    return `INSERT INTO ${this.table.sql} (${this.columns.map(({ sql }) => sql).join(', ')})${overriding}`;
  }
}

type Statement = [sql: string, parameters: Row];

function* statementsFor(
  { capabilities, dialect }: Context,
  insert: RowInsert,
  rows: readonly Row[],
): Generator<Statement> {
  const { columns } = insert;
  if (capabilities.batchInsert === 'single' || rows.length === 1) {
    for (const row of rows) yield [insert.withValues(dialect, 1), row];
  } else if (capabilities.batchInsert === 'driver') {
    for (const chunk of chunksOf(capabilities, rows)) yield [insert.withValues(dialect, 1), Batch.from(chunk.rows)];
  } else if (capabilities.batchInsert === 'arrays' && takeArrays(columns)) {
    for (const chunk of chunksOf(capabilities, rows)) yield [insert.withArrays(dialect), transposed(chunk.rows)];
  } else {
    for (const chunk of chunksOf(capabilities, rows, { most: MAX_ROWS, perRow: columns.length }))
      yield [insert.withValues(dialect, chunk.rows.length), joined(chunk.rows)];
  }
}

/** Inserts rows of encoded values, in their order. */
export function insertRows(context: Context, insert: RowInsert, rows: readonly Row[]): Eventually<unknown> {
  if (rows.length === 1) return context.execute(insert.withValues(context.dialect, 1), rows[0], insert.subject);
  return inSequence(statementsFor(context, insert, rows), ([sql, values]) =>
    context.execute(sql, values, insert.subject),
  );
}

/** The same where the database fills these columns of the key. Gives their stored forms for each row. */
export async function insertRowsForKeys(
  context: Context,
  insert: RowInsert,
  keys: readonly Column[],
  rows: readonly Row[],
): Promise<unknown[][]> {
  const { capabilities, dialect, execute } = context;
  const { columns, subject } = insert;
  checkCanTell(context, keys);
  const selected = selectList(dialect, keys);
  const returning = capabilities.returning ? (dialect.returning?.(selected) ?? ` RETURNING ${selected}`) : '';
  const generated: unknown[][] = [];
  if (returning && dialect.returnsRowsInOrder && columns.length > 0) {
    for (const [sql, values] of statementsFor(context, insert, rows))
      for (const raws of (await execute(`${sql}${returning}`, values, subject)).rows) generated.push(raws);
  } else {
    const sql = `${insert.withValues(dialect, 1)}${returning}`;
    for (const row of rows) {
      const result = await execute(sql, row, subject);
      const question = returning ? undefined : dialect.generatedKeyQuery?.(keys[0], selected, result.generatedKey);
      const { rows: answer } = question ? await execute(...question, subject) : result;
      generated.push(returning || question ? (answer[0] ?? [null]) : [result.generatedKey]);
    }
  }
  if (
    generated.length !== rows.length ||
    generated.some((raws) => raws.some((raw) => raw === null || raw === undefined))
  )
    throw new DataStoreError(`The database did not tell which key it generated for ${keys[0].definition.label}.`);
  return generated.map((raws) => keys.map((key, i) => key.decode(raws[i])));
}

/** Only a standard RETURNING clause tells more than one counter. */
function checkCanTell({ capabilities, dialect }: Context, keys: readonly Column[]): void {
  if (capabilities.returning && !dialect.returning) return;
  const counter = keys.find(({ type, definition }) => INTEGERS.includes(type.kind) && !definition.defaultSql);
  const other = keys.find((key) => key !== counter);
  if (!other) return;
  throw new ValidationError(
    `${other.definition.label} is part of the key, and this database cannot tell which value its default gave. Give it a value.`,
  );
}
