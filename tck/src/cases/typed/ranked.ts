import assert from 'node:assert/strict';
import { field, persistent, QueryError, type PersistenceManager, type TypedQuery } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { make } from '../../objects.js';
import { Trial } from '../queries/trial.js';

class League {
  name = '';
  runners = new Set<Runner>();
}
class Runner {
  name = '';
  club = '';
  points: number | null = null;
  league!: League;
}
persistent(League, { name: field.string(), runners: field.set(() => Runner, { mappedBy: 'league' }) });
persistent(Runner, {
  name: field.string(),
  club: field.string(),
  points: field.int({ nullable: true }),
  league: field.ref(() => League),
});

function runners(kit: Kit): Promise<Trial> {
  const [east, west, none] = ['east', 'west', 'none'].map((name) => make(League, { name }));
  const rows = [
    ['a', 'x', 5, east],
    ['b', 'x', 9, east],
    ['c', 'y', 7, east],
    ['d', 'y', 7, east],
    ['e', 'z', null, east],
    ['f', 'x', 1, west],
    ['g', 'z', 2, west],
  ] as const;
  const all = rows.map(([name, club, points, league]) => make(Runner, { name, club, points, league }));
  return Trial.of(kit, [Runner, League], [east, west, none, ...all]);
}

const ranked = (pm: PersistenceManager): TypedQuery<Runner> =>
  pm.query(Runner).orderBy((r) => [r.points.desc().nullsLast(), r.name]);

export const rankedSubqueries = area('ranked-subqueries', (anywhere) => {
  const define = anywhere.needing('subqueryRanges');

  define('top-of-each', 'The top few of each group are one query', async (kit) => {
    const q = await runners(kit);
    const placed = (from: number, to: number, names: string): Promise<void> =>
      q.gives(
        (pm) =>
          pm
            .query(Runner)
            .where((r) =>
              r.in(
                ranked(pm)
                  .where((other) => other.league.eq(r.league))
                  .range(from, to),
              ),
            )
            .orderBy((r) => r.name)
            .select((r) => r.name)
            .toQuery(),
        [...names],
      );
    await placed(0, 3, 'bcdfg');
    await placed(1, 2, 'cf');
    await placed(2, 2, '');
    await q.finds(
      '(select r from this.league.runners r order by r.points nulls first range 0, :n).contains(this)',
      'a e f g',
      2,
    );
    await q.finds(
      '(select distinct r.points from Runner r order by r.points desc range 1, 3).contains(points)',
      'b c d',
    );
  });

  define('first', 'A subquery with a range of one is a value, whose fields can be followed', async (kit) => {
    const q = await runners(kit);
    await q.gives(
      (pm) =>
        pm
          .query(League)
          .orderBy((l) => l.name)
          .select(
            (l) =>
              ranked(pm)
                .where((r) => r.league.eq(l))
                .asFirst().name,
          )
          .toQuery(),
      ['b', null, 'g'],
    );
    await q.finds('points == (select r.points from Runner r order by r.points range 3, 4)', 'c d');
    q.refuses('points == (select r.points from Runner r range 0, 2)', 'range of one');
  });

  define('aggregated', 'The results of a subquery can be counted and aggregated', async (kit) => {
    const q = await runners(kit);
    await q.gives(
      (pm) =>
        pm
          .query(League)
          .orderBy((l) => l.name)
          .select((l) => {
            const best = ranked(pm)
              .where((r) => r.league.eq(l))
              .range(0, 3)
              .asCollection();
            return [best.size(), best.aggregate((r) => r.points.sum())];
          })
          .toQuery(),
      [
        [3, 23],
        [0, null],
        [2, 3],
      ],
    );
    await q.finds('points > (select avg(n) from (select sum(r.points) from Runner r group by r.club) n) - 3', 'b');
  });

  anywhere('groups', 'A subquery can group, and narrow its groups', async (kit) => {
    const q = await runners(kit);
    await q.finds('(select r.club from Runner r group by r.club having count(r) > 2).contains(club)', 'a b f');
    await q.finds(
      '(select max(r.points) from this.league.runners r group by r.club having count(r) > 1).contains(points)',
      'b c d',
    );
    await q.gives('select name from League where (select r.club from this.runners r group by r.club).isEmpty()', [
      'none',
    ]);
  });

  define('ranked-groups', 'A subquery can take a range of its groups', async (kit) => {
    const q = await runners(kit);
    await q.gives(
      'select (select r.club from this.runners r group by r.club order by max(r.points) desc nulls last range 0, 1) from League order by name',
      ['x', null, 'z'],
    );
  });

  define('wide', 'A wide range for each candidate is taken, or refused by its feature', async (kit) => {
    const { pmf } = await runners(kit);
    const filter = '(select r from this.league.runners r order by r.name range 1, 1000).contains(this)';
    const found = pmf.getPersistenceManager().newQuery(Runner, filter).count();
    if (!pmf.getStoreManager().getDatabaseAdapter().lacks.includes('correlatedResults')) assert.equal(await found, 5);
    else await rejects(found, QueryError, 'INVALID_QUERY', 'correlatedResults', '50');
  });
});
