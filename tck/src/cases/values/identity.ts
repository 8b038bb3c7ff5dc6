import assert from 'node:assert/strict';
import { field, getObjectId, isLoaded, ObjectNotFoundError, persistent, UserError, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { collect, rejects, throws } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { all, make, reread, store } from '../../objects.js';
import { declareClass } from './samples.js';

class Shelf {
  aisle = '';
  level = '';
  load = 0;
  above: Shelf | null = null;
  below = new Set<Shelf>();
  neighbours: Shelf[] = [];
}
persistent(
  Shelf,
  {
    aisle: field.string({ length: 20 }),
    level: field.string({ length: 20 }),
    load: field.int(),
    above: field.ref(() => Shelf, { nullable: true }),
    below: field.set(() => Shelf, { mappedBy: 'above' }),
    neighbours: field.list(() => Shelf),
  },
  { primaryKey: ['aisle', 'level'] },
);

class Order {
  number!: number;
  client = '';
  follows: Order | null = null;
  tags = new Set<string>();
  lines: Line[] = [];
}
class Line {
  order!: Order;
  position = 0;
  item = '';
}
class Claim {
  line!: Line;
  reason = '';
}
persistent(
  Order,
  {
    number: field.int({ generated: true }),
    client: field.string(),
    follows: field.ref(() => Order, { nullable: true }),
    tags: field.set(field.string()),
    lines: field.list(() => Line, { mappedBy: 'order', dependent: true }),
  },
  { primaryKey: 'number' },
);
persistent(
  Line,
  { order: field.ref(() => Order), position: field.int(), item: field.string() },
  { primaryKey: ['order', 'position'] },
);
persistent(Claim, { line: field.ref(() => Line), reason: field.string() }, { primaryKey: 'line' });

class Employee {
  company = 0;
  badge = 0;
  boss: Employee | null = null;
}
persistent(
  Employee,
  {
    company: field.int(),
    badge: field.int(),
    boss: field.ref(() => Employee, { nullable: true, column: ['company', 'boss'] }),
  },
  { primaryKey: ['company', 'badge'] },
);

const shelf = (aisle: string, level: string, values: Partial<Shelf> = {}): Shelf =>
  make(Shelf, { aisle, level, ...values });
const order = (client: string, ...items: string[]): Order =>
  make(Order, { client, lines: items.map((item, position) => make(Line, { item, position })) });

export const identity = area('identity', (define) => {
  define('compound-apart', 'Compound keys whose parts would join to the same text stay apart', async (kit) => {
    const pmf = await kit.open([Shelf]);
    const keys = ['~', ',', '","', '.7E', ''].flatMap((mark) => [
      { aisle: `a${mark}b`, level: 'c' },
      { aisle: 'a', level: `b${mark}c` },
    ]);
    const shelves = await pmf.transaction((pm) =>
      pm.makePersistentAll(keys.map((key, load) => make(Shelf, { ...key, load }))),
    );
    for (const given of [keys, shelves.map((each) => String(getObjectId(each)))]) {
      const found = await pmf.scope((pm) => pm.getObjectsById(Shelf, given));
      assert.deepEqual(
        found.map(({ load }) => load),
        [...keys.keys()],
      );
    }
  });

  define(
    'compound-batch',
    'A batch reads, changes and deletes only the rows that match every part of a key',
    async (kit) => {
      const pmf = await kit.open([Shelf]);
      const parts = ['1', '2', '3'];
      await pmf.transaction((pm) =>
        pm.makePersistentAll(parts.flatMap((aisle) => parts.map((level) => shelf(aisle, level)))),
      );
      await pmf.transaction(async (pm) => {
        const same = await pm.getObjectsById(
          Shelf,
          parts.map((part) => ({ aisle: part, level: part })),
        );
        for (const each of same) each.load = Number(each.aisle);
        pm.deletePersistentAll(['12', '23', '31'].map(([aisle, level]) => pm.getReference(Shelf, { aisle, level })));
      });
      const left = (await all(pmf, Shelf)).map(({ aisle, level, load }) => `${aisle}${level}:${load}`);
      assert.deepEqual(left.sort(), ['11:1', '13:0', '21:0', '22:2', '32:0', '33:3']);
    },
  );

  define(
    'compound-relations',
    'An object with a compound key is referred to, listed, and owns collections',
    async (kit) => {
      const pmf = await kit.open([Shelf]);
      const [top, low] = [shelf('a', 'top'), shelf('a', 'low')];
      Object.assign(low, { above: top, neighbours: [top, shelf('b', 'low'), top] });
      await store(pmf, low);
      const named = (shelves: Iterable<Shelf | null>) =>
        [...shelves].map((each) => each && `${each.aisle} ${each.level}`);
      const read = (await all(pmf, Shelf, 'below', 'neighbours')).map((each) =>
        named([each, each.above, ...each.below, ...each.neighbours]),
      );
      assert.deepEqual(read.sort(), [
        ['a low', 'a top', 'a top', 'b low', 'a top'],
        ['a top', null, 'a low'],
        ['b low', null],
      ]);
    },
  );

  define('compound-many', '3,000 compound keys are read at once, and an extent pages through them', async (kit) => {
    const pmf = await kit.open([Employee]);
    const keys = Array.from({ length: 3000 }, (_, i) => ({ company: i % 7, badge: Math.floor(i / 7) }));
    await pmf.transaction((pm) => pm.makePersistentAll(keys.map((key) => make(Employee, key))));
    await pmf.scope(async (pm) => {
      const found = await pm.getObjectsById(Employee, keys);
      const streamed = await collect(pm.getExtent(Employee));
      assert.deepEqual([streamed.length, new Set([...found, ...streamed]).size], [3000, 3000]);
    });
  });

  define(
    'compound-wrong',
    'A compound key with a part missing, unknown or of the wrong kind is refused',
    async (kit) => {
      const pm = (await kit.open([Shelf])).getPersistenceManager();
      const refused = (key: object | string, mention: string) =>
        rejects(pm.getObjectById(Shelf, key), UserError, 'INVALID_OBJECT_ID', mention);
      await refused({ aisle: 'a' }, 'Shelf.level');
      await refused({ aisle: 'a', level: 'b', levle: 'c' }, `'level'`);
      await refused({ aisle: 'a', level: { $ne: '' } }, 'Shelf.level');
      await refused('a', 'aisle and level');
    },
  );

  define('key-is-fixed', 'The key of a stored object cannot change', async (kit) => {
    const pmf = await kit.open([Shelf]);
    const id = await store(pmf, shelf('a', '1'));
    await rejects(
      pmf.transaction(async (pm) => ((await pm.getObjectById(id)).level = '2')),
      UserError,
      'INVALID_STATE',
      'Shelf.level',
    );
  });

  define(
    'key-in-place',
    'A Date key that is changed in place fails the commit, and no other row is touched',
    async (kit) => {
      const Day = declareClass<{ at: Date; n: number }>(
        'Day',
        { at: field.date(), n: field.int() },
        { primaryKey: 'at' },
      );
      const pmf = await kit.open([Day]);
      await pmf.transaction((pm) => pm.makePersistentAll([0, 1].map((n) => new Day({ at: new Date(n), n }))));
      const change = pmf.transaction(async (pm) =>
        Object.assign(await pm.getObjectById(Day, new Date(0)), { n: 9 }).at.setTime(1),
      );
      await rejects(change, UserError, 'INVALID_STATE', 'Day.at');
      assert.deepEqual((await all(pmf, Day)).map(({ n }) => n).sort(), [0, 1]);
    },
  );

  define('generated-at-flush', 'A generated key, and with it the id, is known after the flush', async (kit) => {
    const pmf = await kit.open([Order]);
    await pmf.transaction(async (pm) => {
      const made = pm.makePersistent(order('a'));
      assert.equal(getObjectId(made), null);
      await pm.flush();
      assert.equal(getObjectId(made)!.key, made.number);
      assert.equal(await pm.getObjectById(Order, made.number), made);
    });
  });

  define(
    'generated-matched',
    'Each of many new objects gets the key of its own row, and so do its collections',
    async (kit) => {
      const pmf = await kit.open([Order]);
      const orders = Array.from({ length: 40 }, (_, i) =>
        Object.assign(order(`c${i}`, `i${i}`), { tags: new Set([`t${i}`]) }),
      );
      await pmf.transaction((pm) => pm.makePersistentAll(orders));
      const read = await pmf.scope((pm) =>
        pm.getObjectsById(
          Order,
          orders.map(({ number }) => number),
          { fetch: ['lines', 'tags'] },
        ),
      );
      assert.deepEqual(
        read.map(({ client, lines, tags }) => [client, lines[0].item, ...tags]),
        orders.map((_, i) => [`c${i}`, `i${i}`, `t${i}`]),
      );
    },
  );

  define('generated-cycle', 'New objects with generated keys refer to each other and to themselves', async (kit) => {
    const pmf = await kit.open([Order]);
    const [a, b, self] = ['a', 'b', 'self'].map((client) => order(client));
    [a.follows, b.follows, self.follows] = [b, a, self];
    await pmf.transaction((pm) => pm.makePersistentAll([a, self]));
    assert.deepEqual((await all(pmf, Order)).map(({ client, follows }) => `${client}>${follows?.client}`).sort(), [
      'a>b',
      'b>a',
      'self>self',
    ]);
  });

  define('generated-alone', 'An object that has nothing but a generated bigint key is stored', async (kit) => {
    const Serial = declareClass<{ n: bigint }>(
      'Serial',
      { n: field.bigint({ generated: true }) },
      { primaryKey: 'n', version: false },
    );
    const pmf = await kit.open([Serial]);
    const made = await pmf.transaction((pm) => pm.makePersistentAll([new Serial(), new Serial()]));
    assert.deepEqual(
      new Set((await all(pmf, Serial)).map(({ n }) => n)),
      new Set(made.map(({ n }) => BigInt.asIntN(64, n))),
    );
    assert.notEqual(made[0].n, made[1].n);
  });

  define('generated-not-reused', 'The generated key of a deleted object is not given out again', async (kit) => {
    const pmf = await kit.open([Order]);
    const id = await store(pmf, order('a'));
    await pmf.transaction(async (pm) => pm.deletePersistent(await pm.getObjectById(id)));
    assert.notEqual((await store(pmf, order('b'))).key, id.key);
  });

  define(
    'generated-again',
    'An object of a rolled-back transaction gets a new key when it is stored after all',
    async (kit) => {
      const pmf = await kit.open([Order]);
      const retried = order('retried', 'item');
      const failing = pmf.transaction(async (pm) => {
        pm.makePersistent(retried);
        await pm.flush();
        throw new RangeError();
      });
      await assert.rejects(failing, RangeError);
      await store(pmf, order('between'));
      const { client, lines } = await reread(pmf, await store(pmf, retried));
      assert.deepEqual([client, lines.length, (await all(pmf, Order)).length], ['retried', 1, 2]);
    },
  );

  define('generated-uuid', 'A generated UUID key is found again in either case', async (kit) => {
    const Key = declareClass<{ id: string }>('Key', { id: field.uuid({ generated: true }) }, { primaryKey: 'id' });
    const pmf = await kit.open([Key]);
    const [made] = await pmf.transaction((pm) => pm.makePersistentAll([new Key(), new Key()]));
    const found = await pmf.scope((pm) => pm.getObjectsById(Key, [made.id.toUpperCase(), made.id]));
    assert.deepEqual([found[0].id, found[0] === found[1]], [made.id, true]);
  });

  define('reference-in-key', 'A reference in a key is given as the object, its key or its id', async (kit) => {
    const pmf = await kit.open([Order]);
    const id = await store(pmf, order('a', 'first', 'second'));
    await pmf.scope(async (pm) => {
      for (const given of [id.key, id, String(id), pm.getReference(Order, id)])
        assert.equal((await pm.getObjectById(Line, { order: given, position: 1 })).item, 'second');
    });
  });

  define(
    'nested-key',
    'A key that holds a key that holds a generated one survives its string, and is readable while hollow',
    async (kit) => {
      const pmf = await kit.open([Claim]);
      const placed = order('a', 'first', 'second');
      placed.lines[1].order = placed;
      const id = await store(pmf, make(Claim, { line: placed.lines[1], reason: 'broken' }));
      assert.deepEqual(id.key, { order: placed.number, position: 1 });
      await pmf.scope(async (pm) => {
        const claim = pm.getReference(Claim, String(id));
        assert.deepEqual(
          [claim.line.order.number, claim.line.position, isLoaded(claim.line)],
          [placed.number, 1, false],
        );
        assert.equal((await pm.retrieve(claim, 'line.order')).line.order.client, 'a');
      });
    },
  );

  define(
    'removed-from-key-owner',
    'An object whose key holds its owner is deleted when it leaves the dependent list',
    async (kit) => {
      const pmf = await kit.open([Order]);
      const id = await store(pmf, order('a', 'first', 'second'));
      await pmf.transaction(async (pm) => {
        const { lines } = await pm.getObjectById(Order, id, { fetch: ['lines'] });
        lines.splice(0, 1, make(Line, { position: 0, item: 'other' }));
      });
      assert.deepEqual(
        (await reread(pmf, id)).lines.map(({ item }) => item),
        ['other', 'second'],
      );
    },
  );

  define('shared-column', 'A reference shares a column with the key, and can still be null', async (kit) => {
    const pmf = await kit.open([Employee]);
    const id = await store(
      pmf,
      make(Employee, { company: 1, badge: 2, boss: make(Employee, { company: 1, badge: 1 }) }),
    );
    assert.equal((await reread(pmf, id, 'boss')).boss?.boss, null);
    await pmf.transaction(async (pm) => ((await pm.getObjectById(id)).boss = null));
    assert.deepEqual({ ...(await reread(pmf, id)) }, { company: 1, badge: 2, boss: null });
  });

  define(
    'shared-column-differs',
    'A reference that gives a shared column another value is refused, not bent',
    async (kit) => {
      const pmf = await kit.open([Employee]);
      await store(pmf, make(Employee, { company: 1, badge: 1 }));
      const stray = make(Employee, { company: 1, badge: 2, boss: make(Employee, { company: 2, badge: 1 }) });
      await rejects(store(pmf, stray), ValidationError, 'INVALID_VALUE', 'Employee.company', 'Employee.boss');
    },
  );

  define('shared-with-field', 'Making a reference null keeps the column that it shares with a field', async (kit) => {
    const Desk = declareClass<{ company: number; user: Employee | null }>('Desk', {
      company: field.int(),
      user: field.ref(() => Employee, { nullable: true, column: ['company', 'badge'] }),
    });
    const pmf = await kit.open([Desk]);
    const id = await store(pmf, new Desk({ company: 4, user: make(Employee, { company: 4, badge: 1 }) }));
    await pmf.transaction(async (pm) => ((await pm.getObjectById(id)).user = null));
    assert.deepEqual({ ...(await reread(pmf, id)) }, { company: 4, user: null });
  });

  define('equals', 'Ids are equal when class and key are, across managers and spellings of the key', async (kit) => {
    const pmf = await kit.open([Order, Note]);
    const id = (cls: typeof Order | typeof Note, key: number | string) =>
      pmf.getPersistenceManager().newObjectIdInstance<object>(cls, key);
    const others = [
      id(Order, 1),
      id(Order, String(id(Order, 1))),
      id(Order, 2),
      id(Note, 1),
      String(id(Order, 1)),
      null,
    ];
    assert.deepEqual(
      others.map((other) => id(Order, 1).equals(other)),
      [true, true, false, false, false, false],
    );
  });

  define('other-class', 'The id, or id string, of another class is refused though the key would fit', async (kit) => {
    const pmf = await kit.open([Order, Note]);
    const id = await store(pmf, order('a'));
    const pm = pmf.getPersistenceManager();
    for (const given of [id, String(id)]) {
      throws(() => pm.newObjectIdInstance(Note, given), UserError, 'INVALID_OBJECT_ID', 'Note');
      await rejects(pm.findObjectById(Note, given), UserError, 'INVALID_OBJECT_ID', 'Note');
    }
  });

  define('other-class-text-key', 'The id string of another class is not taken for a key that is text', async (kit) => {
    const pmf = await kit.open([Account, Note]);
    const text = String(await store(pmf, new Note()));
    throws(
      () => pmf.getPersistenceManager().newObjectIdInstance(Account, text),
      UserError,
      'INVALID_OBJECT_ID',
      'Note',
      'Account',
    );
  });

  define('key-like-id', 'A key that looks like an id string is found when it is given by its field', async (kit) => {
    const pmf = await kit.open([Account]);
    const code = String(await store(pmf, make(Account, { code: 'admin', balance: 1 })));
    const id = await store(pmf, make(Account, { code, balance: 2 }));
    for (const key of [{ code }, String(id), id.key as string])
      assert.equal((await pmf.scope((pm) => pm.getObjectById(Account, key))).balance, 2);
  });

  define(
    'forged',
    'A damaged id string is refused before any statement, or names an object that is not there',
    async (kit) => {
      const pmf = await kit.open([Order]);
      const placed = order('a', 'item');
      await store(pmf, placed);
      const text = String(getObjectId(placed.lines[0]));
      const endings = [`' OR '1'='1`, '.0', 'e0', ' ', '\0', '%00', '~0', '9'.repeat(30), 'x'.repeat(1_000_000)];
      const forged = [
        ...endings.map((ending) => text + ending),
        ` ${text}`,
        text.toLowerCase(),
        text.slice(0, -1),
        '',
        '__proto__',
      ];
      const pm = pmf.getPersistenceManager();
      const sent = await kit.statements(async () => {
        for (const each of forged) {
          const { message } = await rejects(pm.getObjectById(Line, each), UserError, 'INVALID_OBJECT_ID', 'Line');
          assert.ok(message.length < 1000, 'The message should not repeat a long string.');
        }
      });
      assert.equal(sent.length, 0);
      await rejects(pm.getObjectById(Line, text.replace(/0$/, '7')), ObjectNotFoundError, 'OBJECT_NOT_FOUND');
    },
  );

  define(
    'unstorable-key',
    'A key that no row could have finds nothing, and spoils no lookup beside it',
    async (kit) => {
      const pmf = await kit.open([Account]);
      await store(pmf, make(Account, { code: 'a' }));
      const found = await pmf.scope((pm) => Promise.all(['a\0', 'a'].map((code) => pm.findObjectById(Account, code))));
      assert.deepEqual(
        found.map((account) => account?.code),
        [undefined, 'a'],
      );
    },
  );

  define('bad-model', 'A key that is nullable, JSON or its own reference is refused', async (kit) => {
    const opened = (key: unknown) => kit.open([declareClass('Odd', { key }, { primaryKey: 'key' })]);
    await rejects(opened(field.int({ nullable: true })), UserError, 'INVALID_MODEL', 'Odd.key', 'nullable');
    await rejects(opened(field.json()), UserError, 'INVALID_MODEL', 'Odd.key', 'json');
    const Loop: new () => object = declareClass('Loop', { key: field.ref(() => Loop) }, { primaryKey: 'key' });
    await rejects(kit.open([Loop]), UserError, 'INVALID_MODEL', 'Loop', 'itself');
  });
});
