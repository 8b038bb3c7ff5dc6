// What a column adds to a value: defaults, generated values and unique constraints.
import assert from 'node:assert/strict';
import { ConstraintError, field, persistent, UserError, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, reread, store } from '../../objects.js';
import { declareClass } from './samples.js';

class Ticket {
  title = '';
  priority?: number;
  owner: string | null | undefined;
  labels?: string[];
  opened!: Date;
  token!: string;
  shard!: number;
}
persistent(Ticket, {
  title: field.string(),
  priority: field.int({ default: 3 }),
  owner: field.string({ nullable: true, default: 'nobody' }),
  labels: field.json<string[]>({ default: [] }),
  opened: field.date({ generated: true }),
  token: field.uuid({ generated: true }),
  shard: field.int({ generated: true, default: 12 }),
});

class Hall {
  name = '';
}
class Seat {
  hall!: Hall;
  row = 0;
  code: string | null = null;
  remark = '';
}
persistent(Hall, { name: field.string({ unique: true }) });
persistent(
  Seat,
  {
    hall: field.ref(() => Hall),
    row: field.int({ index: true }),
    code: field.string({ nullable: true, unique: true }),
    remark: field.text({ index: true }),
  },
  { unique: [['hall', 'row']], indexes: [['row', 'code']] },
);

const hall = (name: string): Hall => make(Hall, { name });

export const defaults = area('defaults', (define) => {
  define(
    'only-undefined',
    'A default stands in for undefined from makePersistent on, and not for null or 0',
    async (kit) => {
      const pmf = await kit.open([Ticket]);
      await pmf.transaction((pm) => {
        const [unset] = pm.makePersistentAll([new Ticket(), make(Ticket, { title: 'set', priority: 0, owner: null })]);
        assert.deepEqual([unset.priority, unset.owner], [3, 'nobody']);
      });
      const read = (await all(pmf, Ticket)).map(({ title, priority, owner }) => [title, priority, owner]);
      assert.deepEqual(read.sort(), [
        ['', 3, 'nobody'],
        ['set', 0, null],
      ]);
    },
  );

  define('not-shared', 'Each object gets its own copy of a mutable default', async (kit) => {
    const pmf = await kit.open([Ticket]);
    await pmf.transaction((pm) => pm.makePersistent(new Ticket()).labels!.push('first'));
    await store(pmf, new Ticket());
    assert.deepEqual((await all(pmf, Ticket)).map(({ labels }) => labels).sort(), [[], ['first']]);
  });

  define('wrong-default', 'A default that its field cannot hold is refused when the factory opens', async (kit) => {
    const Wrong = declareClass('Wrong', { code: field.string({ length: 2, default: 'long' }) });
    await rejects(kit.open([Wrong]), ValidationError, 'INVALID_VALUE', 'default of Wrong.code');
  });

  define('generated-after-flush', 'Generated values are known after the flush, and are what is stored', async (kit) => {
    const pmf = await kit.open([Ticket]);
    const seen = await pmf.transaction(async (pm) => {
      const tickets = pm.makePersistentAll(['a', 'b', 'c'].map((title) => make(Ticket, { title })));
      await pm.flush();
      return tickets.map(({ title, opened, token, shard }) => ({ title, opened, token, shard }));
    });
    const stored = (await all(pmf, Ticket)).map(({ title, opened, token, shard }) => ({ title, opened, token, shard }));
    assert.deepEqual(new Set(stored), new Set(seen));
    assert.deepEqual([new Set(seen.map(({ token }) => token)).size, seen[0].shard], [3, 12]);
  });

  define('generated-instant', `A generated date is the present instant, whatever the server's zone is`, async (kit) => {
    const pmf = await kit.open([Ticket]);
    const { opened } = await reread(pmf, await store(pmf, new Ticket()));
    // Less than any zone's offset, and more than two clocks will differ.
    assert.ok(Math.abs(opened.getTime() - Date.now()) < 14 * 60_000, `It is not ${opened.toISOString()} now.`);
  });

  define('generated-stays', 'An update leaves generated values as they are', async (kit) => {
    const pmf = await kit.open([Ticket]);
    const ticket = new Ticket();
    const id = await store(pmf, ticket);
    const changed = await pmf.transaction(async (pm) => Object.assign(await pm.getObjectById(id), { title: 'new' }));
    for (const { opened, token } of [changed, await reread(pmf, id)])
      assert.deepEqual([opened, token], [ticket.opened, ticket.token]);
  });

  define('generated-not-assigned', 'A generated field cannot be assigned', async (kit) => {
    const pmf = await kit.open([Ticket]);
    const id = await store(pmf, new Ticket());
    const change = pmf.transaction(async (pm) => ((await pm.getObjectById(id)).shard = 1));
    await rejects(change, UserError, 'INVALID_STATE', 'Ticket.shard');
  });
});

