import { SQL } from '@tsdo/spec';
import { isSubclass } from '@tsdo/spec/spi';
import {
  dottedName,
  queryError,
  simpleName,
  type QuerySyntax,
  type Place,
  type Syntax,
  type SyntaxOf,
} from '../syntax/syntax.js';
import type { Expression, Type } from '../tree.js';
import { freeVariables, hasAggregate, isOperation } from '../walk.js';
import { asCollection, callOnCollection, describeCollection, isExpression, type Term } from './collections.js';
import { adapted, numberLiteral } from './constants.js';
import { fragment } from './fragments.js';
import { namedMember } from './json.js';
import { callMethod, callOnValue, STATIC_METHODS } from './methods.js';
import type { Names } from './names.js';
import {
  arithmetic,
  asText,
  bitwise,
  checkHasEquality,
  checkOrdered,
  choice,
  compare,
  condition,
  expect,
  isNull,
} from './operators.js';
import { fieldOf, Resolver, unknownField } from './resolve.js';
import type { Scope } from './scope.js';
import { callSearch, isSearchMethod } from './search.js';
import {
  BOOLEAN,
  describe,
  DOUBLE,
  familyOf,
  isInteger,
  JSON_MEMBER,
  junction,
  literal,
  LONG,
  not,
  NULL,
  operation,
  plainType,
  TEXT,
} from './types.js';
import { comparable, firstAsJson, typedAs } from './untyped.js';

type CheckSubquery = (query: QuerySyntax, parent: Scope, at: Place) => Term;

export class ExpressionChecker {
  readonly #names: Names;
  readonly #resolver: Resolver;
  readonly #subquery: CheckSubquery;

  constructor(names: Names, subquery: CheckSubquery) {
    this.#names = names;
    this.#resolver = new Resolver(names, (syntax, scope) => this.term(syntax, scope));
    this.#subquery = subquery;
  }

  value(syntax: Syntax, scope: Scope): Expression {
    return valueOf(this.term(syntax, scope), syntax.at);
  }

  condition(syntax: Syntax, scope: Scope): Expression {
    return condition(this.value(syntax, scope), syntax.at);
  }

  /** Whether a path starts at something of the query's own, rather than at a class or package. */
  isLocalPath(syntax: Syntax, scope: Scope): boolean {
    if (syntax.kind === 'class') return false;
    const [first] = dottedName(syntax)?.split('.') ?? [];
    return (
      !first ||
      !!this.#resolver.local(first, syntax.at, scope) ||
      scope.chain().some(({ binders }) => binders.has(first))
    );
  }

  term(syntax: Syntax, scope: Scope): Term {
    const term = this.#term(syntax, scope);
    const readsRows =
      isExpression(term) &&
      (['field', 'cast', 'instanceof', 'lookup', 'exists', 'select'].includes(term.kind) ||
        isOperation(term, 'version'));
    const owner = term.kind === 'stored' && term.owner;
    if (scope.hasAggregate && ((readsRows && hasAggregate(term)) || (owner && hasAggregate(owner))))
      throw queryError('An aggregate cannot be used to reach a stored object or collection.', syntax.at);
    return term;
  }

  #term(syntax: Syntax, scope: Scope): Term {
    const { at } = syntax;
    const value = (operand: Syntax): Expression => this.value(operand, scope);
    switch (syntax.kind) {
      case 'literal':
        return literal(
          syntax.value,
          syntax.value === null ? NULL : typeof syntax.value === 'string' ? textOf(syntax) : BOOLEAN,
        );
      case 'number':
        return numberLiteral(syntax.text, false, at);
      case 'parameter':
        // The values of a template can stand beside either kind.
        if (this.#names.declaredParameters.size > 0 && !/^\$\d+$/.test(syntax.name))
          throw queryError('A query whose parameters are declared names them without a colon.', at);
        return this.#names.parameter(syntax.name, at, syntax.label);
      case 'name': {
        const found = this.#resolver.resolve(syntax.name, at, scope);
        if (found) return found;
        throw this.#resolver.unknownName(syntax.name, at, scope);
      }
      case 'class':
        throw queryError(`Expected a value, but found the class ${syntax.name}.`, at);
      case 'member':
        return this.#member(syntax, scope);
      case 'call':
        return this.#call(syntax, scope);
      case 'unary':
        return this.#unary(syntax, scope);
      case 'binary':
        return this.#binary(syntax, scope);
      case 'chain': {
        const { operator, operands } = syntax;
        if (operator === '&' || operator === '|') return bitwise(operator, operands.map(value), at);
        return junction(
          operator === '&&' ? 'and' : 'or',
          operands.map((each) => this.condition(each, scope)),
        );
      }
      case 'if':
        return choice('if', [this.condition(syntax.condition, scope)], value(syntax.ifTrue), value(syntax.ifFalse), at);
      case 'cast':
      case 'instanceof':
        return this.#cast(syntax, scope);
      case 'aggregate':
        return this.#aggregate(syntax, scope);
      case 'subquery':
        return this.#subquery(syntax.query, scope, at);
    }
  }

