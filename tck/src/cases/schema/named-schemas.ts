import assert from 'node:assert/strict';
import { ConstraintError, field, persistent } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, reread, store } from '../../objects.js';

class Client {
  name = '';
  bills = new Set<Bill>();
}
class Bill {
  number = 0;
  client!: Client;
  notes: string[] = [];
}
class Reminder extends Bill {
  days = 0;
}
persistent(Client, { name: field.string(), bills: field.set(() => Bill, { mappedBy: 'client' }) }, { table: 'entry' });
persistent(
  Bill,
  { number: field.int({ unique: true }), client: field.ref(() => Client), notes: field.list(field.string()) },
  { schema: 'tsdo_kit', table: 'entry', inheritance: 'joined' },
);
persistent(Reminder, { days: field.int() });

class Dotted {
  name = '';
}
persistent(Dotted, { name: field.string() }, { table: 'billing.invoice' });

export const namedSchemas = area('schemas', (define) => {
  define('spanning', 'Classes in two schemas can share a table name, and refer to each other', async (kit) => {
    const pmf = await kit.open([Client]);
    const client = make(Client, { name: 'Ada' });
    const id = await store(pmf, make(Reminder, { number: 1, client, notes: ['late'], days: 3 }));
    const found = await reread(pmf, id, 'client.bills');
    assert.deepEqual(
      [found.client.name, [...found.notes], found.days, found.client.bills.size],
      ['Ada', ['late'], 3, 1],
    );
    const query = 'bills.contains(bill) && bill.notes.contains("late")';
    assert.equal((await pmf.scope((pm) => pm.newQuery(Client, query).execute())).length, 1);
    const twin = store(pmf, make(Bill, { number: 1, client: new Client() }));
    await rejects(twin, ConstraintError, 'UNIQUE_VIOLATION', 'Bill.number');
    const orphaning = pmf.transaction(async (pm) => pm.deletePersistentAll(await pm.newQuery(Client).execute()));
    await rejects(orphaning, ConstraintError, 'FOREIGN_KEY_VIOLATION');
  });

  define('validated', 'Tables in a schema are found by validation, and dropped with the rest', async (kit) => {
    await store(await kit.open([Client]), make(Bill, { client: new Client() }));
    const pmf = await kit.open([Client], { schema: 'validate' });
    assert.deepEqual([(await all(pmf, Bill)).length, kit.warnings], [1, []]);
    const manager = pmf.getStoreManager();
    const table = await manager.getTable(Bill);
    assert.equal(await manager.tableExists(table), true);
    await manager.dropAllTables();
    assert.equal(await manager.tableExists(table), false);
  });

  define('dotted-name', 'A dot in a table name is part of the name, and gets a warning', async (kit) => {
    const pmf = await kit.open([Dotted]);
    await store(pmf, new Dotted());
    assert.equal((await pmf.getStoreManager().getTable(Dotted)).name, `${kit.tablePrefix}billing.invoice`);
    assert.deepEqual(
      kit.warnings.map(({ code }) => code),
      ['DOTTED_TABLE_NAME'],
    );
  });
});
