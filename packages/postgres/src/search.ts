// Text search through a GIN index on an expression, which needs no column and no trigger.
import { qualify, splitName, type DdlDialect, type SearchDialect } from '@tsdo/sql';
import { quote } from './literals.js';

/** The server's parser would keep addresses and paths whole, and drop tags. So it is shown only words and spaces. */
function wordsOf(text: string, collation: string): string {
  return `regexp_replace(lower(${text} COLLATE "${collation}"), '[^[:alnum:]]+', ' ', 'g')`;
}

function vectorOf(columns: readonly string[], collation: string): string {
  const text = columns.map((column) => `coalesce(${column}::text, '') COLLATE "C"`).join(` || ' ' || `);
  return `to_tsvector('simple', ${wordsOf(`(${text})`, collation)})`;
}

/** `collation` knows which characters are letters, and their cases. */
export function searchIndexIn(collation: string): NonNullable<DdlDialect['searchIndex']> {
  return ({ name, table, columns }) => ({
    create: [`CREATE INDEX ${quote(name)} ON ${quote(table)} USING gin (${vectorOf(columns.map(quote), collation)})`],
    drop: [`DROP INDEX ${quote(qualify(splitName(table)[0], name))}`],
  });
}

export function searchIn(collation: string): SearchDialect {
  return {
    find({ index, column, bind }) {
      const vector = vectorOf(index.columns.map(column), collation);
      const query = `plainto_tsquery('simple', ${wordsOf(
        bind((words) => words.join(' ')),
        collation,
      )})`;
      return { condition: `${vector} @@ ${query}`, rank: `ts_rank(${vector}, ${query}, 1)::double precision` };
    },
  };
}
