import { randomUUID } from 'node:crypto';
import { redisChannel } from '@tsdo/redis';
import { expect, it } from 'vitest';
import { Account, accountsOn, balanceOf, until } from '../../../test/service/accounts.js';
import { sqlite } from '../../../test/support/databases.js';
import { scratchDatabase } from '../../../test/support/scratch.js';

const { REDIS_URL } = process.env;
const scratch = scratchDatabase(sqlite);

it.runIf(REDIS_URL)('tells other factories of every write that loads nothing', async () => {
  const { open } = accountsOn(scratch);
  const name = randomUUID();
  const join = () => open({ cache: { channel: redisChannel(REDIS_URL, { name, leaseMs: 60_000 }) } });
  const [writer, reader] = [await join(), await join()];
  const read = async () => [
    await balanceOf(reader),
    await reader.scope((pm) => pm.newQuery('select sum(balance) from Account where code == "a"').executeUnique()),
  ];
  const hits = () => ['objects', 'queries'].map((cache) => reader.getStatistics()[cache].hits);
  const isCached = async (before = hits()) => (await read(), hits().every((count, i) => count > before[i]));
  const writes = [
    [1, (pm) => pm.query(Account).update(() => ({ balance: 1 }))],
    [2, (pm) => pm.upsert(Account, [{ code: 'a', balance: 2 }])],
    [3, (pm) => pm.increment(pm.getReference(Account, 'a'), 'balance')],
    [4, (pm) => pm.newQuery('sql', 'update {Account} set {Account.balance} = 4').executeUpdate()],
  ];
  for (const [balance, write] of writes) {
    await until(() => isCached());
    await writer.transaction(write);
    expect(await read()).toEqual([balance, balance]);
  }
  await writer.transaction((pm) => pm.query(Account).delete());
  expect(await reader.scope((pm) => pm.findObjectById(Account, 'a'))).toBeNull();
});
