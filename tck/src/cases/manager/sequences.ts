import assert from 'node:assert/strict';
import { area } from '../../case.js';
import { Course, Student } from '../../models/school.js';
import { make, store } from '../../objects.js';
import { names } from './steps.js';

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
});
