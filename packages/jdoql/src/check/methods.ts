// The methods of values: the table of functions under the names that queries use, and what is short for other expressions.
import { describeValue, nearestName, type ScalarType } from '@tsdo/spec/spi';
import type { ArgumentKind, Signature } from '../functions/function.js';
import { FUNCTIONS, type FunctionName } from '../functions/table.js';
import { queryError, type Place } from '../syntax/syntax.js';
import type { DatePart, Expression, Type } from '../tree.js';
import { MAX_SCALE } from '../values/decimals.js';
import { zoneNamed } from '../values/zones.js';
import { patternOf } from './constants.js';
import type { Names } from './names.js';
import { arithmetic, asText, choice, converted, expect, isNull } from './operators.js';
import {
  BOOLEAN,
  describe,
  DOUBLE,
  familyOf,
  literal,
  LONG,
  not,
  NULL,
  operation,
  plainType,
  TEXT,
  type Family,
} from './types.js';
import { isUntyped, typedAs } from './untyped.js';

interface Method {
  readonly takes: readonly ArgumentKind[];
  /** How many arguments at the end may be left out. */
  readonly optional?: number;
  build(receiver: Expression, args: Expression[], at: Place): Expression;
}

type Methods = Readonly<Record<string, Method>>;

/** A call of a method, with its arguments checked as values. */
export interface MethodCall {
  readonly name: string;
  readonly args: Expression[];
  readonly at: Place;
}

function methodFor(name: FunctionName, { takes = [], optional, receives, gives }: Signature): Method {
  return {
    takes,
    optional,
    build(receiver, args, at) {
      const operands = [receives ? converted(receiver, receives, at) : asText(receiver), ...args];
      return operation(name, typeof gives === 'function' ? gives(operands) : gives, ...operands);
    },
  };
}

/** The same with the receiver as its first argument. */
function ofMath(method: Method, { receives }: Signature): Method {
  return {
    takes: ['any', ...method.takes],
    optional: method.optional,
    build: (_, [number, ...args], at) =>
      number.type.kind === 'null' && !receives
        ? number
        : method.build(expect(number, DOUBLE, 'a number', at), args, at),
  };
}

function methodsOf(owner: Signature['of'][number]): Methods {
  const methods: Record<string, Method> = {};
  for (const [name, { signature }] of FUNCTIONS) {
    if (!signature?.of.includes(owner)) continue;
    const method = methodFor(name as FunctionName, signature);
    methods[name] = owner === 'Math' ? ofMath(method, signature) : method;
  }
  return methods;
}

const part = (name: DatePart): Method => methodFor(name, { of: [], gives: LONG });
const partOfInstant = (name: DatePart): Method => ({
  takes: ['zone'],
  optional: 1,
  build: (instant, [zone]) =>
    operation(name, LONG, zone ? operation('inZone', { kind: 'date' }, instant, zone) : instant),
});
const itself: Method = { takes: [], build: (receiver) => receiver };

const NUMBER = methodsOf('number');
const STRING: Methods = {
  ...methodsOf('text'),
  startsWith: {
    takes: ['text', 'position'],
    optional: 1,
    build: (receiver, [prefix, from]) =>
      operation(
        'startsWith',
        BOOLEAN,
        from ? operation('substring', TEXT, asText(receiver), from) : asText(receiver),
        prefix,
      ),
  },
  toString: { takes: [], build: (receiver: Expression) => ({ ...asText(receiver), type: TEXT }) } as Method,
};

const ENUM: Methods = {
  ...STRING,
  ordinal: {
    takes: [],
    build: (receiver) =>
      operation(
        'ordinal',
        LONG,
        receiver,
        ...(plainType(receiver.type) as ScalarType).values!.map((value) => literal(value, TEXT)),
      ),
  },
};

const monthFromZero: Method = {
  ...partOfInstant('month'),
  build: (instant, args, at) => arithmetic('-', partOfInstant('month').build(instant, args, at), literal(1, LONG), at),
};
const DAY: Methods = { getYear: part('year'), getMonthValue: part('month'), getDayOfMonth: part('day') };
const TIME: Methods = { getHour: part('hour'), getMinute: part('minute'), getSecond: part('second') };
const JAVASCRIPT_DATE = Object.entries({
  FullYear: partOfInstant('year'),
  Month: monthFromZero,
  Date: partOfInstant('day'),
  Hours: partOfInstant('hour'),
  Minutes: partOfInstant('minute'),
  Seconds: partOfInstant('second'),
});
const DATE: Methods = {
  getYear: partOfInstant('year'),
  getHour: partOfInstant('hour'),
  getMinute: partOfInstant('minute'),
  getSecond: partOfInstant('second'),
  ...Object.fromEntries(JAVASCRIPT_DATE.map(([name, each]) => [`get${name}`, each])),
  ...Object.fromEntries(JAVASCRIPT_DATE.map(([name, each]) => [`getUTC${name}`, { ...each, takes: [], optional: 0 }])),
};

