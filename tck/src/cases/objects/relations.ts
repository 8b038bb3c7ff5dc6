import assert from 'node:assert/strict';
import { isLoaded, UserError, type Class, type PersistenceManager, type PersistenceManagerFactory } from '@tsdo/spec';
import { area } from '../../case.js';
import { throws } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { Course, Locker, Student, Teacher } from '../../models/school.js';
import { make } from '../../objects.js';

const names = (objects: Iterable<{ name: string }>): string[] => [...objects].map(({ name }) => name);

/** Ada has a tutor, a locker and a course. Bob has none. */
async function school(kit: Kit): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Student]);
  await pmf.transaction((pm) => {
    const [art, maths] = [make(Course, { name: 'art' }), make(Course, { name: 'maths' })];
    const tutor = make(Teacher, { name: 'Kim', timetable: [maths, art, maths, art] });
    const ada = make(Student, { name: 'Ada', tutor, locker: make(Locker, { name: 'L1' }), courses: new Set([art]) });
    pm.makePersistentAll([ada, make(Student, { name: 'Bob' }), make(Teacher, { name: 'Lee' })]);
  });
  return pmf;
}

const whole = <T extends object>(pm: PersistenceManager, cls: Class<T>, name: string): Promise<T> =>
  pm.retrieve(pm.getReference(cls, name));
const stored = <T extends object>(pmf: PersistenceManagerFactory, cls: Class<T>, name: string): Promise<T> =>
  pmf.scope((pm) => whole(pm, cls, name));

