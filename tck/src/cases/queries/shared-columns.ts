import { field, persistent } from '@tsdo/spec';
import { area } from '../../case.js';
import { make } from '../../objects.js';
import { named, Trial } from './trial.js';

class Desk {
  org = 0;
  id = 0;
  name = '';
}
class Clerk {
  org = 0;
  id = 0;
  name = '';
  desk: Desk | null = null;
}
const keyed = { org: field.int(), id: field.int(), name: field.string() };
persistent(Desk, keyed, { primaryKey: ['org', 'id'] });
persistent(
  Clerk,
  { ...keyed, desk: field.ref(() => Desk, { nullable: true, column: ['org', 'desk_id'] }) },
  { primaryKey: ['org', 'id'] },
);

export const sharedColumns = area('query-shared-columns', (define) => {
  define('null-reference', 'A null reference is one null, though it shares a column with the key', async (kit) => {
    const q = await Trial.of(
      kit,
      [Clerk],
      [
        make(Clerk, { org: 1, id: 1, name: 'a' }),
        make(Clerk, { org: 2, id: 1, name: 'b' }),
        make(Clerk, { org: 3, id: 1, name: 'c', desk: make(Desk, { org: 3, id: 5, name: 'oak' }) }),
      ],
    );
    await q.gives('select count(desk), count(distinct desk) from Clerk', [[1, 1]]);
    await q.gives('select distinct desk from Clerk', ['#oak', null]);
    await q.gives('select desk, count(this) from Clerk group by desk', [
      ['#oak', 1],
      [null, 2],
    ]);
    await q.gives('select name from Clerk order by JDOHelper.getObjectId(desk), name desc', ['c', 'b', 'a']);
    const withOak = (text: string, expected: unknown[]): Promise<void> =>
      q.gives(async (pm) => pm.newQuery(text).setParameters(await named(pm, Desk, 'oak')), expected);
    await withOak('select name from Clerk where desk != :oak', []);
    await withOak('select desk.orElse(:oak) from Clerk', ['#oak', '#oak', '#oak']);
  });
});
