import type Sqlite from 'better-sqlite3';

/** Not a compound select, whose columns have no defined affinity in a subquery, nor a `*`, whose columns may change. */
const PLAIN_SELECT = /^SELECT (?!.*(?:\b(?:UNION|INTERSECT|EXCEPT)\b|(?<!\()\*))/is;

/**
 * Receives the rows of a select as the arguments of a function. The driver builds a row several times slower than it
 * makes a call. The function is an aggregate, because only for one of those does SQLite keep a subquery's order.
 */
export class RowCollector {
  readonly #database: Sqlite.Database;
  #rows: unknown[][] = [];

  constructor(database: Sqlite.Database) {
    this.#database = database;
    const step = (_: unknown, ...row: unknown[]): void => void this.#rows.push(row);
    database.aggregate('tsdo_collect', { varargs: true, directOnly: true, step });
  }

  /** A function that gives the rows of the select, if it can be read in this way. */
  reader(select: Sqlite.Statement): ((values: readonly unknown[]) => unknown[][]) | undefined {
    if (!PLAIN_SELECT.test(select.source)) return undefined;
    const columns = select
      .columns()
      .map((_, i) => `c${i}`)
      .join();
    let collecting: Sqlite.Statement;
    try {
      collecting = this.#database.prepare(
        `WITH tsdo_rows(${columns}) AS (${select.source}\n) SELECT tsdo_collect(${columns}) FROM tsdo_rows`,
      );
    } catch {
      return undefined; // It ends with a semicolon, or has more columns than a function takes.
    }
    return (values) => {
      const rows = this.#rows;
      try {
        collecting.run(...values);
        return rows;
      } finally {
        this.#rows = [];
      }
    };
  }
}
