// npm run compatibility -- [--write] [target…]
// Runs tsdo-tck on each target. --write regenerates docs/compatibility.md. A target that is named must be able to run.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { selectCases } from '@tsdo/tck';
import { packedProject } from '../packed/project.js';
import { root } from '../support/root.js';
import { attempt, onSources } from '../support/run.js';
import { writeTables } from './table.js';
import { targets } from './targets.js';

const AT_ONCE = 3;
const TIMEOUT_SECONDS = '300';

function argumentsFor({ adapter, fallbacks, unjudged = {} }, url) {
  const excluded = Object.values(unjudged).flat();
  const unknown = excluded.filter((id) => !selectCases().some((each) => each.id === id));
  if (unknown.length > 0) throw new Error(`No case has the id ${unknown.join(', ')}.`);
  const only = excluded.length > 0 ? ['--only', `^(?!(${excluded.join('|')})$)`] : [];
  return [
    '--adapter',
    adapter,
    '--url',
    url,
    '--json',
    '--timeout',
    TIMEOUT_SECONDS,
    ...only,
    ...(fallbacks ? ['--fallbacks'] : []),
  ];
}

async function runOn(name, project) {
  const target = targets[name];
  const database = await target.create();
  try {
    const args = argumentsFor(target, database.url);
    const { code, stdout, stderr } = await (target.packed
      ? attempt(join(project.folder, 'node_modules/.bin/tsdo-tck'), args, { cwd: project.folder })
      : attempt(process.execPath, onSources(join(root, 'tck/src/command/main.ts'), ...args)));
    if (!stdout) return { name, problems: [`ended with ${code}: ${stderr}`] };
    const report = JSON.parse(stdout);
    const problems = report.cases
      .filter(({ status }) => status === 'failed')
      .map(({ id, expected, actual, detail = '' }) => `${id}: expected ${expected}, but got ${actual}\n${detail}`);
    if (report.skipped > report.cases.length * (target.maxSkipped ?? 1)) problems.push('too many cases were skipped');
    const left = target.tables ? await database.sql(target.tables) : [];
    if (left.length > 0) problems.push(`tables were left: ${left.flatMap(Object.values).join(', ')}`);
    return { name, target, report, problems };
  } finally {
    await database.remove();
  }
}

function show({ name, report, problems }) {
  if (report) {
    const { database, passed, failed, skipped, durationMs } = report;
    console.log(
      `${name} (${database}, ${Math.round(durationMs / 1000)} s): ${passed} passed, ${failed} failed, ${skipped} skipped`,
    );
  }
  for (const problem of problems) console.log(`  ${name}: ${problem.trim()}`);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: 'boolean' } } });
const wanted = positionals.length > 0 ? positionals : Object.keys(targets);
for (const name of wanted) {
  const lacks = name in targets ? targets[name].lacks : `The targets are ${Object.keys(targets).join(', ')}`;
  if (lacks) console.log(`Left out: ${name}. ${lacks}.`);
  if (lacks && positionals.length > 0) process.exit(2);
}
const queue = wanted.filter((name) => !targets[name].lacks);
const project =
  queue.some((name) => targets[name].packed) && (await packedProject(['sqlite', 'postgres', 'mysql', 'tck']));
const runs = [];
try {
  const work = async () => {
    for (let name; (name = queue.shift()); show(runs.at(-1))) runs.push(await runOn(name, project));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
} finally {
  if (project) await project.remove();
}
if (runs.some(({ problems }) => problems.length > 0)) process.exitCode = 1;
else if (values.write) await writeTables(runs);
