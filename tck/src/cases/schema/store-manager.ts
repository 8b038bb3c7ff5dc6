import assert from 'node:assert/strict';
import { field, ObjectNotFoundError, persistent, QueryError, SchemaError, UserError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { all, make, store } from '../../objects.js';

class Shelf {
  room = 0;
  spot = '';
}
persistent(
  Shelf,
  { room: field.int(), spot: field.string({ length: 9 }) },
  { primaryKey: ['spot', 'room'], version: false },
);

class Book {
  listPrice: string | null = null;
  shelf: Shelf | null = null;
  tags = new Set<string>();
}
persistent(
  Book,
  {
    listPrice: field.decimal({ precision: 7, scale: 2, nullable: true }),
    shelf: field.ref(() => Shelf, { nullable: true }),
    tags: field.set(field.string({ length: 9 })),
  },
  { inheritance: 'joined' },
);

class Atlas extends Book {
  maps = 0;
}
persistent(Atlas, { maps: field.int() });

class Balance {
  balance = 0;
}
persistent(Balance, { balance: field.int() }, { view: 'select {Account.balance} from {Account}' });

export const storeManager = area('store-manager', (define) => {
  define('add-classes', 'Adding a class makes its tables, and those of related classes', async (kit) => {
    const manager = (await kit.open([])).getStoreManager();
    const exist = (): Promise<boolean[]> =>
      Promise.all(['book', 'book_tags', 'atlas', 'shelf'].map((name) => manager.tableExists(kit.tablePrefix + name)));
    assert.deepEqual(await exist(), [false, false, false, false]);
    await manager.addClasses(new Set([Book]));
    assert.deepEqual(await exist(), [true, true, true, true]);
  });

  define('add-classes-validates', 'Adding a class to a validating factory checks its table at once', async (kit) => {
    const manager = (await kit.open([], { schema: 'validate' })).getStoreManager();
    await rejects(manager.addClasses([Account]), SchemaError, 'SCHEMA_MISMATCH', 'Account');
  });

  define.needing('asyncContext')(
    'add-in-transaction',
    'Adding a class within a transaction neither waits for it nor commits it',
    async (kit) => {
      const pmf = await kit.open([Account], { pool: { max: 1 } });
      const failure = new Error('stop');
      const failing = pmf.transaction(async (pm) => {
        pm.makePersistent(new Account());
        await pm.flush();
        await pmf.getStoreManager().addClasses([Note]);
        throw failure;
      });
      await assert.rejects(failing, failure);
      assert.deepEqual([await all(pmf, Account), await all(pmf, Note)], [[], []]);
    },
  );

  define('table-of-class', 'The table of a class is made if need be, and names its columns and key', async (kit) => {
    const manager = (await kit.open([])).getStoreManager();
    const table = await manager.getTable(Shelf);
    assert.deepEqual(
      [String(table), table.type, table.primaryKey],
      [`${kit.tablePrefix}shelf`, 'table', ['spot', 'room']],
    );
    assert.deepEqual(
      table.columns.map(({ stores }) => stores),
      ['Shelf.spot', 'Shelf.room'],
    );
    assert.equal(await manager.tableExists(table), true);
  });

  define(
    'table-by-name',
    'A table is known by its name or class id only once its class has been added',
    async (kit) => {
      const manager = (await kit.open([Account])).getStoreManager();
      assert.equal(manager.getTable(`${kit.tablePrefix}book_tags`), null);
      await manager.addClasses([Book]);
      assert.equal(manager.getTable(`${kit.tablePrefix}book_tags`)?.stores, 'Book.tags');
      assert.equal(manager.getTable(manager.getClassId(Atlas))?.stores, 'Atlas');
    },
  );

  define('table-type', 'Tables, views and names of nothing are told apart, and a name is only a name', async (kit) => {
    const manager = (await kit.open([Account, Balance])).getStoreManager();
    const names = ['account', 'balance', 'none', 'acc%', `account' OR '1'='1`];
    const types = await Promise.all(names.map((name) => manager.getTableType(kit.tablePrefix + name)));
    assert.deepEqual(types, ['table', 'view', null, null, null]);
  });

  define('column-info', 'Column information comes from the database, in order', async (kit) => {
    await kit.open([Book]);
    const manager = (await kit.open([], { schema: 'none' })).getStoreManager();
    const shelf = await manager.getColumnInfo(`${kit.tablePrefix}shelf`);
    assert.deepEqual(
      shelf.map(({ name, nullable, primaryKey }) => [name, nullable, primaryKey]),
      [
        ['spot', false, true],
        ['room', false, true],
      ],
    );
    assert.equal(shelf[0].length, 9);
    const price = (await manager.getColumnInfo(`${kit.tablePrefix}book`)).find(({ name }) => name === 'list_price')!;
    assert.deepEqual([price.nullable, price.primaryKey, price.precision, price.scale], [true, false, 7, 2]);
    assert.deepEqual(await manager.getColumnInfo(`${kit.tablePrefix}none`), []);
  });

  define('foreign-key-info', 'A compound foreign key is one entry, with its columns paired', async (kit) => {
    const manager = (await kit.open([Book])).getStoreManager();
    const keys = await manager.getForeignKeyInfo(await manager.getTable(Book));
    assert.deepEqual(
      keys.map(({ columns, targetTable, targetColumns }) => [columns, targetTable, targetColumns]),
      [[['shelf_spot', 'shelf_room'], `${kit.tablePrefix}shelf`, ['spot', 'room']]],
    );
    assert.deepEqual(await manager.getForeignKeyInfo(`${kit.tablePrefix}shelf`), []);
    assert.deepEqual(await manager.getForeignKeyInfo(`${kit.tablePrefix}none`), []);
  });

  define.needing('concurrentReads')(
    'asks-in-transaction',
    'A table can be asked about while the pool is in use',
    async (kit) => {
      const pmf = await kit.open([Account], { pool: { max: 1 } });
      await pmf.transaction(async (pm) => {
        pm.makePersistent(new Account());
        await pm.flush();
        assert.equal(await pmf.getStoreManager().tableExists(`${kit.tablePrefix}account`), true);
      });
    },
  );

  define('class-ids', 'Classes have different ids, the same in every factory', async (kit) => {
    const [one, other] = [await kit.open([Book, Note]), await kit.open([Note])].map((pmf) => pmf.getStoreManager());
    const ids = [Note, Book, Atlas].map((cls) => one.getClassId(cls));
    assert.ok(ids.every(Number.isSafeInteger) && new Set(ids).size === 3);
    assert.deepEqual([Atlas, Book, Note].map((cls) => other.getClassId(cls)).reverse(), ids);
    throws(() => one.getClassId(Date), UserError, 'NOT_PERSISTENT_CLASS');
  });

  define('class-of-id', 'An id tells the class of its object', async (kit) => {
    const pmf = await kit.open([Book]);
    const manager = pmf.getStoreManager();
    assert.equal(manager.getClassForObjectId(await store(pmf, new Atlas())), Atlas);
    throws(() => manager.getClassForObjectId('Atlas~1' as never), UserError, 'INVALID_OBJECT_ID');
  });

  define('new-id', 'A new id belongs to no object, before or after', async (kit) => {
    const pmf = await kit.open([Note]);
    const manager = pmf.getStoreManager();
    const ids = [
      await store(pmf, new Note()),
      await manager.newObjectId(Note),
      await manager.newObjectId(Note),
      await store(pmf, new Note()),
    ];
    assert.equal(new Set(ids.map(String)).size, 4);
    await rejects(
      pmf.scope((pm) => pm.getObjectById(ids[1])),
      ObjectNotFoundError,
      'OBJECT_NOT_FOUND',
    );
    await rejects(manager.newObjectId(Account), UserError, 'INVALID_ARGUMENT', 'Account', 'primaryKey');
  });

  define('macros', 'An identifier macro gives the quoted name of a table or column', async (kit) => {
    const manager = (await kit.open([Book])).getStoreManager();
    const quoted = (name: string): string => manager.getDatabaseAdapter().quote(name);
    assert.equal(manager.resolveIdentifierMacro('{Book}'), quoted(`${kit.tablePrefix}book`));
    assert.equal(manager.resolveIdentifierMacro('{Atlas.listPrice}'), quoted('list_price'));
    assert.equal(
      manager.resolveIdentifierMacro({ class: Book, field: 'shelf', subfield: 'room' }),
      quoted('shelf_room'),
    );
    throws(() => manager.resolveIdentifierMacro('{Book.listprice}'), QueryError, 'INVALID_QUERY', 'listPrice');
    throws(() => manager.resolveIdentifierMacro('{Bok}'), UserError, 'INVALID_ARGUMENT', 'Book');
  });

  define('names', 'The schema, the catalogue and the server are known without a statement', async (kit) => {
    const manager = (await kit.open([], { schema: 'none' })).getStoreManager();
    const statements = await kit.allStatements(() => {
      const { name, product, version } = manager.getDatabaseAdapter();
      for (const text of [name, product, version, manager.getSchemaName() ?? manager.getCatalogName()])
        assert.match(text!, /\w/);
    });
    assert.deepEqual(statements, []);
  });

  define(
    'drop-for',
    'Dropping for a class drops the tables of its subclasses and collections, and no others',
    async (kit) => {
      const pmf = await kit.open([Book]);
      await store(pmf, make(Atlas, { shelf: new Shelf(), tags: new Set(['a']) }));
      const manager = pmf.getStoreManager();
      await manager.dropTablesFor([Book]);
      const exist = await Promise.all(
        ['book', 'book_tags', 'atlas', 'shelf'].map((name) => manager.tableExists(kit.tablePrefix + name)),
      );
      assert.deepEqual(exist, [false, false, false, true]);
      assert.deepEqual([(await all(pmf, Book)).length, (await all(pmf, Shelf)).length], [0, 1]);
    },
  );

  define(
    'drop-referred',
    'A table that another refers to is not dropped, even if this factory does not know the other',
    async (kit) => {
      const pmf = await kit.open([Book]);
      await store(pmf, make(Book, { shelf: new Shelf() }));
      const manager = (await kit.open([Shelf])).getStoreManager();
      await rejects(manager.dropTablesFor([Shelf]), SchemaError, 'SCHEMA_MISMATCH', `${kit.tablePrefix}book`);
      assert.equal((await all(pmf, Shelf)).length, 1);
    },
  );

  define('drop-subclass', 'The tables of a subclass are not dropped from under its superclass', async (kit) => {
    const manager = (await kit.open([Book])).getStoreManager();
    await rejects(manager.dropTablesFor([Atlas]), UserError, 'INVALID_ARGUMENT', 'Atlas', 'Book');
    assert.equal(await manager.tableExists(`${kit.tablePrefix}atlas`), true);
  });

  define('drop-then-validate', 'A validating factory goes on with its other classes after a drop', async (kit) => {
    await kit.open([Account, Note]);
    const pmf = await kit.open([Account, Note], { schema: 'validate' });
    await pmf.getStoreManager().dropTablesFor([Note]);
    await store(pmf, new Account());
    await rejects(pmf.getStoreManager().addClasses([Note]), SchemaError, 'SCHEMA_MISMATCH', 'Note');
  });

  define('drop-all', 'Dropping all drops every table and view that TSDO made, for whichever factory', async (kit) => {
    await store(await kit.open([Book, Account, Balance]), make(Atlas, { shelf: new Shelf() }));
    const manager = (await kit.open([], { schema: 'none' })).getStoreManager();
    await manager.dropAllTables();
    for (const name of ['book', 'shelf', 'balance', 'tsdo_meta'])
      assert.equal(await manager.tableExists(kit.tablePrefix + name), false, name);
  });

  define('drop-all-leaves-others', 'Dropping all leaves a table that was mapped but made by another', async (kit) => {
    class Guest {
      code = '';
    }
    persistent(Guest, { code: field.string({ length: 40 }) }, { table: 'ount', primaryKey: 'code' });
    await store(await kit.open([Account]), make(Account, { code: 'a' }));
    // Under this prefix the same table has another bookkeeping, which did not make it.
    const pmf = await kit.open([Guest], { tablePrefix: `${kit.tablePrefix}acc`, schema: 'validate' });
    await pmf.getStoreManager().dropAllTables();
    assert.equal((await all(pmf, Guest))[0].code, 'a');
  });

  define(
    'ids-after-drop',
    'After all was dropped and made again, two factories still give out different ids',
    async (kit) => {
      const first = await kit.open([Note]);
      await first.getStoreManager().dropAllTables();
      const second = await kit.open([Note]);
      await all(first, Note);
      for (const pmf of [first, second]) await store(pmf, new Note());
      assert.equal((await all(first, Note)).length, 2);
    },
  );

  define('drop-read-only', 'A read-only factory drops nothing', async (kit) => {
    await kit.open([Account]);
    const manager = (await kit.open([Account], { schema: 'validate', readOnly: true })).getStoreManager();
    await rejects(manager.dropAllTables(), UserError, 'READ_ONLY');
    await rejects(manager.dropTablesFor([Account]), UserError, 'READ_ONLY');
  });

  define('reset', 'After a reset the tables are looked at again', async (kit) => {
    const pmf = await kit.open([Account]);
    await (await kit.open([Account])).getStoreManager().dropTablesFor([Account]);
    pmf.getStoreManager().reset();
    assert.equal(pmf.getStoreManager().getTable(`${kit.tablePrefix}account`), null);
    await store(pmf, new Account());
  });
});
