/** The cases that the stand-in cannot judge, under their reasons. They are not run on it. */
export const unjudged = {
  'H2 has no ROWID for the driver to report': ['fallbacks.returning'],
  'H2 compares the bytes of text as signed numbers, so it sorts ASCII last': ['query-operators.text-order'],
  'H2 has no SKIP LOCKED': ['query-locks.skip', 'query-locks.joined-rows', 'query-locks.drain'],
};
