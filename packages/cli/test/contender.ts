// One of several processes that run the same commands. Loading takes long and varies, so they meet before each.
import { readdirSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { run } from '@tsdo/cli';

const [count, commands] = JSON.parse(process.argv[2]);
for (const [i, args] of commands.entries()) {
  await import(`@tsdo/${args.at(-1).split(':')[0]}`);
  writeFileSync(`ready-${i}-${process.pid}`, '');
  const deadline = Date.now() + 300_000;
  while (readdirSync('.').filter((name) => name.startsWith(`ready-${i}-`)).length < count && Date.now() < deadline)
    await sleep(25);
  const code = await run(args);
  process.exitCode ||= code;
}
