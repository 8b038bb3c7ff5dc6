import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { unjudged } from '../../packages/oracle/test/stand-in/unjudged.js';
import { root } from '../support/root.js';

const PAGE = join(root, 'docs/compatibility.md');

const table = ([head, ...rows]) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const code = (text) => `\`${text}\``;

const lacked = ({ report }) =>
  [...new Set(report.cases.flatMap(({ needs }) => needs ?? []))]
    .sort()
    .map((feature) => code(feature.replace(/^javax\.jdo\.\w+\./, '')))
    .join(', ');

const byRuntime = (runs) =>
  table([
    ['Runtime', 'Database', 'Through', 'Passed', 'Skipped', 'Skipped for lack of'],
    ...runs.map((run) => {
      const { report, target } = run;
      const through = code(target.options?.driver ?? target.adapter);
      return [report.runtime, report.database, through, report.passed, report.skipped, lacked(run)];
    }),
  ]);

function overview(runs) {
  const names = Object.keys(runs[0].report.capabilities);
  const row = (label, cell) => [label, ...runs.map(cell)];
  return table([
    row('', ({ report, target }) => `${report.database}${target.fallbacks ? ', all off' : ''}`),
    row('Passed', ({ report }) => report.passed),
    row('Skipped', ({ report }) => report.skipped),
    row('Not judged', ({ target }) => Object.values(target.unjudged ?? {}).flat().length),
    row('Skipped for lack of', lacked),
    ...names.map((name) => row(code(name), ({ report }) => report.capabilities[name])),
  ]);
}

const notJudged = () =>
  table([['Why', 'Cases'], ...Object.entries(unjudged).map(([reason, ids]) => [reason, ids.map(code).join(', ')])]);

/** Replaces what stands between the page's marks. */
export async function writeTables(runs) {
  const sorted = runs.toSorted(
    (a, b) => Boolean(a.target.fallbacks) - Boolean(b.target.fallbacks) || b.name.localeCompare(a.name),
  );
  const parts = {
    results: overview(sorted.filter(({ report }) => !report.runtime)),
    runtimes: byRuntime(sorted.filter(({ report }) => report.runtime)),
    'not judged': notJudged(),
  };
  const page = (await readFile(PAGE, 'utf8')).replace(
    /(<!-- generated: (.*?) -->)[^]*?(<!-- end -->)/g,
    (_, start, name, end) => [start, parts[name], end].join('\n\n'),
  );
  await writeFile(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
