import assert from 'node:assert/strict';
import {
  ConstraintError,
  getObjectId,
  getObjectState,
  getVersion,
  isLoaded,
  UserError,
  type PersistenceManager,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { Account } from '../../models/account.js';
import { Forum, Member, Reply, Topic } from '../../models/forum.js';
import { Course, Locker, Student, Teacher } from '../../models/school.js';
import { all, make, reread, store } from '../../objects.js';
import { changeJourney, fieldsOf, Journey, JOURNEY_PATHS, newJourney, Ticket } from './models.js';
import { addAccount, balances, begin, names, withAccounts } from './steps.js';

interface School {
  readonly pm: PersistenceManager;
  readonly ann: Student;
  readonly bob: Student;
  readonly first: Teacher;
  readonly second: Teacher;
  readonly art: Course;
  readonly law: Course;
  readonly locker: Locker;
}

async function storeSchool(kit: Kit): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Student]);
  const [art, law] = ['art', 'law'].map((name) => make(Course, { name }));
  const tutor = make(Teacher, { name: 'first', timetable: [art, law, art] });
  const ann = make(Student, { name: 'ann', tutor, locker: make(Locker, { name: 'l' }), courses: new Set([art]) });
  await pmf.transaction((pm) =>
    pm.makePersistentAll([ann, make(Student, { name: 'bob' }), make(Teacher, { name: 'second' })]),
  );
  return pmf;
}

async function loadSchool(pm: PersistenceManager): Promise<School> {
  const [ann, bob] = await pm.retrieveAll(await pm.getObjectsById(Student, ['ann', 'bob']));
  const [first, second] = await pm.retrieveAll(await pm.getObjectsById(Teacher, ['first', 'second']));
  const [art, law] = await pm.retrieveAll(await pm.getObjectsById(Course, ['art', 'law']));
  return { pm, ann, bob, first, second, art, law, locker: await pm.getObjectById(Locker, 'l') };
}

/** Both sides of every relation. It throws if one is not loaded. */
function linksOf({ ann, bob, first, second, art, law, locker }: School): unknown {
  return [
    [ann, bob].map(({ tutor, locker, courses }) => [tutor?.name, locker?.name, names(courses)]),
    [first, second].map(({ students, timetable }) => [names(students), timetable.map(({ name }) => name)]),
    [art, law].map(({ students, teachers }) => [names(students), names(teachers)]),
    locker.student?.name,
  ];
}

const RELATION_CHANGES: Record<string, (school: School) => unknown> = {
  'a reference': ({ ann, second }) => (ann.tutor = second),
  'a mapped set': ({ ann, bob, first }) => first.students.add(bob).delete(ann),
  'an assigned set': ({ ann, bob, second }) => (second.students = new Set([ann, bob])),
  'a many-to-many set': ({ ann, art, law }) => (art.students.clear(), ann.courses.add(law)),
  'a many-to-many list': ({ first, second, law }) => (first.timetable.splice(0, 2), law.teachers.add(second)),
  'a one-to-one': ({ bob, locker }) => (locker.student = bob),
  'a deletion': ({ pm, ann, law }) => pm.deletePersistentAll([ann, law]),
  'a new object': ({ first, art, locker }) =>
    first.students.add(make(Student, { name: 'new', courses: new Set([art]), locker })),
};

