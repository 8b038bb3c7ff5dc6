import { getPersistenceManagerFactory } from '@tsdo/sqlite';
import { runCase, selectCases } from '@tsdo/tck';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { sqlite } from '../../test/support/databases.js';
import { adapterWith, faults } from './faults.js';

const HANG_MS = 20_000;
const sound = adapterWith(() => ({}));

async function onNewDatabase(getPersistenceManagerFactory, work) {
  const { url, remove } = await sqlite.create();
  return work({ getPersistenceManagerFactory, url, options: { pragmas: { synchronous: 'off' } } }).finally(remove);
}

function fails(each, target) {
  let timer;
  const hang = new Promise((resolve) => (timer = setTimeout(resolve, HANG_MS, true)));
  const outcome = runCase(each, target).then(
    () => false,
    () => true,
  );
  return Promise.race([outcome, hang]).finally(() => clearTimeout(timer));
}

/** Runs the kit up to its first failure. The hint only brings forward the cases that are likely to be it. */
async function expectCaught(broken, hint) {
  const likelihood = ({ id, rule, run }) => hint.test(`${id} ${rule}`) * 2 + hint.test(`${id} ${rule} ${run}`);
  const cases = selectCases().toSorted((a, b) => likelihood(b) - likelihood(a));
  const caught = await onNewDatabase(broken, async (target) => {
    for (const each of cases) if (await fails(each, target)) return each;
  });
  expect(caught, 'a case that fails').toBeDefined();
  // So it is the fault that fails the case, and not the way in which the adapter was put together.
  vi.restoreAllMocks();
  await onNewDatabase(sound, (target) => runCase(caught, target));
}

afterEach(() => vi.restoreAllMocks());

describe('the kit fails an adapter that', () => {
  it.each(faults)('%s', (_, hint, change) => expectCaught(adapterWith(change), hint), 600_000);
});

describe('the kit fails an adapter with a method that does nothing', async () => {
  const pmf = await getPersistenceManagerFactory({ url: 'sqlite::memory:' });
  const pm = pmf.getPersistenceManager();
  const owners = { factory: pmf, manager: pm, transaction: pm.currentTransaction() };
  await pmf.close();

  const withAll = (names) => names.flatMap((name) => [name, `${name}All`]);
  const methods = {
    factory: ['addLifecycleListener', 'removeLifecycleListener', 'close'],
    manager: [
      ...withAll(['makePersistent', 'deletePersistent', 'makeTransient', 'makeTransactional', 'makeNontransactional']),
      ...withAll(['evict', 'retrieve', 'refresh', 'detachCopy', 'attach']),
      'flush',
      'close',
    ],
    transaction: ['commit', 'rollback'],
  };
  const rows = Object.entries(methods).flatMap(([owner, names]) => names.map((name) => [owner, name]));

  it.each(rows)(
    'the %s’s %s',
    (owner, name) => {
      const prototype = Object.getPrototypeOf(owners[owner]);
      const isAsync = /^(makeTransactional|retrieve|refresh|detachCopy|attach|flush|close|commit|rollback)/.test(name);
      vi.spyOn(prototype, name).mockImplementation((given) => (isAsync ? Promise.resolve(given) : given));
      return expectCaught(sound, new RegExp(`\\b${name}\\b`));
    },
    600_000,
  );
});
