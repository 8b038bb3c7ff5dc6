// The operations of a typed query. They only make syntax, and the checker refuses those that do not fit their operands.
import { NOWHERE, type BinaryOperator } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import {
  describeValue,
  isCollection,
  nearestName,
  unconverted,
  type ClassModel,
  type EmbeddedMember,
  type FieldModel,
} from '@tsdo/spec/spi';
import { expressionFor, MEANING, Operand, runCallback, termOf, use, type Meaning } from './operand.js';
import { SortKey } from './sort-key.js';
import {
  aggregate,
  binary,
  bound,
  call,
  chain,
  classNamed,
  conditional,
  isIdentifier,
  literal,
  member,
  newVariable,
  typed,
  unary,
  type Term,
} from './terms.js';

const BOOLEAN = { kind: 'boolean' } as const;
const JSON_TYPE = { kind: 'json' } as const;

/** The expression for a meaning. Unless it is a scalar, it is wrapped so that its fields can be followed. */
export function expressionOf(meaning: Meaning): ValueExpression {
  const expression = new ValueExpression(meaning);
  const kind = meaning.type?.kind;
  if (kind === 'json') return jsonExpression(expression);
  const hasParts = kind === 'object' || kind === 'embedded' || kind === 'converted';
  return hasParts ? new Proxy(expression, NAVIGATION) : expression;
}

const NAVIGATION: ProxyHandler<ValueExpression> = {
  get(expression, name) {
    if (typeof name === 'symbol') return Reflect.get(expression, name) as unknown;
    if (name === '$') return expression;
    const owner = expression[MEANING];
    const parts = partsOf(owner);
    const part = parts.find((each) => each.name === name);
    if (part) return follow(owner, part);
    if (name === 'get') return (key: string) => NAVIGATION.get!(expression, String(key), undefined) as unknown;
    const operation: unknown = Reflect.get(expression, name);
    if (typeof operation === 'function') return operation.bind(expression) as unknown;
    const { type, subject } = owner;
    if (type?.kind !== 'object' && type?.kind !== 'embedded') {
      throw new QueryError(`'${subject}' is stored as one ${type?.kind} value, so a query cannot use its '${name}'.`);
    }
    const suggestion = nearestName(
      name,
      parts.map((each) => each.name),
    );
    throw new QueryError(`${(type.kind === 'object' ? type.model : type).name} has no stored field '${name}'.`, {
      suggestion,
    });
  },
};

/**
 * Only the compiler knows the members of JSON, and one may be named as an operation is, as in `attrs.size.eu`. So a
 * member is also a function, which is that operation of its owner.
 */
function jsonExpression(
  expression: ValueExpression,
  asOperation: (...args: unknown[]) => unknown = () => refuseCall(expression),
): ValueExpression {
  const meaning = expression[MEANING];
  const array = new CollectionExpression(meaning, { element: { type: JSON_TYPE } });
  const operationNamed = (name: string): ((...args: unknown[]) => unknown) | undefined => {
    const holder = name in array && name !== 'count' ? array : expression;
    const operation: unknown = Reflect.get(holder, name);
    if (name === 'count') return (test) => (test === undefined ? expression : array).count(test);
    return typeof operation === 'function' ? (operation.bind(holder) as () => unknown) : undefined;
  };
  return new Proxy(asOperation, {
    getPrototypeOf: () => ValueExpression.prototype,
    get(_, name) {
      if (typeof name === 'symbol') return Reflect.get(expression, name) as unknown;
      if (name === '$') return jsonExpression(expression);
      // An `await` would call it.
      if (name === 'then') return undefined;
      const term = isIdentifier(name)
        ? member(meaning.term, name)
        : call(meaning.term, 'get', bound(name, meaning.subject));
      return jsonExpression(new ValueExpression({ ...meaning, term }), operationNamed(name));
    },
  }) as unknown as ValueExpression;
}

function refuseCall({ [MEANING]: { subject } }: Operand): never {
  throw new QueryError(`A member of the JSON in '${subject}' is called, but there is no operation of its name.`);
}

function partsOf({ type }: Meaning): readonly (FieldModel | EmbeddedMember)[] {
  return type?.kind === 'object' ? type.model.fields : type?.kind === 'embedded' ? type.members : [];
}

function follow({ term: owner, modelOf }: Meaning, part: FieldModel | EmbeddedMember): Operand {
  const meaning = { term: member(owner, part.name), modelOf, subject: part.name };
  if ('kind' in part && isCollection(part)) return new CollectionExpression(meaning, part);
  return expressionOf({ ...meaning, type: part.type });
}

