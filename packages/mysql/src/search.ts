// Text search through a FULLTEXT index on a generated column. That holds the words in lower case, which the binary
// collation needs, and each with a prefix, so that none is too short for the index or is one of its stop words.
import type { Reversible, SearchDialect, SearchIndex } from '@tsdo/sql';
import { helperPrefix, indexStatements, INVISIBLE } from './computed-indexes.js';
import { quote } from './literals.js';

const PREFIX = 'w__';
const NOT_WORDS = String.raw`'[^\\p{L}\\p{N}\\p{M}]+'`;

const columnOf = ({ name }: SearchIndex): string => `${helperPrefix(name)}words`;

/** The collation is one that every server has, so that the stored words do not depend on its release. */
const lower = (text: string): string =>
  `REPLACE(LOWER(CONVERT(${text} USING utf8mb4) COLLATE utf8mb4_unicode_520_ci) COLLATE utf8mb4_bin, 'ς', 'σ')`;

export function searchIndex(index: SearchIndex): Reversible {
  const texts = index.columns.map((column) => `CONVERT(${quote(column)} USING utf8mb4)`);
  const words = `REGEXP_REPLACE(${lower(`CONCAT_WS(' ', '', ${texts.join(', ')}, '')`)}, ${NOT_WORDS}, ' ${PREFIX}')`;
  const column = columnOf(index);
  const definition = `${quote(column)} LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_bin AS (${words}) STORED ${INVISIBLE}`;
  const key = `FULLTEXT INDEX ${quote(index.name)} (${quote(column)})`;
  return indexStatements(index.table, index.name, key, new Map([[column, definition]]));
}

export const search: SearchDialect = {
  lagsUntilCommit: true,
  find({ index, hasUncommitted, column, bind }) {
    const stored = column(columnOf(index));
    const terms = bind((words) => words.map((word) => `+${PREFIX}${word}`).join(' '));
    const rank = `MATCH (${stored}) AGAINST (${lower(terms)} IN BOOLEAN MODE)`;
    if (!hasUncommitted) return { condition: `${rank} > 0`, rank };
    const pattern = bind((words) => `^${words.map((word) => `(?=.*? ${PREFIX}${word} )`).join('') || '(?!)'}`);
    return { condition: `COALESCE(${stored}, '') REGEXP ${lower(pattern)}`, rank };
  },
};
