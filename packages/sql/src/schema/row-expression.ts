// JDOQL about one row, as the SQL of an index or a check. The query translator writes it, so that queries match it.
import { RowQuery, type RowText } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import type { ClassModel, ScalarType } from '@tsdo/spec/spi';
import type { Capabilities } from '../adapter/capabilities.js';
import type { Dialect } from '../adapter/contract.js';
import type { Mapping } from '../mapping/mapping.js';
import type { Column } from '../mapping/tables.js';
import { Bindings, valuesFor } from '../query/bindings.js';
import type { Part } from '../query/operands.js';
import { RowsFrom } from '../query/rows-from.js';
import { Translator } from '../query/translator.js';
import { ObjectAlias } from '../read/aliases.js';

/** Stands for a value until it is written out. No name can hold a NUL. */
const VALUE_MARK = /\0\d+\0/g;

export interface WrittenRow {
  readonly parts: readonly Part[];
  /** The columns that it reads. */
  readonly columns: readonly Column[];
  /** The constants, as literals. */
  readonly literals: readonly string[];
}

type ColumnSql = (column: Column) => string;

export const bareColumn: ColumnSql = (column) => column.expression();

function refuseOtherRows(): never {
  throw new QueryError(`It can use only the object's own columns: no collection, subquery or field of another object.`);
}

/** The FROM clause of one row whose table has no alias. */
class OwnRow extends RowsFrom {
  readonly columns = new Set<Column>();
  readonly #sqlOf: ColumnSql;
  #hasRow = false;

  constructor(mapping: Mapping, sqlOf: ColumnSql) {
    super(mapping);
    this.#sqlOf = sqlOf;
  }

  override objects(model: ClassModel): ObjectAlias {
    if (this.#hasRow) refuseOtherRows();
    this.#hasRow = true;
    const column: ColumnSql = (each) => (this.columns.add(each), this.#sqlOf(each));
    return Object.assign(new ObjectAlias(this, this.mapping.hierarchy(model), ''), {
      column,
      aliasOf: refuseOtherRows,
    });
  }

  override table(): never {
    refuseOtherRows();
  }

  override nested(): never {
    refuseOtherRows();
  }
}

/** A condition or a value of one object. Its constructor and `write` throw a `QueryError` for what cannot be one. */
export class RowExpression extends RowQuery {
  readonly #mapping: Mapping;

  /** Without `text`, it is the condition that a row is of the class. */
  constructor(mapping: Mapping, model: ClassModel, text: RowText = {}) {
    super(model, text);
    if (this.query.grouping || this.query.distinct) refuseOtherRows();
    this.#mapping = mapping;
  }

  write(sqlOf = bareColumn, base = this.#mapping.dialect): WrittenRow {
    const { query } = this;
    const mapping = this.#mapping;
    const types = new Map<string, ScalarType>();
    const dialect = markingValues(base, types);
    const row = new OwnRow(mapping, sqlOf);
    const bindings = new Bindings(dialect, query);
    const context = { dialect, mapping, capabilities: {} as Capabilities };
    const translator = new Translator(context, bindings, row, mapping.tableOf(query.candidate), {
      lengths: [],
      isTimed: false,
    });
    if (query.uses.some(({ form }) => form === 'list'))
      throw new QueryError('It cannot use a list. Compare with each of the values.');

    const { ranges, condition } = query.rows;
    const [isOfClass = '1 = 1'] = translator.rows({ ranges, condition: undefined });
    if (condition || this.isValue) row.columns.clear();
    const marked: readonly Part[] = this.isValue
      ? query.columns.flatMap(({ value }) => translator.operand(value).parts)
      : [{ sql: condition ? translator.condition(condition) : isOfClass, type: { kind: 'boolean' } }];

    const literals: string[] = [];
    const inputs = { parameters: query.uses.map((use) => this.values.get(use)) };
    const parts = marked.map((part) => {
      const [sql, bound] = bindings.parameters.statement(part.sql);
      const values = valuesFor(bound, inputs);
      const literalFor = (mark: string): string => {
        const value = values[Number(mark.slice(1, -1)) - 1];
        literals.push(value === null ? 'NULL' : dialect.ddl.literal(value, types.get(mark) ?? { kind: 'text' }));
        return literals.at(-1)!;
      };
      return { ...part, sql: sql.replace(VALUE_MARK, literalFor) };
    });
    return { parts, columns: [...row.columns], literals };
  }
}

/** DDL binds nothing, so this dialect marks the place of each value, and notes its type. */
function markingValues(dialect: Dialect, types: Map<string, ScalarType>): Dialect {
  const noting = Object.entries(dialect.types).map(([kind, mapping]) => {
    const bind = (mark: string, type: ScalarType): string => (
      types.set(mark, type),
      mapping.bind?.(mark, type) ?? mark
    );
    return [kind, { ...mapping, bind }];
  });
  return {
    ...dialect,
    ddl: { ...dialect.ddl, indexedComparison: undefined },
    placeholder: (position) => `\0${position}\0`,
    types: Object.fromEntries(noting) as Dialect['types'],
  };
}
