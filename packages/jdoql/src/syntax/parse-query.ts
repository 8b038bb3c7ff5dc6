import { ExpressionParser } from './parse-expression.js';
import {
  queryError,
  type AssignmentSyntax,
  type Declaration,
  type FromSyntax,
  type OrderingSyntax,
  type QuerySyntax,
  type ResultSyntax,
  type Syntax,
} from './syntax.js';
import { isKeyword, Tokens } from './tokens.js';

/** The clauses that have a setter, in the order that they are written. */
export const CLAUSES = [
  'result',
  'filter',
  'variables',
  'parameters',
  'imports',
  'grouping',
  'ordering',
  'range',
] as const;
export type Clause = (typeof CLAUSES)[number];

const CLAUSE_STARTS = [
  'into',
  'from',
  'exclude',
  'where',
  'variables',
  'parameters',
  'import',
  'group by',
  'order by',
  'range',
].map((words) => words.split(' '));

/** Parses a query in the single-string form. */
export function parseStatement(text: string): QuerySyntax {
  return new QueryParser(text).whole((parser) => parser.writeStatement() ?? parser.statement());
}

/** Parses what was given to one setter. Blank text gives nothing. */
export function parseClause<Name extends Clause>(clause: Name, text: string): QuerySyntax[Name] {
  if (text.trim() === '') return undefined;
  return new QueryParser(text).whole((parser) => parser[clause]() as QuerySyntax[Name]);
}

class QueryParser {
  readonly #tokens: Tokens;
  readonly #expressions: ExpressionParser;

  constructor(text: string) {
    this.#tokens = new Tokens(text);
    this.#expressions = new ExpressionParser(this.#tokens, () => this.statement());
  }

