// Splits an SQL script into statements, as the database's own client would.
import type { Dialect } from '../adapter/contract.js';
import { Scanner, type Refuse, type Token } from './scanner.js';

export interface SourceStatement {
  readonly sql: string;
  /** Its first tokens, without comments and with single spaces. */
  readonly head: string;
  readonly line: number;
  /** What to send for it: `sql`, unless it was written for the database's own client. */
  readonly sent: readonly string[];
}

/** Is told of each line comment and statement, in their order. */
export interface ScriptListener {
  /** Whether a comment ends the statement before it, even without a semicolon. */
  endsStatement(comment: string): boolean;
  comment(text: string, line: number): void;
  statement(statement: SourceStatement): void;
}

const HEAD_TOKENS = 64;
const DELIMITER = /delimiter[ \t]+(?=\S)/iy;
/** Between statements these are comments even where the server would not take them as such. */
const TOOL_COMMENT = /--|# --- !/y;
/** With these comments, goose and sql-migrate enclose a statement that has semicolons in it. */
const ENCLOSURE = /^--\s*\+(?:goose|migrate)\s+statement(begin|end)\b/i;
const ROUTINE =
  /^(?:create|alter) (?:or replace |temp |temporary |aggregate |constraint |definer ?= ?\S+(?: @ \S+)? )*(?:trigger|procedure|function|event|package)$|^begin not atomic$/i;
const COMPOUND = /^(?:if|case|loop|while|repeat|for|declare)$/;
const BLOCK =
  /(?:declare|begin(?!\s*;)|create\s+(?:or\s+replace\s+)?(?:\w*editionable\s+)?(?:trigger|procedure|function|package|type))\b/iy;
/** What can follow END without closing a BEGIN. */
const OTHER_END = /\s*(?:if|loop|while|repeat|for|case)\b/iy;
/** After these, or before what follows, `begin` is a name. */
const BEFORE_NAME = new Set('. , @ = < > + - * / set select declare into by of on where and or when'.split(' '));
const AFTER_NAME = /\s*(?:[.,;=<>+*)]|(?:from|is|in|as|on)\b)/iy;
const DEFINITION = /\s*(?:create|drop)\b/iy;