/** Java's Optional is a nullable field here, so every value has its methods. */
const OPTIONAL: Methods = {
  get: itself,
  isPresent: { takes: [], build: (receiver) => not(isNull(receiver)) },
  orElse: { takes: ['any'], build: (receiver, [other], at) => choice('orElse', [], receiver, other, at) },
};

const METHODS: Partial<Record<Family, Methods>> = {
  number: NUMBER,
  text: STRING,
  uuid: STRING,
  date: DATE,
  plainDate: DAY,
  plainTime: TIME,
  plainDateTime: { ...DAY, ...TIME },
  null: { ...NUMBER, ...ENUM, ...DATE, ...DAY },
};

const ofObject = (build: (object: Expression, type: Type & { kind: 'object' }) => Expression): Method => ({
  takes: ['any'],
  build(_, [object], at) {
    if (object.type.kind === 'null') return object;
    if (object.type.kind === 'object' && !object.type.asId) return build(object, object.type);
    throw queryError(`Expected a persistent object, but found ${describe(object)}.`, at);
  },
});

/** The classes with static methods. */
export const STATIC_METHODS: ReadonlyMap<string, Methods> = new Map([
  ['Math', methodsOf('Math')],
  [
    'JDOHelper',
    {
      getObjectId: ofObject((object, type) => ({ ...object, type: { ...type, asId: true } })),
      getVersion: ofObject((object, { model: { version } }) => {
        if (version.strategy !== 'number' && version.strategy !== 'timestamp') return literal(null, NULL);
        const shown = version.field && plainType(version.field.type);
        return operation('version', shown ?? (version.strategy === 'number' ? LONG : { kind: 'date' }), object);
      }),
    },
  ],
]);

const JAVA_HABITS = new Map([
  ['contains', 'includes'],
  ['size', 'length'],
]);

export function checkArity(name: string, least: number, most: number, count: number, at: Place): void {
  if (count >= least && count <= most) return;
  const words = ['no', 'one', 'two'];
  const counts = least === most ? words[most] : `${words[least]} or ${words[most]}`;
  throw queryError(`${name}() takes ${counts} argument${most === 1 ? '' : 's'}.`, at);
}

function checkArgument(kind: ArgumentKind, given: Expression, { name, at }: MethodCall, names: Names): Expression {
  if (kind === 'any') return given;
  if (kind === 'position' || kind === 'digits') {
    const whole = expect(given, LONG, `a whole number for ${name}()`, at);
    if (kind === 'position') return whole;
    const digits = Number(names.fixedValue(whole, `The digits of ${name}()`, at) ?? 0);
    if (digits >= 0 && digits <= MAX_SCALE) return literal(digits, LONG);
    throw queryError(`${name}() keeps from 0 to ${MAX_SCALE} digits after the point, not ${digits}.`, at);
  }
  const text = expect(asText(given), TEXT, `a string for ${name}()`, at);
  if (kind !== 'zone') return kind === 'pattern' ? patternOf(text, at) : text;
  const zone = (names.fixedValue(text, `The time zone of ${name}()`, at) ?? 'UTC') as string;
  const known = zoneNamed(zone);
  if (known) return literal(known, TEXT);
  const suggestion = nearestName(zone, Intl.supportedValuesOf('timeZone'));
  throw queryError(
    `Expected a time zone such as 'Europe/Paris' or '+05:30', but found ${describeValue(zone)}.`,
    at,
    suggestion,
  );
}

/** `owner` is what the error says lacks the method. */
export function callMethod(
  methods: Methods,
  owner: string,
  receiver: Expression,
  call: MethodCall,
  names: Names,
): Expression {
  const { name, args, at } = call;
  if (!Object.hasOwn(methods, name)) {
    const habit = JAVA_HABITS.get(name);
    const suggestion = habit && Object.hasOwn(methods, habit) ? habit : nearestName(name, Object.keys(methods));
    throw queryError(`There is no method '${name}' for ${owner}.`, at, suggestion);
  }
  const found = methods[name];
  const { takes, optional = 0 } = found;
  checkArity(name, takes.length - optional, takes.length, args.length, at);
  return found.build(
    receiver,
    args.map((arg, i) => checkArgument(takes[i], arg, call, names)),
    at,
  );
}

/** The type that a method shows a JSON member or an SQL fragment to have. */
const IMPLIED: readonly [Methods, Type][] = [
  [STRING, TEXT],
  [NUMBER, DOUBLE],
  [DATE, { kind: 'date' }],
];

export function callOnValue(given: Expression, call: MethodCall, names: Names): Expression {
  const implied = isUntyped(given) && IMPLIED.find(([methods]) => Object.hasOwn(methods, call.name));
  const receiver = implied ? typedAs(given, implied[1]) : given;
  const own = plainType(receiver.type).kind === 'enum' ? ENUM : METHODS[familyOf(receiver.type)];
  if (receiver.type.kind === 'null' && own && Object.hasOwn(own, call.name)) return literal(null, NULL);
  return callMethod({ ...OPTIONAL, ...own }, describe(receiver), receiver, call, names);
}
