import assert from 'node:assert/strict';
import { ConstraintError, field, persistent, SchemaError, UserError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, store } from '../../objects.js';

interface Ware {
  name: string;
  stock: number;
  price: string;
  discount: number | null;
  parent: Ware | null;
  tags: Set<string>;
}

/** One version of the same class. */
function wareWith(checks: Record<string, string>): new () => Ware {
  class Ware {
    name = 'ware';
    stock = 0;
    price = '10.00';
    discount: number | null = null;
    parent: Ware | null = null;
    tags = new Set<string>();
  }
  persistent(
    Ware,
    {
      name: field.string(),
      stock: field.int(),
      price: field.decimal({ precision: 8, scale: 2 }),
      discount: field.double({ nullable: true }),
      parent: field.ref(() => Ware, { nullable: true }),
      tags: field.set(field.string()),
    },
    { checks },
  );
  return Ware;
}

const Unchecked = wareWith({});
const Checked = wareWith({
  inStock: 'stock >= 0',
  priced: 'price > 9.5',
  named: `name.length() > 0 && name != "o'clock"`,
  fraction: 'discount > 0.0 && discount < 0.5',
});

function crateClasses(inheritance: 'single-table' | 'joined'): (new () => { weight: number })[] {
  class Crate {
    weight = 0;
  }
  class LightCrate extends Crate {}
  persistent(Crate, { weight: field.int() }, { inheritance });
  persistent(LightCrate, {}, { checks: { light: 'weight < 10' } });
  return [Crate, LightCrate];
}

const INVALID = [
  ['stok >= 0', 'stock'],
  ['stock >= ', 'stock >= '],
  ['stock', 'condition'],
  ['name > 3', 'types'],
  ['stock >= :least', 'parameters'],
  ['parent.stock > 0', 'own columns'],
  ['tags.contains("a")', 'own columns'],
  ['stock >= 0); DROP TABLE ware; --', 'DROP TABLE'],
  ['true', 'no field'],
  [' ', 'empty'],
];

export const checks = area('checks', (define) => {
  const checking = define.needing('checks');

  checking('refuses', 'An insert or update that makes a check false is refused, and names it', async (kit) => {
    const pmf = await kit.open([Checked]);
    const id = await store(pmf, make(Checked, { discount: 0.25 }));
    const breaches = [
      ['inStock', { stock: -1 }],
      ['priced', { price: '9.50' }],
      ['named', { name: '' }],
      ['named', { name: `o'clock` }],
      ['fraction', { discount: 0.5 }],
    ] as const;
    for (const [name, values] of breaches) {
      await rejects(store(pmf, make(Checked, values)), ConstraintError, 'CHECK_VIOLATION', `'${name}' of Ware`);
      const update = pmf.transaction(async (pm) => void Object.assign(await pm.getObjectById(id), values));
      await rejects(update, ConstraintError, 'CHECK_VIOLATION', `'${name}' of Ware`);
    }
    assert.equal((await all(pmf, Checked)).length, 1);
  });

  checking('null-passes', 'A check that is null, because a field is, lets the object pass', async (kit) => {
    const pmf = await kit.open([Checked]);
    await store(pmf, make(Checked, { discount: null }));
    assert.equal((await all(pmf, Checked)).length, 1);
  });

  for (const inheritance of ['single-table', 'joined'] as const) {
    checking(`${inheritance}.of-subclass`, 'The check of a subclass leaves other classes alone', async (kit) => {
      const [Crate, LightCrate] = crateClasses(inheritance);
      const pmf = await kit.open([Crate]);
      await store(pmf, make(Crate, { weight: 10 }));
      await store(pmf, make(LightCrate, { weight: 9 }));
      await rejects(store(pmf, make(LightCrate, { weight: 10 })), ConstraintError, 'CHECK_VIOLATION', 'light');
    });
  }

  checking('missing', 'Validation warns of a missing check, and creating refuses one that rows break', async (kit) => {
    const InStock = wareWith({ inStock: 'stock >= 0' });
    await store(await kit.open([Unchecked]), make(Unchecked, { stock: -1 }));
    await kit.open([InStock], { schema: 'validate' });
    assert.deepEqual(
      kit.warnings.map(({ code }) => code),
      ['MISSING_CHECK'],
    );
    await rejects(kit.open([InStock]), SchemaError, 'SCHEMA_MISMATCH', 'inStock');
  });

  define('invalid', 'A text that is no condition on one row is refused, with the reason', async (kit) => {
    for (const [text, reason] of INVALID)
      await rejects(kit.open([wareWith({ bad: text })]), UserError, 'INVALID_MODEL', `'bad' of Ware`, reason);
  });

  define('refused', 'A check is either made or refused, and never left out', async (kit) => {
    if (kit.has('checks')) await kit.open([Checked]);
    else await rejects(kit.open([Checked]), UserError, 'INVALID_MODEL', `lacks 'checks'`);
  });
});
