// One model in several forms, and random steps that any of them can take.
import { field, persistent } from '@tsdo/spec';

/** `options` is added to those of each class. The fields `tenant` and `deletedAt` are there in any case. */
export function modelWith(options) {
  class Row {
    id = 0;
    tenant = '';
    deletedAt = null;
  }
  class Order extends Row {
    code = '';
    total = 0;
    note = null;
    lines = new Set();
    tags = new Set();
    steps = [];
    words = new Set();
  }
  class Line extends Row {
    amount = 0;
    order = null;
  }
  class GiftLine extends Line {
    wrapping = 'red';
  }
  class Tag extends Row {
    orders = new Set();
    stepOf = new Set();
  }
  const common = { id: field.int(), tenant: field.string({ length: 8 }), deletedAt: field.date({ nullable: true }) };
  persistent(
    Order,
    {
      ...common,
      code: field.string({ length: 8, unique: true }),
      total: field.int(),
      note: field.text({ nullable: true, lazy: true }),
      lines: field.set(() => Line, { mappedBy: 'order', dependent: true }),
      tags: field.set(() => Tag),
      steps: field.list(() => Tag),
      words: field.set(field.string({ length: 8 })),
    },
    { primaryKey: 'id', ...options },
  );
  persistent(
    Line,
    { ...common, amount: field.int(), order: field.ref(() => Order) },
    { primaryKey: 'id', inheritance: 'joined', version: false, ...options },
  );
  persistent(GiftLine, { wrapping: field.string() });
  persistent(
    Tag,
    {
      ...common,
      orders: field.set(() => Order, { mappedBy: 'tags' }),
      stepOf: field.set(() => Order, { mappedBy: 'steps' }),
    },
    { primaryKey: 'id', ...options },
  );
  return { Order, Line, GiftLine, Tag };
}

const ids = (objects) => Array.from(objects, ({ id }) => id);
const sorted = (objects) => ids(objects).sort((a, b) => a - b);

async function streamed(objects) {
  const all = [];
  for await (const { id } of objects) all.push(id);
  return all;
}

const whole = (pm, { Order }, id) =>
  pm.getObjectById(Order, id, { fetch: ['lines', 'tags', 'steps', 'words', 'note'] });
const shown = (order) => [
  order.code,
  order.total,
  order.note,
  sorted(order.lines),
  sorted(order.tags),
  ids(order.steps),
  [...order.words].sort(),
];

export const QUERIES = [
  'select id, code, total, note from Order order by id',
  'select id, amount, order.id from Line order by id',
  'select id, wrapping from GiftLine order by id',
  'select id, t.id from Order where tags.contains(t) order by id, t.id',
  'select id, t.id from Order where steps.contains(t) order by id, t.id',
  'select id, w from Order where words.contains(w) order by id, w',
  'select id, orders.size(), stepOf.isEmpty() from Tag order by id',
  'select order.code, sum(amount) from Line group by order.code order by order.code',
  'select id from Order where total >= (select avg(o.total) from Order o) order by id',
  'select id from Order where !(lines.contains(l) && l.amount > 2) order by id',
  'select id from Tag where o.total == id % 5 variables Order o order by id',
  'select distinct order.total from Line order by order.total',
];

