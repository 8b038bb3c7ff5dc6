import { QueryError, ValidationError } from '@tsdo/spec';
import {
  isCollection,
  nearestName,
  toStored,
  unconverted,
  type ClassModel,
  type FieldModel,
  type ScalarKind,
} from '@tsdo/spec/spi';
import { Parser, queryError, type Declaration, type Place, type Syntax } from './parse.js';
import { quantify } from './scope-variables.js';
import type {
  CheckedQuery,
  Collection,
  Comparison,
  Condition,
  ParameterUse,
  QueryText,
  Type,
  Value,
  Variable,
} from './tree.js';

const NUMBERS = new Set<string>(['int', 'long', 'double', 'bigint', 'decimal']);
const TEXTS = new Set<string>(['string', 'text', 'enum']);
const UNORDERED = new Set<string>(['object', 'embedded', 'json', 'bytes']);
const JAVA_TYPES = new Map<string, ScalarKind>(
  Object.entries({
    String: 'text',
    int: 'int',
    Integer: 'int',
    long: 'long',
    Long: 'long',
    double: 'double',
    Double: 'double',
    boolean: 'boolean',
    Boolean: 'boolean',
    Date: 'date',
  } as const),
);

/** Parses and checks a query. `classes` holds the classes that declarations may name. */
export function compileQuery(
  candidate: ClassModel,
  text: QueryText,
  classes: ReadonlyMap<string, ClassModel>,
): CheckedQuery {
  return new Checker(candidate, classes).check(text);
}

function familyOf(type: Type): unknown {
  if (type.kind === 'object') return type.model.root;
  const { kind } = unconverted(type);
  return NUMBERS.has(kind) ? 'number' : TEXTS.has(kind) ? 'text' : kind;
}

function nameOf(type: Type): string {
  return type.kind === 'object' ? type.model.name : unconverted(type).kind;
}

/** A value that is only compared need not fit the column. */
function unlimited(type: Type): Type {
  return type.kind === 'string' ? { kind: 'text' } : type;
}

class Checker {
  readonly #candidate: ClassModel;
  readonly #classes: ReadonlyMap<string, ClassModel>;
  readonly #declaredParameters = new Map<string, Type>();
  readonly #parameters = new Set<string>();
  readonly #variables = new Map<string, Variable>();
  readonly #uses: ParameterUse[] = [];
  readonly #reads = new Set<ClassModel>();
  #declaresVariables = false;

  constructor(candidate: ClassModel, classes: ReadonlyMap<string, ClassModel>) {
    this.#candidate = candidate;
    this.#classes = classes;
    this.#reads.add(candidate.root);
  }

