// What the setters of a query have gathered, and its compiled form.
import {
  CLAUSES,
  parseClause,
  printQuery,
  type Arguments,
  type CheckedQuery,
  type Clause,
  type CompiledQuery,
  type ParameterValues,
  type QuerySyntax,
  type QueryText,
  type SubqueryText,
} from '@tsdo/jdoql';
import { QueryError, type Class, type Jdoql } from '@tsdo/spec';
import { describeValue, isJdoqlTemplate, type ClassModel } from '@tsdo/spec/spi';
import type { Catalog } from '../environment/catalog.js';
import { classOfId } from '../identity/parameters.js';
import { matchParameters, rereadable, type GivenParameters } from './arguments.js';
import { compile } from './compiler.js';

export interface Definition extends Readonly<Partial<Record<Clause | 'statement', Jdoql>>> {
  /** What the typed builder made. It stands in place of `statement`. */
  readonly syntax?: QuerySyntax;
  readonly model?: ClassModel;
  readonly subclasses?: boolean;
  readonly unique?: boolean;
  /** A range in numbers. It is kept out of the text, so that all the pages of a query share its compiled form. */
  readonly bounds?: readonly [from: number, to: number];
  readonly resultClass?: Class<unknown>;
  /** Classes and constants by name. */
  readonly imported?: ReadonlyMap<string, unknown>;
  readonly subqueries?: readonly (Omit<SubqueryText, 'query'> & { readonly definition: Definition })[];
}

const NOTHING: ReadonlyMap<string, unknown> = new Map();
const ANY_RANGE = '0, 0';
const PARTS = ['statement', ...CLAUSES] as const;

export function checkText(name: string, text: unknown): Jdoql {
  if (typeof text === 'string' || isJdoqlTemplate(text)) return text;
  throw new QueryError(`The ${name} of a query must be a string or a jdoql template, not ${describeValue(text)}.`);
}

export function exemptSubquery(): QueryError {
  return new QueryError('withDeleted() and without() hold for a whole query. Call them on the outermost one.');
}

/** A definition that is compiled, with the values of its templates. */
export class Prepared {
  readonly compiled: CompiledQuery;
  readonly #bound = new Map<string, unknown>();
  /** The parameters that an execution gives. */
  readonly #open: readonly string[];
  readonly #definition: Definition;
  #imports = NOTHING;

  constructor(catalog: Catalog, definition: Definition) {
    const { resultClass, model } = (this.#definition = definition);
    if (resultClass) this.#imports = new Map([[resultClass.name, resultClass]]);
    const text = this.#textOf(catalog, definition);
    this.compiled = compile(catalog, text, model, this.#imports);
    const { parameters } = this.compiled;
    const bound = this.#bound;
    this.#open = bound.size === 0 ? parameters : parameters.filter((name) => !bound.has(name));
    const isReplaced =
      definition.statement !== undefined &&
      (!!definition.bounds || CLAUSES.some((clause) => definition[clause] !== undefined));
    if (this.#open.length + bound.size > parameters.length && !isReplaced && !definition.subqueries)
      throw new QueryError(
        'A value of a jdoql template stands inside quotes, where it is not read. Leave the quotes out.',
      );
  }

  /** The tree as far as it can be checked without values. */
  check(): CheckedQuery {
    return this.compiled.checkUnbound(this.#arguments(undefined));
  }

  bind(given: GivenParameters): [CheckedQuery, ParameterValues] {
    // A fault in the text comes before one in the values.
    this.check();
    const values = matchParameters(this.#open, given);
    for (const [name, value] of this.#bound) values.set(name, value);
    return this.compiled.bind(this.#arguments(values));
  }

  toString(): string {
    const { bounds, resultClass } = this.#definition;
    const { syntax } = this.compiled;
    const name = (resultClass as unknown) === Array ? 'Object[]' : resultClass?.name;
    const into = name && !syntax.result?.constructs ? { name, at: { text: name, position: 0 } } : syntax.into;
    return printQuery({ ...syntax, into, range: bounds ? parseClause('range', bounds.join()) : syntax.range });
  }

  #arguments(values: ReadonlyMap<string, unknown> | undefined): Arguments {
    return { values, imports: this.#imports, classOfId };
  }

  /** The values of templates become the parameters `:$1`, `:$2` and so on. */
  #textOf(catalog: Catalog, definition: Definition): QueryText {
    const { syntax, model, subclasses, unique, imported, subqueries, bounds } = definition;
    if (imported) this.#imports = new Map([...this.#imports, ...imported]);
    const text: { -readonly [Key in keyof QueryText]: QueryText[Key] } = {
      syntax,
      candidate: model && catalog.use(model).name,
      subclasses,
      unique,
    };
    for (const part of PARTS) {
      const given = part === 'range' && bounds ? ANY_RANGE : definition[part];
      if (given === undefined) continue;
      text[part] =
        typeof given === 'string'
          ? given
          : given.strings.reduce((all, next, i) => {
              const name = `$${this.#bound.size + 1}`;
              this.#bound.set(name, rereadable(given.values[i - 1]));
              return `${all}:${name}${/^[\p{ID_Continue}$]/u.test(next) ? ' ' : ''}${next}`;
            });
    }
    if (subqueries)
      text.subqueries = subqueries.map(({ definition: inner, ...rest }) => ({
        ...rest,
        query: this.#textOf(catalog, inner),
      }));
    return text;
  }
}
