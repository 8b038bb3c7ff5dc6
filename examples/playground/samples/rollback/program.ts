import { getPersistenceManagerFactory } from '@tsdo/pglite';
import { Account } from './model.js';

const pmf = await getPersistenceManagerFactory({ url: 'pglite:memory', classes: [Account], schema: 'create' });

await pmf.transaction(async (pm) => {
  const account = pm.makePersistent(Object.assign(new Account(), { owner: 'Ada' }));

  for (const amount of [30, 500]) {
    // A transaction inside another is a savepoint. If it throws, the object gets its old values back too.
    await pm
      .transaction(() => {
        account.balance -= amount;
        if (account.balance < 0) throw new Error(`${amount} is too much`);
      })
      .catch((error: Error) => console.log(error.message));
    console.log('Balance:', account.balance);
  }
});
await pmf.close();
