import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { geometricMean, median, quantile } from '../harness/measure.js';
import { table } from '../harness/table.js';
import { PEERS_FOLDER, type ContenderName } from './contenders.js';
import type { Outcome } from './rounds.js';

export function titleOf({ database, version }: Outcome): string {
  const [number, fork] = version.split('-');
  return `${fork ?? { sqlite: 'SQLite', postgres: 'PostgreSQL', mysql: 'MySQL' }[database]} ${number}`;
}

const contendersOf = ({ times }: Outcome): ContenderName[] =>
  Object.keys(Object.values(times)[0] ?? {}) as ContenderName[];

/** A contender's median time as a multiple of the driver code's. */
function ratioOf({ times }: Outcome, workload: string, name: ContenderName): number {
  return median(times[workload][name]!) / median(times[workload].driver!);
}

export function meanRatio(outcome: Outcome, name: ContenderName): number {
  return geometricMean(Object.keys(outcome.times).map((workload) => ratioOf(outcome, workload, name)));
}

const figure = (value: number): string => value.toFixed(value < 10 ? 1 : 0);

/** Half the distance between the quartiles, as a share of the median. */
function spread(times: readonly number[]): string {
  return `±${Math.round((50 * (quantile(times, 0.75) - quantile(times, 0.25))) / median(times))}%`;
}

function timesTable(outcome: Outcome, order: readonly ContenderName[]): string {
  const names = order.filter((name) => name !== 'driver' && contendersOf(outcome).includes(name));
  const withBest = (ratios: number[], notes: string[] = []): string[] =>
    ratios.map((ratio, i) => {
      const text = ratio === Math.min(...ratios) ? `**${figure(ratio)}**` : figure(ratio);
      return notes[i] ? `${text} ${notes[i]}` : text;
    });
  const rows = Object.entries(outcome.times).map(([workload, times]) => [
    workload,
    `${figure(median(times.driver!))} ms ${spread(times.driver!)}`,
    ...withBest(
      names.map((name) => ratioOf(outcome, workload, name)),
      names.map((name) => spread(times[name]!)),
    ),
  ]);
  const means = ['geometric mean', '', ...withBest(names.map((name) => meanRatio(outcome, name)))];
  return table([titleOf(outcome), 'Driver code', ...names], [...rows, means]);
}

function holdingTable(outcomes: readonly Outcome[]): string {
  const time = (ms: number | undefined): string => (ms === undefined ? '' : `${ms.toFixed(ms < 10 ? 2 : 0)} ms`);
  const rows = outcomes.flatMap((outcome) =>
    Object.entries(outcome.holding).map(([name, { few, all }]) => [
      titleOf(outcome),
      name === 'driver' ? 'plain objects' : name,
      `${Math.round(all.bytesEach)} bytes`,
      time(few.commitMs),
      time(all.commitMs),
    ]),
  );
  return table(['Database', 'Topics held as', 'Heap for each', 'One commit among 100', 'Among 50,000'], rows);
}

function setting(): string {
  const manifest = readFileSync(new URL('package.json', PEERS_FOLDER), 'utf8');
  const { dependencies } = JSON.parse(manifest) as { dependencies: Record<string, string> };
  const packages = ['drizzle-orm', 'typeorm', 'prisma', '@mikro-orm/core', 'better-sqlite3', 'pg', 'mysql2'];
  const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return `Node ${process.versions.node} on ${machine}, with ${packages.map((name) => `${name} ${dependencies[name]}`).join(', ')}.`;
}

export function report(outcomes: readonly Outcome[], order: readonly ContenderName[]): string {
  const timed = outcomes.filter((outcome) => contendersOf(outcome).length > 0);
  const held = outcomes.filter(({ holding }) => Object.keys(holding).length > 0);
  return [
    ...timed.map((outcome) => timesTable(outcome, order)),
    ...(held.length > 0 ? [holdingTable(held)] : []),
    setting(),
  ].join('\n\n');
}
