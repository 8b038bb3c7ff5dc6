// A stand-in that took anything would prove nothing.
import { describe, expect, it } from 'vitest';
import { standIn, standIns } from './stand-in/database.js';

describe.runIf(standIns.length > 0)('the stand-in', { timeout: 300_000 }, () => {
  it.each([
    ['LIMIT', 'SELECT n FROM note LIMIT 1', 933],
    ['LIMIT in a subquery', 'SELECT ABS((SELECT n FROM note LIMIT 1)) FROM DUAL', 933],
    ['a foreign operator deep in a call', 'SELECT ABS(CASE WHEN (n ILIKE 1) THEN 1 END) FROM note', 933],
    ['AS before the alias of a table', 'SELECT t.n FROM note AS t', 933],
    ['several rows of VALUES', 'INSERT INTO note (n) VALUES (1), (2)', 933],
    ['RETURNING without INTO', 'INSERT INTO note (n) VALUES (1) RETURNING n', 933],
    ['NOT NULL before DEFAULT', 'CREATE TABLE other (n NUMBER NOT NULL DEFAULT 1)', 933],
    ['a SELECT without FROM', 'SELECT 1', 923],
    ['paging under a lock', 'SELECT n FROM note FETCH FIRST 1 ROWS ONLY FOR UPDATE', 2014],
    ['a list of 1,001', `SELECT n FROM note WHERE n IN (${Array(1001).fill(1).join(', ')})`, 1795],
    ['a long name', `SELECT n "${'N'.repeat(31)}" FROM note`, 972],
    ['= on a LOB', `SELECT n FROM "NOTE" WHERE "BODY" = 'a'`, 932],
    ['two columns of one name under paging', 'SELECT t1.n, t2.n FROM note t1, note t2 FETCH FIRST 1 ROWS ONLY', 918],
    ['a LOB and text under COALESCE', 'SELECT COALESCE("BODY", "TITLE") FROM "NOTE"', 932],
    ['a number and text under CASE', 'SELECT CASE WHEN n = 1 THEN "N" ELSE "TITLE" END FROM "NOTE"', 932],
    ['a number and text under UNION', 'SELECT "N" FROM "NOTE" UNION SELECT "TITLE" FROM "NOTE"', 1790],
    ['COUNT of a LOB', 'SELECT COUNT("BODY") FROM "NOTE"', 932],
    ['the hour of a DATE', 'SELECT EXTRACT(HOUR FROM t."SEEN") FROM "NOTE" t', 30076],
    ['a second index on a column', 'CREATE INDEX a ON note (n); CREATE UNIQUE INDEX b ON "NOTE" ("N")', 1408],
    [
      'a serializable first insert',
      'SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; INSERT INTO note (n) VALUES (1)',
      8177,
    ],
    ['a boolean', 'SELECT n FROM note WHERE TRUE', 904],
  ])('refuses %s', async (_, statement, errorNum) => {
    const { sql, remove } = await standIn.create();
    await sql('CREATE TABLE "NOTE" ("N" NUMBER(9), "BODY" CLOB, "TITLE" VARCHAR2(9), "SEEN" DATE)');
    await expect(sql(statement).finally(remove)).rejects.toMatchObject({ errorNum });
  });
});
