// A model as data, with the objects that a database should hold for it, and random changes to both.

const text = (value) => String(value);
const DAY = 86_400_000;

const FEW_STATES = `enum(['b', "a'"], { storedAs: 'native' })`;
const MORE_STATES = `enum(['b', 'c', "a'"], { storedAs: 'native' })`;
const ARRAY = 'array(field.int(), {})';

/** Each kind with a value for a number, and the kinds that can take over its values. */
const KINDS = {
  'string({ length: 12 })': {
    value: (n) => [`é'${n}\\ `, '', '😀'][n % 3],
    to: { 'string({ length: 300 })': text, 'text()': text },
  },
  'string({ length: 300 })': { value: (n) => 'x'.repeat(n), to: { 'text()': text } },
  'text()': { value: (n) => `line\n${n}`, to: { 'bytes()': (value) => new Uint8Array(Buffer.from(value)) } },
  'bytes()': { value: (n) => new Uint8Array([n, 0, 255]), to: {} },
  'boolean()': { value: (n) => n % 2 === 0, to: { 'int()': Number, 'string({ length: 12 })': text } },
  'int()': {
    value: (n) => 50 - n * n,
    to: {
      'long()': Number,
      'double()': Number,
      'string({ length: 12 })': text,
      'decimal({ precision: 12, scale: 2 })': (value) => `${value}.00`,
    },
  },
  'long()': { value: (n) => 2 ** 52 + n, to: { 'bigint()': BigInt, 'string({ length: 300 })': text } },
  'bigint()': {
    value: (n) => 2n ** 62n + BigInt(n),
    to: { 'text()': text, 'decimal({ precision: 30, scale: 4 })': (value) => `${value}.0000` },
  },
  'double()': { value: (n) => n / 8, to: { 'text()': text } },
  'decimal({ precision: 12, scale: 2 })': {
    value: (n) => `${n}.50`,
    to: { 'decimal({ precision: 30, scale: 4 })': (value) => `${value}00` },
  },
  'decimal({ precision: 30, scale: 4 })': {
    value: (n) => `12345678901234567890${n}.0001`,
    to: { 'string({ length: 300 })': text },
  },
  'plainDate()': {
    value: (n) => new Date(n * DAY).toISOString().slice(0, 10),
    to: { 'date()': (value) => new Date(value), 'text()': text },
  },
  'date()': { value: (n) => new Date(n * DAY + 1), to: { 'text()': (value) => value.toISOString(), 'long()': Number } },
  [FEW_STATES]: { value: (n) => ['b', `a'`][n % 2], to: { [MORE_STATES]: text, 'text()': text } },
  [MORE_STATES]: { value: (n) => ['b', `a'`][n % 2], to: {} },
  [ARRAY]: { value: (n) => [n, 1], to: {} },
  'json()': { value: (n) => ({ n: [n] }), to: { 'text()': (value) => JSON.stringify(value) } },
};

function literal(value) {
  if (value instanceof Date) return `new Date(${+value})`;
  if (value instanceof Uint8Array) return `new Uint8Array([${value}])`;
  return typeof value === 'bigint' ? `${value}n` : JSON.stringify(value);
}

function optionsText(options) {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `${name}: ${literal(value)}`).join(', ');
}

const isText = ({ kind, collection }) => !collection && /^(string|text)/.test(kind ?? '');
const isNumber = ({ kind, collection }) => !collection && /^(int|long|bigint|double|decimal)/.test(kind ?? '');

/** What a class declares about its marked fields. It follows their names and kinds, and every object meets it. */
function declarationsOf({ fields }) {
  const marked = (mark, fits) => fields.filter((field) => field.marks?.has(mark) && fits(field));
  const holds = (field) => (isText(field) ? `${field.name}.length() < 5000` : `${field.name} > -100`);
  const either = (field) => isText(field) || isNumber(field);
  const search = marked('search', isText).map(({ name }) => name);
  return {
    search: search.length > 0 ? search : undefined,
    checks: Object.fromEntries(marked('check', either).map((field) => [field.name, holds(field)])),
    indexes: [
      ...marked('expression', isText).map(({ name }) => ({ expression: `${name}.toLowerCase()` })),
      ...marked('partial', either).map((field) => ({ fields: field.name, where: holds(field) })),
      ...marked('unique', either).map((field) => ({
        expression: `${field.name} == null`,
        where: `!(${holds(field)})`,
        unique: true,
      })),
    ],
  };
}

/** The column type that a marked field asks for, by its kind. */
function storageOf({ kind, marks }) {
  if (!marks?.has('storage')) return {};
  if (kind === 'json()') return { storedAs: 'jsonb' };
  if (kind === 'double()') return { columnType: { postgres: 'float8' } };
  return isText({ kind }) ? { collation: 'unicode' } : {};
}

const MARKS = ['search', 'check', 'expression', 'partial', 'unique', 'storage'];

function fieldText({ name, kind, target, collection, options, marks }) {
  const own = optionsText({ ...options, ...(!collection && storageOf({ kind, marks })) });

  if (collection)
    return `${name}: field.${collection}(${target ? `() => ${target.name}` : `field.${kind}`}, { ${own} })`;
  if (target) return `${name}: field.ref(() => ${target.name}, { ${own} })`;
  return `${name}: field.${kind.replace(/(?:\{(.*)\})?\)$/, (_, fixed) => `{ ${[fixed, own].filter(Boolean)} })`)}`;
}

