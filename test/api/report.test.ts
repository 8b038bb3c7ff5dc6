import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { apiReports } from '../../scripts/api-report.mjs';

it("finds each package's public API as its api.txt has it", () => {
  const reports = apiReports();
  expect(reports.size).toBeGreaterThan(0);
  for (const [file, text] of reports) {
    const committed = existsSync(file) ? readFileSync(file, 'utf8') : '';
    expect.soft(text, `${file} differs. If the change is meant, run \`npm run api\`.`).toBe(committed);
  }
}, 600_000);
