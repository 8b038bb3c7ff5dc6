import assert from 'node:assert/strict';
import { getObjectId, isDeleted, isLoaded, QueryError, TimeoutError, UserError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Forum, Reply, Topic } from '../../models/forum.js';
import { all, make } from '../../objects.js';
import { Intern, Person, Specimen, staff, Team } from './models.js';
import { named, onStaff, Trial } from './trial.js';

const names = (found: readonly { name: string }[]): string => found.map(({ name }) => name).join(' ');
const many = <T>(count: number, of: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => of(i));
const SLOW = 'select count(this) from Specimen where a.int + b.int + int < 0 variables Specimen a; Specimen b';

export const execution = area('query-execution', (define) => {
  define(
    'in-the-database',
    'A query is one statement, and brings only the objects that match',
    onStaff(async (q, kit) => {
      const pm = q.pmf.getPersistenceManager();
      let loads = 0;
      pm.addLifecycleListener({ postLoad: () => void loads++ });
      const query = pm.newQuery(
        Person,
        `team.members.contains(m) && m.name.matches('B.*') && age > (select avg(p.age) from Person p)`,
      );
      assert.deepEqual([(await kit.statements(() => query.execute())).length, loads], [1, 1]);
    }),
  );

  define(
    'sees-changes',
    'A query sees changes to every class that it reads',
    onStaff((q) =>
      q.pmf.transaction(async (pm) => {
        const [web, dee] = [await named(pm, Team, 'Web'), await pm.retrieve(await named(pm, Person, 'Dee'), 'tags')];
        web.budget = '5000.00';
        assert.equal(await pm.newQuery(Person, 'salary < (select max(t.budget) from Team t) - 4000').count(), 3);
        dee.tags.push('new');
        assert.equal(await pm.newQuery(Team, `p.tags.contains('new')`).declareVariables('Person p').count(), 3);
      }),
    ),
  );

  define(
    'count',
    'count gives the number of results, and loads none',
    onStaff(async (q) => {
      const counts = {
        'select from Person where age > 20 order by name': 3,
        'select distinct age from Person': 3,
        'select age from Person group by age having count(this) > 1': 1,
        'select t from Person where tags.contains(t)': 5,
        'select max(age) from Person': 1,
        'select from Person range 1, 3': 2,
        'select from Person range 3, 9': 1,
      };
      for (const [text, count] of Object.entries(counts))
        await q.both(text, async (query, where) => assert.equal(await query.count(), count, where));
      const pm = q.pmf.getPersistenceManager();
      pm.addLifecycleListener({ postLoad: () => assert.fail('An object was loaded.') });
      assert.equal(await pm.newQuery(Person, 'age > :n').count(20), 3);
    }),
  );

  define(
    'fetch',
    'Fetch paths start at the objects of the result',
    onStaff(async (q) => {
      await q.both(
        (pm) => pm.newQuery(`select name, team from Person where name == 'Cy'`).fetch('members.tags'),
        async (query) => {
          const [, team] = (await query.executeUnique()) as [string, Team];
          assert.deepEqual(
            [...team.members].map(({ tags }) => [...tags]),
            [[]],
          );
        },
      );
      throws(
        () => q.pmf.getPersistenceManager().newQuery('select name from Person').fetch('team').compile(),
        QueryError,
        'INVALID_QUERY',
        'fetch',
      );
    }),
  );

  define(
    'explain',
    'explain gives the statement that execute sends, with its values',
    onStaff(async (q, kit) => {
      const query = q.pmf.getPersistenceManager().newQuery(Person, 'name == :name').setRange(1, 5);
      const plan = await query.explain('Ada');
      const [{ sql, parameters }] = await kit.statements(() => query.execute('Ada'));
      assert.deepEqual([plan.sql, plan.parameters, String(plan)], [sql, parameters, `${sql}\n${plan.plan}`]);
    }),
  );

  define(
    'cancel',
    'cancel rejects the executions that have not ended, and the query can run again',
    onStaff((q) =>
      q.both('select count(this) from Person where tags.size() > 0', async (query) => {
        const running = [query.execute(), query.count()];
        query.cancel();
        await Promise.all(running.map((each) => rejects(each, UserError, 'QUERY_CANCELLED')));
        query.cancel();
        assert.equal(await query.executeUnique(), 3);
      }),
    ),
  );

  define('time-out', 'A query that passes its time-out rejects, and the manager goes on', async (kit) => {
    const q = await Trial.of(
      kit,
      [Specimen],
      many(120, (int) => make(Specimen, { int })),
    );
    await q.both(SLOW, async (query) => {
      await rejects(query.setTimeout(1).execute(), TimeoutError, 'TIMEOUT', '1 ms');
      assert.equal(await query.setTimeout(0).setFilter('int < 5').executeUnique(), 5);
      throws(() => query.setTimeout(-1), UserError, 'INVALID_ARGUMENT');
    });
  });

  define(
    'many-texts',
    'Queries stay right when there are more of them than are kept compiled',
    onStaff(async (q) => {
      const pm = q.pmf.getPersistenceManager();
      const early = pm.newQuery(Person, 'age == 19').compile();
      for (let age = 0; age < 1200; age++) pm.newQuery(Person, `age == ${age}`).compile();
      assert.deepEqual(
        [
          names(await early.execute()),
          await pm.newQuery(Person, 'age == 25').count(),
          await pm.newQuery(Intern, 'age == 25').count(),
        ],
        ['Dee', 2, 0],
      );
    }),
  );

  define('class-on-first-use', 'A single string can name a class that the factory has not met', async (kit) => {
    assert.deepEqual(
      await (await kit.open([Person])).getPersistenceManager().newQuery('select from Specimen').execute(),
      [],
    );
  });
});

