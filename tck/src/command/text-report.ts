import { countsOf, groupBy, type CaseResult, type Report } from './report.js';

const LABEL_WIDTH = 10;

/** The labelled lines that explain a failed case. */
export function explain(result: CaseResult & { status: 'failed' }): string {
  const { rule, expected, actual, detail, location, rerun } = result;
  return Object.entries({ Rule: rule, Expected: expected, Actual: actual, Detail: detail, At: location, Rerun: rerun })
    .filter(([, text]) => text !== undefined)
    .map(([label, text]) => `${label}:`.padEnd(LABEL_WIDTH) + text!.replaceAll('\n', `\n${' '.repeat(LABEL_WIDTH)}`))
    .join('\n');
}

function table(cases: readonly CaseResult[]): string {
  const rows = [...groupBy(cases, ({ area }) => area), ['All', cases] as const].map(([name, some]) => [
    name,
    ...Object.values(countsOf(some)).map(String),
  ]);
  const width = Math.max(4, ...rows.map(([name]) => name.length));
  return [['Area', 'Passed', 'Failed', 'Skipped'], ...rows]
    .map(([name, ...counts]) => name.padEnd(width) + counts.map((count) => count.padStart(9)).join(''))
    .join('\n');
}

export function textReport({ cases, passed, failed, skipped }: Report): string {
  const skips = groupBy(
    cases.filter((each) => each.status === 'skipped'),
    ({ needs }) => needs,
  ).map(
    ([feature, some]) =>
      `Skipped, as the adapter does not claim ${feature}:\n${some.map(({ id }) => `  ${id}`).join('\n')}`,
  );
  const failures = cases
    .filter((each) => each.status === 'failed')
    .map((each) => `FAILED ${each.id}\n${explain(each).replace(/^/gm, '  ')}`);
  return `${[table(cases), ...skips, ...failures, `${passed} passed, ${failed} failed, ${skipped} skipped`].join('\n\n')}\n`;
}
