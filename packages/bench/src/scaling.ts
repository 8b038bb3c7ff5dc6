// Runs each scenario at one size and at ten times that, and measures start-up. docs/performance.md gives the method.
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import type { PersistenceManagerFactory } from '@tsdo/spec';
import { median } from './harness/measure.js';
import { adapterOf, createScratch, type DatabaseName } from './harness/scratch.js';
import { table } from './harness/table.js';
import { appendScenarios } from './scaling/appends.js';
import { Shelf } from './scaling/model.js';
import { scenarios, type Cost, type Scenario } from './scaling/scenarios.js';

const { values } = parseArgs({
  options: {
    database: { type: 'string', default: 'sqlite' },
    only: { type: 'string', default: '' },
    rounds: { type: 'string', default: '3' },
  },
});
const scratch = await createScratch(values.database as DatabaseName);
const { getPersistenceManagerFactory } = await adapterOf(scratch.database);

async function measure(scenario: Scenario, size: number): Promise<Cost> {
  let pmf: PersistenceManagerFactory | undefined;
  try {
    return await scenario.run(
      async (classes = [Shelf]) =>
        (pmf = await getPersistenceManagerFactory({ url: scratch.url, classes, schema: 'create' })),
      size,
    );
  } finally {
    await pmf?.getStoreManager().dropAllTables();
    await pmf?.close();
  }
}

async function compareSizes(name: string, scenario: Scenario): Promise<string[]> {
  const [small, large]: Cost[][] = [[], []];
  await measure(scenario, scenario.size / 10);
  for (let round = 0; round < Number(values.rounds); round++) {
    small.push(await measure(scenario, scenario.size / 10));
    large.push(await measure(scenario, scenario.size));
  }
  const of = (costs: Cost[], part: keyof Cost): number => median(costs.map((cost) => cost[part]));
  const growth = (part: keyof Cost): string => (of(large, part) / of(small, part)).toFixed(1);
  const megabytes = of(large, 'bytes') / 2 ** 20;
  const heap = megabytes < 1 ? ['under 1 MB', ''] : [`${megabytes.toFixed(0)} MB`, growth('bytes')];
  return [name, scenario.size.toLocaleString('en'), `${of(large, 'ms').toFixed(0)} ms`, growth('ms'), ...heap];
}

/** The milliseconds from a new process's first import to the answer of its first query. */
function startUp(): number {
  const program = `
    const start = performance.now();
    const [{ field, persistent }, adapter] = await Promise.all([import('@tsdo/spec'), import('@tsdo/${scratch.database}')]);
    class Greeting { text = ''; }
    persistent(Greeting, { text: field.string() });
    const pmf = await adapter.getPersistenceManagerFactory({ url: process.argv[1], classes: [Greeting], schema: 'create' });
    await pmf.scope((pm) => pm.newQuery(Greeting, 'text == :text').execute('hello'));
    console.log(performance.now() - start);
    await pmf.close();`;
  const args = ['--input-type=module', '--eval', program, scratch.url];
  return Number(execFileSync(process.execPath, args, { cwd: new URL('..', import.meta.url), encoding: 'utf8' }));
}

try {
  const rows = [];
  for (const [name, scenario] of Object.entries({ ...scenarios, ...appendScenarios })) {
    if (!name.includes(values.only)) continue;
    console.error(name);
    rows.push(await compareSizes(name, scenario));
  }
  console.log(table(['Work', 'Size', 'Time', '× a tenth', 'Heap', '× a tenth'], rows));
  console.log(`\nStart-up to the first query takes ${median(Array.from({ length: 5 }, startUp)).toFixed(0)} ms.`);
} finally {
  await scratch.remove();
}
