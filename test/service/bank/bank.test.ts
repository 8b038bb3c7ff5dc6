// Several processes move money while things break. BANK_TRANSFERS and BANK_FAULTS, for each database, make it longer.
import { expect, it, onTestFinished, vi } from 'vitest';
import { audit } from './audit.js';
import { ACCOUNTS, bankModel } from './model.js';
import { sites } from './sites.js';
import { startTellers } from './tellers.js';

const TRANSFERS = Number(process.env.BANK_TRANSFERS ?? 400);
const FAULTS = Number(process.env.BANK_FAULTS ?? 5);
const timeout = 600_000 + 200 * TRANSFERS;

async function openBank({ adapter, open }, versioned) {
  const site = await open();
  onTestFinished(site.remove);
  const { Account, Transfer } = bankModel(versioned);
  const { getPersistenceManagerFactory } = await import(adapter);
  const pmf = await getPersistenceManagerFactory({ url: site.url, classes: [Account, Transfer], schema: 'create' });
  await pmf.transaction((pm) => {
    for (let number = 0; number < ACCOUNTS; number++) pm.makePersistent(Object.assign(new Account(), { number }));
  });
  await pmf.close();
  const tellers = await startTellers(adapter, site.urls, { versioned, redisUrl: process.env.REDIS_URL });
  onTestFinished(tellers.remove);
  return {
    site,
    tellers,
    async acknowledged(count) {
      const isReached = () => tellers.areAtWork() && tellers.said.acknowledged.size >= count;
      await vi.waitUntil(() => isReached() || tellers.crashes.length > 0, { timeout, interval: 20 });
      expect(tellers.crashes).toEqual([]);
    },
    // The books are read with the bare driver.
    findings: async () =>
      audit(await site.sql('SELECT * FROM account'), await site.sql('SELECT * FROM transfer'), tellers.said),
  };
}

for (const each of sites) {
  it.runIf(each.isOn)(`no money is made or lost on ${each.name}`, { timeout }, async () => {
    const { site, tellers, acknowledged, findings } = await openBank(each, true);
    const faults = Object.entries({ ...site.faults, 'killed tellers': tellers.killOne });
    const counts = {};
    const goOn = () => acknowledged(tellers.said.acknowledged.size + TRANSFERS / (FAULTS + 1));
    for (let i = 0; i < FAULTS; i++) {
      const [name, inject] = faults[i % faults.length];
      await goOn();
      await inject();
      counts[name] = (counts[name] ?? 0) + 1;
    }
    await goOn();

    const lastWords = await tellers.finish();
    expect(tellers.crashes).toEqual([]);
    expect(lastWords).toEqual(new Array(4).fill({ codes: [], inUse: 0 }));
    expect(await findings()).toEqual([]);
    expect(tellers.said.unknown.size).toBeGreaterThanOrEqual(counts['cuts after COMMIT'] ?? 0);
    const told = Object.entries(tellers.said).map(([word, tokens]) => `${tokens.size} ${word}`);
    console.log(
      `${each.name}: ${told.join(', ')}; ${Object.entries(counts)
        .map(([name, count]) => `${count} ${name}`)
        .join(', ')}.`,
    );
  });
}

it('the audit finds lost updates when the version check is taken away', { timeout }, async () => {
  const { tellers, acknowledged, findings } = await openBank(sites[0], false);
  await acknowledged(400);
  await tellers.finish();
  expect(await findings()).toContainEqual(expect.stringMatching(/its transfers add up to/));
});