export const rollback = area('rollback', (define) => {
  for (const [what, changeSchool] of Object.entries(RELATION_CHANGES)) {
    const id = what.replace(/^an? /, '').replaceAll(' ', '-');
    define(id, `A rollback restores both sides of the relations that ${what} changed, flushed or not`, async (kit) => {
      const pmf = await storeSchool(kit);
      const school = await loadSchool(pmf.getPersistenceManager());
      const [before, tx] = [linksOf(school), school.pm.currentTransaction()];
      for (const flushes of [false, true]) {
        tx.begin();
        changeSchool(school);
        assert.notDeepEqual(linksOf(school), before);
        if (flushes) await school.pm.flush();
        await tx.rollback();
        assert.deepEqual(linksOf(school), before);
      }
      tx.begin();
      await tx.commit();
      assert.deepEqual(linksOf(await loadSchool(pmf.getPersistenceManager())), before);
    });

    define(
      `${id}-savepoint`,
      `A savepoint restores what ${what} changed, which can then be done again`,
      async (kit) => {
        const pmf = await storeSchool(kit);
        const { pm, tx } = begin(pmf);
        const school = await loadSchool(pm);
        school.second.timetable.push(school.art);
        const [before, savepoint] = [linksOf(school), await tx.setSavepoint()];
        changeSchool(school);
        const after = linksOf(school);
        await pm.flush();
        await tx.rollbackToSavepoint(savepoint);
        assert.deepEqual(linksOf(school), before);
        changeSchool(school);
        assert.deepEqual(linksOf(school), after);
        await tx.commit();
        const { timetable } = await reread(pmf, getObjectId(school.second)!);
        assert.deepEqual(names(timetable), names(school.second.timetable));
      },
    );
  }

  for (const flushes of [false, true]) {
    const when = flushes ? 'flushed' : 'unflushed';
    define(`${when}-values`, `A rollback restores every kind of field after ${when} changes in place`, async (kit) => {
      const pmf = await kit.open([Journey]);
      const id = await store(pmf, newJourney());
      const { pm, tx } = begin(pmf);
      const journey = changeJourney(await pm.getObjectById(Journey, id, { fetch: JOURNEY_PATHS }));
      if (flushes) await pm.flush();
      changeJourney(journey);
      await tx.rollback();
      assert.deepEqual(fieldsOf(journey), fieldsOf(newJourney()));
      await pm.transaction(() => changeJourney(journey));
      assert.deepEqual(fieldsOf(await reread(pmf, id)), fieldsOf(changeJourney(newJourney())));
    });

    define(`${when}-new`, `A new object is transient again, as it was given, after ${when} changes`, async (kit) => {
      const pmf = await kit.open([Journey]);
      const { pm, tx } = begin(pmf);
      const journey = changeJourney(pm.makePersistent(newJourney()));
      if (flushes) await pm.flush();
      await tx.rollback();
      assert.deepEqual([getObjectState(journey), getObjectId(journey)], ['transient', null]);
      assert.deepEqual(fieldsOf(journey), fieldsOf(newJourney()));
      const id = await store(pmf, changeJourney(journey));
      assert.deepEqual(fieldsOf(await reread(pmf, id)), fieldsOf(changeJourney(newJourney())));
    });
  }

  define('held-collections', 'A collection that was read before a rollback shows it, and stays live', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    const { pm, tx } = begin(pmf);
    const journey = await pm.getObjectById(Journey, id, { fetch: JOURNEY_PATHS });
    const { legs, tags, costs } = journey;
    changeJourney(journey);
    await pm.flush();
    await tx.rollback();
    assert.deepEqual([[...legs], [...tags], [...costs]], [['a', 'b'], ['x'], [['bus', 2]]]);
    await pm.transaction(() => (legs.push('z'), tags.add('z')));
    const stored = await reread(pmf, id);
    assert.deepEqual(
      [[...stored.legs], [...stored.tags].sort()],
      [
        ['a', 'b', 'z'],
        ['x', 'z'],
      ],
    );
  });

  define('assigned-values', 'A rollback brings back the values that assignments replaced', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    const { pm, tx } = begin(pmf);
    const journey = await pm.getObjectById(Journey, id, { fetch: JOURNEY_PATHS });
    const other = changeJourney(newJourney());
    Object.assign(journey, other);
    await pm.flush();
    await tx.rollback();
    assert.deepEqual(
      [fieldsOf(journey), fieldsOf(other)],
      [fieldsOf(newJourney()), fieldsOf(changeJourney(newJourney()))],
    );
  });

  define('unloaded', 'What was changed without being loaded loads as it is stored after a rollback', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    const { pm, tx } = begin(pmf);
    const journey = Object.assign(pm.getReference(Journey, id), { name: 'blind', diary: 'blind' });
    journey.legs.push('c');
    journey.tags.add('y');
    await pm.flush();
    await pm.retrieve(journey);
    await tx.rollback();
    assert.deepEqual(fieldsOf(await pm.retrieve(journey)), fieldsOf(newJourney()));
  });

  define('loaded-after-flush', 'A collection that was loaded after a flush keeps nothing of it', async (kit) => {
    const { pm, tx } = begin(await storeSchool(kit));
    const [ann, second] = [await pm.getObjectById(Student, 'ann'), await pm.getObjectById(Teacher, 'second')];
    pm.getReference(Student, 'bob').tutor = second;
    pm.deletePersistent(ann);
    await pm.flush();
    const art = await pm.getObjectById(Course, 'art', { fetch: ['students'] });
    await pm.retrieve(second);
    await tx.rollback();
    await Promise.all([pm.retrieve(art), pm.retrieve(second)]);
    assert.deepEqual([names(art.students), names(second.students)], [['ann'], []]);
  });

  define('dependents', 'A rollback brings back a deleted object with its dependent objects', async (kit) => {
    const pmf = await kit.open([Topic]);
    const id = await store(pmf, make(Topic, { forum: new Forum(), tags: ['a'], replies: [new Reply(), new Reply()] }));
    const { pm, tx } = begin(pmf);
    const topic = await pm.retrieve(await pm.getObjectById(id));
    const replies = [...topic.replies];
    pm.deletePersistent(topic);
    await pm.flush();
    await tx.rollback();
    assert.ok(topic === (await pm.getObjectById(id)) && replies.every((reply, i) => topic.replies[i] === reply));
    await pm.transaction(() => (replies[0].content = 'alive'));
    assert.deepEqual((await all(pmf, Reply)).map(({ content }) => content).sort(), ['', 'alive']);
  });

  define('superseded', 'A rollback gives a key back to the deleted object that a new one took it from', async (kit) => {
    const pmf = await kit.open([Account]);
    await store(pmf, make(Account, { code: 'a', balance: 1 }));
    const { pm, tx } = begin(pmf);
    const old = await pm.getObjectById(Account, 'a');
    pm.deletePersistent(old);
    pm.makePersistent(make(Account, { code: 'a', balance: 2 }));
    await pm.flush();
    await tx.rollback();
    assert.ok(pm.getReference(Account, 'a') === old && old.balance === 1);
  });

  define('version', 'A rollback restores the version, so the next change is not a conflict', async (kit) => {
    const pmf = await kit.open([Account]);
    const id = await store(pmf, make(Account, { code: 'a' }));
    const { pm, tx } = begin(pmf);
    const account = await pm.getObjectById(id);
    const version = getVersion(account);
    account.balance = 1;
    await pm.flush();
    await tx.rollback();
    assert.equal(getVersion(account), version);
    await pm.transaction(() => (account.balance = 2));
  });

  define('generated-key', 'A rollback takes back a generated key, and the object can be stored again', async (kit) => {
    const pmf = await kit.open([Ticket]);
    const { pm, tx } = begin(pmf);
    const ticket = pm.makePersistent(new Ticket());
    await pm.flush();
    const { id } = ticket;
    await tx.rollback();
    assert.deepEqual([ticket.id ?? null, await pm.findObjectById(Ticket, id)], [null, null]);
    await pm.transaction(() => pm.makePersistent(ticket));
    assert.deepEqual(
      (await all(pmf, Ticket)).map((each) => each.id),
      [ticket.id],
    );
  });

  define(
    'new-graph',
    'New objects keep the links between them after a rollback, and can be stored again',
    async (kit) => {
      const pmf = await kit.open([Topic]);
      const forum = make(Forum, { topics: new Set([make(Topic, { replies: [make(Reply, { content: 'r' })] })]) });
      const { pm, tx } = begin(pmf);
      pm.makePersistent(forum);
      await pm.flush();
      await tx.rollback();
      const [topic] = (await reread(pmf, await store(pmf, forum), 'topics.replies')).topics;
      assert.equal(topic.replies[0].content, 'r');
    },
  );

  define('frozen', 'An object that was frozen keeps neither a rollback nor a commit from ending', async (kit) => {
    const pmf = await withAccounts(kit, 'a');
    const { pm, tx } = begin(pmf);
    Object.freeze(addAccount(pm, 'b'));
    await tx.rollback();
    await pm.transaction(async () => pm.deletePersistent(Object.freeze(await pm.getObjectById(Account, 'a'))));
    assert.deepEqual([await balances(pmf), await pm.findObjectById(Account, 'b')], [{}, null]);
  });

  define('failed-commit', 'A commit that fails has rolled back, in the database and in the objects', async (kit) => {
    const pmf = await kit.open([Member]);
    const id = await store(pmf, make(Member, { name: 'Ada' }));
    const { pm, tx } = begin(pmf);
    const ada = Object.assign(await pm.getObjectById(id), { postCount: 5 });
    const twin = pm.makePersistent(make(Member, { name: 'Ada' }));
    await rejects(tx.commit(), ConstraintError, 'UNIQUE_VIOLATION');
    assert.deepEqual([tx.isActive(), ada.postCount, getObjectState(twin)], [false, 0, 'transient']);
    assert.equal((await reread(pmf, id)).postCount, 0);
    await tx.rollback();
    await rejects(tx.rollback(), UserError, 'NO_TRANSACTION');
  });

  define(
    'without-restoring',
    'With restoreValues off, stored objects load afresh and new ones keep their changes',
    async (kit) => {
      const pmf = await kit.open([Journey], { restoreValues: false });
      const id = await store(pmf, newJourney());
      const { pm, tx } = begin(pmf);
      const stored = changeJourney(await pm.getObjectById(Journey, id, { fetch: JOURNEY_PATHS }));
      const added = changeJourney(pm.makePersistent(newJourney()));
      await pm.flush();
      await tx.rollback();
      assert.deepEqual([isLoaded(stored), isLoaded(stored, 'legs')], [false, false]);
      assert.deepEqual(fieldsOf(await pm.retrieve(stored)), fieldsOf(newJourney()));
      assert.deepEqual(fieldsOf(added), fieldsOf(changeJourney(newJourney())));
    },
  );

  define(
    'transient',
    'A rollback restores a transient object that is transactional, whatever restoreValues says',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      for (const restoreValues of [true, false]) {
        const { pm, tx } = begin(pmf, { restoreValues });
        const journey = newJourney();
        await pm.makeTransactional(journey);
        changeJourney(journey);
        await tx.rollback();
        assert.deepEqual(fieldsOf(journey), fieldsOf(newJourney()));
      }
    },
  );

  define(
    'transient-committed',
    'A transactional transient object keeps what was committed, and is not stored',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const pm = pmf.getPersistenceManager();
      const account = new Account();
      await pm.makeTransactional(account);
      await pm.transaction(() => (account.balance = 1));
      account.code = 'outside';
      pm.currentTransaction().begin();
      account.balance = 2;
      await pm.currentTransaction().rollback();
      assert.deepEqual([{ ...account }, await all(pmf, Account)], [{ code: 'outside', balance: 1 }, []]);
    },
  );

  define(
    'transient-savepoint',
    'A savepoint restores transient objects, also those made transactional after it',
    async (kit) => {
      const { pm, tx } = begin(await kit.open([Account]));
      const [early, late] = [new Account(), new Account()];
      await pm.makeTransactional(early);
      early.balance = 1;
      const savepoint = await tx.setSavepoint();
      await pm.makeTransactional(late);
      early.balance = late.balance = 2;
      await tx.rollbackToSavepoint(savepoint);
      assert.deepEqual([early.balance, late.balance], [1, 0]);
      await tx.rollback();
    },
  );
});
