// Diagrams as people draw them, in each notation.
import { describe, expect, it } from 'vitest';
import { parseDiagram } from '../src/diagram/parse.js';
import { sourceOf } from '../src/sketch/source.js';
import { ER, PLANT_UML, PLANT_UML_ENTITIES } from './diagram-samples.js';
import { workspace } from './workspace.js';

const declarations = (source) => source.slice(source.search(/^(persistent|embeddable)\(/m)).replace(/\s+/g, ' ');
const fieldsOf = (members, rest = '') =>
  /A, \{(.*?),? ?\}(?:, (\{.*?\}))?\);/
    .exec(declarations(sourceOf(parseDiagram('a', `classDiagram\nclass A {\n${members}\n}\n${rest}`).classes, [])))
    .slice(1)
    .join(' ')
    .replaceAll('field.', '')
    .trim();

/** Generates classes, which must have tables. */
async function generated(diagram, file = 'model.txt') {
  const { write, attempt, read, tsdo } = await workspace();
  await write(file, diagram);
  const { code, stderr } = await attempt(['generate', file, '--out', 'model.ts']);
  expect(code, stderr).toBe(0);
  await tsdo('schema', 'sql', '--dialect', 'sqlite', '--model', 'model.ts');
  return { source: declarations(await read('model.ts')), stderr };
}

describe('a member', () => {
  it.each([
    ['+int shop_id FK', 'shop_id: int()'],
    ['+uint hits', 'hits: long()'],
    ['uint64 hits', 'hits: bigint({ unsigned: true })'],
    ['-final String name', 'name: string()'],
    ['private readonly name: string;', 'name: string()'],
    ['+OffsetDateTime at', 'at: date()'],
    ['+java.time.LocalDate on', 'on: plainDate()'],
    ['+String note (optional)', 'note: string({ nullable: true })'],
    ['+String note(optional)', 'note: string({ nullable: true })'],
    ['note: String (shown to staff)', 'note: string()'],
    ['+int age (in years)', 'age: int()'],
    ['+String note [0..1]', 'note: string({ nullable: true })'],
    ['tags: String[*]', 'tags: list(string())'],
    ['String tags[]', 'tags: list(string())'],
    ['Tags []string', 'Tags: list(string())'],
    ['note: Optional[str]', 'note: string({ nullable: true })'],
    ['note: str | None', 'note: string({ nullable: true })'],
    ['+int? n { get; set; }', 'n: int({ nullable: true })'],
    ['+Map~String, Integer~ counts', 'counts: map(string(), int())'],
    ['+int x, y', 'x: int(), y: int()'],
    ['first name: string', 'firstName: string()'],
    ['id int PK', `id: int() { primaryKey: 'id' }`],
    ['@Id Long id', `id: long() { primaryKey: 'id' }`],
    ['id : number <<PK>> <<generated>>', `id: long({ generated: true }) { primaryKey: 'id' }`],
    ['email: VARCHAR(80) UNIQUE NOT NULL', 'email: string({ length: 80, unique: true })'],
    ['price DECIMAL(8, 2) NULL', 'price: decimal({ precision: 8, scale: 2, nullable: true })'],
    ['+int count = 3', 'count: int({ default: 3 })'],
    ['+String name = "a (b)"', `name: string({ default: 'a (b)' })`],
    ['+Date made = now()', 'made: date()'],
    ['+int n // how many (at most)', 'n: int()'],
    [`state: 'on' | 'off'`, `state: enum(['on', 'off'])`],
    [`ENUM('a','b') state`, `state: enum(['a', 'b'])`],
    ['+Date date', 'date: date()'],
    ['string text', 'text: string()'],
    [`+String${' '.repeat(8000)}name`, 'name: string()'],
  ])('%.40s is a field', (member, field) => expect(fieldsOf(member)).toBe(field));

  it.each([
    '+save()',
    '+find(id) A',
    '+list(filter)',
    '+set(key, value)',
    '+void save (thing)',
    '+String name ()',
    '+add (int n) bool',
    '+static int count',
    '{static} count: int',
    '+int count$',
    '...',
  ])('%s is not stored', (member) => expect(fieldsOf(member)).toBe(''));

  it('of a type that the diagram lacks is kept, with a warning', async () => {
    const { source, stderr } = await generated('classDiagram\nA : Colour colour\nA : List items\nA --> "*" Item');
    expect(source).toContain('colour: field.json(), items: field.set(() => Item)');
    expect(stderr.match(/warning: .*/g)).toEqual([expect.stringMatching(/model\.txt:2: 'Colour' .*JSON/)]);
  });

  it('that a subclass repeats is inherited', () =>
    expect(fieldsOf('int id\nint n', 'B : int id\nB <|-- A')).toBe('n: int() { extends: B }'));
});

it.each([
  ['+OPEN\nPAID = 2\n+isFinal() bool', ['OPEN', 'PAID']],
  ['RED("r, g", 1),\nGREEN("g");\n-String code\n-label: String\n+String getCode()\nof(code)', ['RED', 'GREEN']],
  ['open, closed\nON HOLD\nLOST : never found', ['open', 'closed', 'ON HOLD', 'LOST']],
])('the enumeration %j has only values', (body, values) => {
  const { classes } = parseDiagram('a', `classDiagram\nclass S {\n<<enumeration>>\n${body}\n}\nA --> S`);
  expect(classes[0].fields[0].type.values).toEqual(values);
});