export const relations = area('relations', (define) => {
  define(
    'at-make-persistent',
    'The other side of each relation between new objects is filled in by makePersistent',
    async (kit) => {
      const pmf = await kit.open([Student]);
      const [tutor, locker, art] = [new Teacher(), new Locker(), new Course()];
      const ada = make(Student, { tutor, locker, courses: new Set([art]) });
      await pmf.transaction((pm) => {
        pm.makePersistent(ada);
        assert.deepEqual([tutor.students.has(ada), locker.student === ada, art.students.has(ada)], [true, true, true]);
      });
    },
  );

  define(
    'add-moves',
    'Adding to a mapped set sets the reference, and takes the object from its old set',
    async (kit) => {
      const pmf = await school(kit);
      await pmf.transaction(async (pm) => {
        const [kim, lee] = [await whole(pm, Teacher, 'Kim'), await whole(pm, Teacher, 'Lee')];
        const [ada] = kim.students;
        lee.students.add(ada);
        assert.deepEqual([ada.tutor?.name, kim.students.size], ['Lee', 0]);
      });
      assert.equal((await stored(pmf, Student, 'Ada')).tutor?.name, 'Lee');
    },
  );

  define('remove-clears', 'Removing from a mapped set makes the reference null', async (kit) => {
    const pmf = await school(kit);
    await pmf.transaction(async (pm) => {
      const ada = await pm.getObjectById(Student, 'Ada');
      ada.tutor!.students.delete(ada);
      assert.equal(ada.tutor, null);
    });
    assert.equal((await stored(pmf, Teacher, 'Kim')).students.size, 0);
  });

  define(
    'remove-unloaded',
    'With neither side loaded, a removal clears the reference only if it was an element',
    async (kit) => {
      const pmf = await school(kit);
      const remove = (teacher: string): Promise<boolean> =>
        pmf.transaction((pm) => pm.getReference(Teacher, teacher).students.delete(pm.getReference(Student, 'Ada')));
      await remove('Lee');
      assert.equal((await stored(pmf, Student, 'Ada')).tutor?.name, 'Kim');
      await remove('Kim');
      assert.equal((await stored(pmf, Student, 'Ada')).tutor, null);
    },
  );

  define(
    'remove-then-load',
    'An object that is loaded after its removal shows the removal before any flush',
    async (kit) => {
      await (
        await school(kit)
      ).transaction(async (pm) => {
        const ada = pm.getReference(Student, 'Ada');
        pm.getReference(Teacher, 'Kim').students.delete(ada);
        assert.equal((await pm.retrieve(ada)).tutor, null);
      });
    },
  );

  define('load-after-change', 'A set that is loaded after unflushed moves shows them', async (kit) => {
    await (
      await school(kit)
    ).transaction(async (pm) => {
      pm.getReference(Student, 'Ada').tutor = pm.getReference(Teacher, 'Lee');
      assert.deepEqual(
        [names((await whole(pm, Teacher, 'Kim')).students), names((await whole(pm, Teacher, 'Lee')).students)],
        [[], ['Ada']],
      );
    });
  });

  define('assign-set', 'Assigning a mapped set unlinks the old elements and links the new', async (kit) => {
    const pmf = await school(kit);
    await pmf.transaction(
      async (pm) => void ((await whole(pm, Teacher, 'Kim')).students = new Set([pm.getReference(Student, 'Bob')])),
    );
    assert.deepEqual(names((await stored(pmf, Teacher, 'Kim')).students), ['Bob']);
  });

  define('many-to-many', 'A many-to-many link can be made and removed from either side', async (kit) => {
    const pmf = await school(kit);
    await pmf.transaction(async (pm) => {
      const [ada, bob, art] = [
        await whole(pm, Student, 'Ada'),
        await whole(pm, Student, 'Bob'),
        await whole(pm, Course, 'art'),
      ];
      art.students.delete(ada);
      art.students.add(bob);
      ada.courses.add(pm.getReference(Course, 'maths'));
      assert.deepEqual([names(ada.courses), names(bob.courses)], [['maths'], ['art']]);
    });
    assert.deepEqual(
      [names((await stored(pmf, Course, 'art')).students), names((await stored(pmf, Course, 'maths')).students)],
      [['Bob'], ['Ada']],
    );
  });

  define(
    'delete-linked',
    'Deleting an object takes it out of the sets and lists that are the other side of its own',
    async (kit) => {
      const pmf = await school(kit);
      await pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Course, 'art')));
      await pmf.transaction((pm) => pm.getReference(Teacher, 'Kim').timetable.push(make(Course, { name: 'new' })));
      assert.deepEqual(names((await stored(pmf, Teacher, 'Kim')).timetable), ['maths', 'maths', 'new']);
      assert.equal((await stored(pmf, Student, 'Ada')).courses.size, 0);
    },
  );

  define(
    'delete-shows-at-once',
    'A deleted object leaves the loaded fields that mirror it, though its own are not loaded',
    async (kit) => {
      await (
        await school(kit)
      ).transaction(async (pm) => {
        const locker = await pm.getObjectById(Locker, 'L1');
        const ada = locker.student!;
        assert.equal(isLoaded(ada), false);
        pm.deletePersistent(ada);
        assert.equal(locker.student, null);
      });
    },
  );

  define('delete-leaves-loaded-set', 'A deleted object leaves a loaded many-to-many set at once', async (kit) => {
    await (
      await school(kit)
    ).transaction(async (pm) => {
      const art = await whole(pm, Course, 'art');
      pm.deletePersistentAll(art.students);
      assert.equal(art.students.size, 0);
    });
  });

  define('one-to-one', 'Taking the target of a one-to-one relation takes it from its holder', async (kit) => {
    const pmf = await school(kit);
    await pmf.transaction(async (pm) => {
      const [ada, bob] = await pm.getObjectsById(Student, ['Ada', 'Bob'], { fetch: ['locker'] });
      const locker = ada.locker!;
      locker.student = bob;
      assert.deepEqual([ada.locker, bob.locker === locker], [null, true]);
    });
    assert.equal((await stored(pmf, Locker, 'L1')).student?.name, 'Bob');
  });

  define(
    'one-to-one-unloaded',
    'The holder of a one-to-one target lets go of it even if it was never loaded',
    async (kit) => {
      const pmf = await school(kit);
      await pmf.transaction((pm) => void (pm.getReference(Student, 'Bob').locker = pm.getReference(Locker, 'L1')));
      assert.deepEqual(
        [(await stored(pmf, Student, 'Ada')).locker, (await stored(pmf, Locker, 'L1')).student?.name],
        [null, 'Bob'],
      );
    },
  );

  define('two-managers-add', 'Two managers that each add a child to one parent keep both', async (kit) => {
    const pmf = await school(kit);
    const managers = [pmf.getPersistenceManager(), pmf.getPersistenceManager()];
    for (const [i, pm] of managers.entries()) {
      pm.currentTransaction().begin();
      (await whole(pm, Teacher, 'Lee')).students.add(make(Student, { name: `new ${i}` }));
      (await whole(pm, Student, 'Bob')).courses.add(make(Course, { name: `new ${i}` }));
    }
    for (const pm of managers) await pm.currentTransaction().commit();
    assert.deepEqual(names((await stored(pmf, Teacher, 'Lee')).students), ['new 0', 'new 1']);
    assert.deepEqual(names((await stored(pmf, Student, 'Bob')).courses), ['new 0', 'new 1']);
  });

  define(
    'stale-set',
    'Adding to a set that was loaded in an earlier transaction is stored, though it seemed to be there',
    async (kit) => {
      const pmf = await school(kit);
      const pm = pmf.getPersistenceManager();
      const art = await whole(pm, Course, 'art');
      const [ada] = art.students;
      await pmf.transaction(async (other) => (await whole(other, Student, 'Ada')).courses.clear());
      await pm.transaction(() => art.students.add(ada));
      assert.deepEqual(names((await stored(pmf, Student, 'Ada')).courses), ['art']);
    },
  );

  define(
    'renewed-with-owner',
    'Once its owner is read again, retrieving a mapped set gives what others have added',
    async (kit) => {
      const pmf = await school(kit);
      const pm = pmf.getPersistenceManager();
      await whole(pm, Teacher, 'Lee');
      await pmf.transaction((other) =>
        other.getReference(Teacher, 'Lee').students.add(other.getReference(Student, 'Bob')),
      );
      assert.deepEqual(names((await pm.retrieve(await pm.getObjectById(Teacher, 'Lee'), 'students')).students), [
        'Bob',
      ]);
    },
  );

  define(
    'hollow-after-rollback',
    'An object that a rollback makes hollow again keeps no loaded collection',
    async (kit) => {
      const pm = (await school(kit)).getPersistenceManager();
      const art = pm.getReference(Course, 'art');
      pm.currentTransaction().begin();
      pm.deletePersistent(art);
      await pm.flush();
      await pm.currentTransaction().rollback();
      assert.deepEqual([isLoaded(art, 'students'), isLoaded(art, 'teachers')], [false, false]);
    },
  );

  define('foreign-object', `Another manager's object is refused, and neither side changes`, async (kit) => {
    const pmf = await school(kit);
    const foreign = await whole(pmf.getPersistenceManager(), Teacher, 'Lee');
    await pmf.transaction(async (pm) => {
      const bob = await pm.getObjectById(Student, 'Bob');
      throws(() => (bob.tutor = foreign), UserError, 'WRONG_MANAGER', 'Teacher');
      assert.deepEqual([bob.tutor, foreign.students.size], [null, 0]);
    });
  });
});
