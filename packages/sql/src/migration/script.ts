// Reads migration files: plain SQL, with comments that mark checks, the half that undoes, and the use of transactions.
import { UserError } from '@tsdo/spec';
import type { Dialect } from '../adapter/contract.js';
import type { Check } from './plan.js';
import type { Refuse } from './scanner.js';
import { splitScript, type ScriptListener, type SourceStatement } from './split.js';

export type Direction = 'up' | 'down';

export interface ScriptFile {
  readonly path: string;
  /** With `\n` for every line end. */
  readonly text: string;
  /** As it was saved. A dump is read from these, by the encoding that it declares. */
  readonly bytes?: Uint8Array;
  /** Set if the bytes are not text, unless they declare an encoding. */
  readonly encodingError?: Error;
}

export interface Statement extends SourceStatement {
  readonly check: Check | undefined;
  /** Set if it begins or ends a transaction. */
  readonly control: 'begin' | 'commit' | 'rollback' | undefined;
  /** Whether it stands between the file's own BEGIN and COMMIT. */
  readonly isInTransaction: boolean;
}

export interface Script {
  readonly path: string;
  readonly statements: readonly Statement[];
  /** Whether it asks to run statement by statement, rather than in one transaction. */
  readonly isStepwise: boolean;
}

export const NO_TRANSACTION = 'tsdo:no-transaction';

