// SQLite keeps a table's checks, collations and constraint names only in the text of its CREATE TABLE.
import { QUOTED_TEXT, unquote } from './literals.js';

/** A column's definition, or a constraint of the table. */
export interface TablePart {
  /** Undefined for a constraint. */
  readonly column: string | undefined;
  /** The name and the type. */
  readonly head: string;
  readonly clauses: readonly Clause[];
}

export interface Clause {
  /** Its first word, in upper case. */
  readonly keyword: string;
  /** What follows CONSTRAINT. */
  readonly name: string | undefined;
  /** The columns of a FOREIGN KEY. */
  readonly columns: readonly string[];
  readonly text: string;
}

interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const TOKEN = new RegExp(`--.*|/\\*[^]*?\\*/|${QUOTED_TEXT.source}|[\\w$\\x80-\\uffff]+|\\S`, 'g');
const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i;
const COLUMN_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|NOT|NULL|DEFAULT|COLLATE|REFERENCES|GENERATED|AS)$/i;

/** Without comments. What is in parentheses is one token. */
function tokensOf(sql: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: text, index } of sql.matchAll(TOKEN)) {
    if (/^(--|\/\*)/.test(text)) continue;
    if (depth === 0) start = index;
    depth += text === '(' ? 1 : text === ')' ? -1 : 0;
    if (depth === 0) tokens.push({ text: sql.slice(start, index + text.length), start, end: index + text.length });
  }
  return tokens;
}

/** Cuts before each token, but the first, that `starts` a group. */
function grouped(tokens: readonly Token[], starts: (index: number) => boolean): Token[][] {
  const groups: Token[][] = [];
  tokens.forEach((token, i) => (i === 0 || starts(i) ? groups.push([token]) : groups.at(-1)!.push(token)));
  return groups;
}

function listed(parenthesized: string): Token[][] {
  const tokens = tokensOf(parenthesized.slice(1, -1));
  return grouped(tokens, (i) => tokens[i].text === ',').map((group) => group.filter(({ text }) => text !== ','));
}

function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text, start }, i) => (i > 0 && start > tokens[i - 1].end ? ` ${text}` : text)).join('');
}

function clauseOf(tokens: readonly Token[]): Clause {
  const isNamed = /^CONSTRAINT$/i.test(tokens[0].text);
  const rest = tokens.slice(isNamed ? 2 : 0);
  const keyword = rest[0]?.text.toUpperCase() ?? '';
  return {
    keyword,
    name: isNamed ? unquote(tokens[1].text) : undefined,
    columns: keyword === 'FOREIGN' ? listed(rest[2].text).map(([name]) => unquote(name.text)) : [],
    text: textOf(tokens),
  };
}

function partsOf(tokens: readonly Token[]): TablePart[] {
  const word = (i: number): string => tokens[i]?.text.toUpperCase() ?? '';
  const followsName = (i: number): boolean => word(i - 1) === 'CONSTRAINT' || word(i - 2) === 'CONSTRAINT';
  if (TABLE_CONSTRAINT.test(word(0))) {
    // The comma between two constraints is optional.
    const constraints = grouped(tokens, (i) => TABLE_CONSTRAINT.test(word(i)) && !followsName(i));
    return constraints.map((each) => ({ column: undefined, head: '', clauses: [clauseOf(each)] }));
  }
  const continues = (i: number): boolean =>
    followsName(i) ||
    (['NOT', 'SET', 'DEFAULT', 'ALWAYS'].includes(word(i - 1)) && word(i - 2) !== 'SET') ||
    (word(i + 1) === 'DEFERRABLE' && word(i) === 'NOT');
  const [head, ...clauses] = grouped(tokens, (i) => COLUMN_CONSTRAINT.test(word(i)) && !continues(i));
  return [{ column: unquote(head[0].text), head: textOf(head), clauses: clauses.map(clauseOf) }];
}

/** Takes a CREATE TABLE apart. `body` starts at its opening parenthesis, and `options` follows the closing one. */
export function parseTable(definition: string): { parts: TablePart[]; body: string; options: string } {
  const list = tokensOf(definition).find(({ text }) => text.startsWith('('));
  if (!list || !/^CREATE\s+TABLE/i.test(definition)) return { parts: [], body: '', options: '' };
  const { text, start, end } = list;
  return { parts: listed(text).flatMap(partsOf), body: definition.slice(start), options: definition.slice(end) };
}

/** The columns and expressions of a CREATE INDEX, and its condition. */
export function parseIndex(definition: string): { terms: string[]; condition: string | undefined } {
  const tokens = tokensOf(definition);
  const list = tokens.findIndex(({ text }) => text.startsWith('('));
  return { terms: listed(tokens[list].text).map(textOf), condition: textOf(tokens.slice(list + 2)) || undefined };
}

/** Whether the clause declares a foreign key on these columns. */
export function declaresKey({ column }: TablePart, clause: Clause, columns: readonly string[]): boolean {
  const own = clause.keyword === 'REFERENCES' ? [column] : clause.columns;
  return own.join('\0').toLowerCase() === columns.join('\0').toLowerCase();
}
