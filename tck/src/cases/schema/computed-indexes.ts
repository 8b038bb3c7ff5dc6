import assert from 'node:assert/strict';
import { ConstraintError, field, persistent, UserError, type ClassOptions } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, store } from '../../objects.js';

interface Ticket {
  seat: string;
  state: string;
  holder: string | null;
  row: number;
  voidedAt: Date | null;
}

/** One version of the same class. */
function ticketWith(indexes: ClassOptions<Ticket, keyof Ticket>['indexes']): new () => Ticket {
  class Ticket {
    seat = '';
    state = 'held';
    holder: string | null = null;
    row = 0;
    voidedAt: Date | null = null;
  }
  persistent(
    Ticket,
    {
      seat: field.string(),
      state: field.string(),
      holder: field.text({ nullable: true }),
      row: field.int(),
      voidedAt: field.date({ nullable: true }),
    },
    { indexes },
  );
  return Ticket;
}

const Unindexed = ticketWith([]);
const OneSold = ticketWith([
  { fields: ['seat'], where: `state == "it's \\\\ sold?" && voidedAt == null`, unique: true },
]);
const OnePerHolder = ticketWith([{ expression: 'holder.toLowerCase()', unique: true }]);
const OnePerBlock = ticketWith([{ fields: 'state', expression: ['row / 10', 'seat.substring(0, 1)'], unique: true }]);
const Hinted = ticketWith([{ fields: 'state', where: 'row > 0' }, { expression: 'seat.toUpperCase()' }]);
const SOLD = `it's \\ sold?`;

class Pass {
  code = '';
}
class DayPass extends Pass {}
persistent(Pass, { code: field.string() });
persistent(DayPass, {}, { indexes: [{ expression: 'code.toLowerCase()', unique: true }] });

const INVALID = [
  [{ fields: 'seat', where: 'holdr == "x"' }, `'holder'`],
  [{ fields: 'seat', where: 'row >' }, 'row >'],
  [{ fields: 'seat', where: 'row > :least' }, 'parameters'],
  [{ expression: 'max(row)' }, 'own columns'],
  [{ expression: '1 + 1' }, 'no field'],
] as const;

