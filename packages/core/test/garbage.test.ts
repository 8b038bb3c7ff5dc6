// What the garbage collector may take from a manager, and that no change goes with it.
import { embeddable, field, persistent } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { collectGarbage, countAlive } from '../../../test/support/garbage.js';

class Address {
  city = '';
  since = new Date(0);
}
class Line {
  text = '';
}
class Tag {
  orders = new Set();
}
class Order {
  address = new Address();
  placed = new Date(0);
  details = { notes: [] };
  stamps = [new Date(0)];
  lines = [new Line()];
  tags = new Set();
}
embeddable(Address, { city: field.string(), since: field.date() });
persistent(Line, { text: field.string() });
persistent(Tag, { orders: field.set(() => Order, { mappedBy: 'tags' }) });
persistent(Order, {
  address: field.embedded(() => Address),
  placed: field.date(),
  details: field.json(),
  stamps: field.list(field.date()),
  lines: field.list(() => Line),
  tags: field.set(() => Tag),
});

/** Three pages of a stream. */
const COUNT = 2100;
let pmf;

beforeEach(async () => {
  pmf = await getPersistenceManagerFactory({ url: 'sqlite::memory:', classes: [Order], schema: 'create' });
  await pmf.transaction((pm) => {
    const tag = new Tag();
    for (let i = 0; i < COUNT; i++) pm.makePersistent(new Order()).tags.add(tag);
  });
});
afterEach(() => pmf.close());

const VALUES = {
  'an embedded value': [(order) => order.address, (address) => (address.city = 'Oslo')],
  'a Date in an embedded value': [(order) => order.address.since, (since) => since.setTime(1)],
  'a Date': [(order) => order.placed, (placed) => placed.setUTCFullYear(2000)],
  'a part of JSON': [(order) => order.details.notes, (notes) => notes.push('late')],
  'a Date in a list': [(order) => order.stamps[0], (stamp) => stamp.setTime(1)],
};

async function keptValues(pm, read) {
  const kept = [];
  for await (const order of pm.getExtent(Order).fetch('stamps')) kept.push(read(order));
  await collectGarbage();
  return kept;
}

const changedOrders = () => pmf.scope((pm) => pm.newQuery(Order, 'JDOHelper.getVersion(this) == 2').count());

it.each(Object.entries(VALUES))(
  '%s that outlives its streamed object is stored when changed',
  async (_, [read, change]) => {
    await pmf.transaction(async (pm) => {
      (await keptValues(pm, read)).splice(0).forEach(change);
      await collectGarbage();
    });
    expect(await changedOrders()).toBe(COUNT);
  },
);

it.each(Object.entries(VALUES))(
  '%s that was streamed before the transaction is stored too',
  async (_, [read, change]) => {
    await pmf.scope(async (pm) => {
      const kept = await keptValues(pm, read);
      await pm.transaction(async () => {
        kept.splice(0).forEach(change);
        await collectGarbage();
      });
    });
    expect(await changedOrders()).toBe(COUNT);
  },
);

it('a stream in a transaction lets go of objects whose Dates and embedded values were read, and of what the loop retrieved', async () => {
  await pmf.transaction(async (pm) => {
    const seen = [];
    await pm.newQuery(Tag).execute();
    for await (const order of pm.getExtent(Order)) {
      await pm.retrieve(order, 'lines', 'tags');
      expect([order.address.city, +order.placed]).toEqual(['', 0]);
      if (seen.length < 2000) seen.push(new WeakRef(order), new WeakRef(order.lines[0]));
    }
    expect([seen.length, await countAlive(seen)]).toEqual([2000, 0]);
  });
});

it('a stream that cannot write lets go of objects whose JSON was read', async () => {
  const stream = async (pm) => {
    const seen = [];
    for await (const order of pm.getExtent(Order)) seen.push(new WeakRef(order.details));
    return countAlive(seen.slice(0, 1000));
  };
  expect([await pmf.scope(stream), await pmf.transaction(stream, { readOnly: true })]).toEqual([0, 0]);
});

it('an object that outlives its manager keeps alive only what its fields lead to', async () => {
  const [kept, others] = await pmf.scope(async (pm) => {
    const [first, ...rest] = await pm.newQuery(Order).fetch('tags').execute();
    return [first, rest.map((order) => new WeakRef(order))];
  });
  expect([await countAlive(others), kept.tags.size]).toEqual([0, 1]);
});
