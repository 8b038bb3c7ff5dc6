import { mapClauses, mapOperands, type QuerySyntax, type Syntax, type SyntaxOf } from '../syntax/syntax.js';
import type { Expression, Variable } from '../tree.js';
import { BINDING_METHODS } from './collections.js';
import type { NamedType } from './names.js';

/** The names that one query or subquery brings. */
export class Scope {
  readonly parent: Scope | undefined;
  /** What `this` and bare fields mean. A subquery with an alias keeps that of its parent. */
  readonly self: Variable;
  readonly alias: Variable | undefined;
  readonly declared = new Map<string, NamedType>();
  /** The declared and implicit variables that have been met. */
  readonly variables = new Map<string, Variable>();
  /** For each name, the calls such as `c.contains(name)`, wherever in the query they stand. */
  readonly binders = new Map<string, SyntaxOf<'call'>[]>();
  /** The variables whose types are being worked out. */
  readonly resolving = new Set<string>();
  readonly mentions = new Map<string, number>();
  /** The result's aliases, once later clauses may use them. */
  columns: ReadonlyMap<string, Expression> = new Map();
  /** What is being checked. */
  clause: 'filter' | 'grouping' | 'result' | 'aggregate' = 'filter';
  hasAggregate = false;

  constructor(query: QuerySyntax, candidate: Variable, parent: Scope | undefined) {
    this.parent = parent;
    this.alias = query.from?.alias ? candidate : undefined;
    this.self = this.alias && parent ? parent.self : candidate;
    const scan = (syntax: Syntax): Syntax => {
      if (syntax.kind === 'subquery') return syntax;
      if (syntax.kind === 'name') this.mentions.set(syntax.name, (this.mentions.get(syntax.name) ?? 0) + 1);
      if (
        syntax.kind === 'call' &&
        BINDING_METHODS.includes(syntax.name) &&
        syntax.args[0]?.kind === 'name' &&
        syntax.owner.kind !== 'subquery'
      ) {
        const { name } = syntax.args[0];
        if (!this.binders.get(name)?.push(syntax)) this.binders.set(name, [syntax]);
      }
      return mapOperands(syntax, scan);
    };
    mapClauses(query, scan);
  }

  /** This scope and those around it, innermost first. */
  chain(): Scope[] {
    return this.parent ? [this, ...this.parent.chain()] : [this];
  }
}
