// One contender's process, so that no library warms up or litters another's heap.
import { liveHeap, median, timeOf } from '../harness/measure.js';
import type { DatabaseName } from '../harness/scratch.js';
import type { OpenContender } from './contender.js';
import { moduleOf, type ContenderName } from './contenders.js';
import { workloads } from './workloads.js';

const [name, database, url] = process.argv.slice(2) as [ContenderName, DatabaseName, string];
const { open } = (await import(moduleOf(name, database).href)) as { open: OpenContender };
const contender = await open({ database, url });

const tasks = {
  async run(workload: string, turn: number): Promise<{ ms: number; result: unknown }> {
    const timed = workloads[workload].prepare(contender, turn);
    let result: unknown;
    const ms = await timeOf(async () => (result = await timed()));
    return { ms, result };
  },

  /** Loads and reads `count` topics: the heap that each takes, and the time to commit one change among them. */
  async hold(count: number): Promise<{ bytesEach: number; commitMs?: number; title?: string } | undefined> {
    const before = liveHeap();
    const held = await contender.hold?.(count);
    if (!held) return undefined;
    const bytesEach = (liveHeap() - before) / count;
    const titles = held.commitOne ? Array.from({ length: 21 }, (_, i) => `Edit ${i} by ${name} among ${count}`) : [];
    const times = [];
    for (const title of titles) times.push(await timeOf(() => held.commitOne!(title)));
    await held.release();
    return { bytesEach, commitMs: held.commitOne && median(times), title: titles.at(-1) };
  },
};
export type Tasks = typeof tasks;

process.on('message', ([task, ...args]: [keyof Tasks, ...never[]]) => {
  void (tasks[task] as (...args: never[]) => Promise<unknown>)(...args).then((answer) => process.send!({ answer }));
});
process.on('disconnect', () => void contender.close());
process.send!({});