export function splitScript(dialect: Dialect, text: string, listener: ScriptListener, refuse: Refuse): void {
  const { script, ddl } = dialect;
  const scanner = new Scanner(text, dialect, refuse);
  let isEnclosed = false;
  for (scanner.skipSpace(); scanner.position < text.length; scanner.skipSpace()) {
    const start = scanner.position;
    const line = scanner.lineAt(start);
    if (scanner.peek(DELIMITER)) {
      const delimiter = scanner.restOfLine().split(/\s+/)[1];
      scanner.delimiter = delimiter === ';' ? undefined : delimiter.replace(/^(['"`])(.+)\1$/, '$2');
      continue;
    }
    if (scanner.peek(TOOL_COMMENT)) {
      const comment = scanner.restOfLine();
      const [, edge] = ENCLOSURE.exec(comment) ?? [];
      if (edge) isEnclosed = edge.toLowerCase() === 'begin';
      listener.comment(comment, line);
      continue;
    }
    const isBlock = ddl.blockEnd !== undefined && scanner.peek(BLOCK) !== undefined;
    const first = scanner.next()!;
    if (first.kind === 'comment' || first.kind === 'delimiter' || first.text === ';') continue;
    if (isAloneOnLine(scanner, first, ddl.blockEnd)) continue;
    if (first.text === '\\') {
      const command = `\\${scanner.restOfLine().split(/\s/)[0].slice(0, 30)}`;
      refuse(
        line,
        `${command} is a command of the database's client, not SQL. Remove it, or dump one database's content.`,
      );
    }
    const { sql, head } = new StatementReader(scanner, listener, isEnclosed).read(first, isBlock && ddl.blockEnd);
    if (head === '') continue;
    const reader = { text, sql, readLine: () => scanner.nextLine(), refuse: (reason: string) => refuse(line, reason) };
    listener.statement({ sql, head, line, sent: script?.translate?.(head, reader) ?? [sql] });
    scanner.syntax = script?.syntaxAfter?.(head) ?? scanner.syntax;
  }
}

function isAloneOnLine(scanner: Scanner, { text, start }: Token, wanted: string | undefined): boolean {
  if (text !== wanted || scanner.peek(/[ \t\r]*(?:\n|$)/y) === undefined) return false;
  let before = start - 1;
  while (scanner.text[before] === ' ' || scanner.text[before] === '\t') before--;
  return scanner.text[before] === '\n';
}

/** Finds the end of one statement. A semicolon does not end it within parentheses or the body of a routine. */
class StatementReader {
  readonly #scanner: Scanner;
  readonly #listener: ScriptListener;
  /** Whether something other than a semicolon will end a routine. */
  readonly #isDelimited: boolean;
  #head = '';
  #count = 0;
  #previous = '';
  #isRoutine = false;
  readonly #parentheses: number[] = [];
  readonly #blocks: number[] = [];

  constructor(scanner: Scanner, listener: ScriptListener, isEnclosed: boolean) {
    this.#scanner = scanner;
    this.#listener = listener;
    this.#isDelimited = scanner.syntax.hasBareBodies === true && (isEnclosed || scanner.delimiter !== undefined);
  }

  /** With `blockEnd`, nothing else ends the statement. */
  read(first: Token, blockEnd: string | false): Pick<SourceStatement, 'sql' | 'head'> {
    const scanner = this.#scanner;
    let end = first.start;
    let token: Token | undefined;
    for (token = first; token; token = scanner.next()) {
      if (token.kind === 'comment') {
        if (!ENCLOSURE.test(token.text) && !this.#listener.endsStatement(token.text)) continue;
        scanner.position = token.start;
        break;
      }
      if (blockEnd ? isAloneOnLine(scanner, token, blockEnd) : this.#isEnd(token)) break;
      if (token.kind !== 'wrapper') this.#add(token, token.start > end || this.#followsWrapper(token));
      if (token.text !== ';' || !this.#isDelimited || scanner.wrapperStart !== undefined) end = scanner.position;
    }
    if (blockEnd) {
      if (!token) scanner.refuse(first.start, `This block must end with ${blockEnd} on a line of its own.`);
    } else if (token?.kind !== 'delimiter') {
      if (this.#blocks.length > 0) scanner.refuse(this.#blocks[0], 'This BEGIN has no END.');
      if (this.#parentheses.length > 0) scanner.refuse(this.#parentheses[0], 'This parenthesis is never closed.');
    }
    if (scanner.wrapperStart !== undefined) scanner.refuse(scanner.wrapperStart, 'This comment is never closed.');
    return { sql: scanner.text.slice(first.start, end), head: this.#head };
  }

  #followsWrapper({ start }: Token): boolean {
    return this.#scanner.text.startsWith('*/', start - 2);
  }

  #isEnd({ kind, text }: Token): boolean {
    if (kind === 'delimiter') return true;
    if (text !== ';' || this.#scanner.wrapperStart !== undefined) return false;
    if (this.#parentheses.length + this.#blocks.length > 0) return false;
    return !(this.#isRoutine && this.#isDelimited) || (this.#previous === 'end' && !!this.#scanner.peek(DEFINITION));
  }

  #add({ kind, text, start }: Token, isSpaced: boolean): void {
    const scanner = this.#scanner;
    const keyword = kind === 'quoted' ? '' : text.toLowerCase();
    const previous = this.#previous;
    this.#previous = keyword;
    if (this.#count++ < HEAD_TOKENS) {
      this.#head += isSpaced && this.#count > 1 ? ` ${text}` : text;
      if (kind === 'word' && !this.#isRoutine) {
        this.#isRoutine = ROUTINE.test(this.#head) || (this.#count === 1 && COMPOUND.test(keyword));
        if (this.#isRoutine && keyword === 'atomic') this.#blocks.push(start);
      }
    }
    if (text === '(') this.#parentheses.push(start);
    else if (text === ')') this.#parentheses.pop();
    if (!this.#isRoutine || this.#parentheses.length > 0) return;
    if (keyword === 'begin' && !BEFORE_NAME.has(previous) && !scanner.peek(AFTER_NAME)) this.#blocks.push(start);
    // The END of a CASE expression, or a column of that name, never starts a statement.
    else if (keyword === 'end' && [';', 'begin', 'atomic'].includes(previous) && !scanner.peek(OTHER_END))
      this.#blocks.pop();
  }
}
