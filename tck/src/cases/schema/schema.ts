import assert from 'node:assert/strict';
import { field, persistent, SchemaError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { Forum } from '../../models/forum.js';
import { all, make, store } from '../../objects.js';

class WiderNote {
  text = '';
  stars = 0;
  remark: string | null = null;
}
persistent(
  WiderNote,
  { text: field.string({ length: 40 }), stars: field.int({ default: 3 }), remark: field.text({ nullable: true }) },
  { table: 'note' },
);

class StricterNote {
  owner = '';
}
persistent(StricterNote, { owner: field.string() }, { table: 'note' });

class RetypedNote {
  text = new Uint8Array();
}
persistent(RetypedNote, { text: field.bytes() }, { table: 'note' });

export const schema = area('schema', (define) => {
  define(
    'validates-its-own',
    'What was created passes validation, and creating it again changes nothing',
    async (kit) => {
      await store(await kit.open([Forum]), make(Forum, { name: 'kept' }));
      const statements = await kit.statements(() => kit.open([Forum]));
      assert.deepEqual(
        statements.filter(({ sql }) => /^(create|alter|drop)/i.test(sql)),
        [],
      );
      assert.equal((await all(await kit.open([Forum], { schema: 'validate' }), Forum))[0].name, 'kept');
      assert.deepEqual(kit.warnings, []);
    },
  );

  define('missing-table', 'Validation, which is the default, names each missing table', async (kit) => {
    await rejects(kit.open([Account, Note], { schema: undefined }), SchemaError, 'SCHEMA_MISMATCH', 'Account', 'Note');
  });

  define('missing-table-unchecked', 'Without validation, a missing table fails the first statement', async (kit) => {
    await rejects(
      all(await kit.open([Account], { schema: 'none' }), Account),
      SchemaError,
      'SCHEMA_MISMATCH',
      'Account',
    );
  });

  define('adds-columns', 'Creating adds missing columns and keeps the rows', async (kit) => {
    await store(await kit.open([Note]), make(Note, { text: 'a' }));
    await rejects(
      kit.open([WiderNote], { schema: 'validate' }),
      SchemaError,
      'SCHEMA_MISMATCH',
      'WiderNote.stars',
      'WiderNote.remark',
    );
    assert.deepEqual(
      { ...(await all(await kit.open([WiderNote]), WiderNote))[0] },
      { text: 'a', stars: 3, remark: null },
    );
  });

  define('required-column', 'A required column without a default is not added to a table with rows', async (kit) => {
    await store(await kit.open([Note]), new Note());
    await rejects(kit.open([StricterNote]), SchemaError, 'SCHEMA_MISMATCH', 'StricterNote.owner', 'default');
  });

  define('wrong-type', 'A column that cannot hold its field is refused', async (kit) => {
    await kit.open([Note]);
    await rejects(kit.open([RetypedNote]), SchemaError, 'SCHEMA_MISMATCH', 'RetypedNote.text');
  });

  define('at-once', 'Several factories that create the schema at once all succeed', async (kit) => {
    const factories = await Promise.all(Array.from({ length: 4 }, () => kit.open([Forum])));
    await Promise.all(factories.map((pmf) => store(pmf, new Forum())));
    assert.equal((await all(factories[0], Forum)).length, 4);
  });

  define(
    'first-use',
    'A class is added on first use without committing the transaction, with a pool of one',
    async (kit) => {
      const pmf = await kit.open([Account], { pool: { max: 1 } });
      const failure = new Error('stop');
      const failing = pmf.transaction(async (pm) => {
        pm.makePersistent(new Account());
        await pm.flush();
        pm.makePersistent(new Note());
        await pm.flush();
        throw failure;
      });
      await assert.rejects(failing, failure);
      await store(pmf, new Note());
      assert.deepEqual([(await all(pmf, Account)).length, (await all(pmf, Note)).length], [0, 1]);
    },
  );

  define(
    'drop-leaves-others',
    'Dropping the tables of one class leaves those of another, and their ids',
    async (kit) => {
      const first = await store(await kit.open([Note]), new Note());
      await (await kit.open([Account])).getStoreManager().dropTablesFor([Account]);
      await rejects(kit.open([Account], { schema: 'validate' }), SchemaError, 'SCHEMA_MISMATCH');
      const pmf = await kit.open([Note]);
      assert.ok(!first.equals(await store(pmf, new Note())));
      assert.equal((await all(pmf, Note)).length, 2);
    },
  );
});
