// Writes random queries that are well typed.
import { VALUES } from './model.js';

const ITEM = {
  text: ['name', 'note', 'size.unit', 'state'],
  whole: ['stock', 'sold', 'size.width'],
  big: ['serial'],
  double: ['weight'],
  decimal: ['price'],
  boolean: ['rare'],
  date: ['made', 'seen'],
  day: ['due'],
  Item: ['twin'],
  Shop: ['shop'],
};
const FIELDS = { Item: ITEM, Shop: { text: ['name', 'city'], whole: ['rank'], Item: ['best'] } };
const CAST_FIELDS = {
  whole: [
    ['Item', 'Book', 'pages'],
    ['Item', 'Tool', 'pages'],
  ],
  text: [['Item', 'Tool', 'brand']],
  double: [['Shop', 'Outlet', 'discount']],
};
const SUBCLASSES = { Item: ['Book', 'Tool'], Shop: ['Outlet'] };
const COLLECTIONS = [
  ['Item', 'tags', 'contains', 'text'],
  ['Item', 'marks', 'containsKey', 'text'],
  ['Item', 'marks', 'containsValue', 'whole'],
  ['Shop', 'items', 'contains', 'Item'],
  ['Shop', 'window', 'contains', 'Item'],
];
const NUMBERS = ['whole', 'whole', 'big', 'double', 'decimal'];
const ORDERED = ['text', 'text', ...NUMBERS, 'date', 'day', 'boolean'];
const CLASSES = ['Item', 'Shop'];
const MEMBERS = ['a', 'a', 'b', 'size.a', 'size.size', 'list', 'list.length', 'list.get(0)', 'none'];
const JSON_CASTS = { text: 'String', double: 'double', boolean: 'boolean' };
const ZONES = ['Europe/Paris', 'America/St_Johns', 'Australia/Lord_Howe', '-11:00'];
const PATTERNS = [
  'a.*',
  '.*b',
  '.',
  '(?i)a.?',
  '(?i)é|ж+',
  '[^a]*',
  '\\w+',
  '.*\\s.*',
  '%',
  '(a|b){1,2}',
  '',
  '.*😀.*',
];

