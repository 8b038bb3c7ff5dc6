import assert from 'node:assert/strict';
import { ConstraintError, field, persistent, type ErrorCode } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { make, store } from '../../objects.js';

class Hall {
  name = '';
}
class Seat {
  id = 0;
  code: string | null = null;
  row = 0;
  place = 0;
  hall: Hall | null = null;
}
class Ticket {
  price = 0;
}
persistent(Hall, { name: field.string({ length: 20 }) }, { name: 'Hall', primaryKey: 'name' });
persistent(
  Seat,
  {
    id: field.int(),
    code: field.string({ length: 20, nullable: true, unique: true, column: 'seat_code' }),
    row: field.int(),
    place: field.int(),
    hall: field.ref(() => Hall, { nullable: true }),
  },
  { name: 'Seat', primaryKey: 'id', unique: [['row', 'place']] },
);
persistent(Ticket, { price: field.int() }, { name: 'PricedTicket', checks: { notFree: 'price > 0' } });

/** The class, the fields and the constraint that a refused write names. */
async function detailsOf(writing: Promise<unknown>, code: ErrorCode): Promise<unknown[]> {
  const { className, fields, constraint } = await rejects(writing, ConstraintError, code);
  return [className, fields, constraint];
}

export const constraintDetails = area('constraint-details', (define) => {
  define('unique', 'A unique violation names its class, its fields and its index', async (kit) => {
    const pmf = await kit.open([Seat]);
    await store(pmf, make(Seat, { id: 1, code: 'a' }));
    const clash = (values: Partial<Seat>): Promise<unknown[]> =>
      detailsOf(store(pmf, make(Seat, values)), 'UNIQUE_VIOLATION');
    const [one, group, key] = [
      await clash({ id: 2, code: 'a', row: 1 }),
      await clash({ id: 2 }),
      await clash({ id: 1, row: 1 }),
    ];
    assert.deepEqual(
      [one, group, key].map((each) => each.slice(0, 2)),
      [
        ['Seat', ['code']],
        ['Seat', ['row', 'place']],
        ['Seat', ['id']],
      ],
    );
    assert.ok(typeof one[2] === 'string' && typeof group[2] === 'string' && one[2] !== group[2]);
  });

  define('foreign-key', 'A foreign-key violation names the reference, from whichever side it comes', async (kit) => {
    const pmf = await kit.open([Seat]);
    await store(pmf, make(Seat, { id: 1, hall: make(Hall, { name: 'a' }) }));
    const writes = [
      () => pmf.transaction((pm) => pm.makePersistent(make(Seat, { id: 2, row: 1, hall: pm.getReference(Hall, 'b') }))),
      () => pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Hall, 'a'))),
      () =>
        pmf.transaction((pm) => {
          const hall = pm.getReference(Hall, 'a');
          pm.makePersistent(make(Seat, { id: 2, row: 1, hall }));
          pm.deletePersistent(hall);
        }),
    ];
    for (const write of writes)
      assert.deepEqual((await detailsOf(write(), 'FOREIGN_KEY_VIOLATION')).slice(0, 2), ['Seat', ['hall']]);
  });

  define.needing('checks')(
    'check',
    'A check violation has the declared name, and the fields that it reads',
    async (kit) => {
      const pmf = await kit.open([Ticket]);
      assert.deepEqual(await detailsOf(store(pmf, new Ticket()), 'CHECK_VIOLATION'), [
        'PricedTicket',
        ['price'],
        'notFree',
      ]);
    },
  );
});
