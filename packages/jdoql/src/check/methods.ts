// The methods of values, with what they take and give.
import { nearestName, type ScalarType } from '@tsdo/spec/spi';
import { queryError, type Place } from '../syntax/syntax.js';
import type { DatePart, Expression, MathFunction, Operator, Type } from '../tree.js';
import { patternOf } from './constants.js';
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
  promoted,
  TEXT,
  type Family,
} from './types.js';

interface Method {
  readonly takes: readonly ('text' | 'position' | 'any')[];
  /** How many arguments at the end may be left out. */
  readonly optional?: number;
  build(receiver: Expression, args: Expression[], at: Place): Expression;
}

type Methods = Readonly<Record<string, Method>>;

const method = (operator: Operator, gives: Type, takes: Method['takes'] = [], optional = 0): Method => ({
  takes,
  optional,
  build: (receiver, args) => operation(operator, gives, asText(receiver), ...args),
});
const part = (name: DatePart): Method => method(name, LONG);
const itself: Method = { takes: [], build: (receiver) => receiver };

const STRING: Methods = {
  charAt: method('charAt', TEXT, ['position']),
  endsWith: method('endsWith', BOOLEAN, ['text']),
  includes: method('includes', BOOLEAN, ['text']),
  indexOf: method('indexOf', LONG, ['text', 'position'], 1),
  length: method('length', LONG),
  matches: {
    takes: ['text'],
    build: (receiver, [pattern], at) => operation('matches', BOOLEAN, asText(receiver), patternOf(pattern, at)),
  },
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
  substring: method('substring', TEXT, ['position', 'position'], 1),
  toLowerCase: method('toLowerCase', TEXT),
  toString: { takes: [], build: (receiver: Expression) => ({ ...asText(receiver), type: TEXT }) } as Method,
  toUpperCase: method('toUpperCase', TEXT),
  trim: method('trim', TEXT),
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
  takes: [],
  build: (receiver, _, at) => arithmetic('-', operation('month', LONG, receiver), literal(1, LONG), at),
};
const DAY: Methods = { getYear: part('year'), getMonthValue: part('month'), getDayOfMonth: part('day') };
const TIME: Methods = { getHour: part('hour'), getMinute: part('minute'), getSecond: part('second') };
const JAVASCRIPT_DATE = {
  FullYear: part('year'),
  Month: monthFromZero,
  Date: part('day'),
  Hours: part('hour'),
  Minutes: part('minute'),
  Seconds: part('second'),
};
const DATE: Methods = {
  getYear: part('year'),
  ...TIME,
  ...Object.fromEntries(
    Object.entries(JAVASCRIPT_DATE).flatMap(([name, each]) => ['get', 'getUTC'].map((prefix) => [prefix + name, each])),
  ),
};

/** Java's Optional is a nullable field here, so every value has its methods. */
const OPTIONAL: Methods = {
  get: itself,
  isPresent: { takes: [], build: (receiver) => not(isNull(receiver)) },
  orElse: { takes: ['any'], build: (receiver, [other], at) => choice('orElse', [], receiver, other, at) },
};

const METHODS: Partial<Record<Family, Methods>> = {
  text: STRING,
  uuid: STRING,
  date: DATE,
  plainDate: DAY,
  plainTime: TIME,
  plainDateTime: { ...DAY, ...TIME },
  null: { ...ENUM, ...DATE, ...DAY },
};

const math = (name: MathFunction): Method => ({
  takes: ['any'],
  build(_, [given], at) {
    const number = expect(given, DOUBLE, 'a number', at);
    if (name !== 'abs') return operation(name, DOUBLE, converted(number, DOUBLE, at));
    return given.type.kind === 'null' ? given : operation(name, promoted(number.type, LONG), number);
  },
});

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
  [
    'Math',
    Object.fromEntries(
      (['abs', 'sqrt', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'ceil', 'floor', 'exp', 'log'] as const).map(
        (name) => [name, math(name)],
      ),
    ),
  ],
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

/** `owner` is what the error says lacks the method. */
export function callMethod(
  methods: Methods,
  owner: string,
  receiver: Expression,
  name: string,
  args: Expression[],
  at: Place,
): Expression {
  if (!Object.hasOwn(methods, name)) {
    const habit = JAVA_HABITS.get(name);
    const suggestion = habit && Object.hasOwn(methods, habit) ? habit : nearestName(name, Object.keys(methods));
    throw queryError(`There is no method '${name}' for ${owner}.`, at, suggestion);
  }
  const found = methods[name];
  const { takes, optional = 0 } = found;
  checkArity(name, takes.length - optional, takes.length, args.length, at);
  const checked = args.map((arg, i) => {
    if (takes[i] === 'text') return expect(asText(arg), TEXT, `a string for ${name}()`, at);
    return takes[i] === 'position' ? expect(arg, LONG, `a whole number for ${name}()`, at) : arg;
  });
  return found.build(receiver, checked, at);
}

export function callOnValue(receiver: Expression, name: string, args: Expression[], at: Place): Expression {
  const own = plainType(receiver.type).kind === 'enum' ? ENUM : METHODS[familyOf(receiver.type)];
  if (receiver.type.kind === 'null' && own && Object.hasOwn(own, name)) return literal(null, NULL);
  return callMethod({ ...OPTIONAL, ...own }, describe(receiver), receiver, name, args, at);
}