/** An expression that is computed from another. */
function derived(from: Operand, write: (operand: Term) => Term, type?: Meaning['type']): ValueExpression {
  const meaning = use(from);
  return expressionOf({ ...meaning, term: write(meaning.term), type });
}

function method(receiver: Operand, name: string, args: unknown[], type?: Meaning['type']): ValueExpression {
  const { subject } = receiver[MEANING];
  const terms = args.map((each) => termOf(each, { subject }));
  return derived(receiver, (self) => call(self, name, ...terms), type);
}

function infix(left: Operand, operator: BinaryOperator, right: unknown, type?: Meaning['type']): ValueExpression {
  const other = termOf(right, left[MEANING]);
  return derived(left, (self) => binary(self, operator, other), type);
}

function applied(cls: string, name: string, operand: Operand): ValueExpression {
  return derived(operand, (self) => call(classNamed(cls), name, self));
}

/** The arguments that the parts of an instant take. */
function zoneIn(options: unknown): unknown[] {
  if (options === undefined) return [];
  if (typeof options !== 'object' || options === null || Object.keys(options).join() !== 'zone')
    throw new QueryError(`A part of a date takes { zone: 'Europe/Paris' } or nothing, not ${describeValue(options)}.`);
  return [(options as { zone: unknown }).zone];
}

function isInstant({ [MEANING]: { type } }: Operand): boolean {
  return !type || type.kind === 'object' || unconverted(type).kind === 'date';
}

function datePart(date: Operand, name: string, options: unknown): ValueExpression {
  const zone = zoneIn(options).map((each) => termOf(each, { subject: 'zone' }));
  return derived(date, (self) => call(self, name, ...zone));
}

export function junction(
  method: 'and' | 'or',
  conditions: readonly unknown[],
  modelOf: Meaning['modelOf'],
): ValueExpression {
  const operands = conditions.map((each) => expressionFor(method, each));
  const term = chain(
    method === 'and' ? '&&' : '||',
    operands.map((each) => each.term),
  );
  return expressionOf({ term, modelOf, subject: operands[0]?.subject ?? method, type: BOOLEAN });
}

/** The operations on one value, of whatever kind. */
export class ValueExpression extends Operand {
  eq(other: unknown): ValueExpression {
    return infix(this, '==', other, BOOLEAN);
  }
  ne(other: unknown): ValueExpression {
    return infix(this, '!=', other, BOOLEAN);
  }
  lt(other: unknown): ValueExpression {
    return infix(this, '<', other, BOOLEAN);
  }
  lte(other: unknown): ValueExpression {
    return infix(this, '<=', other, BOOLEAN);
  }
  gt(other: unknown): ValueExpression {
    return infix(this, '>', other, BOOLEAN);
  }
  gte(other: unknown): ValueExpression {
    return infix(this, '>=', other, BOOLEAN);
  }
  between(low: unknown, high: unknown): ValueExpression {
    return this.gte(low).and(this.lte(high));
  }
  isNull(): ValueExpression {
    return derived(this, (self) => binary(self, '==', literal(null)), BOOLEAN);
  }
  isNotNull(): ValueExpression {
    return derived(this, (self) => binary(self, '!=', literal(null)), BOOLEAN);
  }
  in(values: unknown): ValueExpression {
    const collection = collectionTerm(values, this[MEANING].subject);
    return derived(this, (self) => call(collection, 'contains', self), BOOLEAN);
  }
  notIn(values: unknown): ValueExpression {
    return this.in(values).not();
  }
  // JDOQL's own orElse is for results only.
  orElse(fallback: unknown): ValueExpression {
    const other = termOf(fallback, this[MEANING]);
    return derived(this, (self) => conditional(binary(self, '==', literal(null)), other, self), this[MEANING].type);
  }

  and(...others: unknown[]): ValueExpression {
    return junction('and', [this, ...others], this[MEANING].modelOf);
  }
  or(...others: unknown[]): ValueExpression {
    return junction('or', [this, ...others], this[MEANING].modelOf);
  }
  not(): ValueExpression {
    return derived(this, (self) => unary('!', self), BOOLEAN);
  }
  choose(ifTrue: unknown, otherwise: unknown): ValueExpression {
    const { type } = [ifTrue, otherwise].find((each) => each instanceof Operand)?.[MEANING] ?? {};
    const [yes, no] = [ifTrue, otherwise].map((each) => termOf(each, { subject: 'choice', type }));
    return derived(this, (self) => conditional(self, yes, no), type);
  }

