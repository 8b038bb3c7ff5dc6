// Turns the identifier macros of a statement into the names of tables and columns.
import { QueryError } from '@tsdo/spec';
import { nearestName, type ClassModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import type { Column, Table } from '../mapping/tables.js';
import { macroTarget, type MacroTarget } from './macro-targets.js';
import { tokensOf, type Token } from './tokens.js';
import { writtenColumns } from './written-columns.js';

/** The words that can follow a table without being its alias. */
const AFTER_TABLE =
  /^(where|on|using|join|inner|left|right|full|cross|natural|straight_join|group|order|having|window|limit|offset|fetch|for|lock|union|intersect|except|minus|use|force|ignore|indexed|not|partition|tablesample|start|connect|set|values|value|default|select|with|returning|overriding)$/;

export interface Macro extends MacroTarget {
  readonly model: ClassModel;
  /** The names after the class. */
  readonly path: readonly string[];
  /** For `{Class.*}`. */
  readonly isStar: boolean;
}

/** The quoted name of a class's table, or of the column or table of a field or of a part of it. */
export function resolveMacro(mapping: Mapping, model: ClassModel, fieldName?: string, subfieldName?: string): string {
  const path = [fieldName, subfieldName].flatMap((name) => name?.split('.') ?? []);
  const { table, column } = macroTarget(mapping, model, path);
  return (column ?? table).sql;
}

/** The tokens of a statement, with what its macros name. */
export class MacroText {
  readonly tokens: readonly Token[];
  /** By the index of the token. */
  readonly macros = new Map<number, Macro>();
  /** For each token that names a written column: the tokens that are the whole of a value for it. */
  readonly written: ReadonlyMap<number, readonly number[]>;
  /** The names under which the statement has each table: its aliases, or its own name. */
  readonly #namesOf = new Map<Table, { name: string; depth: number }[]>();

  /** `self` is the class that `{this}` stands for. */
  constructor(mapping: Mapping, text: string, self: ClassModel | undefined) {
    const tokens = (this.tokens = tokensOf(text, mapping.dialect));
    this.written = writtenColumns(tokens);
    tokens.forEach((token, i) => {
      if (token.kind !== 'macro') return;
      const macro = readMacro(mapping, self, token, text);
      this.macros.set(i, macro);
      if (macro.column || macro.isStar || tokens[i + 1]?.keyword === '.') return;
      const alias = tokens[tokens[i + 1]?.keyword === 'as' ? i + 2 : i + 1] as Token | undefined;
      const hasAlias = alias?.kind === 'quoted' || (alias?.kind === 'word' && !AFTER_TABLE.test(alias.keyword));
      const named = { name: hasAlias ? alias.text : macro.table.sql, depth: token.depth };
      this.#namesOf.set(macro.table, [...(this.#namesOf.get(macro.table) ?? []), named]);
    });
  }

  get tables(): Table[] {
    return [...this.#namesOf.keys()];
  }

  /** The SQL for one token, without the gap before it. */
  sqlOf(index: number): string {
    const macro = this.macros.get(index);
    if (!macro) return this.tokens[index].keyword === '??' ? '?' : this.tokens[index].text;
    const { table, column, isStar } = macro;
    if (!column && !isStar) return table.sql;
    const before = (distance: number): string | undefined => this.tokens[index - distance]?.keyword;
    const isBare =
      this.written.has(index) ||
      before(1) === 'returning' ||
      before(1) === '.' ||
      before(1) === 'as' ||
      (before(1) === '(' && before(2) === 'using');
    const qualifier = isBare ? undefined : column ? this.#qualifierOf(column) : this.outerNameOf(table, index);
    return `${qualifier ? `${qualifier}.` : ''}${column?.sql ?? '*'}`;
  }

  /** The name under which the SELECT of a token has the table itself. It is the one before the token, if there is one. */
  outerNameOf(table: Table, index: number): string | undefined {
    const { tokens } = this;
    const names = this.#namesOf.get(table)?.filter(({ depth }) => depth === tokens[index].depth);
    const stated = tokens[index - 1]?.keyword === '.' ? this.sqlOf(index - 2) : undefined;
    return names?.find(({ name }) => stated === undefined || name === stated)?.name;
  }

  toString(): string {
    return this.tokens.map(({ gap }, i) => `${gap}${this.sqlOf(i)}`).join('');
  }

  /** A column stays bare unless another table of the statement has one of its name. */
  #qualifierOf({ table, name }: Column): string | undefined {
    const names = new Set(this.#namesOf.get(table)?.map((each) => each.name));
    if (names.size < 2 && !this.tables.some((other) => other !== table && other.column(name))) return undefined;
    return names.has(table.sql) ? table.sql : names.size === 1 ? [...names][0] : undefined;
  }
}

function readMacro(mapping: Mapping, self: ClassModel | undefined, token: Token, text: string): Macro {
  const where = { text, position: token.position };
  const inside = token.text.slice(1, -1);
  // A class's name may hold dots, so the longest name wins.
  const named = [
    ...(self ? [['this', self] as const] : []),
    ...[...mapping.models].map((model) => [model.name, model] as const),
  ];
  const [name, model] =
    named.filter(([each]) => `${inside}.`.startsWith(`${each}.`)).sort(([a], [b]) => b.length - a.length)[0] ?? [];
  if (!model) {
    const [first] = inside.split('.');
    if (first === 'this') throw new QueryError('{this} is the class of the query. Give it one with setClass().', where);
    const suggestion = nearestName(
      first,
      named.map(([each]) => each),
    );
    const remedy = suggestion ? '' : ` Add it to the option 'classes'.`;
    throw new QueryError(`'${first}' is not a class of this factory.${remedy}`, { ...where, suggestion });
  }
  const path = inside.slice(name.length).split('.').slice(1);
  const isStar = path.length === 1 && path[0] === '*';
  return { ...macroTarget(mapping, model, isStar ? [] : path, where), model, path, isStar };
}