  #member(syntax: SyntaxOf<'member'>, scope: Scope): Term {
    const { name, at } = syntax;
    const qualified = this.#qualifiedClass(syntax, scope);
    if (qualified) return qualified;
    const owner = this.#receiver(syntax.owner, name, scope);
    // A null collection is empty. Before a parameter has its value, `size` may as well be a field of any type.
    if (isExpression(owner) && owner.type.kind === 'null')
      return name === 'size' && this.#names.hasValues ? literal(0, LONG) : literal(null, NULL);
    if (isExpression(owner) && owner.type.kind === 'json') return namedMember(owner, name);
    const collection = name === 'length' || name === 'size' ? asCollection(owner, 'size') : undefined;
    if (collection) return callOnCollection(collection, 'size', [], this.#names, at);
    const value = valueOf(owner, at);
    if (name === 'length' && familyOf(asText(value).type) === 'text')
      return callOnValue(value, { name, args: [], at }, this.#names);
    const found = this.#names.property(value, name, at) ?? fieldOf(value, name);
    if (found) return found;
    throw unknownField(value, name, at);
  }

  /** What a method or field belongs to. A subquery of one result is that result, unless it is asked as a collection. */
  #receiver(syntax: Syntax, name: string, scope: Scope): Term {
    const term = this.term(syntax, scope);
    const isValue = term.kind === 'selected' && term.isSingle && !['contains', 'isEmpty', 'size'].includes(name);
    return isValue ? term.select() : term;
  }

