// A typed query is a tree of terms. They become a syntax tree only when it is whole, as only then can its parts be named.
import { MAX_NESTING, NOWHERE, type AggregateName, type BinaryOperator, type Syntax } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';

export type Term = (builder: SyntaxBuilder) => Syntax;

const at = NOWHERE;
/** A term may stand in several places, so a tree can be far larger than the program that made it. */
const MAX_NODES = 500_000;

/** Builds one syntax tree, and names its variables and parameters. */
export class SyntaxBuilder {
  readonly parameters = new Map<string, unknown>();
  /** The classes that the query needs imported, if any. */
  imported: Map<string, unknown> | undefined;
  readonly #writesLiterals: boolean;
  readonly #parameterNames = new Map<string, Map<unknown, string>>();
  #variables = new Map<Term, string>();
  #scopes = 0;
  #depth = 0;
  #nodes = 0;

  constructor(writesLiterals: boolean) {
    this.#writesLiterals = writesLiterals;
  }

  readonly build = (term: Term): Syntax => {
    if (++this.#depth > MAX_NESTING) throw new QueryError(`A query can be nested at most ${MAX_NESTING} deep.`);
    if (++this.#nodes > MAX_NODES) throw new QueryError(`A query can have at most ${MAX_NODES} parts.`);
    const syntax = term(this);
    this.#depth--;
    return syntax;
  };

  /** Such as `r$1` for `replies`. It is numbered by depth, so that what is written twice comes out the same. */
  aliasFor(source: string): string {
    return `${/^[a-z]/i.exec(source)?.[0].toLowerCase() ?? 'v'}$${this.#scopes}`;
  }

  /** Builds something in which the variables go by a name. */
  within<Built>(variables: readonly Term[], name: string, build: () => Built): Built {
    const outer = this.#variables;
    this.#variables = new Map(outer);
    for (const variable of variables) this.#variables.set(variable, name);
    this.#scopes++;
    const built = build();
    this.#scopes--;
    this.#variables = outer;
    return built;
  }

  nameOf(variable: Term): string {
    const name = this.#variables.get(variable);
    if (name) return name;
    throw new QueryError('An expression is used outside the query or callback that it belongs to.');
  }

  /** Equal values share a parameter, so that the checker recognises what is both selected and grouped by. */
  bind(value: unknown, subject: string, hasLiteral: boolean): Syntax {
    const written = this.#writesLiterals && hasLiteral ? literalOf(value) : undefined;
    if (written) return written;
    let names = this.#parameterNames.get(subject);
    if (!names) this.#parameterNames.set(subject, (names = new Map<unknown, string>()));
    let name = names.get(value);
    if (!name) {
      names.set(value, (name = `${isIdentifier(subject) ? subject : 'value'}_${this.parameters.size + 1}`));
      this.parameters.set(name, value);
    }
    return { kind: 'parameter', name, label: `value for '${subject}'`, at };
  }
}

function literalOf(value: unknown): Syntax | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return { kind: 'literal', value, at };
  if (typeof value !== 'bigint' && !Number.isFinite(value)) return undefined;
  const number = value as number | bigint;
  if (number < 0) return { kind: 'unary', operator: '-', operand: literalOf(-number)!, at };
  if (typeof number === 'bigint') return { kind: 'number', text: `${number}n`, at };
  // Beyond the safe integers, plain digits would be read as an exact integer.
  return { kind: 'number', text: number > Number.MAX_SAFE_INTEGER ? number.toExponential() : String(number), at };
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** The candidate of the outermost query. */
export const self: Term = () => ({ kind: 'name', name: 'this', at });

export function newVariable(): Term {
  const variable: Term = (builder) => ({ kind: 'name', name: builder.nameOf(variable), at });
  return variable;
}

/** A value of the application. `subject` is the field that it meets, which names its parameter. */
export function bound(value: unknown, subject: string, hasLiteral = true): Term {
  return (builder) => {
    if (value !== undefined) return builder.bind(value, subject, hasLiteral);
    throw new QueryError(
      `The value for '${subject}' is undefined. Give null to find nulls, or leave the condition out.`,
    );
  };
}

/** A constant that is part of the query itself, and so is never bound. */
export function literal(value: string | number | boolean | null): Term {
  return () => literalOf(value)!;
}

export function classNamed(name: string): Term {
  return () => ({ kind: 'class', name, at });
}

export function member(owner: Term, name: string): Term {
  return ({ build }) => ({ kind: 'member', owner: build(owner), name, at });
}

export function call(owner: Term, name: string, ...args: Term[]): Term {
  return ({ build }) => ({ kind: 'call', owner: build(owner), name, args: args.map(build), at });
}

export function unary(operator: '!' | '-', operand: Term): Term {
  return ({ build }) => ({ kind: 'unary', operator, operand: build(operand), at });
}

export function binary(left: Term, operator: BinaryOperator, right: Term): Term {
  return ({ build }) => ({ kind: 'binary', operator, left: build(left), right: build(right), at });
}

const chains = new WeakMap<Term, { readonly operator: string; readonly conditions: readonly Term[] }>();

/** Of no conditions, all hold and none does. A chain of chains is flat, so its length does not count as depth. */
export function chain(operator: '&&' | '||', conditions: readonly Term[]): Term {
  if (conditions.length < 2) return conditions[0] ?? literal(operator === '&&');
  const term: Term = ({ build }) => {
    const operands = [];
    for (const pending = [term]; pending.length > 0;) {
      const next = pending.pop()!;
      const inner = chains.get(next);
      if (inner?.operator !== operator) operands.push(build(next));
      else for (const each of inner.conditions.toReversed()) pending.push(each);
    }
    return { kind: 'chain', operator, operands, at };
  };
  chains.set(term, { operator, conditions });
  return term;
}

export function conditional(condition: Term, ifTrue: Term, ifFalse: Term): Term {
  return ({ build }) => ({
    kind: 'if',
    condition: build(condition),
    ifTrue: build(ifTrue),
    ifFalse: build(ifFalse),
    at,
  });
}

export function typed(kind: 'cast' | 'instanceof', operand: Term, name: string): Term {
  return ({ build }) => ({ kind, operand: build(operand), type: { name, at }, at });
}

export function aggregate(name: AggregateName, operand: Term, distinct = false): Term {
  return ({ build }) => ({ kind: 'aggregate', name, distinct, operand: build(operand), at });
}