  includes(text: unknown): ValueExpression {
    return method(this, 'includes', [text], BOOLEAN);
  }
  startsWith(text: unknown): ValueExpression {
    return method(this, 'startsWith', [text], BOOLEAN);
  }
  endsWith(text: unknown): ValueExpression {
    return method(this, 'endsWith', [text], BOOLEAN);
  }
  matches(pattern: unknown): ValueExpression {
    return method(this, 'matches', [pattern], BOOLEAN);
  }
  length(): ValueExpression {
    return method(this, 'length', []);
  }
  indexOf(text: unknown, from?: unknown): ValueExpression {
    return method(this, 'indexOf', from === undefined ? [text] : [text, from]);
  }
  charAt(position: unknown): ValueExpression {
    return method(this, 'charAt', [position]);
  }
  substring(from: unknown, to?: unknown): ValueExpression {
    return method(this, 'substring', to === undefined ? [from] : [from, to]);
  }
  toLowerCase(): ValueExpression {
    return method(this, 'toLowerCase', []);
  }
  toUpperCase(): ValueExpression {
    return method(this, 'toUpperCase', []);
  }
  trim(): ValueExpression {
    return method(this, 'trim', []);
  }
  concat(...others: unknown[]): ValueExpression {
    // Two members of JSON would be added as numbers.
    const text = this[MEANING].type?.kind === 'json' ? derived(this, (self) => typed('cast', self, 'String')) : this;
    return others.reduce<ValueExpression>((left, right) => left.plus(right), text);
  }
  asDecimal(): this {
    return this;
  }
  asDate(): this {
    return this;
  }

  plus(other: unknown): ValueExpression {
    return infix(this, '+', other);
  }
  minus(other: unknown): ValueExpression {
    return infix(this, '-', other);
  }
  times(other: unknown): ValueExpression {
    return infix(this, '*', other);
  }
  dividedBy(other: unknown): ValueExpression {
    return infix(this, '/', other);
  }
  modulo(other: unknown): ValueExpression {
    return infix(this, '%', other);
  }
  negated(): ValueExpression {
    return derived(this, (self) => unary('-', self));
  }
  asDouble(): ValueExpression {
    return derived(this, (self) => typed('cast', self, 'double'));
  }
  abs(): ValueExpression {
    return applied('Math', 'abs', this);
  }
  ceil(): ValueExpression {
    return applied('Math', 'ceil', this);
  }
  floor(): ValueExpression {
    return applied('Math', 'floor', this);
  }
  round(digits?: unknown): ValueExpression {
    return method(this, 'round', digits === undefined ? [] : [digits]);
  }
  sqrt(): ValueExpression {
    return applied('Math', 'sqrt', this);
  }

  year(options?: unknown): ValueExpression {
    return datePart(this, 'getYear', options);
  }
  month(options?: unknown): ValueExpression {
    if (!isInstant(this)) return datePart(this, 'getMonthValue', options);
    return derived(datePart(this, 'getMonth', options), (fromZero) => binary(fromZero, '+', literal(1)));
  }
  day(options?: unknown): ValueExpression {
    return datePart(this, isInstant(this) ? 'getDate' : 'getDayOfMonth', options);
  }
  hour(options?: unknown): ValueExpression {
    return datePart(this, 'getHour', options);
  }
  minute(options?: unknown): ValueExpression {
    return datePart(this, 'getMinute', options);
  }
  second(options?: unknown): ValueExpression {
    return datePart(this, 'getSecond', options);
  }

  instanceOf(cls: unknown): ValueExpression {
    const { name } = this[MEANING].modelOf(cls);
    return derived(this, (self) => typed('instanceof', self, name), BOOLEAN);
  }
  as(cls: unknown): ValueExpression {
    const model: ClassModel = this[MEANING].modelOf(cls);
    return derived(this, (self) => typed('cast', self, model.name), { kind: 'object', model });
  }
  objectId(): ValueExpression {
    return applied('JDOHelper', 'getObjectId', this);
  }