/** Every object has a number `n` of its own, by which references to it are noted. */
export class RandomModel {
  classes = [];
  /** Each is `{ n, cls, values }`, with the values by field. */
  objects = [];
  #counter = 0;

  /** `choose(count)` gives a whole number below `count`. No field is changed to one of the kinds `unreachable`. */
  constructor(choose, unreachable = [], marks = MARKS) {
    this.marks = marks;
    this.choose = choose;
    this.unreachable = unreachable;
    for (let i = 0; i < 3; i++) this.#addClass();
    for (let i = 0; i < 12; i++) this.#addField();
  }

  /** As `workspace.model` takes it. */
  get declarations() {
    return Object.fromEntries(
      this.classes.map(({ name, parent, fields, options }) => [
        parent ? `${name} extends ${parent.name}` : name,
        [
          [...(parent ? [] : ['n: field.int()']), ...fields.map(fieldText)].join(', '),
          `{ ${optionsText({ ...options, ...declarationsOf({ fields }) })} }`,
        ],
      ]),
    );
  }

  fieldsOf(cls) {
    return [...(cls.parent ? this.fieldsOf(cls.parent) : []), ...cls.fields];
  }

  /** Adds an object of each class, and gives them. */
  addObjects() {
    const added = this.classes.map((cls) => ({
      n: this.objects.length + this.classes.indexOf(cls),
      cls,
      values: new Map(),
    }));
    this.objects.push(...added);
    for (const { cls, values } of added) {
      for (const field of this.fieldsOf(cls)) {
        const one = () =>
          field.target
            ? this.#pick(this.objects.filter((each) => each.cls === field.target)).n
            : KINDS[field.kind].value(this.choose(9));
        const isNull = field.options.nullable && this.choose(3) === 0;
        values.set(
          field,
          field.collection === 'list' ? [one(), one()] : field.collection ? [one()] : isNull ? null : one(),
        );
      }
    }
    return added;
  }

  /** Makes a few changes, each to another field. Gives whether one of them drops something. */
  change() {
    const untouched = this.classes.flatMap((cls) => cls.fields.map((field) => ({ cls, field })));
    const renamed = new Set();
    let drops = false;
    for (let count = 2 + this.choose(5); count > 0 && untouched.length > 0; count--) {
      const [{ cls, field }] = untouched.splice(this.choose(untouched.length), 1);
      const { options } = field;
      const update = (change) => {
        for (const { values } of this.objects) if (values.has(field)) values.set(field, change(values.get(field)));
      };
      const rename = () => ([options.renamedFrom, field.name] = [field.name, this.#name('field')]);
      const retype = () => {
        const [kind, convert] = (!field.target && this.#pick(Object.entries(KINDS[field.kind].to))) || [];
        if (!kind || this.unreachable.includes(kind)) return;
        field.kind = kind;
        update((value) =>
          value === null ? null : field.collection ? value.map((each) => convert(each)) : convert(value),
        );
        if (options.default !== undefined) options.default = convert(options.default);
        if (kind === 'json()' || kind === 'bytes()') delete options.index;
      };
      const toggleNullable = () => {
        if (field.collection || field.target) return;
        options.nullable = !options.nullable;
        if (options.nullable) return;
        options.default = KINDS[field.kind].value(this.choose(9));
        update((value) => value ?? options.default);
      };
      this.#pick([
        rename,
        retype,
        toggleNullable,
        () => (rename(), toggleNullable(), retype()),
        () =>
          field.collection || ['json()', ARRAY].includes(field.kind) ? rename() : (options.index = !options.index),
        () => this.#addField(),
        () => this.#addClass(),
        () => (field.marks = this.#someMarks()),
        () =>
          renamed.has(cls) ||
          (renamed.add(cls), ([cls.options.renamedFrom, cls.name] = [cls.name, this.#name('Class')])),
        () => {
          cls.fields.splice(cls.fields.indexOf(field), 1);
          drops = true;
        },
      ])();
    }
    return drops;
  }

  #pick(choices) {
    return choices[this.choose(choices.length || 1)];
  }

  #someMarks() {
    return new Set(this.marks.filter(() => this.choose(2) === 0));
  }

  /** Some are long enough to be shortened. */
  #name(stem) {
    return `${stem}${++this.#counter}${this.choose(5) === 0 ? 'WithAVeryLongName'.repeat(3) : ''}`;
  }

  #addClass() {
    const parent = this.choose(2) === 0 ? this.#pick(this.classes) : undefined;
    const inheritance = !parent && this.choose(2) === 0 ? 'joined' : undefined;
    this.classes.push({ name: this.#name('Class'), parent, fields: [], options: { inheritance } });
  }

  #addField() {
    const cls = this.#pick(this.classes);
    const target = this.choose(4) === 0 ? this.#pick(this.classes) : undefined;
    const collection = this.choose(4) === 0 ? this.#pick(['set', 'list']) : undefined;
    const kind = target ? undefined : this.#pick(Object.keys(KINDS));
    const byDefault = !target && !collection && this.choose(2) === 0 ? KINDS[kind].value(this.choose(9)) : undefined;
    const options = collection ? {} : { nullable: byDefault === undefined, default: byDefault };
    const field = { name: this.#name('field'), kind, target, collection, options, marks: this.#someMarks() };
    cls.fields.push(field);
    for (const each of this.objects)
      if (this.fieldsOf(each.cls).includes(field)) each.values.set(field, collection ? [] : (byDefault ?? null));
  }
}
