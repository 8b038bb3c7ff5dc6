import assert from 'node:assert/strict';
import { isDirty, UserError, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { throws } from '../../expect.js';
import { Student, Teacher } from '../../models/school.js';
import { make, reread, store } from '../../objects.js';
import { Journey, newJourney, Place } from './models.js';
import { begin, change, names } from './steps.js';

export const secondClass = area('second-class', (define) => {
  define('notifies', 'A change to a second-class object of any type makes its owner dirty at once', async (kit) => {
    const pmf = await kit.open([Journey]);
    const pm = pmf.getPersistenceManager();
    const journey = await pm.getObjectById(await store(pmf, newJourney()));
    const [date, place] = [pm.newSCOInstance(Date, journey, 'start'), pm.newSCOInstance(Place, journey, 'place')];
    const [list, set] = [pm.newSCOInstance(Array, journey, 'legs'), pm.newSCOInstance(Set, journey, 'tags')];
    const map = pm.newSCOInstance(Map, journey, 'costs');
    assert.deepEqual([place, [...list], set, map], [new Place(), [], new Set(), new Map()]);
    const changes = [
      () => date.setUTCFullYear(2000),
      () => (place.city = 'Oslo'),
      () => list.push('a'),
      () => (list[0] = 'b'),
      () => set.add('a'),
      () => map.set('a', 1),
    ];
    for (const mutate of changes) {
      throws(mutate, UserError, 'NO_TRANSACTION', 'Journey.');
      pm.currentTransaction().begin();
      mutate();
      assert.ok(isDirty(journey), String(mutate));
      await pm.currentTransaction().rollback();
    }
  });

  define(
    'untracked-manager',
    'A second-class Date or embedded value is stored with requireTrackedSCO off',
    async (kit) => {
      const pmf = await kit.open([Journey]);
      const id = await store(pmf, newJourney());
      await change(pmf, id, async (journey, pm) => {
        pm.requireTrackedSCO = false;
        journey.start = pm.newSCOInstance(Date, journey, 'start');
        journey.place = pm.newSCOInstance(Place, journey, 'place');
        await pm.flush();
        journey.start.setTime(9);
        journey.place.city = 'Oslo';
      });
      const stored = await reread(pmf, id);
      assert.deepEqual([+stored.start, stored.place.city], [9, 'Oslo']);
    },
  );

  define(
    'stands-for-field',
    `Once assigned, a second-class collection is the field's, in later transactions too`,
    async (kit) => {
      const pmf = await kit.open([Journey]);
      const pm = pmf.getPersistenceManager();
      const journey = await pm.getObjectById(await store(pmf, newJourney()));
      const legs = pm.newCollectionInstance(Array, journey, 'legs', String, false, 10, null, ['b']);
      const tags = pm.newCollectionInstance(Set, journey, 'tags', String, false, null, 0.75, ['b']);
      const costs = pm.newMapInstance(Map, journey, 'costs', String, Number, false, null, null, [['b', 1]]);
      await pm.transaction(() => Object.assign(journey, { legs, tags, costs }));
      await pm.transaction(() => {
        legs.unshift('0', 'a');
        tags.add('c');
        costs.set('c', 2);
        journey.legs.push('c');
        journey.tags.delete('b');
        assert.deepEqual([[...legs], legs.length, [...tags], tags.size], [['0', 'a', 'b', 'c'], 4, ['c'], 1]);
      });
      const stored = await reread(pmf, pm.getObjectId(journey)!);
      assert.deepEqual([[...stored.legs], [...stored.tags], stored.costs.get('c')], [['0', 'a', 'b', 'c'], ['c'], 2]);
    },
  );

  define(
    'new-owner',
    'A second-class set of a new object keeps the other side of its relation in step',
    async (kit) => {
      const pmf = await kit.open([Teacher]);
      const { pm, tx } = begin(pmf);
      const [teacher, student] = [make(Teacher, { name: 't' }), make(Student, { name: 'b' })];
      const students = (teacher.students = pm.newCollectionInstance(Set, teacher, 'students', Student, false));
      students.add(make(Student, { name: 'a' }));
      pm.makePersistent(teacher);
      students.add(student);
      assert.equal(student.tutor, teacher);
      await tx.commit();
      assert.deepEqual(names((await reread(pmf, pm.getObjectId(teacher)!)).students), ['a', 'b']);
    },
  );

  define('restricts', 'A second-class collection refuses other types, and null unless it is allowed', async (kit) => {
    const pm = (await kit.open([Journey])).getPersistenceManager();
    const journey = new Journey();
    const list: unknown[] = pm.newCollectionInstance(Array, journey, 'legs', String, false);
    const map: Map<unknown, unknown> = pm.newMapInstance(Map, journey, 'costs', String, Number, false);
    const refused = [
      () => list.push('a', 1),
      () => list.splice(0, 0, null),
      () => (list[0] = 1),
      () => map.set(1, 1),
      () => map.set('a', 'b'),
      () => map.set('a', null),
      () => pm.newCollectionInstance(Set, journey, 'tags', String, false, null, null, [1]),
    ];
    for (const mutate of refused) throws(mutate, ValidationError, 'INVALID_VALUE', 'Journey.');
    assert.deepEqual([list.length, map.size], [0, 0]);
    assert.equal(pm.newCollectionInstance(Set, journey, 'tags', String, true).add(null as never).size, 1);
  });

  define('arguments', 'The factories refuse a wrong type, field, owner, capacity or load factor', async (kit) => {
    const pm = (await kit.open([Journey])).getPersistenceManager();
    const journey = new Journey();
    const refused: [() => unknown, string][] = [
      [() => pm.newSCOInstance(Set, journey, 'legs'), 'Journey.legs'],
      [() => pm.newSCOInstance(Date, journey, 'name'), 'Journey.name'],
      [() => pm.newSCOInstance(Date, journey, 'strat' as never), `'start'`],
      [() => pm.newCollectionInstance(Map as never, journey, 'costs'), 'Array or Set'],
      [() => pm.newCollectionInstance(Set, journey, 'tags', String, true, -1), 'initialCapacity'],
      [() => pm.newMapInstance(Map, journey, 'costs', String, Number, true, 1, 0), 'loadFactor'],
    ];
    for (const [call, mention] of refused) throws(call, UserError, 'INVALID_ARGUMENT', mention);
    throws(() => pm.newSCOInstance(Date, null as never, 'start' as never), UserError, 'NOT_PERSISTENT_CLASS');
  });
});