export const constraints = area('constraints', (define) => {
  define(
    'compound',
    'A unique group refuses only an object that repeats all of it, and names its fields',
    async (kit) => {
      const pmf = await kit.open([Seat]);
      const [first, second] = [hall('1'), hall('2')];
      const seats = [
        [first, 1],
        [first, 2],
        [second, 1],
      ] as const;
      await pmf.transaction((pm) =>
        pm.makePersistentAll(seats.map(([where, row]) => make(Seat, { hall: where, row }))),
      );
      const repeat = pmf.transaction(async (pm) =>
        pm.makePersistent(make(Seat, { hall: await pm.getTransactionalInstance(first), row: 2 })),
      );
      await rejects(repeat, ConstraintError, 'UNIQUE_VIOLATION', 'Seat.hall', 'Seat.row');
    },
  );

  define('exact', 'Values that differ only in case or accents are different to a unique field', async (kit) => {
    const pmf = await kit.open([Hall]);
    const names = ['E', 'e', 'e\u0301', 'é', '😀', '😁'];
    await pmf.transaction((pm) => pm.makePersistentAll(names.map(hall)));
    assert.deepEqual((await all(pmf, Hall)).map(({ name }) => name).sort(), names);
  });

  define.needing('unpaddedKeys')(
    'trailing-space',
    'A space at the end makes another value of a unique field',
    async (kit) => {
      const pmf = await kit.open([Hall]);
      await pmf.transaction((pm) => pm.makePersistentAll(['', ' ', 'a', 'a '].map(hall)));
      assert.equal((await all(pmf, Hall)).length, 4);
    },
  );

  define('on-update', 'An update that repeats a unique value is refused, and changes nothing', async (kit) => {
    const pmf = await kit.open([Hall]);
    await pmf.transaction((pm) => pm.makePersistentAll(['a', 'b', 'c', 'd'].map(hall)));
    const change = pmf.transaction(async (pm) => {
      for (const each of await pm.newQuery(Hall).execute()) each.name = each.name < 'c' ? 'same' : `${each.name}!`;
    });
    await rejects(change, ConstraintError, 'UNIQUE_VIOLATION', 'Hall.name');
    assert.deepEqual((await all(pmf, Hall)).map(({ name }) => name).sort(), ['a', 'b', 'c', 'd']);
  });

  define(
    'index-refuses-nothing',
    'Null repeats in a unique field, and any value in one that is only indexed',
    async (kit) => {
      const pmf = await kit.open([Seat]);
      await pmf.transaction((pm) =>
        pm.makePersistentAll(['1', '2'].map((name) => make(Seat, { hall: hall(name), remark: 'same' }))),
      );
      assert.equal((await all(pmf, Seat)).length, 2);
    },
  );

  define(
    'long-indexed',
    'A long text in an indexed field is stored, or refused as a value that does not fit',
    async (kit) => {
      const pmf = await kit.open([Seat]);
      const remark = Array.from({ length: 3000 }, (_, i) => (i ** 3 % 999_983).toString(36)).join('');
      const stored = store(pmf, make(Seat, { hall: hall('1'), remark }));
      if (await stored.then(Boolean, () => false)) assert.equal((await reread(pmf, await stored)).remark, remark);
      else await rejects(stored, ValidationError, 'INVALID_VALUE', 'Seat');
    },
  );

  define('unique-element', 'An element that is declared unique is in the collection of one owner only', async (kit) => {
    const Person = declareClass<{ emails: Set<string> }>('Person', {
      emails: field.set(field.string({ unique: true })),
    });
    const pmf = await kit.open([Person]);
    await store(pmf, new Person({ emails: new Set(['a', 'b']) }));
    await rejects(
      store(pmf, new Person({ emails: new Set(['b']) })),
      ConstraintError,
      'UNIQUE_VIOLATION',
      'Person.emails',
    );
  });

  define('bad-model', 'An index on JSON, on a collection or on no field is refused', async (kit) => {
    const fields = { data: field.json(), tags: field.list(field.string()) };
    for (const name of ['data', 'tags', 'date'])
      await rejects(kit.open([declareClass('Odd', fields, { indexes: [name] })]), UserError, 'INVALID_MODEL', name);
  });
});