const DIRECTIVE = /^--\s*tsdo:(\S*)[ \t]*(.*)$/;
/** How dbmate, goose, sql-migrate, node-pg-migrate, Play, MyBatis and tern divide a file. */
const MARKERS: Record<Direction, RegExp> = {
  up: /^(?:--|# ---)\s*(?:migrate:\s*up\b|\+(?:goose|migrate)\s+up\b|up(?: migration)?\s*$|!ups\b)/i,
  down: /^(?:--|# ---)\s*(?:migrate:\s*down\b|\+(?:goose|migrate)\s+down\b|down migration\s*$|!downs\b|\/\/\s*@undo\b|-- create above \/ drop below)/i,
};
/** A marker only after one for going up. */
const BARE_DOWN = /^--\s*down\s*$/i;
const MARKED_NO_TRANSACTION = /\b(?:transaction:false|notransaction)\b/i;
const FILE_NO_TRANSACTION = /^--\s*(?:\+goose\s+no\s+transaction|-- tern: disable-tx)/i;
const BEGIN =
  /^(?:begin(?: (?:transaction|work|deferred|immediate|exclusive|isolation|read|not deferrable)\b.*)?|start transaction\b.*)$/i;
const END = /^(?:commit|end|rollback|abort)(?: work| transaction)?(?: and no chain)?$/i;
const OTHER_END = /^(?:commit|end|rollback|abort)\b(?!(?: work| transaction)? to\b| prepared\b)/i;

/** Whether a BEGIN asks for nothing that the migration's own transaction lacks. */
export const isPlainBegin = ({ head }: Statement): boolean => !/\b(?:isolation|read|deferrable|with)\b/i.test(head);

/**
 * The script of each direction that the file has. `own` is the direction of what stands before any marker. Where DDL
 * commits by itself, a COMMIT needs no BEGIN.
 */
export function parseScripts(
  { dialect, transactionalDdl }: { readonly dialect: Dialect; readonly transactionalDdl: boolean },
  { path, text, bytes, encodingError }: ScriptFile,
  own: Direction = 'up',
): Partial<Record<Direction, Script>> {
  const refuse: Refuse = (line, reason) => {
    throw new UserError(`${path}:${line}: ${reason}`, { code: 'INVALID_FILE' });
  };
  const declared = bytes && dialect.script?.decode?.(bytes);
  if (declared === undefined && encodingError) throw encodingError;
  const parser = new Parser(own, refuse);
  splitScript(dialect, declared ?? text, parser, refuse);
  const scripts = [...parser.sections].map(([direction, { statements, noTransaction }]) => {
    const isMarked = noTransaction || parser.noTransaction;
    const marked = withTransactions(statements, transactionalDdl && !isMarked, refuse);
    const controls = marked.filter(({ control }) => control);
    const [first, last] = [marked[0], marked.at(-1)];
    const isWrapped = controls.length === 2 && first.control === 'begin' && last!.control === 'commit';
    return isWrapped && isPlainBegin(first) && transactionalDdl
      ? [direction, { path, statements: marked.slice(1, -1), isStepwise: false }]
      : [direction, { path, statements: marked, isStepwise: isMarked || controls.length > 0 }];
  });
  return Object.fromEntries(scripts) as Partial<Record<Direction, Script>>;
}

interface Section {
  readonly statements: Omit<Statement, 'control' | 'isInTransaction'>[];
  noTransaction: boolean;
}

class Parser implements ScriptListener {
  readonly sections = new Map<Direction, Section>();
  /** For the whole file. */
  noTransaction = false;
  readonly #refuse: Refuse;
  #section: Section;
  #hasMarker = false;
  /** The directive above the next statement. */
  #directive: [kind: string, text: string] | undefined;

  constructor(own: Direction, refuse: Refuse) {
    this.#refuse = refuse;
    this.#section = this.#sectionFor(own);
  }

  endsStatement(comment: string): boolean {
    return this.#markedDirection(comment) !== undefined && !/^--\s*up\s*$/i.test(comment);
  }

  comment(text: string, line: number): void {
    const direction = this.#markedDirection(text);
    const [, kind, rest] = DIRECTIVE.exec(text) ?? [];
    if (direction) {
      this.#hasMarker = true;
      this.#section = this.#sectionFor(direction);
      this.#section.noTransaction ||= MARKED_NO_TRANSACTION.test(text);
    } else if (FILE_NO_TRANSACTION.test(text)) this.noTransaction = true;
    else if (/^--\s*\+goose\s+envsub\s+on/i.test(text))
      this.#refuse(
        line,
        'Environment variables are not substituted. Write their values, or a migration in TypeScript.',
      );
    else if (`tsdo:${kind}`.toLowerCase() === NO_TRANSACTION) {
      if (this.#section.statements.length > 0) this.#refuse(line, `Move -- ${NO_TRANSACTION} to the first line.`);
      if (this.#hasMarker) this.#section.noTransaction = true;
      else this.noTransaction = true;
    } else if (kind !== undefined) this.#directive = [kind, rest];
  }

  statement(statement: SourceStatement): void {
    const [kind, counts = ''] = this.#directive ?? [];
    this.#directive = undefined;
    if (kind !== undefined && kind !== 'loss' && kind !== 'obstacle') {
      const known = `tsdo:loss, tsdo:obstacle and ${NO_TRANSACTION}`;
      return this.#refuse(statement.line, `'tsdo:${kind.slice(0, 40)}' above this statement is none of ${known}.`);
    }
    this.#section.statements.push({ ...statement, check: kind && { kind, counts, sql: statement.sql } });
  }

  #markedDirection(comment: string): Direction | undefined {
    if (MARKERS.up.test(comment)) return 'up';
    return MARKERS.down.test(comment) || (this.#hasMarker && BARE_DOWN.test(comment)) ? 'down' : undefined;
  }

  #sectionFor(direction: Direction): Section {
    if (!this.sections.has(direction)) this.sections.set(direction, { statements: [], noTransaction: false });
    return this.sections.get(direction)!;
  }
}

function controlOf({ head, line }: SourceStatement, refuse: Refuse): Statement['control'] {
  if (BEGIN.test(head)) return 'begin';
  if (END.test(head)) return /^(?:commit|end)/i.test(head) ? 'commit' : 'rollback';
  return OTHER_END.test(head)
    ? refuse(line, 'A migration can end a transaction only with a plain COMMIT or ROLLBACK.')
    : undefined;
}

/** Pairs each BEGIN with its COMMIT or ROLLBACK. */
function withTransactions(statements: Section['statements'], commitNeedsBegin: boolean, refuse: Refuse): Statement[] {
  let open: SourceStatement | undefined;
  const marked = statements.map((statement) => {
    const { head, line } = statement;
    const control = controlOf(statement, refuse);
    if (control === 'begin' && open) refuse(line, `The transaction that began on line ${open.line} has not ended.`);
    if (!open && (control === 'rollback' || (control === 'commit' && commitNeedsBegin)))
      refuse(line, `No transaction has begun here. Remove this ${head.toUpperCase()}, or add its BEGIN.`);
    if (control) open = control === 'begin' ? statement : undefined;
    return { ...statement, control, isInTransaction: open !== undefined };
  });
  return open ? refuse(open.line, 'This transaction has no COMMIT.') : marked;
}
