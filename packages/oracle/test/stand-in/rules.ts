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

const KINDS = { CLOB: 'LOB', BLOB: 'LOB', DATE: 'DATE', VARCHAR2: 'TEXT', NUMBER: 'NUMBER', RAW: 'RAW' };
const BIND_KINDS = {
  DB_TYPE_CLOB: 'LOB',
  DB_TYPE_BLOB: 'LOB',
  DB_TYPE_VARCHAR: 'TEXT',
  DB_TYPE_NUMBER: 'NUMBER',
  DB_TYPE_RAW: 'RAW',
};
const NAME = String.raw`("\d+"|\w+)`;

/** For each table: the kinds of its columns, the column lists of its indexes, and whether it has a segment. */
const tables = new Map();

const nameOf = (marked, unmask) => (marked[0] === '"' ? unmask(marked).slice(1, -1) : marked.toUpperCase());
const listOf = (list, unmask) =>
  list
    .split(',')
    .map((each) => nameOf(each.trim(), unmask))
    .join();
const indexIn = (bare) =>
  new RegExp(String.raw`^\s*CREATE (?:UNIQUE )?INDEX ${NAME} ON ${NAME} ?\(([^()]*)\)`, 'i').exec(bare);
const insertedIn = ({ bare, unmask }) =>
  tables.get(nameOf(new RegExp(`^INSERT INTO ${NAME}`).exec(bare)?.[1] ?? ' ', unmask));

/** Keeps track of the tables, once a statement has run. */
export function noteStatement(masked) {
  const { bare, unmask } = masked;
  const name = (marked) => nameOf(marked, unmask);
  Object.assign(insertedIn(masked) ?? {}, { hasSegment: true });
  const [, index, indexed, list] = indexIn(bare) ?? [];
  if (index) tables.get(name(indexed)).indexes.set(name(index), listOf(list, unmask));
  const [, dropped] = new RegExp(`^DROP INDEX ${NAME}`).exec(bare) ?? [];
  if (dropped) for (const { indexes } of tables.values()) indexes.delete(name(dropped));
  const [, verb, marked, rest] = new RegExp(String.raw`^\s*(CREATE|ALTER) TABLE ${NAME} (.*)`, 'is').exec(bare) ?? [];
  if (!verb) return;
  if (verb.toUpperCase() === 'CREATE')
    tables.set(name(marked), {
      kinds: new Map(),
      indexes: new Map(),
      hasSegment: rest.includes('SEGMENT CREATION IMMEDIATE'),
    });
  const table = tables.get(name(marked));
  const { kinds, indexes } = table;
  for (const [, column, type] of rest.matchAll(
    new RegExp(String.raw`${NAME} (${Object.keys(KINDS).join('|')})\b`, 'g'),
  ))
    kinds.set(name(column), KINDS[type]);
  const [, action, from, to] = /^(DROP COLUMN|RENAME COLUMN|RENAME TO) ("\d+")(?: TO ("\d+"))?/.exec(rest) ?? [];
  if (action === 'RENAME TO') tables.set(name(from), table);
  else if (action) {
    if (to) kinds.set(name(to), kinds.get(name(from)));
    kinds.delete(name(from));
    for (const [index, columns] of [...indexes].filter(([, each]) => each.split(',').includes(name(from)))) {
      if (to)
        indexes.set(
          index,
          columns
            .split(',')
            .map((each) => (each === name(from) ? name(to) : each))
            .join(),
        );
      else indexes.delete(index);
    }
  }
}

/** The statement with a word such as LOB or NUMBER for each column and bind whose kind is known. */
function withKinds({ bare, unmask }, binds) {
  const name = (marked) => nameOf(marked, unmask);
  const aliases = new Map([...bare.matchAll(/("\d+") (t\d*)\b/g)].map(([, table, alias]) => [alias, name(table)]));
  const first = name(/(?:UPDATE|FROM|INTO|ON) ("\d+")(?![.,)])/.exec(bare)?.[1] ?? ' ');
  const bound = new Map(binds.map(({ name, type }) => [name, BIND_KINDS[type.name]]));
  return bare
    .replace(
      /(?:\b(t\d*)\.)?("\d+")/g,
      (text, alias, column) => tables.get(alias ? aliases.get(alias) : first)?.kinds.get(name(column)) ?? text,
    )
    .replace(/:(\w+) ?/g, (text, bind) => (bound.get(bind) ? `${bound.get(bind)} ` : text))
    .replace(/ +/g, ' ')
    .replace(/ ([,)])/g, '$1');
}

/** Oracle converts nothing between the branches of a CASE or a UNION, or the arguments of COALESCE. */
function checkBranches(text) {
  const KIND = String.raw`(LOB|TEXT|NUMBER|RAW|\d+)`;
  const kindOf = (word) => (/^\d/.test(word) ? 'NUMBER' : word);
  const plain = text.replace(/\bTO_[BC]LOB\(\w+\)/g, 'LOB');
  const pairs = [
    [String.raw`COALESCE\(${KIND}, ${KIND}\)`, 932],
    [`THEN ${KIND} ELSE ${KIND} END`, 932],
    [
      String.raw`SELECT ${KIND}(?: AS \w+)? FROM (?:(?! UNION ).)* UNION (?:ALL )?SELECT ${KIND}(?: AS \w+)? FROM`,
      1790,
    ],
  ];
  for (const [pattern, number] of pairs)
    for (const [, a, b] of plain.matchAll(new RegExp(pattern, 'g')))
      if (kindOf(a) !== kindOf(b))
        throw oracleError(number, `inconsistent datatypes: expected ${kindOf(a)} got ${kindOf(b)}`);
  if (/EXTRACT\((HOUR|MINUTE|SECOND) FROM DATE\)/.test(text))
    throw oracleError(30076, 'invalid extract field for extract source');
}

/** Oracle carries out paging with a derived table. */
function checkPagedColumns(select, unmask) {
  if (!/\b(FETCH|OFFSET)\b/i.test(select)) return;
  const items = /^\s*SELECT (?:DISTINCT )?(.*?) FROM /is.exec(select)[1].split(',');
  const names = items.flatMap((item) => new RegExp(String.raw`(?:^|\.|AS )${NAME}$`).exec(item.trim())?.[1] ?? []);
  if (new Set(names.map((each) => nameOf(each, unmask))).size < names.length)
    throw oracleError(918, 'column ambiguously defined');
}

function checkLobs(text) {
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

/** `binds` are the driver's. */
export function checkRules(masked, binds, isSerializable) {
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
    checkPagedColumns(select, unmask);
    if (!/\bFOR UPDATE\b/i.test(select)) continue;
    if (/\b(FETCH|OFFSET)\b/i.test(select)) throw oracleError(2014, 'cannot select FOR UPDATE from a view with paging');
    if (/\b(DISTINCT|GROUP BY)\b/i.test(select))
      throw oracleError(1786, 'FOR UPDATE of this query expression is not allowed');
  }
  const [, , indexed, list] = indexIn(bare) ?? [];
  if (indexed && [...tables.get(nameOf(indexed, unmask)).indexes.values()].includes(listOf(list, unmask)))
    throw oracleError(1408, 'such column list already indexed');
  if (isSerializable && insertedIn(masked)?.hasSegment === false)
    throw oracleError(8177, `can't serialize access for this transaction`);
  const text = withKinds(masked, binds);
  checkLobs(text);
  checkBranches(text);
}
