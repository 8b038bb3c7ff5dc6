// A query as it was written. No name in it is resolved.
import { QueryError } from '@tsdo/spec';

/** Where something was written. */
export interface Place {
  readonly text: string;
  readonly position: number;
}

/** The place of what a program built, and nobody wrote. An error there shows no position. */
export const NOWHERE = {} as Place;

export const MAX_NESTING = 200;

export function queryError(message: string, at: Place, suggestion?: string): QueryError {
  return new QueryError(message, { ...at, suggestion });
}

/** A name that may be qualified, such as `java.util.Date`. That of an array ends in `[]`. */
export interface TypeName {
  readonly name: string;
  readonly at: Place;
}

export type ChainOperator = '&&' | '||' | '&' | '|';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = Comparison | '+' | '-' | '*' | '/' | '%' | '^';
export type AggregateName = 'count' | 'sum' | 'avg' | 'min' | 'max';

export type Syntax = { readonly at: Place } & (
  | { readonly kind: 'name'; readonly name: string }
  /** The name of a class, which no field or variable can hide. */
  | { readonly kind: 'class'; readonly name: string }
  /** `label` is what messages call it, if not by its name. */
  | { readonly kind: 'parameter'; readonly name: string; readonly label?: string }
  | { readonly kind: 'literal'; readonly value: string | boolean | null }
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'member'; readonly owner: Syntax; readonly name: string }
  | { readonly kind: 'call'; readonly owner: Syntax; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: 'unary'; readonly operator: '!' | '~' | '+' | '-'; readonly operand: Syntax }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Syntax; readonly right: Syntax }
  /** Flat, so that its length does not count as depth. */
  | { readonly kind: 'chain'; readonly operator: ChainOperator; readonly operands: readonly Syntax[] }
  | { readonly kind: 'cast' | 'instanceof'; readonly operand: Syntax; readonly type: TypeName }
  | { readonly kind: 'if'; readonly condition: Syntax; readonly ifTrue: Syntax; readonly ifFalse: Syntax }
  | { readonly kind: 'aggregate'; readonly name: AggregateName; readonly distinct: boolean; readonly operand: Syntax }
  | { readonly kind: 'subquery'; readonly query: QuerySyntax }
);

export type SyntaxOf<Kind extends Syntax['kind']> = Syntax & { readonly kind: Kind };

export interface Declaration {
  readonly type: TypeName;
  readonly name: string;
}

export interface ResultSyntax {
  readonly distinct: boolean;
  /** The class in `new Class(…)`. */
  readonly constructs?: TypeName;
  readonly columns: readonly { readonly value: Syntax; readonly alias?: string }[];
}

export interface FromSyntax {
  /** A class, or in a subquery the path of a collection. */
  readonly source: Syntax;
  readonly alias?: string;
  readonly subclasses: boolean;
}

export interface OrderingSyntax {
  readonly value: Syntax;
  readonly descending: boolean;
  readonly nulls?: 'first' | 'last';
}

export interface AssignmentSyntax {
  /** A field, and then members of embedded values. */
  readonly path: readonly string[];
  readonly value: Syntax;
  readonly at: Place;
}

export interface QuerySyntax {
  /** Set for a statement that writes in place of selecting. */
  readonly writes?: 'update' | 'delete';
  readonly assignments?: readonly AssignmentSyntax[];
  readonly unique?: boolean;
  readonly result?: ResultSyntax;
  readonly into?: TypeName;
  readonly from?: FromSyntax;
  readonly filter?: Syntax;
  readonly variables?: readonly Declaration[];
  readonly parameters?: readonly Declaration[];
  readonly imports?: readonly string[];
  readonly grouping?: { readonly values: readonly Syntax[]; readonly having?: Syntax };
  readonly ordering?: readonly OrderingSyntax[];
  readonly range?: readonly [from: Syntax, to: Syntax];
}

/** From the operator that binds least. `instanceof` is on the level of `<`. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< <= > >= instanceof', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
);

type Change = (syntax: Syntax) => Syntax;

/** A copy with each operand changed. They are met in the order that they were written. */
export function mapOperands(syntax: Syntax, change: Change): Syntax {
  switch (syntax.kind) {
    case 'member':
      return { ...syntax, owner: change(syntax.owner) };
    case 'call':
      return { ...syntax, owner: change(syntax.owner), args: syntax.args.map((each) => change(each)) };
    case 'unary':
    case 'cast':
    case 'instanceof':
    case 'aggregate':
      return { ...syntax, operand: change(syntax.operand) };
    case 'binary':
      return { ...syntax, left: change(syntax.left), right: change(syntax.right) };
    case 'chain':
      return { ...syntax, operands: syntax.operands.map((each) => change(each)) };
    case 'if': {
      const [condition, ifTrue, ifFalse] = [change(syntax.condition), change(syntax.ifTrue), change(syntax.ifFalse)];
      return { ...syntax, condition, ifTrue, ifFalse };
    }
    case 'subquery':
      return { ...syntax, query: mapClauses(syntax.query, change) };
    default:
      return syntax;
  }
}

/** The same for the expressions of a query's clauses. */
export function mapClauses(query: QuerySyntax, change: Change): QuerySyntax {
  const { result, from, assignments, filter, grouping, ordering, range } = query;
  const changeValue = <Item extends { value: Syntax }>(item: Item): Item => ({ ...item, value: change(item.value) });
  return {
    ...query,
    result: result && { ...result, columns: result.columns.map(changeValue) },
    from: from && { ...from, source: change(from.source) },
    assignments: assignments?.map(changeValue),
    filter: filter && change(filter),
    grouping: grouping && {
      values: grouping.values.map((each) => change(each)),
      having: grouping.having && change(grouping.having),
    },
    ordering: ordering?.map(changeValue),
    range: range && [change(range[0]), change(range[1])],
  };
}

/** Calls `visit` for every expression of a query, outer ones first. */
export function visitSyntax(query: QuerySyntax, visit: (syntax: Syntax) => void): void {
  const descend: Change = (syntax) => {
    visit(syntax);
    return mapOperands(syntax, descend);
  };
  mapClauses(query, descend);
}

/** `a.b.c` as text, if the expression is only names. */
export function dottedName(syntax: Syntax): string | undefined {
  if (syntax.kind === 'name' || syntax.kind === 'class') return syntax.name;
  if (syntax.kind !== 'member') return undefined;
  const owner = dottedName(syntax.owner);
  return owner && `${owner}.${syntax.name}`;
}

export function simpleName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf('.') + 1);
}