/** Gives the text of a query, and its parameters by name. */
export function randomQuery({ pick, chance, several, below }) {
  const parameters = {};
  const declared = [];
  let names = 0;
  const oneOf = (...makers) => pick(makers.filter(Boolean))();
  const bind = (value) => ((parameters[`p${names}`] = value), `:p${names++}`);

  /** `scope` lists what can be named: `[text, kind]`. */
  function object(kind, scope, depth) {
    const own = scope.filter(([, each]) => each === kind).map(([text]) => text);
    if (own.length > 0 && (depth <= 0 || chance(0.55))) return pick(own);
    if (kind === 'Item' && depth > 0 && chance(0.15))
      return `${object('Shop', scope, 0)}.${pick(['window', 'cheapest'])}.get(${below(3)})`;
    if (depth > 1 && chance(0.1))
      return `(if (${condition(scope, 0)}) ${object(kind, scope, 0)} else ${object(kind, scope, 0)})`;
    const owner = kind === 'Shop' ? 'Item' : own.length === 0 ? 'Shop' : pick(CLASSES);
    return `${object(owner, scope, depth - 1)}.${FIELDS[owner][kind][0]}`;
  }

  function path(kind, scope) {
    const own = scope.filter(([, each]) => each === kind);
    if (own.length > 0 && chance(0.5)) return pick(own)[0];
    if (CAST_FIELDS[kind] && chance(0.12)) {
      const [owner, cls, name] = pick(CAST_FIELDS[kind]);
      return `((${cls}) (${owner}) ${object(owner, scope, 1)}).${name}`;
    }
    const owner = pick(CLASSES.filter((each) => FIELDS[each][kind]));
    const name = pick(FIELDS[owner][kind]);
    return `${object(owner, scope, 2)}.${name}${name === 'state' ? '.toString()' : ''}`;
  }

  function member(scope) {
    const key = () => pick([bind(pick(['a', `'`, 'é'])), path('text', scope)]);
    const steps = chance(0.8) ? pick(MEMBERS) : pick([`get(${key()})`, `list.get(${path('whole', scope)})`]);
    return `${object('Item', scope, 1)}.data.${steps}`;
  }

  /** A subquery with a range, groups or both. One that is `single` has at most one result. */
  function ranked(kind, scope, single) {
    const alias = `s${names++}`;
    const cls = pick(CLASSES);
    const source = cls === 'Item' && chance(0.5) ? `${object('Shop', scope, 0)}.${pick(['items', 'window'])}` : cls;
    const own = [[alias, cls]];
    const of = (each) => (CLASSES.includes(each) ? object(each, own, 1) : path(each, own));
    const filter = chance(0.5) ? ` where ${comparison([...scope, ...own, ...own], 0)}` : '';
    const direction = () => pick(['', ' desc', ' nulls first']);
    const from = below(3);
    const range = ` range ${from}, ${bind(from + (single ? 1 : below(4)))}`;
    const result = of(kind);
    const rest = `from ${source} ${alias}${filter}`;
    if (chance(0.5)) return `(select ${result} ${rest} order by ${of(pick(ORDERED))}${direction()}${range})`;
    if (chance(0.2)) return `(select distinct ${result} ${rest}${range})`;
    const having = chance(0.4) ? ` having count(${alias}) ${pick(['>', '=='])} 1` : '';
    const cut = single || chance(0.5) ? ` order by count(${alias})${direction()}${range}` : '';
    if (CLASSES.includes(kind) || chance(0.5)) return `(select ${result} ${rest} group by ${result}${having}${cut})`;
    return `(select max(${result}) ${rest} group by ${of(pick(ORDERED))}${having}${cut})`;
  }

  function constant(kind) {
    const given = pick(VALUES[kind]);
    if (kind === 'decimal') return `((BigDecimal) ${chance(0.5) ? bind(given) : JSON.stringify(given)})`;
    if (kind === 'day') return `((LocalDate) ${bind(given)})`;
    if (kind === 'double') return chance(0.5) ? `((double) ${bind(given)})` : `(${given}d)`;
    if (kind === 'date' || chance(0.4)) return bind(kind !== 'date' && chance(0.1) ? null : given);
    return kind === 'big' ? `(${given}n)` : `(${JSON.stringify(given)})`;
  }

  function aggregate(kind, scope, depth) {
    const distinct = pick(['', '', 'distinct ']);
    const of = (operand) => (CLASSES.includes(operand) ? object(operand, scope, 1) : value(operand, scope, depth));
    return oneOf(
      () => `${pick(['min', 'max'])}(${of(kind)})`,
      NUMBERS.includes(kind) && (() => `sum(${distinct}${of(kind)})`),
      kind === 'whole' && (() => `count(${distinct}${of(pick([...ORDERED, ...CLASSES]))})`),
    );
  }

  function subquery(scope, select) {
    const alias = `s${names++}`;
    const [owner, name, method, element] = pick(COLLECTIONS);
    const overClass = method === 'containsKey' || chance(0.5);
    const kind = overClass ? pick(CLASSES) : element;
    const source = overClass
      ? `${kind} ${alias}${chance(0.2) ? ' exclude subclasses' : ''}`
      : `${object(owner, scope, 0)}.${name} ${alias}`;
    const inner = [...scope, [alias, kind], [alias, kind]];
    return `(select ${select(inner)} from ${source}${chance(0.7) ? ` where ${comparison(inner, 0)}` : ''})`;
  }

  function value(kind, scope, depth) {
    if (kind === 'boolean' && depth > 0 && chance(0.6)) return `(${condition(scope, depth - 1)})`;
    if (depth <= 0 || chance(0.25)) return chance(0.75) ? path(kind, scope) : constant(kind);
    const of = (other) => value(other, scope, depth - 1);
    const small = () => pick([path('whole', scope), String(below(4)), '(-1)']);
    const collection = (names) =>
      pick(
        COLLECTIONS.filter(([, name]) => names.includes(name)).map(
          ([owner, name]) => `${object(owner, scope, 1)}.${name}`,
        ),
      );
    const common = [
      () => `(if (${condition(scope, depth - 1)}) ${of(kind)} else ${of(kind)})`,
      () => (chance(0.7) ? subquery(scope, (inner) => aggregate(kind, inner, 0)) : ranked(kind, scope, true)),
      JSON_CASTS[kind] && (() => `((${JSON_CASTS[kind]}) ${member(scope)})`),
    ];
    const own = {
      text: [
        () => `(${of('text')} + ${of('text')})`,
        () => `${of('text')}.${pick(['toLowerCase', 'toUpperCase', 'trim'])}()`,
        () => `${of('text')}.substring(${several(1, 2, small).join()})`,
        () => `${of('text')}.charAt(${small()})`,
        () => `${collection(['tags'])}.get(${small()})`,
      ],
      whole: [
        () => `(${of('whole')} ${pick([...'+-*/%&|^'])} ${of('whole')})`,
        () => `(${pick([...'-~'])}${of('whole')})`,
        () => `Math.abs(${of('whole')})`,
        () => `((int) ${path('double', scope)})`,
        () => `${of('text')}.length()`,
        () => `${of('text')}.indexOf(${of('text')}${chance(0.5) ? `, ${small()}` : ''})`,
        () => `${of('date')}.${pick(['getYear', 'getMonth', 'getDate', 'getHour', 'getMinute', 'getSecond'])}()`,
        () => `${of('date')}.${pick(['getYear', 'getMonth', 'getDate', 'getHour', 'getMinute'])}(${bind(pick(ZONES))})`,
        () => `${pick([() => member(scope), () => ranked(pick(ORDERED), scope, false)])()}.size()`,
        () => `${of('day')}.${pick(['getYear', 'getMonthValue', 'getDayOfMonth'])}()`,
        () => `${collection(['tags', 'marks', 'items', 'window'])}.size()`,
        () => `${collection(['marks'])}.get(${of('text')})`,
        () => `${object('Item', scope, 1)}.state.ordinal()`,
      ],
      big: [() => `(${path('big', scope)} ${pick([...'+-/%&|^'])} ${chance(0.5) ? of('big') : small()})`],
      double: [
        () => `(${path('double', scope)} ${pick([...'+-*%'])} ${chance(0.5) ? of('double') : small()})`,
        () => `(${of('double')} / ${pick(['2', '0', '(-4.0)'])})`,
        () => `Math.${pick(['floor', 'ceil', 'abs', 'round'])}(${of('double')})`,
      ],
      decimal: [
        () =>
          `(${path('decimal', scope)} ${pick([...'+-*/%'])} ${value(pick(['decimal', 'whole', 'double']), scope, 0)})`,
        () => `(${of('decimal')} ${pick([...'+-'])} ${of('decimal')})`,
        () => `Math.abs(${of('decimal')})`,
        () => `${of('decimal')}.round(${below(3)})`,
      ],
    };
    return oneOf(...common, ...(own[kind] ?? []), ...(own[kind] ?? []));
  }

  function comparison(scope, depth) {
    const kind = pick(ORDERED);
    const other = NUMBERS.includes(kind) ? pick(NUMBERS) : kind;
    return `${value(kind, scope, depth)} ${pick(['==', '==', '!=', '<', '<=', '>', '>='])} ${value(other, scope, depth)}`;
  }

  function condition(scope, depth) {
    const cls = pick(CLASSES);
    const [owner, name, method, element] = pick(COLLECTIONS);
    const collection = () => `${object(owner, scope, 1)}.${name}`;
    const operand = (kind) =>
      CLASSES.includes(kind) ? object(kind, scope, 2) : value(kind, scope, Math.min(depth, 1));
    const leaves = [
      () => comparison(scope, depth),
      () => comparison(scope, depth),
      () => path('boolean', scope),
      () => `${operand(pick([...ORDERED, ...CLASSES]))} ${pick(['==', '!='])} null`,
      () => `${operand(cls)} ${pick(['==', '!='])} ${operand(cls)}`,
      () => `${operand('Item')}.size ${pick(['==', '!='])} ${pick([`${object('Item', scope, 1)}.size`, 'null'])}`,
      () => `(${cls}) ${operand(cls)} instanceof ${pick(SUBCLASSES[cls])}`,
      () => `${operand('text')}.${pick(['startsWith', 'endsWith', 'includes'])}(${operand('text')})`,
      () => `${operand('text')}.matches(${bind(pick(PATTERNS))})`,
      () => `${collection()}.${method}(${operand(element)})`,
      () => `${collection()}.isEmpty()`,
      () => `${member(scope)} ${pick(['==', '!='])} null`,
      () =>
        `${member(scope)} ${pick(['==', '!=', '<', '>='])} ${chance(0.3) ? member(scope) : operand(pick(['text', 'whole', 'double']))}`,
      () =>
        `${pick(['', '!', '!'])}${pick([member(scope), `${object('Item', scope, 1)}.data.list`])}.${pick(['contains', 'includes'])}(${operand(pick(['text', 'whole', 'boolean']))})`,
      () => {
        const kind = pick(ORDERED);
        const list = several(0, 4, () => (chance(0.1) ? null : pick(VALUES[kind])));
        const filler = { whole: (i) => i + 1000, text: (i) => `n${i}` }[kind];
        if (filler && chance(0.2)) list.push(...Array.from({ length: 300 }, (_, i) => filler(i)));
        return `${bind(list)}.contains(${path(kind, scope)})`;
      },
    ];
    if (depth <= 0) return oneOf(...leaves);
    const deeper = (inner = scope) => `(${condition(inner, depth - 1)})`;
    const bound = (source, kind) => {
      const variable = `v${names++}`;
      declared.push(`${{ text: 'String', whole: 'long' }[kind] ?? kind} ${variable}`);
      const inner = [...scope, [variable, kind], [variable, kind]];
      const test = CLASSES.includes(kind)
        ? `${variable} != null`
        : `(${variable} == ${path(kind, scope)} || ${deeper(inner)})`;
      return `(${[source && `${source}(${variable})`, test, chance(0.7) && deeper(inner)].filter(Boolean).join(' && ')})`;
    };
    return oneOf(
      () => oneOf(...leaves),
      () => oneOf(...leaves),
      () => several(2, 3, () => deeper()).join(pick([' && ', ' || '])),
      () => several(2, 3, () => deeper()).join(pick([' && ', ' || ', ' ^ '])),
      () => `!${deeper()}`,
      () => `${pick(['', '!'])}${bound(`${collection()}.${method}`, element)}`,
      () => bound(`${bind(several(1, 3, () => pick(VALUES.text)))}.contains`, 'text'),
      () => `${subquery(scope, (inner) => path('text', inner))}.contains(${operand('text')})`,
      () => {
        const kind = pick([...ORDERED, ...CLASSES, ...CLASSES]);
        return `${pick(['', '!'])}${ranked(kind, scope, false)}.contains(${operand(kind)})`;
      },
      () =>
        `(select count(e) from ${object('Item', scope, 0)}.data.list e where e > ${constant(pick(['text', 'whole']))}) ${pick(['>', '==', '=='])} 0`,
    );
  }

  const root = pick(['Item', 'Item', 'Shop']);
  const scope = [['this', root]];
  const filters = [];
  const shape = pick(['objects', 'objects', 'values', 'distinct', 'totals', 'groups']);
  const result = [];
  if (chance(0.25)) {
    const isShown = shape !== 'objects' && chance(0.7);
    const [owner, name, method, element] = pick(COLLECTIONS);
    const kind = isShown ? element : pick(CLASSES);
    declared.push(`${{ text: 'String', whole: 'long' }[kind] ?? pick([kind, pick(SUBCLASSES[kind])])} w`);
    filters.push(
      isShown
        ? `${object(owner, scope, 1)}.${name}.${method}(w)`
        : `(${condition([...scope, ['w', kind], ['w', kind]], 1)})`,
    );
    if (isShown) {
      scope.push(['w', kind]);
      result.push(shape === 'totals' || shape === 'groups' ? 'count(w)' : 'w');
    }
  }
  if (chance(shape === 'objects' ? 0.95 : 0.5)) filters.push(`(${condition(scope, pick([0, 0, 1, 1, 1, 2]))})`);

  const sortable = () => (chance(0.1) ? member(scope) : value(pick(ORDERED), scope, pick([0, 0, 1, 1, 2])));
  const totals = () =>
    several(1, 3, () =>
      chance(0.1)
        ? `${pick(['min', 'max', 'sum', 'count'])}(${member(scope)})`
        : chance(0.2)
          ? `avg(${value(pick(NUMBERS), scope, 0)})`
          : aggregate(pick(ORDERED), scope, 1),
    );
  const others = () =>
    several(0, 1, () => (chance(0.3) ? `${object('Item', scope, 1)}.size` : object(pick(CLASSES), scope, 2)));
  let terms = [];
  let grouping = '';
  if (shape === 'values' || shape === 'distinct') {
    terms = several(1, 3, sortable);
    result.push(...terms, ...others());
  } else if (shape === 'totals') result.push(...totals());
  else if (shape === 'groups') {
    const keys = several(1, 2, sortable);
    const all = [...keys, ...others()];
    terms = [...keys, ...totals()];
    result.push(...terms, ...all.slice(keys.length));
    grouping = ` group by ${all.join(', ')}${chance(0.4) ? ` having ${aggregate('whole', scope, 0)} ${pick(['>', '<=', '!='])} ${constant('whole')}` : ''}`;
  } else terms = several(0, 2, sortable);
  const ordering = terms
    .filter(() => chance(0.5))
    .map((term) => `${term}${pick(['', ' desc'])}${pick(['', '', ' nulls first', ' nulls last'])}`);
  const text = [
    `select ${shape === 'distinct' || (shape === 'groups' && chance(0.15)) ? 'distinct ' : ''}${result.join(', ')}`,
    ` from ${chance(0.15) ? pick(SUBCLASSES[root]) : root}${chance(0.1) ? ' exclude subclasses' : ''}`,
    filters.length > 0 ? ` where ${filters.join(' && ')}` : '',
    declared.length > 0 ? ` variables ${declared.join('; ')}` : '',
    grouping,
    ordering.length > 0 ? ` order by ${ordering.join(', ')}` : '',
    // A range makes even candidates in memory go by their keys.
    ` range ${chance(0.2) ? `${below(3)}, ${below(8)}` : '0, 1000'}`,
  ].join('');
  return {
    text,
    parameters: Object.fromEntries(Object.entries(parameters).filter(([name]) => new RegExp(`:${name}\\b`).test(text))),
  };
}
