import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { field, getObjectId, getObjectState, persistent } from '@tsdo/spec';
import { area } from '../../case.js';
import { Account, Note } from '../../models/account.js';
import { Forum, Member, Reply, Topic } from '../../models/forum.js';
import { Locker, Student } from '../../models/school.js';
import { make, store } from '../../objects.js';
import { Journey, JOURNEY_PATHS, newJourney } from './models.js';
import { change, withAccounts } from './steps.js';

class Secret {
  owner = '';
  hash = '';

  toJSON(): unknown {
    return { owner: this.owner };
  }

  [inspect.custom](): string {
    return `Secret of ${this.owner}`;
  }
}
persistent(Secret, { owner: field.string(), hash: field.string() });

class Ledger {
  total = 0n;
  closed: Date | null = null;
  data: unknown = null;
  byDay = new Map<Date, bigint>();
  byName = new Map<string, number>();
  byNote = new Map<Note, number>();
  origin: Note | null = null;
}
persistent(Ledger, {
  total: field.bigint(),
  closed: field.date({ nullable: true }),
  data: field.json({ nullable: true }),
  byDay: field.map(field.date(), field.bigint()),
  byName: field.map(field.string(), field.int()),
  byNote: field.map(() => Note, field.int()),
  origin: field.ref(() => Note, { nullable: true, lazy: true }),
});

function json(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}

function shown(value: unknown, depth = 2): string {
  return inspect(value, { breakLength: Infinity, compact: true, depth });
}

function newTopic(): Topic {
  return make(Topic, {
    title: 't',
    forum: make(Forum, { name: 'f' }),
    replies: [make(Reply, { author: new Member() })],
  });
}

