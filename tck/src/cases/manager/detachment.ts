import assert from 'node:assert/strict';
import {
  getObjectId,
  getObjectState,
  getPersistenceManager,
  getVersion,
  isDetached,
  isLoaded,
  isPersistent,
  makeDirty,
  NotLoadedError,
  OptimisticConflictError,
  UserError,
  ValidationError,
  type ObjectId,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { Forum, Member, Reply, Topic } from '../../models/forum.js';
import { Course, Locker, Student, Teacher } from '../../models/school.js';
import { all, make, reread, store } from '../../objects.js';
import {
  changeJourney,
  COUNTERS,
  fieldsOf,
  Journey,
  JOURNEY_PATHS,
  newJourney,
  Ticket,
  Unversioned,
} from './models.js';
import { change, names } from './steps.js';

function copyOf<T extends object>(pmf: PersistenceManagerFactory, id: ObjectId<T>, ...paths: string[]): Promise<T> {
  return pmf.scope(async (pm) => pm.detachCopy(await pm.getObjectById(id), ...paths));
}

function attach<T extends object>(pmf: PersistenceManagerFactory, copy: T): Promise<T> {
  return pmf.transaction((pm) => pm.attach(copy));
}

function newTopic(): Topic {
  const author = make(Member, { name: 'Ada' });
  const replies = ['one', 'two'].map((content) => make(Reply, { content, author }));
  return make(Topic, { title: 'first', forum: make(Forum, { name: 'news' }), author, replies });
}

export const detachment = area('detachment', (define) => {
  define('copy', 'A copy is an instance with the id, version and values of its object, and no manager', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, make(Note, { text: 'a' }));
    const pm = pmf.getPersistenceManager();
    const note = pm.getReference(Note, id);
    const copy = await pm.detachCopy(note);
    assert.ok(copy instanceof Note && copy !== note && id.equals(getObjectId(copy)));
    assert.deepEqual({ ...copy }, { text: 'a', next: null });
    assert.deepEqual([getVersion(copy), getPersistenceManager(copy)], [getVersion(note), null]);
    assert.deepEqual([isDetached(copy), isPersistent(copy), isDetached(note)], [true, false, false]);
  });

  define('paths', 'A copy holds the default fetch group and its paths, whatever else is loaded', async (kit) => {
    const pmf = await kit.open([Topic]);
    const id = await store(pmf, newTopic());
    const pm = pmf.getPersistenceManager();
    const topic = await pm.getObjectById(Topic, id, { fetch: ['forum', 'tags'] });
    const copy = await pm.detachCopy(topic, 'replies.author');
    assert.equal(copy.replies[1].author!.name, 'Ada');
    throws(() => copy.tags, NotLoadedError, 'NOT_LOADED', 'Topic.tags', 'detachCopy');
    throws(() => copy.forum.name, NotLoadedError, 'NOT_LOADED', 'Forum.name');
    assert.deepEqual([isLoaded(copy, 'replies'), isLoaded(copy, 'tags'), isLoaded(copy.forum)], [true, false, false]);
    assert.ok(isDetached(copy.forum) && getObjectId(copy.forum)!.equals(getObjectId(topic.forum)));
  });

  define('one-copy-each', 'An object that is reached twice is copied once, also by detachCopyAll', async (kit) => {
    const pmf = await kit.open([Topic]);
    const pm = pmf.getPersistenceManager();
    const topic = await pm.getObjectById(Topic, await store(pmf, newTopic()), { fetch: ['replies'] });
    const [one, two] = await pm.detachCopyAll(topic.replies, 'topic.replies', 'author');
    assert.ok(one.topic === two.topic && one.topic.replies[1] === two && one.topic.author === one.author);
    assert.equal(one.topic.author!.name, 'Ada');
  });

  define('hollow-key', 'The key of a hollow copy can be read', async (kit) => {
    const pmf = await kit.open([Student]);
    const id = await store(pmf, make(Student, { name: 's', tutor: make(Teacher, { name: 't' }) }));
    assert.equal((await copyOf(pmf, id)).tutor!.name, 't');
  });

  define('shares-nothing', 'Changing a copy in place changes neither its original nor the store', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    await change(pmf, id, async (journey, pm) => {
      changeJourney(await pm.detachCopy(journey, ...JOURNEY_PATHS));
      assert.deepEqual(fieldsOf(journey), fieldsOf(newJourney()));
    });
    assert.deepEqual(fieldsOf(await reread(pmf, id)), fieldsOf(newJourney()));
  });

  define('dirty-in-place', 'A change in place makes a copy dirty, and taking it back makes it clean', async (kit) => {
    const pmf = await kit.open([Journey]);
    const copy = await copyOf(pmf, await store(pmf, newJourney()), 'days');
    copy.days[0].setTime(1);
    assert.equal(getObjectState(copy), 'detached-dirty');
    copy.days[0].setTime(1000);
    assert.equal(getObjectState(copy), 'detached-clean');
  });

  define('flushes-first', 'A copy made in a transaction has the key and version that the commit gives', async (kit) => {
    const pmf = await kit.open([Ticket]);
    const first = await pmf.transaction((pm) => pm.detachCopy(pm.makePersistent(new Ticket())));
    const second = await change(pmf, getObjectId(first)!, (ticket, pm) => {
      ticket.title = 'b';
      return pm.detachCopy(ticket);
    });
    second.title += 'c';
    await attach(pmf, second);
    assert.deepEqual({ ...(await all(pmf, Ticket))[0] }, { id: first.id, title: 'bc' });
  });

  define('batched', 'Copying and attaching 100 objects with a path reads in a few statements', async (kit) => {
    const pmf = await kit.open([Journey]);
    await pmf.transaction((pm) => pm.makePersistentAll(Array.from({ length: 100 }, newJourney)));
    const copies: Journey[] = [];
    const statements = await kit.statements(async () => {
      const pm = pmf.getPersistenceManager();
      for (const journey of await pm.newQuery(Journey).execute()) copies.push(await pm.detachCopy(journey, 'legs'));
      await pmf.transaction((other) => other.attachAll(copies));
    });
    assert.ok(statements.filter(({ sql }) => /^select/i.test(sql)).length <= 6, `${statements.length} statements`);
  });

  define('every-kind', 'Attaching stores the changes to every kind of field, and shares no value', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    const copy = changeJourney(await copyOf(pmf, id, ...JOURNEY_PATHS));
    await pmf.transaction(async (pm) => {
      const journey = await pm.attach(copy);
      assert.ok(journey !== copy && journey === pm.getReference(Journey, id) && isDetached(copy));
      copy.start.setTime(1);
      copy.legs.push('late');
    });
    assert.deepEqual(fieldsOf(await reread(pmf, id)), fieldsOf(changeJourney(newJourney())));
  });

  define('only-changes', 'Attaching writes only the fields that were changed on the copy', async (kit) => {
    const pmf = await kit.open([Unversioned]);
    const id = await store(pmf, make(Unversioned, { name: 'a' }));
    const copy = await copyOf(pmf, id);
    copy.note = 'mine';
    await change(pmf, id, (counter) => (counter.count = 5));
    await attach(pmf, copy);
    const { note, count } = await reread(pmf, id);
    assert.deepEqual([note, count], ['mine', 5]);
  });

  define('unchanged', 'An unchanged copy raises no version, unless makeDirty was called for it', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, new Note());
    const copy = await copyOf(pmf, id);
    await attach(pmf, copy);
    assert.equal(getVersion(await reread(pmf, id)), getVersion(copy));
    makeDirty(copy, 'text');
    assert.equal(getObjectState(copy), 'detached-dirty');
    await attach(pmf, copy);
    assert.equal(getVersion(await reread(pmf, id)), Number(getVersion(copy)) + 1);
  });

  define('assign-uncopied', 'A field that was not copied can be assigned, and is then attached', async (kit) => {
    const pmf = await kit.open([Journey]);
    const id = await store(pmf, newJourney());
    await attach(pmf, Object.assign(await copyOf(pmf, id), { diary: 'sun', tags: new Set(['z']) }));
    const { diary, tags, legs } = await reread(pmf, id);
    assert.deepEqual([diary, [...tags], [...legs]], ['sun', ['z'], ['a', 'b']]);
  });

  define('graph', 'Changed, added and removed objects that a copy reaches are attached with it', async (kit) => {
    const pmf = await kit.open([Topic]);
    const id = await store(pmf, newTopic());
    const copy = await copyOf(pmf, id, 'replies');
    const added = make(Reply, { content: 'three', author: copy.author });
    copy.replies[1].content = 'TWO';
    copy.replies = [copy.replies[1], added];
    const topic = await attach(pmf, copy);
    assert.deepEqual(
      topic.replies.map(({ content }) => content),
      ['TWO', 'three'],
    );
    const stored = await all(pmf, Reply, 'author');
    assert.deepEqual(stored.map(({ content, author }) => `${content} ${author!.name}`).sort(), [
      'TWO Ada',
      'three Ada',
    ]);
    assert.ok(!isPersistent(added) && added.author === copy.author, 'What was given must stay as it was.');
  });

  define('either-side', 'A relation that is changed on one side of the copies is changed on both', async (kit) => {
    const pmf = await kit.open([Student]);
    const students = new Set([make(Student, { name: 'a' }), make(Student, { name: 'b' })]);
    const first = await store(pmf, make(Teacher, { name: 'first', students }));
    const second = await store(pmf, make(Teacher, { name: 'second' }));
    const [from, to] = [await copyOf(pmf, first, 'students'), await copyOf(pmf, second, 'students')];
    const [a, b] = from.students;
    a.tutor = to;
    to.students.add(b);
    await attach(pmf, from);
    assert.deepEqual(
      [names((await reread(pmf, first)).students), names((await reread(pmf, second)).students)],
      [[], ['a', 'b']],
    );
  });

  define('one-to-one', 'A one-to-one target that is handed over on copies ends up with its new holder', async (kit) => {
    const pmf = await kit.open([Student]);
    const id = await store(pmf, make(Locker, { name: 'l', student: make(Student, { name: 'old' }) }));
    const student = await copyOf(pmf, await store(pmf, make(Student, { name: 'new' })));
    student.locker = await copyOf(pmf, id, 'student');
    student.locker.student = null;
    await attach(pmf, student);
    assert.equal((await reread(pmf, id)).student!.name, 'new');
  });

  define('keeps-others-children', 'Attaching a mapped set keeps what others have added to it since', async (kit) => {
    const pmf = await kit.open([Course]);
    const id = await store(pmf, make(Course, { name: 'c', students: new Set([make(Student, { name: 'gone' })]) }));
    const copy = await copyOf(pmf, id, 'students');
    await change(pmf, id, (course) => course.students.add(make(Student, { name: 'theirs' })));
    copy.students = new Set([make(Student, { name: 'mine' })]);
    await attach(pmf, copy);
    assert.deepEqual(names((await reread(pmf, id)).students), ['mine', 'theirs']);
  });

  for (const [strategy, cls] of Object.entries(COUNTERS)) {
    define(`outdated-${strategy}`, `A copy is attached only while its ${strategy} version holds`, async (kit) => {
      const pmf = await kit.open([cls]);
      const id = await store(pmf, make(cls, { name: 'a' }));
      const [first, second] = [await copyOf(pmf, id), await copyOf(pmf, id)];
      await attach(pmf, Object.assign(first, { count: 1 }));
      second.note = 'late';
      const error = await rejects(attach(pmf, second), OptimisticConflictError, 'OPTIMISTIC_CONFLICT', String(id));
      assert.ok(error.objects.length === 1 && error.objects[0] === second);
      assert.equal((await reread(pmf, id)).note, '');
    });
  }

  define('outdated-reached', 'A reached copy that is out of date matters only if it was changed', async (kit) => {
    const pmf = await kit.open([Topic]);
    const id = await store(pmf, newTopic());
    const copy = await copyOf(pmf, id, 'author');
    await change(pmf, getObjectId(copy.author!)!, (member) => member.postCount++);
    copy.title = 'second';
    copy.author!.name = 'Eve';
    await pmf.transaction(async (pm) => {
      await rejects(pm.attach(copy), OptimisticConflictError, 'OPTIMISTIC_CONFLICT', 'Member');
      assert.equal((await pm.getObjectById(id)).title, 'first');
      copy.author!.name = 'Ada';
      await pm.attach(copy);
    });
    assert.equal((await reread(pmf, id)).title, 'second');
  });

  define(
    'deleted-since',
    'A copy of an object that was deleted since is a conflict, and is not stored',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const id = await store(pmf, new Note());
      const copy = await copyOf(pmf, id);
      await change(pmf, id, (note, pm) => pm.deletePersistent(note));
      await rejects(attach(pmf, copy), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
      assert.deepEqual(await all(pmf, Note), []);
    },
  );

  define('past-the-cache', 'A current copy is attached though the cache holds an older version', async (kit) => {
    const [cached, other] = [await kit.open([Note], { cache: true }), await kit.open([Note])];
    const id = await store(other, new Note());
    await reread(cached, id);
    await change(other, id, (note) => (note.text = 'a'));
    const copy = await copyOf(other, id);
    copy.text += 'b';
    await attach(cached, copy);
    assert.equal((await reread(other, id)).text, 'ab');
  });

  define('checked-at-commit', 'The version of an attached copy is checked again at commit', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, new Note());
    const pm = pmf.getPersistenceManager();
    pm.currentTransaction().begin();
    await pm.attach(await copyOf(pmf, id));
    await change(pmf, id, (note) => (note.text = 'theirs'));
    await rejects(pm.currentTransaction().commit(), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
  });

  define('rolled-back-version', 'A copy of changes that were rolled back does not pass for current', async (kit) => {
    const pmf = await kit.open([Account]);
    const id = await store(pmf, make(Account, { code: 'a' }));
    const pm = pmf.getPersistenceManager();
    pm.currentTransaction().begin();
    const copy = await pm.detachCopy(Object.assign(await pm.getObjectById(id), { balance: 100 }));
    await pm.currentTransaction().rollback();
    await change(pmf, id, (account) => (account.balance = 1));
    copy.balance++;
    await rejects(attach(pmf, copy), OptimisticConflictError, 'OPTIMISTIC_CONFLICT');
  });

  define('again', 'A copy is attached again after a rollback, or twice, without doubling new objects', async (kit) => {
    const pmf = await kit.open([Topic]);
    const id = await store(pmf, newTopic());
    const copy = await copyOf(pmf, id, 'replies');
    copy.title = 'second';
    copy.replies.push(make(Reply, { content: 'three' }));
    const pm = pmf.getPersistenceManager();
    pm.currentTransaction().begin();
    await pm.attach(copy);
    await pm.currentTransaction().rollback();
    await pm.transaction(async () => {
      await pm.attach(copy);
      await pm.flush();
      copy.replies[2].content = 'THREE';
      await pm.attach(copy);
    });
    assert.deepEqual(
      (await reread(pmf, id, 'replies')).replies.map(({ content }) => content),
      ['one', 'two', 'THREE'],
    );
  });

  define(
    'refused-change',
    'A changed key or a wrong value fails the attach, and nothing of it is stored',
    async (kit) => {
      const pmf = await kit.open([Topic, Account]);
      const account = Object.assign(await copyOf(pmf, await store(pmf, make(Account, { code: 'a' }))), { code: 'b' });
      await rejects(attach(pmf, account), UserError, 'INVALID_STATE', 'Account.code');
      const id = await store(pmf, newTopic());
      const topic = Object.assign(await copyOf(pmf, id), { title: 'second', content: 5 });
      const commit = pmf.transaction((pm) =>
        rejects(pm.attach(topic), ValidationError, 'INVALID_VALUE', 'Topic.content'),
      );
      await rejects(commit, UserError, 'ROLLBACK_ONLY');
      assert.equal((await reread(pmf, id)).title, 'first');
    },
  );

  define('undeclared', 'An undeclared property on a copy is refused', async (kit) => {
    const pmf = await kit.open([Note]);
    const copy = Object.assign(await copyOf(pmf, await store(pmf, new Note())), { txet: 'a' });
    await rejects(attach(pmf, copy), UserError, 'UNDECLARED_PROPERTY', 'Note.txet');
  });

  define(
    'must-be-attached',
    'A copy needs attach, in a transaction, before a managed object can hold it',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const copy = await copyOf(pmf, await store(pmf, new Note()));
      await rejects(pmf.getPersistenceManager().attach(copy), UserError, 'NO_TRANSACTION');
      await rejects(store(pmf, make(Note, { next: copy })), UserError, 'INVALID_STATE', 'attach');
    },
  );
});
