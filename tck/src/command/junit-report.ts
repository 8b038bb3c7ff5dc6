import { countsOf, groupBy, type CaseResult, type Report } from './report.js';
import { explain } from './text-report.js';

/** XML has no way at all to write most control characters, or half of a surrogate pair. */
function escape(text: string): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const seconds = (durationMs: number): string => (durationMs / 1000).toFixed(3);

function totals(cases: readonly CaseResult[]): string {
  const { failed, skipped } = countsOf(cases);
  const time = seconds(cases.reduce((sum, { durationMs }) => sum + durationMs, 0));
  return `tests="${cases.length}" failures="${failed}" errors="0" skipped="${skipped}" time="${time}"`;
}

function testCase(result: CaseResult): string {
  const head = `    <testcase classname="${escape(result.area)}" name="${escape(result.id)}" time="${seconds(result.durationMs)}"`;
  if (result.status === 'passed') return `${head}/>`;
  const body =
    result.status === 'skipped'
      ? `<skipped message="needs ${escape(result.needs)}"/>`
      : `<failure message="${escape(result.rule)}">${escape(explain(result))}</failure>`;
  return `${head}>\n      ${body}\n    </testcase>`;
}

export function junitReport({ cases }: Report): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="tsdo-tck" ${totals(cases)}>`,
    ...groupBy(cases, ({ area }) => area).flatMap(([area, some]) => [
      `  <testsuite name="${escape(area)}" ${totals(some)}>`,
      ...some.map(testCase),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