  whole<Part>(read: (parser: this) => Part): Part {
    const part = read(this);
    if (this.#tokens.peek().kind === 'end') return part;
    if (!this.#startsClause()) throw this.#tokens.unexpected('an operator or the end');
    throw queryError(
      'This clause is out of place. A setter takes one clause, and a whole query has them in the order ' +
        'select, into, from, where, variables, parameters, import, group by, order by, range.',
      this.#tokens.peek().at,
    );
  }

  statement(): QuerySyntax {
    const tokens = this.#tokens;
    tokens.expect('select');
    return {
      unique: tokens.accept('unique'),
      result: this.#endsClause() ? undefined : this.result(),
      into: this.#after('into', () => this.#expressions.typeName()),
      from: this.#after('from', () => this.#from()),
      ...this.#lastClauses(),
    };
  }

  /** An update or a delete, if one starts here. */
  writeStatement(): QuerySyntax | undefined {
    const tokens = this.#tokens;
    if (tokens.accept('delete')) {
      tokens.expect('from');
      return { writes: 'delete', from: this.#from(), ...this.#lastClauses() };
    }
    if (!tokens.accept('update')) return undefined;
    const from = this.#from((ahead) => tokens.is('set', ahead) || tokens.is('exclude', ahead));
    tokens.expect('set');
    return { writes: 'update', from, assignments: tokens.list(() => this.#assignment()), ...this.#lastClauses() };
  }

  result(): ResultSyntax {
    const tokens = this.#tokens;
    const distinct = tokens.accept('distinct');
    if (distinct && this.#endsClause())
      return { distinct, columns: [{ value: { kind: 'name', name: 'this', at: tokens.peek().at } }] };
    const isNew = tokens.is('new') && tokens.peek(1).kind === 'word' && tokens.accept('new');
    const constructs = isNew ? this.#expressions.typeName() : undefined;
    if (isNew) tokens.expect('(');
    const columns = tokens.list(() => ({
      value: this.#expressions.expression(),
      alias: tokens.accept('as') ? tokens.word() : undefined,
    }));
    if (isNew) tokens.expect(')');
    return { distinct, constructs, columns };
  }

  filter(): Syntax {
    return this.#expressions.expression();
  }

  variables(): Declaration[] {
    const variables = [];
    do variables.push(this.#declaration('variable'));
    while (this.#tokens.accept(';') && !this.#endsClause());
    return variables;
  }

  parameters(): Declaration[] {
    return this.#tokens.list(() => this.#declaration('parameter'));
  }

  imports(): string[] {
    const tokens = this.#tokens;
    const imports = [];
    do {
      tokens.expect('import');
      let name = tokens.word();
      while (!name.endsWith('*') && tokens.accept('.')) name += `.${tokens.accept('*') ? '*' : tokens.word()}`;
      imports.push(name);
    } while (tokens.accept(';') && !(this.#endsClause() && !tokens.is('import')));
    return imports;
  }

  grouping(): QuerySyntax['grouping'] {
    const values = this.#tokens.list(() => this.#expressions.expression());
    return { values, having: this.#tokens.accept('having') ? this.#expressions.expression() : undefined };
  }

  ordering(): OrderingSyntax[] {
    const tokens = this.#tokens;
    return tokens.list(() => {
      const value = this.#expressions.expression();
      const direction = ['ascending', 'asc', 'descending', 'desc'].find((word) => tokens.accept(word));
      const nulls = (['first', 'last'] as const).find((word) => tokens.accept('nulls', word));
      return { value, descending: direction?.startsWith('d') ?? false, nulls };
    });
  }

  range(): [Syntax, Syntax] {
    const from = this.#expressions.expression();
    // Drafts of the standard had `to`, and some products still take it.
    if (!this.#tokens.accept('to')) this.#tokens.expect(',');
    return [from, this.#expressions.expression()];
  }

  #after<Part>(words: string, read: () => Part): Part | undefined {
    return this.#tokens.accept(...words.split(' ')) ? read() : undefined;
  }

  #lastClauses(): QuerySyntax {
    return {
      filter: this.#after('where', () => this.filter()),
      variables: this.#after('variables', () => this.variables()),
      parameters: this.#after('parameters', () => this.parameters()),
      imports: this.#tokens.is('import') ? this.imports() : undefined,
      grouping: this.#after('group by', () => this.grouping()),
      ordering: this.#after('order by', () => this.ordering()),
      range: this.#after('range', () => this.range()),
    };
  }

  #assignment(): AssignmentSyntax {
    const tokens = this.#tokens;
    const { at } = tokens.peek();
    const path = [];
    do path.push(tokens.word('the name of a field'));
    while (tokens.accept('.'));
    tokens.expect('=');
    return { path, value: this.#expressions.expression(), at };
  }

  #from(endsAt = (ahead: number): boolean => this.#endsClause(ahead)): FromSyntax {
    const tokens = this.#tokens;
    const { kind, text } = tokens.peek();
    if (kind === 'word' ? isKeyword(text) && text !== 'this' : kind !== 'parameter' && !tokens.is('('))
      throw tokens.unexpected('the name of a class');
    const source = this.#expressions.path();
    // A word that an operand follows is a misspelt keyword rather than an alias.
    const isAlias = (): boolean => tokens.peek().kind === 'word' && !endsAt(0) && endsAt(1);
    const alias = tokens.accept('as') || isAlias() ? this.#newName('an alias') : undefined;
    return { source, alias, subclasses: !tokens.accept('exclude', 'subclasses') };
  }

  #declaration(what: string): Declaration {
    return { type: this.#expressions.typeName(), name: this.#newName(`a ${what}`) };
  }

  #newName(what: string): string {
    const { kind, text, at } = this.#tokens.peek();
    if (kind === 'word' && isKeyword(text)) throw queryError(`'${text}' is a keyword, so it cannot name ${what}.`, at);
    return this.#tokens.word(`the name of ${what}`);
  }

  #startsClause(ahead = 0): boolean {
    return CLAUSE_STARTS.some((words) => words.every((word, i) => this.#tokens.is(word, ahead + i)));
  }

  #endsClause(ahead = 0): boolean {
    return this.#tokens.peek(ahead).kind === 'end' || this.#tokens.is(')', ahead) || this.#startsClause(ahead);
  }
}
