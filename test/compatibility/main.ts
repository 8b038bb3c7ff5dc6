// npm run compatibility -- [--write | --only PATTERN] [target…]
// Runs tsdo-tck on each target. --write regenerates docs/compatibility.md. A target that is named must be able to run.
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { selectCases } from '@tsdo/tck';
import { packedProject } from '../packed/project.js';
import { OFFLINE } from '../runtimes/runtimes.js';
import { root } from '../support/root.js';
import { attempt, onSources, run } from '../support/run.js';
import { runInChromium } from './browser/run.js';
import { writeTables } from './table.js';
import { targets } from './targets.js';

const AT_ONCE = 3;
const TIMEOUT_SECONDS = '300';

function argumentsFor({ adapter, options = {}, fallbacks, unjudged = {} }, url) {
  const excluded = Object.values(unjudged).flat();
  const unknown = excluded.filter((id) => !selectCases().some((each) => each.id === id));
  if (unknown.length > 0) throw new Error(`No case has the id ${unknown.join(', ')}.`);
  return [
    '--adapter',
    adapter,
    '--url',
    url,
    '--json',
    '--timeout',
    TIMEOUT_SECONDS,
    '--options',
    JSON.stringify(options),
    '--only',
    `^(?!(${excluded.join('|')})$).*(${values.only ?? ''})`,
    ...(fallbacks ? ['--fallbacks'] : []),
  ];
}

/** The kit's report, or why there is none. */
async function runKit(target, url, project) {
  if (target.inChromium) return runInChromium(values.only, TIMEOUT_SECONDS * 1000);
  const args = argumentsFor(target, url);
  const [file, ...flags] = target.runtime ?? [process.execPath];
  const { code, stdout, stderr } = await (target.packed
    ? attempt(file, [...flags, 'node_modules/@tsdo/tck/bin/tsdo-tck.js', ...args], {
        cwd: project.folder,
        env: OFFLINE,
      })
    : attempt(file, onSources(join(root, 'tck/src/command/main.ts'), ...args)));
  if (!stdout) return `ended with ${code}: ${stderr}`;
  return { ...JSON.parse(stdout), runtime: target.runtime && (await nameOfRuntime(file)) };
}

async function nameOfRuntime(file) {
  const [version] = /\d+\.\d+/.exec(await run(file, ['--version'], { env: OFFLINE }));
  return `${basename(file, '.exe').replace(/^./, (first) => first.toUpperCase())} ${version}`;
}

async function runOn(name, project) {
  const target = targets[name];
  const database = await target.create();
  try {
    const report = await runKit(target, database.url, project);
    if (typeof report === 'string') return { name, problems: [report] };
    const problems = report.cases
      .filter(({ status }) => status === 'failed')
      .map(({ id, expected, actual, detail = '' }) => `${id}: expected ${expected}, but got ${actual}\n${detail}`);
    if (!values.only && report.skipped > report.cases.length * (target.maxSkipped ?? 1))
      problems.push('too many cases were skipped');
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

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean' }, only: { type: 'string' } },
});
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
else if (values.write && !values.only) await writeTables(runs);
