// Runs the contenders on one database, in interleaved rounds, and checks every result.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createScratch, type DatabaseName, type Scratch } from '../harness/scratch.js';
import type { ContenderName } from './contenders.js';
import { fill, TOPICS } from './data.js';
import type { Tasks } from './worker.js';
import { workloads } from './workloads.js';

export interface Plan {
  readonly contenders: readonly ContenderName[];
  readonly workloads: readonly string[];
  readonly rounds: number;
}

type ByContender<T> = Partial<Record<ContenderName, T>>;
type Holding = NonNullable<Awaited<ReturnType<Tasks['hold']>>>;

export interface Outcome {
  readonly database: DatabaseName;
  readonly version: string;
  /** The milliseconds of each round, by workload. */
  readonly times: Record<string, ByContender<number[]>>;
  /** With 100 topics loaded, and with all of them. */
  readonly holding: ByContender<{ few: Holding; all: Holding }>;
}

interface Worker {
  readonly name: ContenderName;
  ask<Task extends keyof Tasks>(task: Task, ...args: Parameters<Tasks[Task]>): ReturnType<Tasks[Task]>;
  end(): Promise<unknown>;
}

const WARM_UP_ROUNDS = 2;
/** A quick workload is repeated within its round until this much time was measured. */
const LEAST_ROUND_MS = 100;

async function startWorker(name: ContenderName, { database, url }: Scratch): Promise<Worker> {
  const child = fork(new URL('worker.ts', import.meta.url), [name, database, url]);
  const exited = once(child, 'exit');
  const next = (): Promise<unknown> =>
    Promise.race([
      once(child, 'message').then(([message]) => (message as { answer: unknown }).answer),
      exited.then(() => Promise.reject(new Error(`${name} failed on ${database}.`))),
    ]);
  await next();
  return {
    name,
    ask: (...message) => (child.send(message), next()) as never,
    end: () => (child.connected && child.disconnect(), exited),
  };
}

export async function compareOn(database: DatabaseName, plan: Plan): Promise<Outcome> {
  const scratch = await createScratch(database);
  const workers: Worker[] = [];
  try {
    await fill(scratch);
    for (const name of plan.contenders) workers.push(await startWorker(name, scratch));
    const [[version]] = await scratch.sql(database === 'sqlite' ? 'SELECT sqlite_version()' : 'SELECT version()');
    const times: Outcome['times'] = {};
    for (const workload of plan.workloads) {
      console.error(`${database}: ${workload}`);
      if (workload !== 'hold') times[workload] = await timeRounds(scratch, workers, workload, plan.rounds);
    }
    const holding = plan.workloads.includes('hold') ? await measureHolding(scratch, workers) : {};
    return { database, version: /\d+\.\d+(\.\d+)?(-MariaDB)?/.exec(String(version))![0], times, holding };
  } finally {
    await Promise.all(workers.map((worker) => worker.end()));
    await scratch.remove();
  }
}

async function timeRounds(
  scratch: Scratch,
  workers: readonly Worker[],
  workload: string,
  rounds: number,
): Promise<ByContender<number[]>> {
  const times: ByContender<number[]> = {};
  let turn = 0;
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    const shift = (round + WARM_UP_ROUNDS) % workers.length;
    for (const worker of [...workers.slice(shift), ...workers.slice(0, shift)]) {
      let [total, runs] = [0, 0];
      for (; total < LEAST_ROUND_MS; runs++) {
        const { ms, result } = await worker.ask('run', workload, ++turn);
        await workloads[workload].check(scratch, result, turn).catch((cause: unknown) => {
          throw new Error(`${worker.name} gave a wrong result for ${workload} on ${scratch.database}.`, { cause });
        });
        total += ms;
      }
      if (round >= 0) (times[worker.name] ??= []).push(total / runs);
    }
  }
  return times;
}

async function measureHolding({ sql }: Scratch, workers: readonly Worker[]): Promise<Outcome['holding']> {
  const holding: Outcome['holding'] = {};
  for (const worker of workers) {
    const hold = async (count: number): Promise<Holding | undefined> => {
      const result = await worker.ask('hold', count);
      if (result?.title) assert.deepEqual(await sql('SELECT title FROM topic WHERE id = 1'), [[result.title]]);
      return result;
    };
    const [few, all] = [await hold(100), await hold(TOPICS)];
    if (few && all) holding[worker.name] = { few, all };
  }
  return holding;
}
