// What an adapter says that it can do, it must do.
import assert from 'node:assert/strict';
import { field, persistent, UserError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, store } from '../../objects.js';
import { addParts, Bin, Part, parts, stocks, upTo } from './models.js';

const ROWS = 64;
const FEW = ROWS / 4;

export const claims = area('capabilities', (define) => {
  define('fixed', 'The capabilities cannot be changed once the factory is open', async (kit) => {
    const pmf = await kit.open([]);
    const before = { ...pmf.capabilities };
    assert.notDeepEqual(before, {});
    for (const name of Object.keys(before)) Reflect.set(pmf.capabilities, name, 'changed');
    assert.deepEqual({ ...pmf.capabilities }, before);
  });

  define('override', 'An override shows in the capabilities, and leaves the others as detected', async (kit) => {
    const detected = (await kit.open([])).capabilities;
    const pmf = await kit.open([], { capabilities: { maxParameters: 99 } });
    assert.deepEqual({ ...pmf.capabilities }, { ...detected, maxParameters: 99 });
  });

  define('unknown-override', 'An override of a capability that does not exist is refused by name', async (kit) => {
    await rejects(kit.open([], { capabilities: { retruning: false } }), UserError, 'INVALID_OPTION', 'retruning');
  });

  define('invalid-override', 'An override with a value that the capability cannot have is refused', async (kit) => {
    await rejects(kit.open([], { capabilities: { paging: 'top' } }), UserError, 'INVALID_OPTION', 'paging');
  });

  define('collection-options', 'The supported options name the kinds of collection and identity', async (kit) => {
    const options = (await kit.open([])).supportedOptions();
    const wanted = ['Array', 'List', 'Map', 'ApplicationIdentity', 'DatastoreIdentity', 'Optimistic'];
    assert.deepEqual(
      wanted.filter((name) => !options.includes(`javax.jdo.option.${name}`)),
      [],
    );
  });

  define('batches', 'Each kind of write that is said to be batched takes few statements for many rows', async (kit) => {
    const pmf = await kit.open([Part]);
    const writes = {
      batchInsert: () => addParts(pmf, ROWS),
      batchUpdate: () => pmf.transaction(async (pm) => (await parts(pm)).forEach((part) => (part.stock *= -1))),
      batchDelete: () => pmf.transaction(async (pm) => pm.deletePersistentAll(await parts(pm))),
    };
    for (const [name, write] of Object.entries(writes)) {
      const { length } = await kit.statements(write);
      assert.equal(length <= FEW, pmf.capabilities[name] !== 'single', `${length} statements under its ${name}`);
    }
    assert.deepEqual(await stocks(pmf), []);
  });

  define(
    'longest-name',
    'Columns whose names are as long as allowed, and differ only at the end, stay apart',
    async (kit) => {
      const limit = (await kit.open([])).capabilities.maxIdentifierLength as number;
      const [first, second] = ['a', 'b'].map((last) => field.int({ column: last.padStart(limit, 'n') }));
      class Wordy {
        first = 1;
        second = 2;
      }
      persistent(Wordy, { first, second }, { name: `Wordy_${kit.tablePrefix}`, table: 'wordy' });
      const pmf = await kit.open([Wordy]);
      await store(pmf, new Wordy());
      assert.deepEqual({ ...(await all(pmf, Wordy))[0] }, { first: 1, second: 2 });
    },
  );

  define.needing('concurrentWrites')(
    'row-locks',
    'Where only rows are locked, a transaction commits while another has written other rows of the table',
    async (kit) => {
      const pmf = await kit.open([Part], { pool: { acquireTimeoutMs: 5000 } });
      await addParts(pmf, 2);
      await using holder = pmf.getPersistenceManager();
      holder.currentTransaction().begin();
      (await holder.getObjectById(Part, 0)).stock = 10;
      await holder.flush();
      await pmf.transaction(async (pm) => ((await pm.getObjectById(Part, 1)).stock = 11));
      await holder.currentTransaction().commit();
      assert.deepEqual(await stocks(pmf), [10, 11]);
    },
  );

  define('few-parameters', 'No statement has more parameters than the limit', async (kit) => {
    const capabilities = { maxParameters: 20, keyList: 'placeholders' };
    const pmf = await kit.open([Part], { capabilities });
    const statements = await kit.statements(async () => {
      await addParts(pmf, ROWS);
      await pmf.transaction(async (pm) => {
        const found = await pm.getObjectsById(upTo(ROWS).map((id) => pm.newObjectIdInstance(Part, id)));
        for (const part of found) part.stock++;
      });
    });
    // A driver's batch lists rows, each with the parameters of one run.
    const widths = statements.map(({ parameters }) => (parameters.every(Array.isArray) ? 0 : parameters.length));
    assert.deepEqual(
      widths.filter((width) => width > capabilities.maxParameters),
      [],
    );
    assert.deepEqual(
      await stocks(pmf),
      upTo(ROWS).map((id) => id + 1),
    );
  });

  define('short-lists', 'Keys are looked up in lists no longer than the limit, and all are found', async (kit) => {
    const pmf = await kit.open([Part], { capabilities: { maxListLength: 5, keyList: 'placeholders' } });
    await addParts(pmf, 13);
    await using pm = pmf.getPersistenceManager();
    const ids = upTo(13).map((id) => pm.newObjectIdInstance(Part, id));
    let found: Part[] = [];
    const statements = await kit.statements(async () => (found = await pm.getObjectsById(ids)));
    assert.deepEqual(
      statements.filter(({ parameters }) => parameters.length > 5),
      [],
    );
    assert.deepEqual(
      found.map(({ stock }) => stock),
      upTo(13),
    );
  });

  define('small-batches', 'A batch is split to stay under the limit on its bytes', async (kit) => {
    const pmf = await kit.open([Bin], { capabilities: { maxBatchBytes: 2000 } });
    const bins = upTo(20).map((id) => make(Bin, { id, label: 'x'.repeat(250) }));
    const statements = await kit.statements(() => pmf.transaction((pm) => pm.makePersistentAll(bins)));
    assert.deepEqual(
      statements.filter(({ parameters }) => parameters.flat().join('').length > 2000),
      [],
    );
    assert.equal((await all(pmf, Bin)).length, 20);
  });

  define('short-names', 'Under a low limit on names, tables and keys are made with names that fit', async (kit) => {
    const limit = 18;
    const capabilities = { maxIdentifierLength: limit };
    const statements = await kit.allStatements(async () => {
      const pmf = await kit.open([Part], { capabilities });
      await store(pmf, make(Part, { bin: make(Bin, { label: 'top' }) }));
      assert.equal((await all(pmf, Part, 'bin'))[0].bin!.label, 'top');
      await pmf.getStoreManager().dropAllTables();
    });
    const names = statements.filter(({ sql }) => /^(create|alter)/i.test(sql)).flatMap(({ sql }) => sql.match(/\w+/g)!);
    assert.deepEqual(
      names.filter((name) => name.length > limit),
      [],
    );
  });
});