describe('relations', () => {
  it.each([
    ['', 'A --> B : has\nA --> "*" C : has', 'b: ref(() => B), cs: set(() => C)'],
    ['', 'A --> B : has\nA --> B : has', 'b: ref(() => B), hasB: ref(() => B)'],
    ['B has', 'A --> C : has\nA --> B : has', 'has: ref(() => B), c: ref(() => C)'],
    ['', 'A --> B : sent by\nA --> B : read by', 'b: ref(() => B), readByB: ref(() => B)'],
    ['', 'A --> "owner 0..1" B', 'owner: ref(() => B, { nullable: true })'],
    ['+int shop_id FK', 'class Shop', 'shop: ref(() => Shop)'],
    ['int shopId\nShop shop', 'A --> Shop', 'shop: ref(() => Shop)'],
    ['int boss FK', 'A "*" --> "0..1" B', `boss: ref(() => B, { nullable: true, column: 'boss' })`],
    ['', 'A --> "*" B\nB : int a_id FK', `bs: set(() => B, { mappedBy: 'a' })`],
  ])('with the members %j and the lines %j', (members, lines, fields) => expect(fieldsOf(members, lines)).toBe(fields));
});

it(`Mermaid's ER diagrams are read`, async () => {
  const { source, stderr } = await generated(`# Shop\n\n\`\`\`mermaid\n${ER}\`\`\`\n`, 'model.md');
  expect(stderr).not.toContain('warning');
  expect(source).toMatchInlineSnapshot(
    `"persistent(User, { id: field.int({ generated: true }), email: field.string({ length: 80, unique: true }), bornOn: field.plainDate({ nullable: true }), manager: field.ref(() => User, { nullable: true }), orders: field.set(() => Order, { mappedBy: 'user' }), approvesOrders: field.set(() => Order, { mappedBy: 'approver' }), profile: field.ref(() => Profile, { nullable: true, mappedBy: 'user' }), users: field.set(() => User, { mappedBy: 'manager' }), }, { table: 'users', primaryKey: 'id' }); persistent(Order, { id: field.uuid(), user: field.ref(() => User), approver: field.ref(() => User, { nullable: true }), placedAt: field.date(), state: field.enum(['open', 'paid']), orderLines: field.set(() => OrderLine, { mappedBy: 'order' }), }, { table: 'orders', primaryKey: 'id' }); persistent(OrderLine, { order: field.ref(() => Order), position: field.int(), product: field.ref(() => Product), }, { primaryKey: ['order', 'position'] }); persistent(Product, { photos: field.list(field.string()), price: field.decimal({ precision: 10, scale: 2 }), orderLines: field.set(() => OrderLine, { mappedBy: 'product' }), tags: field.set(() => Tag, { mappedBy: 'products' }), }); persistent(Tag, { name: field.string(), rank: field.int(), products: field.set(() => Product), }, { primaryKey: 'name' }); persistent(Profile, { user: field.ref(() => User), }); "`,
  );
});

it(`PlantUML's class diagrams are read`, async () => {
  const { source, stderr } = await generated(PLANT_UML);
  expect(stderr).not.toContain('warning');
  expect(source).toMatchInlineSnapshot(
    `"persistent(Party, { name: field.string(), }, { abstract: true }); persistent(Customer, { orders: field.set(() => Order, { mappedBy: 'customer' }), }, { extends: Party }); persistent(Order, { placed: field.date(), notes: field.list(field.string()), total: field.decimal({ precision: 19, scale: 4 }), customer: field.ref(() => Customer), lines: field.set(() => Line, { dependent: true }), status: field.enum(['OPEN', 'PAID']), }); persistent(Line, { product: field.ref(() => Item), }); persistent(Item, {}); persistent(Book, {}, { extends: Item }); persistent(Review, { customer: field.ref(() => Customer), item: field.ref(() => Item), }); "`,
  );
});

it(`PlantUML's entities are read`, async () => {
  expect((await generated(PLANT_UML_ENTITIES)).source).toMatchInlineSnapshot(
    `"persistent(Shop, { id: field.long({ generated: true }), name: field.text(), motto: field.text({ nullable: true }), products: field.set(() => Product, { mappedBy: 'shop' }), }, { table: 'shops', primaryKey: 'id' }); persistent(Product, { code: field.string(), shop: field.ref(() => Shop), }, { table: 'products', primaryKey: 'code' }); "`,
  );
});

const many = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

it.each([
  ['a long member', `A : int n${'?'.repeat(10_000)}`, /:2: .*limit of 1000 characters/],
  ['a deep type', `A : n: int${'?'.repeat(50)}`, /:2: .*limit of 20/],
  ['deep options', `class A\n%% tsdo A {"a":${'['.repeat(5000)}${']'.repeat(5000)}}`, /:3: .*limit of 20/],
  ['many classes', many(1001, (i) => `class C${i}`), /:1002: .*at most 1000 classes/],
  ['many members', many(1001, (i) => `A : n${i}`), /:1002: .*at most 1000 members/],
  ['many relations', many(5001, () => 'A --> B'), /:5002: .*at most 5000 relations/],
  ['many superclasses', many(30, (i) => `C${i + 1} <|-- C${i}`), /more superclasses than the limit/],
  ['a large file', '%% '.repeat(1_500_000), /limit of 4 MB/],
])('%s is refused', async (_, text, message) => {
  const { write, fails } = await workspace();
  await write('model.mmd', `classDiagram\n${text}`);
  expect(await fails(1, 'generate', 'model.mmd')).toMatch(message);
});
