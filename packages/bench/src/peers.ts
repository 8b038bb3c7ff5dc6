// Compares TSDO with hand-tuned driver code and with other libraries. docs/performance.md gives the method.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { chart } from './comparison/chart.js';
import { CONTENDERS, PEERS_FOLDER } from './comparison/contenders.js';
import { report } from './comparison/report.js';
import { compareOn } from './comparison/rounds.js';
import { workloads } from './comparison/workloads.js';
import { availableDatabases } from './harness/scratch.js';

const { values } = parseArgs({
  options: {
    databases: { type: 'string' },
    contenders: { type: 'string' },
    workloads: { type: 'string' },
    rounds: { type: 'string', default: '7' },
    chart: { type: 'string' },
  },
});

/** Those of `all` that a comma-separated option names, or all of them without it. */
function chosen<Name extends string>(all: readonly Name[], option: string | undefined): Name[] {
  const names = option?.split(',') ?? all;
  const unknown = names.find((name) => !all.includes(name as Name));
  if (unknown !== undefined) throw new Error(`'${unknown}' is not one of ${all.join(', ')}.`);
  return all.filter((name) => names.includes(name));
}

const plan = {
  contenders: chosen(CONTENDERS, values.contenders && `driver,${values.contenders}`),
  workloads: chosen([...Object.keys(workloads), 'hold'], values.workloads),
  rounds: Number(values.rounds),
};
if (!Number.isInteger(plan.rounds) || plan.rounds < 1) throw new Error('--rounds takes a whole number from 1.');

if (plan.contenders.some((name) => name !== 'driver' && name !== 'TSDO')) {
  const manifest = readFileSync(new URL('../../../package.json', import.meta.url), 'utf8');
  const { packageManager } = JSON.parse(manifest) as { packageManager: string };
  execFileSync('npx', ['--yes', packageManager, 'install', '--frozen-lockfile', '--silent'], {
    cwd: PEERS_FOLDER,
    stdio: ['ignore', 2, 2],
  });
}

const outcomes = [];
for (const database of chosen(availableDatabases, values.databases)) outcomes.push(await compareOn(database, plan));
console.log(report(outcomes, plan.contenders));
if (values.chart) writeFileSync(values.chart, chart(outcomes, plan.contenders));
