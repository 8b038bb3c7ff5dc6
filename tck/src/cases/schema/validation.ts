import assert from 'node:assert/strict';
import { ConstraintError, field, persistent, SchemaError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { all, make, store } from '../../objects.js';

class Price {
  amount = '0';
  count = 0;
  label = '';
}
persistent(Price, { amount: field.decimal({ precision: 6, scale: 2 }), count: field.int(), label: field.string() });

class FinerPrice {
  amount = '0';
  count: number | null = null;
  label = new Uint8Array();
  since = new Date();
  tags = new Set<string>();
}
persistent(
  FinerPrice,
  {
    amount: field.decimal({ precision: 6, scale: 4 }),
    count: field.int({ nullable: true }),
    label: field.bytes(),
    since: field.date(),
    tags: field.set(field.string()),
  },
  { table: 'price' },
);

class CountedPrice {
  count = 0;
}
persistent(CountedPrice, { count: field.int() }, { table: 'price' });

class UniqueNote {
  text = '';
}
persistent(UniqueNote, { text: field.string({ length: 40, unique: true }) }, { table: 'note' });

class BareNote {}
persistent(BareNote, {}, { table: 'note' });

class OwnedNote {
  text = '';
  owner: Account | null = null;
}
persistent(
  OwnedNote,
  { text: field.string({ length: 40 }), owner: field.ref(() => Account, { nullable: true }) },
  { table: 'note' },
);

class Memo {
  text = '';
}
persistent(Memo, { text: field.string({ length: 40 }) }, { renamedFrom: 'Note' });

class RewordedNote {
  body: string | null = null;
}
persistent(
  RewordedNote,
  { body: field.string({ length: 40, nullable: true, renamedFrom: 'text' }) },
  { table: 'note' },
);

export const validation = area('validation', (define) => {
  define('every-difference', 'One error lists every difference, each with what to do', async (kit) => {
    await kit.open([Price]);
    const fields = ['amount', 'count', 'label', 'since', 'tags'].map((name) => `FinerPrice.${name}`);
    const { message } = await rejects(
      kit.open([FinerPrice], { schema: 'validate' }),
      SchemaError,
      'SCHEMA_MISMATCH',
      ...fields,
    );
    assert.equal(message.split('\n').filter((line) => line.includes('migration')).length, fields.length);
  });

  define('nothing-added', 'Creating adds nothing while something else is wrong', async (kit) => {
    const manager = (await kit.open([Price])).getStoreManager();
    await rejects(kit.open([FinerPrice]), SchemaError, 'SCHEMA_MISMATCH', 'FinerPrice.label');
    assert.equal((await manager.getColumnInfo(await manager.getTable(Price))).length, 5);
    assert.equal(await manager.tableExists(`${kit.tablePrefix}price_tags`), false);
  });

  define('on-demand', 'A class that is first met later is validated then', async (kit) => {
    await kit.open([Account]);
    const pmf = await kit.open([Account], { schema: 'validate' });
    await rejects(all(pmf, Note), SchemaError, 'SCHEMA_MISMATCH', 'Note', 'migration');
    await kit.open([Note]);
    await store(pmf, new Note());
  });

  define('unique-index', 'A missing unique index is a warning, and creating adds it', async (kit) => {
    await store(await kit.open([Note]), make(Note, { text: 'a' }));
    await kit.open([UniqueNote], { schema: 'validate' });
    assert.deepEqual(
      kit.warnings.map(({ code }) => code),
      ['MISSING_UNIQUE_INDEX'],
    );
    await rejects(
      store(await kit.open([UniqueNote]), make(UniqueNote, { text: 'a' })),
      ConstraintError,
      'UNIQUE_VIOLATION',
    );
  });

  define('unmapped-column', 'A required column without a field is a warning, and stays', async (kit) => {
    const pmf = await kit.open([Note]);
    await store(pmf, make(Note, { text: 'a' }));
    assert.equal((await all(await kit.open([BareNote]), BareNote)).length, 1);
    assert.deepEqual(
      kit.warnings.map(({ code }) => code),
      ['UNMAPPED_REQUIRED_COLUMN'],
    );
    assert.equal((await all(pmf, Note))[0].text, 'a');
  });

  define('still-nullable', 'A column that still takes null for a required field is a warning', async (kit) => {
    await kit.open([FinerPrice]);
    await kit.open([CountedPrice], { schema: 'validate' });
    assert.match(kit.warnings.find(({ code }) => code === 'NULLABLE_COLUMN')!.message, /CountedPrice\.count/);
  });

  define('added-reference', 'A reference that is added to a table gets its foreign key', async (kit) => {
    await kit.open([Note]);
    const pmf = await kit.open([OwnedNote]);
    const storing = pmf.transaction((pm) =>
      pm.makePersistent(make(OwnedNote, { owner: pm.getReference(Account, 'none') })),
    );
    await rejects(storing, ConstraintError, 'FOREIGN_KEY_VIOLATION');
  });

  define('renamed-class', 'Creating puts no empty table beside one that is waiting to be renamed', async (kit) => {
    await kit.open([Note]);
    await rejects(kit.open([Memo]), SchemaError, 'SCHEMA_MISMATCH', `still named ${kit.tablePrefix}note`);
  });

  define('renamed-field', 'Creating puts no empty column beside one that is waiting to be renamed', async (kit) => {
    await kit.open([Note]);
    await rejects(kit.open([RewordedNote]), SchemaError, 'SCHEMA_MISMATCH', 'RewordedNote.body', 'still named text');
  });
});
