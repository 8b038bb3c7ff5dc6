// What names mean outside the query's own variables: classes, constants and parameters.
import { QueryError } from '@tsdo/spec';
import {
  declarationOf,
  describeValue,
  isCollection,
  nearestName,
  type Class,
  type ClassModel,
  type ValueType,
} from '@tsdo/spec/spi';
import { queryError, simpleName, type Declaration, type Place, type TypeName } from '../syntax/syntax.js';
import type { Expression, Type } from '../tree.js';
import {
  derivedArgument,
  parameterArgument,
  propertyNames,
  shapeOf,
  undefinedArgument,
  type Argument,
  type Arguments,
  type Shape,
} from './arguments.js';
import { parameter } from './constants.js';
import { KNOWN_CONSTANTS, KNOWN_TYPES, type KnownType } from './java-types.js';
import { describe, literal, NULL } from './types.js';

/** The classes that a query can name. */
export interface Classes {
  /** The persistent class of a name or constructor. */
  modelOf(nameOrClass: string | Class): ClassModel | undefined;
  /** A persistent or embeddable class. */
  classNamed(name: string): Class | undefined;
  names(): Iterable<string>;
}

/** What a declaration or cast names. */
export type NamedType = KnownType | { readonly kind: 'object'; readonly model: ClassModel; readonly primitive: false };

/** The checked query holds for as long as the argument has this shape. */
export interface Assumption {
  readonly argument: Argument;
  readonly shape: Shape;
  /** Set where it must also have this very value. */
  readonly value?: unknown;
}

const ANY: KnownType = { kind: 'any', primitive: false };

/** The type that a value of this shape has by itself. */
export function typeOfShape(shape: Shape): Type {
  const { kind, model } = shape;
  if (model) return kind === 'id' ? { kind: 'object', model, asId: true } : { kind: 'object', model };
  return kind === 'collection' || kind === 'map' || kind === 'other' ? { kind: 'opaque', shape } : ({ kind } as Type);
}

export class Names {
  readonly assumptions = new Map<string, Assumption>();
  readonly declaredParameters = new Map<string, NamedType>();
  readonly #classes: Classes;
  readonly #given: Arguments;

  constructor(classes: Classes, given: Arguments) {
    this.#classes = classes;
    this.#given = given;
  }

  get hasValues(): boolean {
    return this.#given.values !== undefined;
  }

  declareParameter({ name, type }: Declaration): void {
    if (this.declaredParameters.has(name)) throw queryError(`The parameter '${name}' is declared twice.`, type.at);
    this.declaredParameters.set(name, this.typeNamed(type));
  }

  /** A class or an object of constants. Packages mean nothing here, so only the last part of a name has to match. */
  holderNamed(name: string): unknown {
    const find = (each: string): unknown => this.#given.imports.get(each) ?? this.#classes.classNamed(each);
    return find(name) ?? find(simpleName(name));
  }

  modelNamed(name: string): ClassModel | undefined {
    const holder = this.holderNamed(name);
    return declarationOf(holder)?.kind === 'persistent' ? this.#classes.modelOf(holder as Class) : undefined;
  }

  typeNamed({ name, at }: TypeName): NamedType {
    const model = this.modelNamed(name);
    if (model) return { kind: 'object', model, primitive: false };
    const known = KNOWN_TYPES.get(simpleName(name));
    if (known) return known;
    if (name.endsWith('[]')) return { kind: 'collection', primitive: false };
    if (this.holderNamed(name)) return ANY;
    throw this.unknownType({ name, at }, KNOWN_TYPES.keys());
  }