  /** A class with its package, as in `com.acme.Topic.MAX`. */
  #qualifiedClass(syntax: SyntaxOf<'member'>, scope: Scope): Expression | undefined {
    const name = dottedName(syntax);
    if (!name || !/^\p{Ll}[^.]*(\.\p{Ll}[^.]*)*\.\p{Lu}[^.]*$/u.test(name) || this.isLocalPath(syntax, scope))
      return undefined;
    return this.#names.holderNamed(name.split('.')[0]) ? undefined : this.#names.constantHolder(name, syntax.at);
  }

  #call({ owner, name, args, at }: SyntaxOf<'call'>, scope: Scope): Term {
    const className = simpleName(dottedName(owner) ?? '');
    const statics = STATIC_METHODS.get(className);
    const values = (): Expression[] => args.map((arg) => this.value(arg, scope));
    if (statics && !this.isLocalPath(owner, scope))
      return callMethod(statics, className, literal(null, NULL), { name, args: values(), at }, this.#names);
    if (name === 'of' && !this.isLocalPath(owner, scope) && this.#names.holderNamed(className) === SQL)
      return fragment(args, (arg) => this.value(arg, scope), at);
    const receiver = this.#receiver(owner, name, scope);
    if (isSearchMethod(name)) return callSearch(valueOf(receiver, at), { name, args: values(), at });
    const isOptionalGet = name === 'get' && args.length === 0 && isExpression(receiver);
    const collection = isOptionalGet ? undefined : asCollection(receiver, name);
    if (collection) return callOnCollection(collection, name, values(), this.#names, at);
    if (name === 'orElse' && scope.clause === 'filter')
      throw queryError('orElse() is for results. In a filter, write if (x == null) y else x.', at);
    return callOnValue(receiver as Expression, { name, args: values(), at }, this.#names);
  }

  #unary({ operator, operand, at }: SyntaxOf<'unary'>, scope: Scope): Expression {
    if (operator === '!') return not(this.condition(operand, scope));
    if (operator === '-' && operand.kind === 'number') return numberLiteral(operand.text, true, at);
    const value = this.value(operand, scope);
    if (value.type.kind === 'null') return value;
    if (operator === '~') return arithmetic('-', literal(-1, LONG), expect(value, LONG, 'a whole number', at), at);
    return arithmetic(operator, literal(0, LONG), expect(value, DOUBLE, 'a number', at), at);
  }

  #binary(syntax: SyntaxOf<'binary'>, scope: Scope): Expression {
    const { operator, at } = syntax;
    const terms = [this.term(syntax.left, scope), this.term(syntax.right, scope)];
    // A stored collection is never null, unless its owner is.
    const stored = terms.find((term) => term.kind === 'stored');
    if (
      stored &&
      (operator === '==' || operator === '!=') &&
      terms.some((term) => isExpression(term) && term.type.kind === 'null')
    )
      return operator === '==' ? isNull(stored.owner) : not(isNull(stored.owner));
    const [left, right] = [valueOf(terms[0], syntax.left.at), valueOf(terms[1], syntax.right.at)];
    if (operator === '^') return bitwise(operator, [left, right], at);
    if (operator === '+' || operator === '-' || operator === '*' || operator === '/' || operator === '%')
      return arithmetic(operator, left, right, at);
    return compare(operator, left, right, at);
  }

  #cast(syntax: SyntaxOf<'cast' | 'instanceof'>, scope: Scope): Expression {
    const { kind, at } = syntax;
    const target = this.#names.typeNamed(syntax.type);
    const operand = this.value(syntax.operand, scope);
    const own = plainType(operand.type);
    const refusal = (): Error =>
      queryError(`There is no way that ${describe(operand)} can be a ${syntax.type.name}.`, at);
    if (target.kind === 'object') {
      const { model } = target;
      const type: Type = kind === 'cast' ? { kind: 'object', model } : BOOLEAN;
      const misfit = literal(kind === 'cast' ? null : false, type);
      if (own.kind === 'null') return misfit;
      if (own.kind !== 'object' || own.asId) throw refusal();
      if (isSubclass(own.model, model)) return kind === 'cast' ? { ...operand, type } : not(isNull(operand));
      if (operand.kind === 'parameter' && this.#names.hasValues && own.model.root === model.root) return misfit;
      if (!isSubclass(model, own.model)) throw refusal();
      return { kind, operand, model, type };
    }
    if (kind === 'instanceof') throw queryError('instanceof takes a persistent class.', syntax.type.at);
    if (target.kind === 'any' || target.kind === 'collection' || target.kind === 'map') return operand;
    const type: Type = { kind: target.kind === 'int' ? 'long' : target.kind };
    const value = adapted(operand, type, at, false);
    if (familyOf(value.type) !== familyOf(type)) throw refusal();
    if (familyOf(type) !== 'number' || plainType(value.type).kind === type.kind) return value;
    if (type.kind === 'long' && isInteger(value.type)) return value;
    return operation('convert', type, value);
  }

  #aggregate({ name, distinct, operand: syntax, at }: SyntaxOf<'aggregate'>, scope: Scope): Expression {
    if (scope.clause !== 'result') {
      const place = {
        filter: 'a filter. Use having, or a subquery',
        grouping: 'group by',
        aggregate: 'another aggregate',
      };
      throw queryError(`${name}() cannot stand in ${place[scope.clause]}.`, at);
    }
    if (distinct && (name === 'min' || name === 'max')) throw queryError(`${name}() takes no distinct.`, at);
    scope.clause = 'aggregate';
    let operand = this.value(syntax, scope);
    scope.clause = 'result';
    scope.hasAggregate = true;
    if (name === 'sum' || name === 'avg') operand = typedAs(operand, DOUBLE);
    if (operand.type === JSON_MEMBER && name !== 'count') {
      const extreme = (type: Type): Expression => ({
        kind: 'aggregate',
        name,
        distinct,
        operand: typedAs(operand, type),
        type,
      });
      return firstAsJson(extreme(DOUBLE), extreme(TEXT));
    }
    if (name === 'count' && distinct) checkHasEquality((operand = comparable(operand)), at);
    if (name === 'count' && distinct && familyOf(operand.type) === 'embedded')
      throw queryError(`count(distinct …) takes a value or an object, not ${describe(operand)}.`, at);
    if (name === 'min' || name === 'max') checkOrdered(operand, syntax.at);
    if (name === 'sum' || name === 'avg') expect(operand, DOUBLE, `a number for ${name}()`, syntax.at);
    if (operand.type.kind === 'null' && freeVariables(operand).size === 0) {
      if (name !== 'count') return operand;
      operand = literal(null, LONG);
    }
    const sum = operand.type.kind === 'int' ? LONG : operand.type;
    const type = { count: LONG, avg: DOUBLE, sum, min: operand.type, max: operand.type }[name];
    return { kind: 'aggregate', name, distinct, operand, type };
  }
}

function textOf({ value, at }: SyntaxOf<'literal'>): Type {
  if (/\p{Surrogate}/u.test(value as string)) throw queryError('This string holds half of a surrogate pair.', at);
  return TEXT;
}

function valueOf(term: Term, at: Place): Expression {
  if (isExpression(term)) return term;
  if (term.kind === 'selected' && term.isSingle) return term.select();
  throw queryError(
    `Expected one value, but found ${describeCollection(term)}. Use its methods, such as contains(), isEmpty() or size().`,
    at,
  );
}
