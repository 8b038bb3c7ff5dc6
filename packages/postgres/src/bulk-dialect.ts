import { onConflictClause, updateFrom, type BulkDialect, type CursorDialect } from '@tsdo/sql';

const TEXTS = ['string', 'text', 'enum', 'json'];

export const bulk: BulkDialect = {
  fail: (word, column) => `CAST('${word}' || left(CAST(${column} AS text), 0) AS integer) = 0`,
  // Text does not become an enum by itself.
  assignable: (value, { live }) => (live?.type === 'enum' ? `CAST(${value} AS ${live.castType})` : value),
  nextMillisecond: (instant) => `${instant} + INTERVAL '1 millisecond'`,
  onConflict: (conflict) =>
    onConflictClause(conflict, (stored, proposed, { type }) =>
      // Some types have no equality, and some take different text to be equal.
      TEXTS.includes(type.kind)
        ? `${stored}::text COLLATE "C" IS DISTINCT FROM ${proposed}::text`
        : `${stored} IS DISTINCT FROM ${proposed}`,
    ),
  temporaryTables: {
    create: (name, select) => `CREATE TEMPORARY TABLE IF NOT EXISTS ${name} ON COMMIT DROP AS ${select}`,
    // Each table that a transaction makes takes places in the server's lock table until it ends, even once dropped.
    discard: (name) => `TRUNCATE ${name}`,
    update: updateFrom,
  },
};

export const cursors: CursorDialect = {
  open: (name, select) => `DECLARE ${name} NO SCROLL CURSOR FOR ${select}`,
  fetch: (name, count) => `FETCH ${count} FROM ${name}`,
  close: (name) => `CLOSE ${name}`,
};
