// How values are taken in and handed out: their one spelling, their copies, and their size.
import assert from 'node:assert/strict';
import { field, getVersion, persistent, ValidationError } from '@tsdo/spec';
import { toDriverBytes } from '@tsdo/spec/platform';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, reread, store } from '../../objects.js';
import { declareClass } from './samples.js';

class Reading {
  amount = '0';
  serial = '00000000-0000-0000-0000-000000000000';
  time = '00:00';
  at = new Date(0);
  data: Uint8Array = new Uint8Array();
  notes: { tags: string[]; [key: string]: unknown } = { tags: [] };
}
persistent(Reading, {
  amount: field.decimal({ precision: 6, scale: 2 }),
  serial: field.uuid(),
  time: field.plainTime(),
  at: field.date(),
  data: field.bytes(),
  notes: field.json<Reading['notes']>(),
});

class Letter {
  code = '';
  body = '';
}
persistent(Letter, { code: field.string({ length: 3 }), body: field.string({ length: 5000 }) });

export const spellings = area('values', (define) => {
  define(
    'decimal-spelling',
    'A decimal is read with exactly the digits of its scale, however it was written',
    async (kit) => {
      const pmf = await kit.open([Reading]);
      const spelt = { '1.5': '1.50', '+007': '7.00', '.5': '0.50', '-0': '0.00', '3.': '3.00', '-1.2300': '-1.23' };
      for (const [amount, expected] of Object.entries(spelt)) {
        const reading = make(Reading, { amount });
        assert.equal((await reread(pmf, await store(pmf, reading))).amount, expected);
        assert.equal(reading.amount, expected);
      }
    },
  );

  define.needing('wideDecimals')(
    'widest-decimal',
    'A decimal of 65 digits, and one with no whole part, are exact',
    async (kit) => {
      const Wide = declareClass<{ whole: string; mixed: string; fraction: string }>('Wide', {
        whole: field.decimal({ precision: 38, scale: 0 }),
        mixed: field.decimal({ precision: 65, scale: 30 }),
        fraction: field.decimal({ precision: 30, scale: 30 }),
      });
      const pmf = await kit.open([Wide]);
      const values = {
        whole: '9'.repeat(38),
        mixed: `-${'1'.repeat(35)}.${'7'.repeat(30)}`,
        fraction: `0.${'9'.repeat(30)}`,
      };
      assert.deepEqual({ ...(await reread(pmf, await store(pmf, new Wide(values)))) }, values);
    },
  );

  define('one-spelling', 'A UUID is read in lower case, and a time with its seconds and no idle zeros', async (kit) => {
    const pmf = await kit.open([Reading]);
    const serial = 'ABCDEF00-0000-4000-8000-00000000000A';
    const short = await reread(pmf, await store(pmf, make(Reading, { serial, time: '09:30' })));
    const long = await reread(pmf, await store(pmf, make(Reading, { time: '09:30:00.250000000' })));
    assert.deepEqual([short.serial, short.time, long.time], [serial.toLowerCase(), '09:30:00', '09:30:00.25']);
  });

  define('respelt-is-unchanged', 'Assigning another spelling of the same value writes nothing', async (kit) => {
    const pmf = await kit.open([Reading]);
    const id = await store(pmf, make(Reading, { amount: '1.50', time: '09:30:00' }));
    await pmf.transaction(async (pm) => {
      Object.assign(await pm.getObjectById(id), { amount: '1.5', time: '09:30', at: new Date(0), notes: { tags: [] } });
    });
    assert.equal(getVersion(await reread(pmf, id)), 1);
  });

  define(
    'length-in-code-points',
    'The length of a string counts code points, not bytes or UTF-16 units',
    async (kit) => {
      const pmf = await kit.open([Letter]);
      const values = { code: '😀😀😀', body: '😀'.repeat(5000) };
      assert.deepEqual({ ...(await reread(pmf, await store(pmf, make(Letter, values)))) }, values);
      await rejects(
        store(pmf, make(Letter, { code: 'e\u0301e\u0301' })),
        ValidationError,
        'INVALID_VALUE',
        'Letter.code',
        '4',
      );
    },
  );

  define('nul', 'Text with a NUL is stored whole or refused by name, never cut', async (kit) => {
    const pmf = await kit.open([Letter]);
    const stored = pmf.transaction((pm) =>
      pm.makePersistentAll(['a\0b', 'c\0d'].map((body) => make(Letter, { body }))),
    );
    const isStored = await stored.then(Boolean, () => false);
    if (!isStored) await rejects(stored, ValidationError, 'INVALID_VALUE', 'Letter.body');
    assert.deepEqual((await all(pmf, Letter)).map(({ body }) => body).sort(), isStored ? ['a\0b', 'c\0d'] : []);
  });

  define('part-of-buffer', 'Of a view into a larger buffer, only its own bytes are stored', async (kit) => {
    const pmf = await kit.open([Reading]);
    const { data } = await reread(
      pmf,
      await store(pmf, make(Reading, { data: toDriverBytes(Uint8Array.of(1, 2, 3, 4)).subarray(1, 3) })),
    );
    assert.deepEqual(data, Uint8Array.of(2, 3));
    assert.equal(data.buffer.byteLength, 2);
  });

  define('json-key-order', 'JSON keeps the order of its keys', async (kit) => {
    const pmf = await kit.open([Reading]);
    const { notes } = await reread(pmf, await store(pmf, make(Reading, { notes: { zebra: 1, tags: [], a: 2 } })));
    assert.deepEqual(Object.keys(notes), ['zebra', 'tags', 'a']);
  });

  define('json-cycle', 'JSON that holds itself is refused', async (kit) => {
    const reading = new Reading();
    reading.notes.self = reading.notes;
    await rejects(
      store(await kit.open([Reading]), reading),
      ValidationError,
      'INVALID_VALUE',
      'Reading.notes',
      'cycle',
    );
  });

  const changes: Record<string, [keyof Reading, (reading: Reading) => unknown, unknown]> = {
    date: ['at', ({ at }) => at.setUTCFullYear(2000), new Date('2000-01-01Z')],
    bytes: ['data', ({ data }) => (data[1] = 9), Uint8Array.of(1, 9)],
    json: ['notes', ({ notes }) => notes.tags.push('new'), { tags: ['new'] }],
  };
  for (const [kind, [name, change, expected]] of Object.entries(changes)) {
    define(
      `${kind}-in-place`,
      `A change inside a loaded ${kind} value is stored, and reading it is no change`,
      async (kit) => {
        const pmf = await kit.open([Reading]);
        const id = await store(pmf, make(Reading, { data: Uint8Array.of(1, 2) }));
        await pmf.transaction(async (pm) => (await pm.getObjectById(id))[name]);
        await pmf.transaction(async (pm) => change(await pm.getObjectById(id)));
        const reading = await reread(pmf, id);
        assert.deepEqual([reading[name], getVersion(reading)], [expected, 2]);
      },
    );
  }

  define(
    'spoilt-in-place',
    'A value that was made invalid in place fails the commit, naming the field',
    async (kit) => {
      const pmf = await kit.open([Reading]);
      const id = await store(pmf, new Reading());
      const spoilt = pmf.transaction(async (pm) => (await pm.getObjectById(id)).at.setTime(NaN));
      await rejects(spoilt, ValidationError, 'INVALID_VALUE', 'Reading.at');
    },
  );

  define('shared-date', 'One Date in two objects is stored for both, and read back as two', async (kit) => {
    const pmf = await kit.open([Reading]);
    const at = new Date(0);
    await pmf.transaction(async (pm) => {
      pm.makePersistentAll([make(Reading, { at }), make(Reading, { at })]);
      await pm.flush();
      at.setTime(5);
    });
    const [first, second] = await all(pmf, Reading);
    assert.deepEqual([first.at.getTime(), second.at.getTime(), first.at === second.at], [5, 5, false]);
  });

  define('large-batch', 'Large values in one flush are split over statements, and all arrive', async (kit) => {
    const pmf = await kit.open([Reading], { capabilities: { maxBatchBytes: 200_000 } });
    const data = (fill: number): Uint8Array => new Uint8Array(60_000).fill(fill);
    const fresh = [1, 2, 3, 4, 5].map((n) => make(Reading, { amount: `${n}`, data: data(n) }));
    const inserts = await kit.statements(() => pmf.transaction((pm) => pm.makePersistentAll(fresh)));
    assert.ok(inserts.length > 1, 'All went in one statement.');
    await pmf.transaction(async (pm) => {
      for (const reading of await pm.newQuery(Reading).execute()) reading.data = data(reading.data[0] + 200);
    });
    const readings = await all(pmf, Reading);
    assert.deepEqual(
      readings.map((each) => each.data),
      readings.map(({ amount }) => data(Number(amount) + 200)),
    );
    assert.equal(readings.length, 5);
  });

  define('wide-class', 'A class with 150 string fields is stored with all of them full', async (kit) => {
    const lengths = Array.from({ length: 150 }, (_, i) => (i % 2 === 0 ? 255 : 60));
    const byName = <T>(of: (length: number) => T): Record<string, T> =>
      Object.fromEntries(lengths.map((length, i) => [`f${i}`, of(length)]));
    const Wide = declareClass<Record<string, string>>(
      'Wide',
      byName((length) => field.string({ length })),
    );
    const values = byName((length) => '😀'.repeat(length));
    const pmf = await kit.open([Wide]);
    assert.deepEqual({ ...(await reread(pmf, await store(pmf, new Wide(values)))) }, values);
  });
});