/** Each takes a manager, the classes, and values that were drawn for it. What it returns must be plain data. */
export const STEPS = {
  createOrder: (pm, { Order, Line, GiftLine }, { fresh, code, n }) => {
    const lines = new Set([Line, GiftLine].map((cls, i) => Object.assign(new cls(), { id: fresh + i, amount: n })));
    pm.create(Order, { id: fresh, code, total: n, lines });
  },
  createTag: (pm, { Tag }, { fresh }) => void pm.create(Tag, { id: fresh }),
  addLine: async (pm, { Order, Line }, { fresh, order }) =>
    void pm.create(Line, { id: fresh, order: await pm.getObjectById(Order, order) }),
  change: async (pm, { Order }, { order, code, n }) =>
    void pm.assign(await pm.getObjectById(Order, order), { code, total: n, note: code }),
  moveLine: async (pm, { Order, Line }, { order, line }) => {
    const target = await pm.getObjectById(Order, order);
    (await pm.getObjectById(Line, line)).order = target;
  },
  dropLine: async (pm, classes, { order }) => {
    const { lines } = await whole(pm, classes, order);
    return lines.delete([...lines].find(({ id }) => id === sorted(lines)[0]));
  },
  tag: async (pm, classes, { order, tag, n }) => {
    const [{ tags, steps }, added] = [await whole(pm, classes, order), await pm.getObjectById(classes.Tag, tag)];
    tags.add(added);
    steps.splice(n % 3, n % 2, added);
  },
  untag: async (pm, classes, { order }) => {
    const { tags, steps } = await whole(pm, classes, order);
    tags.clear();
    steps.reverse();
  },
  deleteOrder: async (pm, { Order }, { order }) => pm.deletePersistent(await pm.getObjectById(Order, order)),
  deleteLine: async (pm, { Line }, { line }) => pm.deletePersistent(await pm.getObjectById(Line, line)),
  deleteTag: async (pm, { Tag }, { tag }) => pm.deletePersistent(await pm.getObjectById(Tag, tag)),
  update: (pm, { Order }, { n }) =>
    pm
      .query(Order)
      .where((o) => o.total.gte(n))
      .update((o) => ({ total: o.lines.size() })),
  updateLines: (pm, _, { n }) => pm.newQuery('update Line set amount = order.total where amount < :n').executeUpdate(n),
  deleteOrders: (pm, { Order }, { n, code }) =>
    pm
      .query(Order)
      .where((o) => o.total.eq(n).and(o.code.lte(code)))
      .delete(),
  deleteLines: (pm, { Line }, { n }) =>
    pm
      .query(Line)
      .where((l) => l.amount.eq(n))
      .deletePersistentAll(),
  upsert: (pm, { Order }, { fresh, code, n }) => pm.upsert(Order, [{ id: fresh, code, total: n }], { on: ['code'] }),
  findOrCreate: async (pm, { Order }, { fresh, code }) => (await pm.findOrCreate(Order, { code }, { id: fresh })).id,
  savepoint: (pm, classes, values) =>
    pm
      .transaction(() => STEPS.deleteOrders(pm, classes, values).then(() => Promise.reject(new Error('Undone.'))))
      .catch(({ code, message }) => code ?? message),
  attach: async (pm, { Order }, { order, n }) => {
    const copy = await pm.detachCopy(await pm.getObjectById(Order, order));
    return (await pm.attach(Object.assign(copy, { total: n }))).total;
  },
  find: async (pm, { Order, Tag }, { order, tag, n }) =>
    (await Promise.all([pm.findObjectById(Order, order, { lock: n === 0 }), pm.findObjectById(Tag, tag)])).map(
      (each) => each?.id,
    ),
  fetch: async (pm, classes, { order }) => (await pm.flush(), shown(await whole(pm, classes, order))),
  fetchTags: async (pm, { Tag }) =>
    (await pm.flush(), await pm.query(Tag).fetch('orders').execute()).map((tag) => sorted(tag.orders)),
  refresh: async (pm, { Order }, { order }) => {
    await pm.flush();
    const found = await pm.getObjectById(Order, order);
    return (await pm.refresh(found), found.total);
  },
  query: (pm, _, { query }) => pm.newQuery(query).execute(),
  count: (pm, { Line }) => pm.query(Line).count(),
  extent: (pm, { Line }) => streamed(pm.getExtent(Line)),
  page: async (pm, { Order }) => {
    const query = pm.query(Order).orderBy((o) => o.total);
    const { items, next } = await query.page({ size: 2 });
    return ids([...items, ...(next ? (await query.page({ size: 2, after: next })).items : [])]);
  },
  inMemory: async (pm, { Order }, { n }) => {
    await pm.flush();
    const query = pm.newQuery(Order, await pm.query(Order).execute(), 'lines.contains(l) && l.amount >= :n');
    return sorted(await query.execute(n));
  },
};

/** These name objects without having found them. */
export const BLIND_STEPS = {
  set: (pm, { Order }, { order, n }) => void (pm.getReference(Order, order).total = n),
  setLine: (pm, { Line }, { line, n }) => void (pm.getReference(Line, line).amount = n),
  addWord: (pm, { Order }, { order, code }) => void pm.getReference(Order, order).words.add(code),
  increment: (pm, { Order }, { order }) => pm.increment(pm.getReference(Order, order), 'total'),
  remove: (pm, { Order }, { order }) => pm.deletePersistent(pm.getReference(Order, order)),
};

/** These tell a soft delete from a real one, as a reference to a soft-deleted object is sound. */
export const REFERRING_STEPS = {
  retrieve: async (pm, { Order }, { order }) =>
    [...(await pm.retrieve(pm.getReference(Order, order), 'words')).words].sort(),
  referTo: (pm, { Order, Line }, { fresh, order }) =>
    void pm.create(Line, { id: fresh, order: pm.getReference(Order, order) }),
  link: async (pm, { Order, Tag }, { order, tag }) =>
    void (await pm.getObjectById(Order, order)).tags.add(pm.getReference(Tag, tag)),
  // A missing target is refused even if no row matches, where a foreign key would say nothing. So one must match.
  pointAt: async (pm, { Order, Line }, { order, line }) => {
    const found = await pm.getObjectById(Line, line);
    return pm
      .query(Line)
      .where((l) => l.eq(found))
      .update(() => ({ order: pm.getReference(Order, order) }));
  },
  parameter: (pm, { Order }, { order }) =>
    pm.newQuery('select id from Order where total == :o.total order by id').execute(pm.getReference(Order, order)),
};