  count(): ValueExpression {
    return derived(this, (self) => aggregate('count', self));
  }
  countDistinct(): ValueExpression {
    return derived(this, (self) => aggregate('count', self, true));
  }
  sum(): ValueExpression {
    return derived(this, (self) => aggregate('sum', self));
  }
  avg(): ValueExpression {
    return derived(this, (self) => aggregate('avg', self));
  }
  min(): ValueExpression {
    return derived(this, (self) => aggregate('min', self), this[MEANING].type);
  }
  max(): ValueExpression {
    return derived(this, (self) => aggregate('max', self), this[MEANING].type);
  }

  asc(): SortKey {
    return new SortKey(use(this).term);
  }
  desc(): SortKey {
    return new SortKey(use(this).term, true);
  }
}

function collectionTerm(values: unknown, subject: string): Term {
  if (values instanceof Operand) return use(values).term;
  if (values === undefined) return bound(values, subject);
  if (typeof values === 'object' && values !== null && Symbol.iterator in values) {
    return bound([...(values as Iterable<unknown>)], subject);
  }
  throw new QueryError(`in() takes an array, another iterable or a query, not ${describeValue(values)}.`);
}

/** The types of a collection's elements, and of its keys if it is a map. */
interface Contents {
  readonly element: Pick<Meaning, 'type'>;
  readonly key?: Pick<Meaning, 'type'>;
}

/** A collection field, a JSON array or the results of a subquery. Its type is that of its elements. */
export class CollectionExpression extends Operand {
  readonly #field: Contents;

  constructor(meaning: Meaning, field: Contents) {
    super({ ...meaning, type: field.element.type });
    this.#field = field;
  }

  includes(element: unknown): ValueExpression {
    // A member of JSON may as well be a string.
    const name = this.#field.key ? 'containsValue' : this[MEANING].type?.kind === 'json' ? 'includes' : 'contains';
    return this.#test(name, termOf(element, this[MEANING]));
  }
  isEmpty(): ValueExpression {
    return method(this, 'isEmpty', [], BOOLEAN);
  }
  size(): ValueExpression {
    return method(this, 'size', []);
  }
  has(key: unknown): ValueExpression {
    return this.#field.key ? this.#test('containsKey', this.#key(key)) : this.includes(key);
  }
  get(key: unknown): ValueExpression {
    const given = this.#key(key);
    return derived(this, (self) => call(self, 'get', given), this.#field.element.type);
  }

  some(test: unknown): ValueExpression {
    return this.#passing('some', test).isEmpty().not();
  }
  none(test: unknown): ValueExpression {
    return this.#passing('none', test).isEmpty();
  }
  // `!` would let an element pass where its test is null.
  every(test: unknown): ValueExpression {
    return this.#passing('every', test, (passes) => conditional(passes, literal(false), literal(true))).isEmpty();
  }
  count(test?: unknown): ValueExpression {
    return (test === undefined ? this : this.#passing('count', test)).size();
  }
  aggregate(result: unknown, test?: unknown): ValueExpression {
    const element = newVariable();
    const { term: selected, type } = this.#ofElement('aggregate', result, element);
    const filter = test === undefined ? undefined : this.#ofElement('aggregate', test, element).term;
    return expressionOf({ ...this.#subquery(element, selected, filter), type });
  }

  #key(key: unknown): Term {
    return termOf(key, { subject: this[MEANING].subject, type: this.#field.key?.type });
  }

  #test(method: string, argument: Term): ValueExpression {
    return derived(this, (self) => call(self, method, argument), BOOLEAN);
  }

  #ofElement(method: string, callback: unknown, variable: Term): Meaning {
    const element = expressionOf({ ...this[MEANING], term: variable });
    return runCallback(method, callback, [element], (made) => expressionFor(method, made));
  }

  #passing(method: string, test: unknown, wanted = (passes: Term) => passes): CollectionExpression {
    const element = newVariable();
    return new CollectionExpression(
      this.#subquery(element, element, wanted(this.#ofElement(method, test, element).term)),
      { element: this.#field.element },
    );
  }

  // An alias has the scope of its callback, which a JDOQL variable does not.
  #subquery(element: Term, selected: Term, filter: Term | undefined): Meaning {
    const meaning = use(this);
    const term: Term = (builder) => {
      const { build } = builder;
      const alias = builder.aliasFor(meaning.subject);
      const query = builder.within([element], alias, () => ({
        result: { distinct: false, columns: [{ value: build(selected) }] },
        from: { source: build(meaning.term), alias, subclasses: true },
        filter: filter && build(filter),
      }));
      return { kind: 'subquery', query, at: NOWHERE };
    };
    return { ...meaning, term };
  }
}
