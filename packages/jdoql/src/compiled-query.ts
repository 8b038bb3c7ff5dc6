import { QueryError, ValidationError } from '@tsdo/spec';
import { mismatch, storedIdentity, type ClassModel } from '@tsdo/spec/spi';
import { parameterArgument, sameShape, shapeOf, undefinedArgument, type Arguments } from './check/arguments.js';
import { constantToStored } from './check/constants.js';
import { Names, type Assumption, type Classes, type NamedType } from './check/names.js';
import { QueryChecker } from './check/query.js';
import { assemble, parameterNames, type QueryText } from './syntax/assemble.js';
import type { QuerySyntax } from './syntax/syntax.js';
import type { CheckedQuery, ParameterUse, ParameterValues } from './tree.js';
import { portablePattern } from './values/patterns.js';

const MAX_VARIANTS = 32;

/** A query that is parsed, with the checked trees that it has had so far: one for each set of argument shapes. */
export class CompiledQuery {
  readonly syntax: QuerySyntax;
  /** The names of the parameters, in the order that positional values take. */
  readonly parameters: readonly string[];
  readonly #candidate: ClassModel | undefined;
  readonly #classes: Classes;
  readonly #variants: { assumptions: readonly Assumption[]; query: CheckedQuery }[] = [];
  #unbound: CheckedQuery | undefined;
  #declared: ReadonlyMap<string, NamedType> = new Map();

  constructor(text: QueryText, candidate: ClassModel | undefined, classes: Classes) {
    this.syntax = assemble(text, (name) => classes.modelOf(name));
    this.parameters = parameterNames(this.syntax);
    this.#candidate = candidate;
    this.#classes = classes;
  }

  /** Finds every fault that does not depend on the values of parameters. What it gives cannot be run. */
  checkUnbound(given: Arguments): CheckedQuery {
    if (this.#unbound) return this.#unbound;
    const names = new Names(this.#classes, { ...given, values: undefined });
    this.#unbound = new QueryChecker(names).check(this.syntax, this.#candidate);
    this.#declared = names.declaredParameters;
    return this.#unbound;
  }

  /** The tree for these arguments, and their values in the forms that it needs. */
  bind(given: Arguments): [CheckedQuery, ParameterValues] {
    if (!this.#unbound) this.checkUnbound(given);
    try {
      for (const [name, type] of this.#declared) checkDeclared(name, type, given);
      const query = this.#variantFor(given);
      const values = new Map<ParameterUse, unknown>();
      for (const use of query.uses) values.set(use, valueFor(use, given));
      return [query, values];
    } catch (cause) {
      throw cause instanceof ValidationError ? new QueryError(cause.message, { cause }) : cause;
    }
  }

  #variantFor(given: Arguments): CheckedQuery {
    const holds = ({ argument, shape, value }: Assumption): boolean =>
      value === undefined ? sameShape(shape, shapeOf(argument.read(given), given)) : value === argument.read(given);
    const known = this.#variants.find(({ assumptions }) => assumptions.every(holds));
    if (known) return known.query;
    const names = new Names(this.#classes, given);
    const query = new QueryChecker(names).check(this.syntax, this.#candidate);
    if (this.#variants.push({ assumptions: [...names.assumptions.values()], query }) > MAX_VARIANTS)
      this.#variants.shift();
    return query;
  }
}

function checkDeclared(name: string, type: NamedType, given: Arguments): void {
  const argument = parameterArgument(name);
  const label = `The ${argument.label}`;
  const value = argument.read(given);
  if (value === undefined) throw undefinedArgument(argument, value);
  if (value === null && type.primitive) throw new QueryError(`${label} has a primitive type, so it cannot be null.`);
  if (value === null || type.kind === 'any') return;
  if (type.kind === 'object') {
    if (!(value instanceof type.model.class)) throw mismatch(label, `an instance of ${type.model.name}`, value);
  } else if (type.kind === 'collection' || type.kind === 'map') {
    if (shapeOf(value, given).kind !== type.kind) throw mismatch(label, `a ${type.kind}`, value);
  } else
    constantToStored({ kind: type.kind === 'long' && typeof value === 'bigint' ? 'bigint' : type.kind }, value, label);
}

function valueFor({ argument, type, form }: ParameterUse, given: Arguments): unknown {
  const value = argument.read(given);
  const label = `The ${argument.label}`;
  if (form === 'value') return constantToStored(type, value, label);
  if (form === 'pattern') return portablePattern(constantToStored(type, value, label) as string, label);
  const elements = new Map<unknown, unknown>();
  const elementLabel = `Each element of the ${argument.label}`;
  for (const element of value as Iterable<unknown>) {
    const stored = element === null ? null : constantToStored(type, element, elementLabel);
    if (stored !== null) elements.set(type.kind === 'object' ? stored : storedIdentity(stored), stored);
  }
  return [...elements.values()];
}
