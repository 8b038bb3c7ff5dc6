// How a database's SQL scripts are read and run. Migrations use it, and every part is optional.
import type { Run } from './schema-dialect.js';

/** A quoted text or a comment. */
export interface Span {
  /** A sticky pattern. */
  readonly open: RegExp;
  /** Default: the text that opened it. `'\n'` stands for the end of the line, or of the file. */
  readonly close?: string;
  /** Whether a backslash escapes the character after it. */
  readonly hasEscapes?: boolean;
  readonly nests?: boolean;
}

/** The lexical rules by which a script is split into statements. */
export interface ScriptSyntax {
  readonly quotes: readonly Span[];
  readonly comments: readonly Span[];
  /** A sticky pattern for the start of a block comment whose content the database runs. */
  readonly executableComment?: RegExp;
  /** Whether a routine's body can hold semicolons outside BEGIN and END, so that only another delimiter ends it. */
  readonly hasBareBodies?: boolean;
}

/** Where in a script a statement stands. */
export interface ScriptReader {
  /** The whole script. */
  readonly text: string;
  /** The whole statement. */
  readonly sql: string;
  /** Takes the next line after the statement, as data. Undefined at the end of the file. */
  readLine(): string | undefined;
  /** Reports a fault at the statement's line. */
  refuse(reason: string): never;
}

/** What keeps the history of migrations writable, whatever a script does to its session. */
export interface ScriptSession {
  /** The history table's name, quoted and qualified. */
  readonly history: string;
  /** Starts a transaction, in place of `Dialect.begin`. */
  readonly begin?: readonly string[];
  /** Runs at the start of each transaction. */
  readonly afterBegin?: readonly string[];
  /** Runs in a transaction before the history is written. */
  readonly beforeHistory?: readonly string[];
  /** Undoes the script's settings, in its last transaction. */
  readonly restore?: readonly string[];
  /** Another form of a statement that would keep the history from being written. */
  rewrite?(head: string): string | undefined;
}

/** A `head` is the first 64 tokens of a statement, without comments and with single spaces between them. */
export interface ScriptDialect {
  /** Default: standard SQL's, with `Dialect.quotedText` and `Dialect.comment`. */
  readonly syntax?: ScriptSyntax;
  /** The rules after a statement that changes them. */
  syntaxAfter?(head: string): ScriptSyntax | undefined;
  /** The exact text of a file that declares its own encoding, as a dump does. */
  decode?(bytes: Uint8Array): string | undefined;
  /** What to send in place of a statement that was written for the database's own client. */
  translate?(head: string, reader: ScriptReader): string[] | undefined;
  /** Matches the head of a statement that only sets up the session. It runs again when a script is resumed. */
  readonly setting?: RegExp;
  /** Matches the head of a statement that cannot be part of a transaction. Default: all that neither read nor write rows. */
  readonly nontransactional?: RegExp;
  /**
   * A description of what such a statement changes. Asked before it runs, and again if it was interrupted: a different
   * answer means that it took effect, and the same that it can run again. Undefined if that cannot be told.
   */
  describeTarget?(run: Run, head: string): Promise<string | undefined>;
  /** Removes what such a statement left behind when it failed. */
  cleanUp?(run: Run, head: string): Promise<void>;
  /** Is asked before a script runs. `history` is the quoted name of a table that exists. */
  openSession?(run: Run, history: string): Promise<ScriptSession>;
  /**
   * For a `DdlDialect.lock` that ends with the transaction. `attempt` takes it without waiting, and gives a row if it
   * did. After `keep` it outlasts transactions, until `release`.
   */
  readonly lock?: { readonly attempt: string; readonly keep: string; readonly release: string };
  /** Whether these statements need `DdlDialect.uncheckedKeys`. Default: always. */
  needsUncheckedKeys?(run: Run, statements: string): Promise<boolean>;
  /** The form of a generated CREATE INDEX or DROP INDEX that does not block writes. Undefined for other statements. */
  online?(sql: string): string | undefined;
}
