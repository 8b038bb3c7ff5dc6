// A typed query is a tree of terms. They become JDOQL only when it is whole, as only then can its parts be named.
import { QueryError } from '@tsdo/spec';

/** A piece of JDOQL that can stand before a dot or beside any operator. */
export type Term = (printer: Printer) => string;

// Beyond what JDOQL allows, so this only keeps the stack from overflowing before the parser says so.
const MAX_DEPTH = 1000;

export class Printer {
  readonly parameters = new Map<string, unknown>();
  readonly #writesLiterals: boolean;
  readonly #parameterNames = new Map<string, Map<unknown, string>>();
  #variables = new Map<Term, string>();
  #scopes = 0;
  #depth = 0;

  constructor(writesLiterals: boolean) {
    this.#writesLiterals = writesLiterals;
  }

  print(term: Term): string {
    if (++this.#depth > MAX_DEPTH) throw new QueryError('The query is nested too deep.');
    const text = term(this);
    this.#depth--;
    return text;
  }

  /** Such as `r$1` for `replies`. It is numbered by depth, so that what is written twice prints the same. */
  aliasFor(source: string): string {
    return `${/^[a-z]/i.exec(source)?.[0].toLowerCase() ?? 'v'}$${this.#scopes}`;
  }

  /** Prints a term in which the variables go by a name. */
  within(variables: readonly Term[], name: string, term: Term): string {
    const outer = this.#variables;
    this.#variables = new Map(outer);
    for (const variable of variables) this.#variables.set(variable, name);
    this.#scopes++;
    const text = this.print(term);
    this.#scopes--;
    this.#variables = outer;
    return text;
  }

  nameOf(variable: Term): string {
    const name = this.#variables.get(variable);
    if (name) return name;
    throw new QueryError('An expression is used outside the query or callback that it belongs to.');
  }

  /** Equal values share a parameter, so that JDOQL recognises what is both selected and grouped by. */
  bind(value: unknown, subject: string, hasLiteral: boolean): string {
    const literal = this.#writesLiterals && hasLiteral ? literalOf(value) : undefined;
    if (literal !== undefined) return literal;
    let names = this.#parameterNames.get(subject);
    if (!names) this.#parameterNames.set(subject, (names = new Map<unknown, string>()));
    let name = names.get(value);
    if (!name) {
      names.set(value, (name = `${subject}_${this.parameters.size + 1}`));
      this.parameters.set(name, value);
    }
    return `:${name}`;
  }
}

function literalOf(value: unknown): string | undefined {
  if (typeof value === 'bigint') return `${value}n`;
  // Such digits would be read as an exact integer.
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return (value as number).toExponential();
  const isPlain = value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  return isPlain ? JSON.stringify(value) : undefined;
}

/** Makes a term of text and other terms. A string is written as it is, so it must never come from the application. */
export function term(strings: TemplateStringsArray, ...parts: (Term | string)[]): Term {
  return (printer) =>
    String.raw(strings, ...parts.map((part) => (typeof part === 'string' ? part : printer.print(part))));
}

export function joined(terms: readonly Term[], separator: string): Term {
  return (printer) => terms.map((each) => printer.print(each)).join(separator);
}

export function newVariable(): Term {
  const variable: Term = (printer) => printer.nameOf(variable);
  return variable;
}

/** A value of the application. `subject` is the field that it meets, which names its parameter. */
export function bound(value: unknown, subject: string, hasLiteral = true): Term {
  return (printer) => {
    if (value !== undefined) return printer.bind(value, subject, hasLiteral);
    throw new QueryError(
      `The value for '${subject}' is undefined. Give null to find nulls, or leave the condition out.`,
    );
  };
}

/** Refuses a name that JDOQL would read as something else. */
export function identifier(name: string): string {
  if (/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) return name;
  throw new QueryError(`${JSON.stringify(name)} cannot be a name in a query, as it is not an identifier.`);
}
