// Text search: through the database's full-text index, or by reading every row where there is none.
import { searchWords, type ExpressionOf } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import type { ObjectType } from '@tsdo/spec/spi';
import type { QueryDialect, SearchRequest } from '../adapter/contract.js';
import { indexFor, searchIndexOf } from '../mapping/search-index.js';
import type { Table } from '../mapping/tables.js';
import type { SqlContext } from '../session/context.js';
import type { Bindings, Inputs } from './bindings.js';
import type { Navigation } from './navigation.js';
import { joined, type Operand } from './operands.js';

export interface Search {
  readonly condition: string;
  readonly rank: string;
}

/** A scan has a test for each possible word, so that its SQL is the same for every text. */
const MAX_SCANNED_WORDS = 32;
/** ASCII alone, as some databases match patterns byte by byte. */
const NOT_IN_WORD = '[\x01-/:-@\\[-`{-~]';

/** `object` is the first operand of the call. */
export function writeSearch(
  { dialect, mapping, isAheadOfSearch = false }: SqlContext,
  bindings: Bindings,
  navigation: Navigation,
  { operands: [{ type }, text] }: ExpressionOf<'operation'>,
  object: Operand,
): Search {
  const search = (type as ObjectType).model.search!;
  const read = ({ parameters }: Inputs): unknown =>
    text.kind === 'parameter' ? parameters[bindings.slotOf(text.use)] : (text as ExpressionOf<'literal'>).stored;
  const bind: SearchRequest['bind'] = (spell) =>
    bindings.part({ kind: 'text' }, (inputs) => spell(searchWords(read(inputs) as string | null)), 'The search text')
      .sql;
  const row = navigation.rowOf(object, search.model);
  const index = indexFor(mapping, search);
  const alias = index && row.aliasOf(index.table);
  if (!alias || !dialect.query.search)
    return scan(
      dialect.query,
      search.fields.map((field) => row.column(mapping.field(field).columns[0])),
      bind,
    );
  return dialect.query.search.find({
    index: searchIndexOf(index),
    hasUncommitted: isAheadOfSearch,
    bind,
    column: (name) => `${alias}.${dialect.quote(name)}`,
    join: (sql, on) => row.from.table({ sql } as Table, { kind: 'LEFT JOIN', on }),
  });
}

function scan(dialect: QueryDialect, columns: readonly string[], bind: SearchRequest['bind']): Search {
  const wordAt = (words: readonly string[], i: number): string => {
    if (words.length <= MAX_SCANNED_WORDS) return words[i]?.toLowerCase() ?? '';
    throw new QueryError(`A search without an index can have at most ${MAX_SCANNED_WORDS} different words.`);
  };
  // It is bound as text, so it has two digits to compare by.
  const twoDigits = (count: number): string => String(count).padStart(2, '0');
  const count = bind((words) => twoDigits(words.length));
  const tests = Array.from({ length: MAX_SCANNED_WORDS }, (_, i) => {
    const pattern = bind((words) => `^(.*${NOT_IN_WORD}){0,1}${wordAt(words, i)}(${NOT_IN_WORD}.*){0,1}$`);
    const holders = columns.map(
      (column) => `(${column} IS NOT NULL AND ${dialect.matches(dialect.changeCase(column, 'lower'), pattern)})`,
    );
    return joined([`${count} <= '${twoDigits(i)}'`, ...holders], 'OR');
  });
  // Of two texts that hold the words, the shorter is more about them.
  const rank = `(0${columns.map((column) => ` - COALESCE(${dialect.length(column)}, 0)`).join('')})`;
  return { condition: joined([`${count} > '00'`, ...tests], 'AND'), rank };
}
