// What Oracle refuses although its grammar and H2 both take it. The limits are those of release 12.1.
import { oracleError } from './errors.js';
import { argumentsAt, selectsOf } from './sql-text.js';

const LONGEST_NAME = 30;
const LONGEST_LIST = 1000;
const LONGEST_LITERAL = 4000;

const RESERVED = new RegExp(
  '[(,]\\s*(ACCESS|AUDIT|COMMENT|DATE|FILE|LEVEL|MODE|NUMBER|OPTION|RESOURCE|ROWS|SESSION|SIZE|UID|USER)\\s+\\w',
  'i',
);
const COMPARISON = String.raw`(?:[<>=]|!=|\bIN\b|\bBETWEEN\b)`;

/** For each table, quoted: its LOB columns. */
const lobColumns = new Map();

/** Keeps track of the LOB columns, once a statement has run. */
export function noteDdl({ bare, unmask }) {
  const [, verb, marked, rest] = /^\s*(CREATE|ALTER) TABLE ("\d+") (.*)/is.exec(bare) ?? [];
  if (!verb) return;
  const table = unmask(marked);
  if (verb === 'CREATE' || !lobColumns.has(table)) lobColumns.set(table, new Set());
  const lobs = lobColumns.get(table);
  for (const [, column] of rest.matchAll(/("\d+") [BC]LOB\b/g)) lobs.add(unmask(column));
  const [, action, from, to] = /^(DROP COLUMN|RENAME COLUMN|RENAME TO) ("\d+")(?: TO ("\d+"))?/.exec(rest) ?? [];
  if (action === 'RENAME TO') lobColumns.set(unmask(from), lobs);
  else if (action && lobs.delete(unmask(from)) && to) lobs.add(unmask(to));
}

/** The statement with the word LOB for each LOB column and each bind that is one. */
function withLobs({ bare, unmask }, lobBinds) {
  const aliases = new Map([...bare.matchAll(/("\d+") (t\d*)\b/g)].map(([, table, alias]) => [alias, unmask(table)]));
  const first = unmask(/(?:UPDATE|FROM|INTO|ON) ("\d+")/.exec(bare)?.[1] ?? '');
  return bare
    .replace(/(?:\b(t\d*)\.)?("\d+")/g, (text, alias, column) =>
      lobColumns.get(alias ? aliases.get(alias) : first)?.has(unmask(column)) ? 'LOB' : text,
    )
    .replace(/:(\w+)/g, (text, name) => (lobBinds.has(name) ? 'LOB' : text));
}

function checkLobs(masked, lobBinds) {
  const text = withLobs(masked, lobBinds);
  if (!/\bLOB\b/.test(text)) return;
  if (/^CREATE (UNIQUE )?INDEX/.test(text))
    throw oracleError(2327, 'cannot create index on expression with datatype LOB');
  const conditions = text.replace(/^UPDATE .*? SET .*?(?= WHERE |$)/s, '');
  const isCompared = new RegExp(
    String.raw`\bLOB\s*${COMPARISON}|${COMPARISON}[\s(]*LOB\b|\b(MIN|MAX|COUNT)\((DISTINCT )?LOB\)`,
  );
  const isSorted = /(?:^\s*SELECT DISTINCT|(?:ORDER|GROUP) BY)(?:(?! FROM | HAVING ).)*[ ,]LOB\b(?! IS)/s;
  if (isCompared.test(conditions) || selectsOf(text).some((select) => isSorted.test(select)))
    throw oracleError(932, 'inconsistent datatypes: expected - got LOB');
}

function checkLengths({ bare, quoted }) {
  const names = [
    ...quoted.filter((text) => text[0] === '"').map((text) => text.slice(1, -1)),
    ...(bare.match(/[a-z]\w{30,}/gi) ?? []),
  ];
  if (names.some((name) => Buffer.byteLength(name) > LONGEST_NAME)) throw oracleError(972, 'identifier is too long');
  if (quoted.some((text) => Buffer.byteLength(text) - 2 > LONGEST_LITERAL))
    throw oracleError(1704, 'string literal too long');
  for (const { index, 0: start } of bare.matchAll(/\bIN\s*\(/gi)) {
    if (argumentsAt(bare, index + start.length - 1).parts.length > LONGEST_LIST)
      throw oracleError(1795, 'maximum number of expressions in a list is 1000');
  }
}

/** `lobBinds` holds the names of the binds that are LOBs. */
export function checkRules(masked, lobBinds) {
  const { bare, unmask } = masked;
  checkLengths(masked);
  if (/;\s*$/.test(bare)) throw oracleError(911, 'invalid character');
  if (/\b(TRUE|FALSE)\b/i.test(bare)) throw oracleError(904, 'invalid identifier: there are no boolean values');
  if (/^\s*(CREATE|ALTER|DROP)\b/i.test(bare)) {
    if (/:\w/.test(bare)) throw oracleError(1027, 'bind variables not allowed for data definition operations');
    if (/^\s*CREATE TABLE/i.test(bare) && RESERVED.test(bare))
      throw oracleError(904, 'invalid identifier: a reserved word');
    const key = unmask(/PRIMARY KEY \(([^)]*)\)/.exec(bare)?.[1] ?? '').split(', ');
    if ([...bare.matchAll(/("\d+") [BC]LOB\b/g)].some(([, column]) => key.includes(unmask(column))))
      throw oracleError(2329, 'column of datatype LOB cannot be unique or a primary key');
  }
  for (const select of selectsOf(bare)) {
    if (!/\bFROM\b/i.test(select)) throw oracleError(923, 'FROM keyword not found where expected');
    if (!/\bFOR UPDATE\b/i.test(select)) continue;
    if (/\b(FETCH|OFFSET)\b/i.test(select)) throw oracleError(2014, 'cannot select FOR UPDATE from a view with paging');
    if (/\b(DISTINCT|GROUP BY)\b/i.test(select))
      throw oracleError(1786, 'FOR UPDATE of this query expression is not allowed');
  }
  checkLobs(masked, lobBinds);
}
