import assert from 'node:assert/strict';
import { getObjectId, type PersistenceManager, type PersistenceManagerFactory } from '@tsdo/spec';
import { area } from '../../case.js';
import { Note } from '../../models/account.js';
import { Course, Locker, Student, Teacher } from '../../models/school.js';
import { all, make, reread, store } from '../../objects.js';
import { change, names } from './steps.js';

/** A manager that has seen a student with a locker and a tutor, and has evicted all three. */
async function evictedStudent(
  pmf: PersistenceManagerFactory,
): Promise<{ pm: PersistenceManager; student: Student; locker: Locker; tutor: Teacher }> {
  const pm = pmf.getPersistenceManager();
  const [locker, tutor] = [make(Locker, { name: 'l' }), make(Teacher, { name: 't' })];
  const student = await pm.transaction(() => pm.makePersistent(make(Student, { name: 's', locker, tutor })));
  pm.evictAll();
  return { pm, student, locker, tutor };
}

/** Faults that take several steps of one long-lived manager to show. */
export const sequences = area('sequences', (define) => {
  define(
    'delete-after-link',
    'A deleted object leaves a many-to-many set that it was put into, not loaded into',
    async (kit) => {
      const pmf = await kit.open([Student]);
      const pm = pmf.getPersistenceManager();
      const course = pm.getReference(Course, await store(pmf, make(Course, { name: 'c' })));
      const student = await pm.transaction(() => pm.makePersistent(make(Student, { courses: new Set([course]) })));
      await pm.transaction(() => {
        pm.deletePersistent(course);
        assert.deepEqual(names(student.courses), []);
      });
    },
  );

  define(
    'evicted-holder-gone',
    'A one-to-one target is taken though its last known holder was deleted since',
    async (kit) => {
      const pmf = await kit.open([Student]);
      const { pm, student, locker } = await evictedStudent(pmf);
      await pmf.transaction((other) => other.deletePersistent(other.getReference(Student, student.name)));
      await pm.transaction(() => pm.makePersistent(make(Student, { name: 'next', locker })));
      assert.equal((await reread(pmf, pm.getObjectId(locker)!)).student!.name, 'next');
    },
  );

  define(
    'evicted-holder-moved',
    'Taking a one-to-one target spares its last known holder, and frees its real one',
    async (kit) => {
      const pmf = await kit.open([Student]);
      const { pm, student, locker } = await evictedStudent(pmf);
      await change(pmf, pm.getObjectId(student)!, (theirs, other) => {
        other.makePersistent(make(Student, { name: 'real', locker: theirs.locker }));
        theirs.locker = make(Locker, { name: 'other' });
      });
      await pm.transaction(() => pm.makePersistent(make(Student, { name: 'next', locker })));
      const lockers = (await all(pmf, Student)).map((each) => `${each.name} ${each.locker?.name}`);
      assert.deepEqual(lockers.sort(), ['next l', 'real undefined', 's other']);
    },
  );

  define(
    'evicted-element-moved',
    'Removing a hollow object from a set goes by where it is, not where it was',
    async (kit) => {
      const pmf = await kit.open([Student]);
      const { pm, student, tutor } = await evictedStudent(pmf);
      const id = pm.getObjectId(student)!;
      await change(pmf, id, (theirs) => (theirs.tutor = make(Teacher, { name: 'new' })));
      await pm.transaction(() => tutor.students.delete(student));
      assert.equal((await reread(pmf, id)).tutor?.name, 'new');
      await pm.transaction(async () => (await pm.retrieve(student), pm.evict(student)));
      await change(pmf, id, (theirs, other) => (theirs.tutor = other.getReference(Teacher, tutor.name)));
      await pm.transaction(() => tutor.students.delete(student));
      assert.equal((await reread(pmf, id)).tutor?.name, undefined);
    },
  );

  define(
    'hollow-leaves-deleted',
    'A hollow object leaves a deleted one before the delete, though a cycle holds it up',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const note = make(Note, { text: 'holder', next: make(Note, { text: 'old' }) });
      await store(pmf, note);
      await pmf.transaction((pm) => {
        const [first, second] = ['a', 'b'].map((text) => make(Note, { text }));
        [first.next, second.next] = [second, first];
        pm.getReference(Note, getObjectId(note)!).next = first;
        pm.deletePersistent(pm.getReference(Note, getObjectId(note.next)!));
      });
      assert.deepEqual((await all(pmf, Note)).map(({ text }) => text).sort(), ['a', 'b', 'holder']);
    },
  );
});