export const computedIndexes = area('indexes', (define) => {
  const computed = define.needing('computedIndexes');

  computed('partial-unique', 'A partial unique index holds only the objects that meet its condition', async (kit) => {
    const pmf = await kit.open([OneSold]);
    for (const state of ['held', 'held', SOLD]) await store(pmf, make(OneSold, { seat: 'A1', state }));
    await store(pmf, make(OneSold, { seat: 'A1', state: SOLD, voidedAt: new Date(0) }));
    await store(pmf, make(OneSold, { seat: 'a1', state: SOLD }));
    const second = store(pmf, make(OneSold, { seat: 'A1', state: SOLD }));
    await rejects(second, ConstraintError, 'UNIQUE_VIOLATION', 'Ticket.seat');
    assert.equal((await all(pmf, OneSold)).length, 5);
  });

  computed('expression-unique', 'A unique expression refuses equal values, and only those', async (kit) => {
    const pmf = await kit.open([OnePerHolder]);
    const long = 'x'.repeat(1000);
    for (const holder of ['Éva', 'Eva', 'Eva ', null, null, `${long}a`, `${long}b`])
      await store(pmf, make(OnePerHolder, { holder }));
    for (const holder of ['éVA', `${long}A`])
      await rejects(store(pmf, make(OnePerHolder, { holder })), ConstraintError, 'UNIQUE_VIOLATION', 'Ticket.holder');
  });

  computed('several-terms', 'An index can have both fields and expressions', async (kit) => {
    const pmf = await kit.open([OnePerBlock]);
    for (const values of [{}, { row: 10 }, { seat: 'B' }, { state: 'sold' }])
      await store(pmf, make(OnePerBlock, { seat: 'A1', ...values }));
    await rejects(store(pmf, make(OnePerBlock, { seat: 'A2', row: 9 })), ConstraintError, 'UNIQUE_VIOLATION');
  });

  computed(
    'handed-over',
    'A row that leaves a partial index frees its value for another in the same flush',
    async (kit) => {
      const pmf = await kit.open([OneSold]);
      for (const [row, state] of ['held', SOLD, 'held'].entries())
        await store(pmf, make(OneSold, { seat: 'A1', row, state }));
      for (const sold of [0, 2, 1]) {
        await pmf.transaction(async (pm) => {
          for (const ticket of await pm.newQuery(OneSold).execute()) ticket.state = ticket.row === sold ? SOLD : 'held';
        });
      }
      await pmf.transaction(async (pm) => {
        const [held, sold] = await pm.newQuery(OneSold).setOrdering('row').execute();
        held.state = SOLD;
        pm.deletePersistent(sold);
      });
      assert.deepEqual((await all(pmf, OneSold)).map(({ state }) => state).sort(), ['held', SOLD]);
    },
  );

  computed(
    'expression-freed',
    'The values of a unique expression can be swapped and replaced in one flush',
    async (kit) => {
      const pmf = await kit.open([OnePerHolder]);
      for (const holder of ['Ada', 'Bo', 'Cy']) await store(pmf, make(OnePerHolder, { holder }));
      await pmf.transaction(async (pm) => {
        const [ada, bo, cy] = await pm.newQuery(OnePerHolder).setOrdering('holder').execute();
        [ada.holder, bo.holder] = ['BO', 'ADA'];
        pm.deletePersistent(cy);
        pm.makePersistent(make(OnePerHolder, { holder: 'CY' }));
      });
      assert.deepEqual((await all(pmf, OnePerHolder)).map(({ holder }) => holder).sort(), ['ADA', 'BO', 'CY']);
    },
  );

  define('not-unique', 'A partial or expression index that is not unique changes no answer', async (kit) => {
    const pmf = await kit.open([Hinted]);
    for (const row of [0, 1, 1]) await store(pmf, make(Hinted, { seat: 'a', row }));
    const count = (filter: string): Promise<number> =>
      pmf.scope(async (pm) => (await pm.newQuery(Hinted, filter).execute()).length);
    assert.deepEqual([await count('state == "held" && row > 0'), await count('seat.toUpperCase() == "A"')], [2, 3]);
  });

  computed('of-subclass', 'The unique expression of a subclass leaves other classes alone', async (kit) => {
    const pmf = await kit.open([Pass]);
    for (const cls of [Pass, Pass, DayPass]) await store(pmf, make(cls, { code: 'a' }));
    await rejects(store(pmf, make(DayPass, { code: 'A' })), ConstraintError, 'UNIQUE_VIOLATION');
  });

  computed('added', 'Validation warns of a missing unique one, and creating adds it once', async (kit) => {
    await store(await kit.open([Unindexed]), make(Unindexed, { holder: 'Ada' }));
    await kit.open([OnePerHolder], { schema: 'validate' });
    assert.deepEqual(
      kit.warnings.splice(0).map(({ code }) => code),
      ['MISSING_UNIQUE_INDEX'],
    );
    const pmf = await kit.open([OnePerHolder]);
    await rejects(store(pmf, make(OnePerHolder, { holder: 'ADA' })), ConstraintError, 'UNIQUE_VIOLATION');
    const again = await kit.statements(() => kit.open([OnePerHolder]));
    assert.deepEqual([again.filter(({ sql }) => /^(create|alter)/i.test(sql)), kit.warnings], [[], []]);
  });

  computed('invalid', 'JDOQL that no index can hold is refused, with its text and the reason', async (kit) => {
    for (const [index, reason] of INVALID)
      await rejects(kit.open([ticketWith([index])]), UserError, 'INVALID_MODEL', 'index of Ticket', reason);
  });

  define('refused', 'A unique one is either made or refused, and never left out', async (kit) => {
    if (kit.has('computedIndexes')) await kit.open([OneSold]);
    else await rejects(kit.open([OneSold]), UserError, 'INVALID_MODEL', 'computedIndexes');
  });
});