export const inMemory = area('query-in-memory', (define) => {
  define('transient', 'Objects that were never stored can be queried, without any statement', async (kit) => {
    const pm = (await kit.open([Person])).getPersistenceManager();
    const people = staff().filter((each) => each instanceof Person);
    const query = pm.newQuery(
      Person,
      people.toReversed(),
      `boss == :ada && (tags.contains('b') || skills.get('sql') == 2)`,
    );
    assert.deepEqual(
      await kit.statements(async () => assert.equal(names(await query.execute(people[0])), 'Dee Bob')),
      [],
    );
  });

  define(
    'only-candidates',
    'Only the candidates of the class count, each once',
    onStaff(async (q) => {
      const pm = q.pmf.getPersistenceManager();
      const [ada, dee] = [await named(pm, Person, 'Ada'), await named(pm, Person, 'Dee')];
      assert.equal(
        names(
          await pm
            .newQuery()
            .setCandidates(new Set([dee, ada]))
            .setFilter('age > 1')
            .execute(),
        ),
        'Dee Ada',
      );
      assert.equal(names(await pm.newQuery(Intern, [ada, dee, dee] as Intern[]).execute()), 'Dee');
      assert.deepEqual(await pm.newQuery(Person, []).execute(), []);
      throws(() => pm.newQuery(Person, [{}] as Person[]), UserError, 'NOT_PERSISTENT_CLASS');
      await rejects(q.pmf.getPersistenceManager().newQuery(Person, [ada]).execute(), UserError, 'WRONG_MANAGER');
    }),
  );

  define(
    'unflushed',
    'It sees changes and deletes without flushing them',
    onStaff((q, kit) =>
      q.pmf.transaction(async (pm) => {
        const people = await pm.newQuery(Person).setOrdering('name').execute();
        people[0].address!.city = 'Paris';
        people[2].age = 99;
        pm.deletePersistent(people[3]);
        const query = pm.newQuery(Person, people, `address.city == 'Paris' || age > 50 || age < 20`);
        assert.deepEqual(
          await kit.statements(async () => assert.equal(names(await query.execute()), 'Ada Bob Cy')),
          [],
        );
      }),
    ),
  );

  define('batches', 'What is not loaded is loaded in batches, hollow candidates too', async (kit) => {
    const stored = many(200, (i) =>
      make(Person, { name: `p${i}`, team: make(Team, { lead: make(Person, { tags: [`t${i % 2}`] }) }) }),
    );
    const pm = (await Trial.of(kit, [Person], stored)).pmf.getPersistenceManager();
    const hollow = stored.map((each) => pm.getReference(Person, getObjectId(each)!));
    const sent = await kit.statements(async () =>
      assert.equal(await pm.newQuery(Person, hollow, `team.lead.tags.contains('t1')`).count(), 100),
    );
    assert.ok(
      sent.length <=
        4 *
          Math.ceil(
            200 / Math.min(200, (Number(pm.getPersistenceManagerFactory().capabilities.maxListLength) || 200) / 2),
          ),
      `${sent.length} statements`,
    );
    assert.equal(isLoaded(hollow[0], 'tags'), false);
  });
});

