// An SQL query whose text has been read and checked.
import type { NativeQuery } from '@tsdo/core';
import { QueryError } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import { MacroText } from './macros.js';
import { returnsRows, selectItems, type SelectItem } from './select-list.js';
import type { Token } from './tokens.js';

const MAX_CHARACTERS = 1_000_000;
const MAX_KEPT = 200;
const WRITES = /^(insert|update|delete|merge|replace)$/;
const CONTROLS = /^(begin|start|commit|end|rollback|abort|savepoint|release|xa)$/;
const DDL = /^(create|alter|drop|truncate|rename|comment|grant|revoke|lock|unlock|analyze|optimize|repair|flush)$/;

export class NativeStatement {
  readonly source: string;
  readonly text: MacroText;
  /** Without a closing semicolon. */
  readonly tokens: readonly Token[];
  readonly items: readonly SelectItem[];
  /** The name of each parameter, by the index of its token. Positional ones are numbered from 1. */
  readonly uses = new Map<number, string>();
  readonly parameters: readonly string[];
  /** Whether it has a clause such as FOR UPDATE. */
  readonly locks: boolean;
  /** Whether it is one that ends the transaction on a database without transactional DDL. */
  readonly isDdl: boolean;
  readonly writes: boolean;
  /** The classes in its macros. */
  readonly models: readonly ClassModel[];
  /** Whether it names a column that holds a version. */
  readonly namesVersion: boolean;

  /** The statement for a query. The latest few are kept. */
  static of(mapping: Mapping, query: NativeQuery): NativeStatement {
    const kept = mapping.derived('sql queries', () => new Map<string, NativeStatement>());
    const id = `${query.model?.name} ${query.writes}\0${query.text}`;
    const statement = kept.get(id) ?? new NativeStatement(mapping, query);
    if (kept.set(id, statement).size > MAX_KEPT) kept.delete(kept.keys().next().value!);
    return statement;
  }

  private constructor(mapping: Mapping, { text: source, model, writes }: NativeQuery) {
    if (source.length > MAX_CHARACTERS)
      throw new QueryError(`An SQL query has at most ${MAX_CHARACTERS} characters. Pass long lists as parameters.`);
    this.source = source;
    this.text = new MacroText(mapping, source, model);
    const all = this.text.tokens;
    const tokens = (this.tokens = all.at(-1)?.keyword === ';' ? all.slice(0, -1) : all);
    this.isDdl = DDL.test(tokens[0]?.keyword) && tokens[1]?.keyword !== 'temporary';
    this.writes = writes || returnsRows(tokens);
    this.models = [...new Set(Array.from(this.text.macros.values(), (macro) => macro.model))];
    const sql = this.writes ? String(this.text).toLowerCase() : '';
    this.namesVersion = [...mapping.models].some((each) =>
      sql.includes(mapping.hierarchy(each).version?.name.toLowerCase() ?? '\0'),
    );
    if (this.writes) this.#checkWrite();
    else this.#checkReadsOnly();
    this.items = selectItems(this.text);
    this.parameters = this.#readParameters();
    this.locks = tokens.some(({ keyword }, i) =>
      /^(for (update|share|no|key)|lock in)$/.test(`${keyword} ${tokens[i + 1]?.keyword}`),
    );
  }

  refuse(message: string, index: number): never {
    throw new QueryError(message, { text: this.source, position: this.tokens[index]?.position ?? 0 });
  }

  #checkWrite(): void {
    const { tokens } = this;
    if (tokens.length === 0) this.refuse('The SQL query is empty.', 0);
    if (CONTROLS.test(tokens[0].keyword))
      this.refuse('An SQL query cannot begin or end a transaction or a savepoint. Use the Transaction for that.', 0);
    const hasBody = tokens[0].keyword === 'create' && tokens.at(-1)!.keyword === 'end';
    const end = tokens.findIndex(({ keyword }) => keyword === ';');
    if (end >= 0 && !hasBody) this.refuse('An SQL query is one statement.', end);
  }

  // A write that is not known as one would pass by the manager's objects and the caches.
  #checkReadsOnly(): void {
    const { tokens } = this;
    const remedy = 'To change rows, use executeUpdate().';
    const first = tokens.findIndex(({ keyword }) => keyword !== '(');
    if (!/^(select|with|values)$/.test(tokens[first]?.keyword))
      this.refuse(`An SQL query must be a SELECT. ${remedy}`, first);
    tokens.forEach(({ keyword }, i) => {
      if (keyword === ';') this.refuse('An SQL query is one statement.', i);
      const startsWrite =
        WRITES.test(keyword) && /^[()]$/.test(tokens[i - 1].keyword) && tokens[i + 1]?.kind !== 'symbol';
      if (startsWrite || (keyword === 'into' && tokens[i - 1].keyword !== '.'))
        this.refuse(`An SQL query cannot write. ${remedy}`, i);
    });
  }

  #readParameters(): string[] {
    let style: string | undefined;
    this.tokens.forEach(({ kind, text }, i) => {
      if (kind !== 'parameter') return;
      const own = text === '?' ? '?' : /^[?$]\d/.test(text) ? '?1' : ':name';
      if ((style ??= own) !== own)
        this.refuse(`This query has parameters written as ${style}, so it cannot have one as ${own}.`, i);
      this.uses.set(i, own === '?' ? String(this.uses.size + 1) : text.slice(1).replace('?', ''));
    });
    const names = [...new Set(this.uses.values())];
    if (style !== '?1') return names;
    const numbers = names.map((_, i) => String(i + 1));
    const stray = [...this.uses].find(([, name]) => !numbers.includes(name));
    if (stray) this.refuse('Parameters must be numbered from ?1 on, without a gap.', stray[0]);
    return numbers;
  }
}