export const presentation = area('presentation', (define) => {
  define(
    'json-relations',
    'JSON has an id, references as id strings and no collection of objects, loaded or not',
    async (kit) => {
      const pmf = await kit.open([Topic]);
      const id = await store(pmf, newTopic());
      const pm = pmf.getPersistenceManager();
      const topic = await pm.getObjectById(id);
      const postTime = '1970-01-01T00:00:00.000Z';
      const expected = {
        id: String(id),
        title: 't',
        content: '',
        postTime,
        forum: String(getObjectId(topic.forum)),
        author: null,
      };
      assert.deepEqual(json(topic), expected);
      await pm.retrieve(topic, 'forum.topics', 'replies.author');
      await pm.close();
      assert.deepEqual(json({ nested: [topic] }), { nested: [expected] });
    },
  );

  define('json-values', 'JSON has the value fields that are loaded, and no transient one', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    const pm = pmf.getPersistenceManager();
    const journey = pm.getReference(Journey, id);
    assert.deepEqual(json(journey), { id: String(id) });
    journey.draft = 'private';
    const [start, day] = [new Date(0).toISOString(), new Date(1000).toISOString()];
    const first = { id: String(id), name: 'first', start, details: { stops: [] }, ticket: 'AA==', place: { city: '' } };
    assert.deepEqual(json(await pm.getObjectById(id)), first);
    const lazy = { diary: 'rain', legs: ['a', 'b'], tags: ['x'], costs: { bus: 2 }, days: [day] };
    assert.deepEqual(json(await pm.retrieve(journey, ...JOURNEY_PATHS)), { ...first, ...lazy });
  });

  define('json-exact', 'JSON keeps bigints exact, and takes any key of a map or a JSON value', async (kit) => {
    const pmf = await kit.open([Ledger]);
    const data = JSON.parse('{"__proto__":{"a":1},"toJSON":2}') as unknown;
    const maps = {
      byDay: new Map([[new Date(0), 1n]]),
      byName: new Map([['__proto__', 1]]),
      byNote: new Map([[new Note(), 1]]),
    };
    const ledger = make(Ledger, { total: 2n ** 63n - 1n, data, origin: new Note(), ...maps });
    const id = await store(pmf, ledger);
    assert.equal(
      JSON.stringify(ledger),
      `{"id":"${String(id)}","total":"9223372036854775807","closed":null,"data":{"__proto__":{"a":1},"toJSON":2},` +
        `"byDay":[["1970-01-01T00:00:00.000Z","1"]],"byName":{"__proto__":1}}`,
    );
  });

  define(
    'json-key',
    'With application identity JSON has the key and no id, and a one-to-one shows on both sides',
    async (kit) => {
      const pmf = await kit.open([Student]);
      await store(pmf, make(Student, { name: 's', locker: make(Locker, { name: 'l' }) }));
      const pm = pmf.getPersistenceManager();
      assert.deepEqual(json(pm.getReference(Student, 's')), { name: 's' });
      assert.deepEqual(json(await pm.getObjectById(Locker, 'l')), { name: 'l', student: 'Student~s' });
    },
  );

  define(
    'json-unmanaged',
    'A detached copy gives the JSON of its object, and a transient object that of a plain one',
    async (kit) => {
      const pmf = await kit.open([Topic, Note]);
      const pm = pmf.getPersistenceManager();
      const topic = await pm.getObjectById(await store(pmf, newTopic()));
      assert.deepEqual(json(await pm.detachCopy(topic, 'replies', 'forum')), json(topic));
      await store(pmf, new Note());
      assert.deepEqual(json(make(Note, { next: new Note() })), { text: '', next: { text: '', next: null } });
    },
  );

  define(
    'transient-untouched',
    'Instances that no manager has are given no methods, and can be given their own',
    async (kit) => {
      await store(await kit.open([Note]), new Note());
      const note = new Note() as Note & { toJSON?: unknown; [inspect.custom]?: unknown };
      assert.deepEqual([note.toJSON, note[inspect.custom]], [undefined, undefined]);
      note.toJSON = (): string => 'own';
      assert.equal(json(note), 'own');
    },
  );

  define('own-way', `A class's own toJSON and inspection win`, async (kit) => {
    const pmf = await kit.open([Secret]);
    const secret = await pmf
      .getPersistenceManager()
      .getObjectById(await store(pmf, make(Secret, { owner: 'Ada', hash: 'x' })));
    assert.deepEqual([json(secret), shown(secret)], [{ owner: 'Ada' }, 'Secret of Ada']);
  });

  define('spread', 'Spread, Object.keys and Object.assign see exactly the fields', async (kit) => {
    const pmf = await withAccounts(kit, 'a');
    await pmf.transaction(async (pm) => {
      const account = Object.assign(await pm.getObjectById(Account, 'a'), { balance: 2 });
      const names = [];
      for (const name in account) names.push(name);
      assert.deepEqual(
        [{ ...account }, Reflect.ownKeys(account), names],
        [{ code: 'a', balance: 2 }, ['code', 'balance'], ['code', 'balance']],
      );
      assert.deepEqual([account, structuredClone(account)], [make(Account, { code: 'a', balance: 2 }), { ...account }]);
    });
  });

  define(
    'log-values',
    'console.log shows the class, the id and the values, and marks what is not loaded',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      const id = await store(pmf, newJourney());
      const text = shown(await pmf.getPersistenceManager().getObjectById(Journey, id, { fetch: ['legs', 'tags'] }));
      const parts = [
        `Journey [${String(id)}] {`,
        `name: 'first'`,
        'start: 1970-01-01T00:00:00.000Z',
        `Place { city: '' }`,
      ];
      for (const part of [
        ...parts,
        `legs: [ 'a', 'b' ]`,
        `tags: Set(1) { 'x' }`,
        'diary: <not loaded>',
        'costs: <not loaded>',
      ])
        assert.ok(text.includes(part), `${part} is not in ${text}`);
    },
  );

  define(
    'log-cycles',
    'console.log follows references as far as they are loaded, and stops at a cycle',
    async (kit) => {
      const pmf = await kit.open([Topic]);
      const topic = await pmf
        .getPersistenceManager()
        .getObjectById(Topic, await store(pmf, newTopic()), { fetch: ['replies'] });
      assert.match(shown(topic, Infinity), /forum: Forum \[Forum~\d+\] \{ name: <not loaded>.*topic: \[Circular \*1\]/);
    },
  );

  define('log-harmless', 'console.log neither throws nor changes a state, wherever the object is', async (kit) => {
    const pmf = await kit.open([Journey], { nontransactionalRead: false });
    const id = await store(pmf, newJourney());
    await change(pmf, id, async (journey, pm) => {
      const copy = await pm.detachCopy(journey);
      assert.match(
        shown([journey, copy, journey.legs, journey.tags]),
        /'first'.*'first'.*<not loaded>, <not loaded> \]$/,
      );
      assert.deepEqual([journey, copy].map(getObjectState), ['persistent-nontransactional', 'detached-clean']);
    });
    assert.match(shown(pmf.getPersistenceManager().getReference(Journey, id)), /name: <not loaded>/);
  });
});