export const deleting = area('delete-by-query', (define) => {
  define(
    'count',
    'It deletes the candidates that match, subclasses included, and gives their number',
    onStaff(async (q) => {
      await q.pmf.transaction(async (pm) => {
        const dee = await named(pm, Person, 'Dee');
        assert.equal(await pm.newQuery(Person, ':names.contains(name)').deletePersistentAll(['Cy', 'Dee']), 2);
        assert.deepEqual([isDeleted(dee), await pm.newQuery(Person).count()], [true, 2]);
      });
      await q.finds('true', 'Ada Bob');
    }),
  );

  define('dependents', 'Dependents go too without being counted, and listeners are called for all', async (kit) => {
    const { pmf } = await Trial.of(
      kit,
      [Forum],
      [make(Topic, { forum: new Forum(), replies: [new Reply(), new Reply()] })],
    );
    const received: string[] = [];
    pmf.addLifecycleListener({ preDelete: (object) => void received.push(object.constructor.name) });
    assert.equal(await pmf.transaction((pm) => pm.newQuery(Topic).deletePersistentAll()), 1);
    assert.deepEqual([received, await all(pmf, Reply)], [['Topic', 'Reply', 'Reply'], []]);
  });

  define(
    'flushes-first',
    'Changes are flushed first, even with ignoreCache',
    onStaff((q) =>
      q.pmf.transaction(async (pm) => {
        pm.ignoreCache = true;
        (await named(pm, Person, 'Dee')).age = 20;
        assert.equal(await pm.newQuery(Person, 'age == 19').deletePersistentAll(), 0);
      }),
    ),
  );

  define(
    'in-memory',
    'It deletes only among the candidates that were given',
    onStaff(async (q) => {
      await q.pmf.transaction(async (pm) =>
        assert.equal(await pm.newQuery(Person, [await named(pm, Person, 'Cy')], 'age == 25').deletePersistentAll(), 1),
      );
      await q.finds('true', 'Ada Bob Dee');
    }),
  );

  define(
    'rolled-back',
    'A rollback brings the objects back',
    onStaff(async (q) => {
      const pm = q.pmf.getPersistenceManager();
      pm.currentTransaction().begin();
      await pm.newQuery(Intern).deletePersistentAll();
      await pm.flush();
      await pm.currentTransaction().rollback();
      assert.equal(await pm.newQuery(Intern).count(), 1);
    }),
  );

  define(
    'refusals',
    'A result, grouping, ordering, range, several for unique, undefined or no transaction deletes nothing',
    onStaff(async (q) => {
      await q.pmf.transaction(async (pm) => {
        for (const text of [
          'select name from Person',
          'select into Object from Person',
          'select from Person group by this',
          'select from Person order by age',
          'select from Person range 0, 1',
          'select unique from Person',
        ])
          await rejects(pm.newQuery(text).deletePersistentAll(), QueryError, 'INVALID_QUERY');
        await rejects(pm.newQuery(Person).setRange(0, 1).deletePersistentAll(), QueryError, 'INVALID_QUERY', 'range');
        await rejects(
          pm.newQuery(Person, 'nick == :nick').deletePersistentAll({ nick: undefined }),
          QueryError,
          'INVALID_QUERY',
          'nick',
        );
      });
      await rejects(q.pmf.getPersistenceManager().newQuery(Person).deletePersistentAll(), UserError, 'NO_TRANSACTION');
      await q.finds('true', 'Ada Bob Cy Dee');
    }),
  );
});