  check({ subclasses, ...text }: QueryText): CheckedQuery {
    const clause = (name: keyof typeof text): Parser => new Parser(text[name] ?? '');
    for (const each of clause('parameters').list(',', (parser) => parser.declaration())) {
      this.#declaredParameters.set(each.name, this.#declaredType(each));
      this.#parameters.add(each.name);
    }
    for (const each of clause('variables').list(';', (parser) => parser.declaration())) {
      this.#variables.set(each.name, { name: each.name, type: this.#declaredType(each) });
      this.#declaresVariables = true;
    }
    const syntax = clause('filter').filter();
    const condition = syntax && this.#condition(syntax);
    // A variable that was met later may range over a collection of an earlier one, so it lies further in.
    const filter = condition && [...this.#variables.values()].reduceRight(quantify, condition);
    this.#variables.clear();
    const ordering = clause('ordering')
      .list(',', (parser) => parser.orderingTerm())
      .map(({ value, descending }) => ({ value: this.#ordered(this.#value(value), value.at), descending }));
    const bounds = clause('range').list(',', (parser) => this.#value(parser.expression(), { kind: 'long' }));
    if (
      text.range?.trim() &&
      (bounds.length !== 2 || bounds.some(({ kind }) => kind !== 'literal' && kind !== 'parameter'))
    ) {
      throw new QueryError(`A range is two numbers or parameters, such as '0, 10'.`, { text: text.range, position: 0 });
    }
    const range = bounds.length > 0 ? { from: bounds[0], to: bounds[1] } : undefined;
    return {
      candidate: this.#candidate,
      subclasses,
      filter,
      ordering,
      range,
      parameters: [...this.#parameters],
      uses: this.#uses,
      reads: this.#reads,
    };
  }

  #declaredType({ type, at }: Declaration): Type {
    const model = this.#classes.get(type);
    if (model) this.#reads.add(model.root);
    if (model) return { kind: 'object', model };
    const kind = JAVA_TYPES.get(type);
    if (kind) return { kind };
    throw queryError(
      `'${type}' is not a known type.`,
      at,
      nearestName(type, [...this.#classes.keys(), ...JAVA_TYPES.keys()]),
    );
  }

  #condition(syntax: Syntax): Condition {
    switch (syntax.kind) {
      case 'and':
      case 'or':
        return { kind: syntax.kind, operands: syntax.operands.map((operand) => this.#condition(operand)) };
      case 'not':
        return { kind: 'not', operand: this.#condition(syntax.operand) };
      case 'compare': {
        const { left, right, operator, at } = syntax;
        if (left.kind === 'parameter') this.#parameters.add(left.name);
        if (this.#isGiven(left) && !this.#isGiven(right)) {
          const known = this.#value(right);
          return this.#compare(operator, this.#value(left, known.type), known, at);
        }
        const known = this.#value(left);
        return this.#compare(operator, known, this.#value(right, known.type), at);
      }
      default: {
        if (syntax.kind === 'member' && syntax.args)
          return this.#call(syntax.owner, syntax.name, syntax.args, syntax.at);
        const type = { kind: 'boolean' } as const;
        return this.#compare('==', this.#value(syntax, type), { kind: 'literal', stored: true, type }, syntax.at);
      }
    }
  }

  /** Whether it takes its type from what it is compared with. */
  #isGiven(syntax: Syntax): boolean {
    return (
      syntax.kind === 'literal' ||
      syntax.kind === 'parameter' ||
      (syntax.kind === 'name' && this.#declaredParameters.has(syntax.name))
    );
  }

  #compare(operator: Comparison, left: Value, right: Value, at: Place): Condition {
    if (familyOf(left.type) !== familyOf(right.type)) {
      throw queryError(
        `A value of type ${nameOf(left.type)} cannot be compared with one of type ${nameOf(right.type)}.`,
        at,
      );
    }
    const isNullTest = [left, right].some((value) => value.kind === 'literal' && value.stored === null);
    if ((operator !== '==' && operator !== '!=') || (!isNullTest && ['embedded', 'json'].includes(nameOf(left.type))))
      this.#ordered(left, at);
    return { kind: 'compare', operator, left, right };
  }

  #ordered(value: Value, at: Place): Value {
    if (value.type.kind !== 'object' && !UNORDERED.has(nameOf(value.type))) return value;
    throw queryError(`Values of type ${nameOf(value.type)} have no order.`, at);
  }

  #call(owner: Syntax, method: string, args: readonly Syntax[], at: Place): Condition {
    const arity = new Map([
      ['contains', 1],
      ['isEmpty', 0],
    ]);
    if (!arity.has(method))
      throw queryError(`'${method}' is not a known method.`, at, nearestName(method, arity.keys()));
    if (args.length !== arity.get(method))
      throw queryError(`${method}() takes ${arity.get(method) ? 'one argument' : 'no arguments'}.`, at);
    const source = this.#collection(owner);
    const { type } = source.field.element;
    const variable = { name: 'element', type };
    if (method === 'isEmpty') return { kind: 'not', operand: { kind: 'exists', variable, source } };
    const [arg] = args;
    if (arg.kind === 'name' && !this.#declaresVariables && !this.#knownNames().includes(arg.name)) {
      this.#variables.set(arg.name, { name: arg.name, type });
    }
    const condition = this.#compare('==', { kind: 'variable', variable, type }, this.#value(arg, type), arg.at);
    return { kind: 'exists', variable, source, condition };
  }

  #collection(syntax: Syntax): Collection {
    const { owner, field } = this.#field(syntax);
    if (!isCollection(field) || field.kind === 'map')
      throw queryError(`${field.label} is not a set or a list.`, syntax.at);
    return { owner, field };
  }

  #field(syntax: Syntax): { owner: Value; field: FieldModel } {
    if (syntax.kind !== 'name' && (syntax.kind !== 'member' || syntax.args))
      throw queryError('Expected a field.', syntax.at);
    const owner = syntax.kind === 'member' ? this.#value(syntax.owner) : this.#this();
    if (owner.type.kind !== 'object')
      throw queryError(`A value of type ${nameOf(owner.type)} has no field '${syntax.name}'.`, syntax.at);
    const { model } = owner.type;
    const field = model.fieldsByName.get(syntax.name);
    if (!field) {
      const known = syntax.kind === 'member' ? model.fieldsByName.keys() : this.#knownNames();
      throw queryError(`${model.name} has no field '${syntax.name}'.`, syntax.at, nearestName(syntax.name, known));
    }
    const { type } = isCollection(field) ? field.element : field;
    if (type.kind === 'object') this.#reads.add(type.model.root);
    return { owner, field };
  }

  #knownNames(): string[] {
    return [
      'this',
      ...this.#declaredParameters.keys(),
      ...this.#variables.keys(),
      ...this.#candidate.fieldsByName.keys(),
    ];
  }

  #this(): Value {
    return { kind: 'this', type: { kind: 'object', model: this.#candidate } };
  }

  #value(syntax: Syntax, expected?: Type): Value {
    if (syntax.kind === 'literal') return literal(syntax.value, expected, syntax.at);
    if (syntax.kind === 'parameter' && this.#declaredParameters.size > 0) {
      throw queryError('A query whose parameters are declared names them without a colon.', syntax.at);
    }
    if (syntax.kind === 'parameter' || (syntax.kind === 'name' && this.#declaredParameters.has(syntax.name))) {
      const declared = this.#declaredParameters.get(syntax.name);
      const type = declared && (!expected || expected.kind !== 'converted') ? declared : expected;
      if (!type)
        throw queryError(
          `The type of :${syntax.name} cannot be told here. Declare it with declareParameters().`,
          syntax.at,
        );
      this.#parameters.add(syntax.name);
      if (type.kind === 'object') this.#reads.add(type.model.root);
      return {
        kind: 'parameter',
        slot: this.#uses.push({ name: syntax.name, type: unlimited(type) }) - 1,
        type: unlimited(type),
      };
    }
    if (syntax.kind === 'name' && syntax.name === 'this') return this.#this();
    const variable = syntax.kind === 'name' && this.#variables.get(syntax.name);
    if (variable) return { kind: 'variable', variable, type: variable.type };
    const { owner, field } = this.#field(syntax);
    if (isCollection(field))
      throw queryError(`${field.label} is a collection. Test it with contains() or isEmpty().`, syntax.at);
    return { kind: 'field', owner, field, type: field.type };
  }
}

function literal(value: string | number | bigint | boolean | null, expected: Type | undefined, at: Place): Value {
  if (value === null) return { kind: 'literal', stored: null, type: expected ?? { kind: 'boolean' } };
  const kinds = {
    string: 'text',
    boolean: 'boolean',
    bigint: 'bigint',
    number: Number.isSafeInteger(value) ? 'long' : 'double',
  } as const;
  const inner = expected && expected.kind !== 'object' ? unconverted(expected) : undefined;
  const isSpeltAsString = typeof value === 'string' && inner && /^(enum|uuid|decimal|plain)/.test(inner.kind);
  const type = isSpeltAsString ? inner : { kind: kinds[typeof value as keyof typeof kinds] };
  try {
    return { kind: 'literal', stored: toStored(type, value, 'This literal'), type };
  } catch (error) {
    throw error instanceof ValidationError ? queryError(error.message, at) : error;
  }
}