  unknownType({ name, at }: TypeName, others: Iterable<string> = []): QueryError {
    const known = [...this.#classes.names(), ...this.#given.imports.keys(), ...others];
    return queryError(`'${name}' is not a known class.`, at, nearestName(simpleName(name), known));
  }

  /** The class or imported value of this name, as something to read constants from. */
  constantHolder(name: string, at: Place): Expression | undefined {
    const key = simpleName(name);
    const fixed = this.holderNamed(name) ?? KNOWN_CONSTANTS.get(key);
    if (fixed === undefined) return undefined;
    const read = this.#given.imports.has(key) ? ({ imports }: Arguments) => imports.get(key) : () => fixed;
    return this.valueOf({ text: key, label: `constant '${key}'`, read }, at);
  }

  /** A static constant of a class, named by itself. */
  ownConstant({ class: cls, name: text }: ClassModel, name: string, at: Place): Expression | undefined {
    if (!propertyNames(cls).includes(name)) return undefined;
    return this.property(this.valueOf({ text, label: `constant '${text}'`, read: () => cls }, at), name, at);
  }

  parameter(name: string, at: Place, label?: string): Expression {
    const argument = parameterArgument(name, label);
    const declared = this.declaredParameters.get(name) ?? ANY;
    const value = this.valueOf(argument, at);
    if (declared.kind === 'any' || declared.kind === 'collection' || declared.kind === 'map') return value;
    if (declared.kind === 'object' && value.kind === 'parameter') return value;
    const isHuge = declared.kind === 'long' && value.type.kind === 'bigint';
    const type: Type = declared.kind === 'object' ? declared : { kind: isHuge ? 'bigint' : declared.kind };
    return value.kind === 'literal' && this.hasValues
      ? literal(null, type)
      : parameter({ argument, type, form: 'value', at });
  }

  shapeOf(argument: Argument): Shape {
    const known = this.assumptions.get(argument.text);
    if (known) return known.shape;
    const value = argument.read(this.#given);
    const shape = shapeOf(value, this.#given);
    if ((shape.element ?? shape).kind === 'undefined') throw undefinedArgument(argument, value);
    this.assumptions.set(argument.text, { argument, shape });
    return shape;
  }

  /** The value of a literal or parameter that the checked query depends on. Nothing before parameters have values. */
  fixedValue(expression: Expression, what: string, at: Place): unknown {
    if (expression.kind !== 'literal' && expression.kind !== 'parameter')
      throw queryError(`${what} must be a literal or a parameter.`, at);
    const argument = expression.kind === 'parameter' ? expression.use.argument : undefined;
    const value = expression.kind === 'literal' ? expression.stored : argument!.read(this.#given);
    if (value === null && this.hasValues) throw queryError(`${what} cannot be null.`, at);
    if (argument) this.assumptions.set(argument.text, { argument, shape: this.shapeOf(argument), value });
    return value ?? undefined;
  }

  valueOf(argument: Argument, at: Place, fieldType?: ValueType): Expression {
    const shape = this.shapeOf(argument);
    if (shape.kind === 'null') return literal(null, fieldType ?? NULL);
    const type = fieldType ?? typeOfShape(shape);
    return parameter({ argument, type, form: 'value', transient: shape.kind === 'transient', at });
  }

  /** A field of an argument that no database has, so that it must be read here. Nothing for any other expression. */
  property(owner: Expression, name: string, at: Place): Expression | undefined {
    if (owner.kind !== 'parameter') return undefined;
    const { argument } = owner.use;
    const { kind, model } = this.shapeOf(argument);
    const step = (read: (holder: Record<string, unknown>) => unknown): Argument =>
      derivedArgument(argument, `.${name}`, read);
    if (kind === 'transient' || kind === 'detached') {
      const field = model!.fieldsByName.get(name);
      const type = field && !isCollection(field) && field.kind === 'value' ? field.type : undefined;
      return (
        field &&
        this.valueOf(
          step((holder) => holder[name] ?? null),
          at,
          type,
        )
      );
    }
    if (owner.type.kind !== 'opaque' || kind !== 'other') return undefined;
    const holder = argument.read(this.#given);
    const known = Object(holder) === holder ? propertyNames(holder as object) : [];
    if (known.includes(name))
      return this.valueOf(
        step((each) => each[name]),
        at,
      );
    const what = argument.text.startsWith(':')
      ? `${describe(owner).replace(/\(.*\)$/, '')}(${describeValue(holder)})`
      : argument.text;
    throw queryError(`There is no '${name}' in ${what}.`, at, nearestName(name, known));
  }
}
