// Joins a single string, the setters' clauses and added subqueries into one tree.
import { QueryError } from '@tsdo/spec';
import { nearestName, type ClassModel } from '@tsdo/spec/spi';
import { CLAUSES, parseClause, parseStatement, type Clause } from './parse-query.js';
import {
  dottedName,
  mapClauses,
  mapOperands,
  queryError,
  visitSyntax,
  type QuerySyntax,
  type Syntax,
} from './syntax.js';

/** A query as it was given. What a setter gave replaces the same clause of `statement`. */
export interface QueryText extends Readonly<Partial<Record<Clause, string>>> {
  readonly statement?: string;
  /** A tree that stands in place of `statement`. */
  readonly syntax?: QuerySyntax;
  /** The name of the class that `setClass` gave. */
  readonly candidate?: string;
  readonly subclasses?: boolean;
  readonly unique?: boolean;
  readonly subqueries?: readonly SubqueryText[];
}

export interface SubqueryText {
  readonly query: QueryText;
  /** Such as `'double average'`. */
  readonly variable: string;
  /** A collection of the outer query. */
  readonly candidates: string | undefined;
  /** Expressions of the outer query for the parameters, by name or position. */
  readonly bindings: Readonly<Record<string, string>> | readonly string[];
}

type FindClass = (name: string) => ClassModel | undefined;

export function assemble(text: QueryText, findClass: FindClass): QuerySyntax {
  let query = text.statement === undefined ? (text.syntax ?? {}) : parseStatement(text.statement);
  for (const clause of CLAUSES)
    if (text[clause] !== undefined) query = { ...query, [clause]: parseClause(clause, text[clause]) };
  const { candidate: name, unique = query.unique, subclasses = query.from?.subclasses ?? true } = text;
  const source: Syntax | undefined = name
    ? { kind: 'class', name, at: { text: name, position: 0 } }
    : query.from?.source;
  query = { ...query, unique, from: source && { source, alias: query.from?.alias, subclasses } };
  for (const subquery of text.subqueries ?? []) query = withSubquery(query, subquery, findClass);
  return query;
}

/** The names of a query's parameters, in the order that positional values take. */
export function parameterNames(query: QuerySyntax): string[] {
  const names = new Set(query.parameters?.map(({ name }) => name));
  visitSyntax(query, (syntax) => syntax.kind === 'parameter' && names.add(syntax.name));
  return [...names];
}

/** Writes the subquery out wherever its variable stands, with an alias so that `this` stays the outer candidate. */
function withSubquery(outer: QuerySyntax, added: SubqueryText, findClass: FindClass): QuerySyntax {
  const [declaration, ...others] = parseClause('variables', added.variable) ?? [];
  if (!declaration || others.length > 0)
    throw new QueryError(`addSubquery() takes one declaration, such as 'double average'.`);
  const inner = assemble(added.query, findClass);
  const model = inner.from && findClass(dottedName(inner.from.source) ?? '');
  if (!inner.from || !model) throw new QueryError('The subquery has no candidate class. Give it one with setClass().');

  const alias = inner.from.alias ?? `${declaration.name}$`;
  const bindings = bindingsOf(inner, added);
  const declared = new Set([...(inner.variables ?? []), ...(inner.parameters ?? [])].map(({ name }) => name));
  const rewrite = (syntax: Syntax, ownsThis: boolean): Syntax => {
    if (syntax.kind === 'subquery' && !syntax.query.from?.alias) {
      const { from } = syntax.query;
      const query = mapClauses(syntax.query, (each) => rewrite(each, ownsThis && each === from?.source));
      return { ...syntax, query };
    }
    if (syntax.kind !== 'name' && syntax.kind !== 'parameter')
      return mapOperands(syntax, (each) => rewrite(each, ownsThis));
    const { name, at } = syntax;
    if (syntax.kind === 'parameter' || declared.has(name)) return bindings.get(name) ?? syntax;
    const owner: Syntax = { kind: 'name', name: alias, at };
    if (ownsThis && name === 'this') return owner;
    return ownsThis && model.fieldsByName.has(name) ? { kind: 'member', owner, name, at } : syntax;
  };
  const query: QuerySyntax = {
    ...mapClauses(inner, (each) => rewrite(each, true)),
    parameters: undefined,
    from: { ...inner.from, alias, source: parseClause('filter', added.candidates ?? '') ?? inner.from.source },
  };
  const substitute = (syntax: Syntax): Syntax =>
    syntax.kind === 'name' && syntax.name === declaration.name
      ? { kind: 'subquery', query, at: syntax.at }
      : mapOperands(syntax, substitute);
  return { ...mapClauses(outer, substitute), from: outer.from };
}

function bindingsOf(inner: QuerySyntax, { bindings, variable }: SubqueryText): Map<string, Syntax | undefined> {
  const names = parameterNames(inner);
  const entries = Object.entries(bindings).map(([key, text]) => {
    const name = Array.isArray(bindings) ? names[Number(key)] : key.replace(/^:/, '');
    if (names.includes(name)) return [name, parseClause('filter', text)] as const;
    const message = `The subquery '${variable}' has no parameter ${name ? `'${name}' ` : ''}for this expression.`;
    throw queryError(message, { text, position: 0 }, name && nearestName(name, names));
  });
  return new Map(entries);
}
