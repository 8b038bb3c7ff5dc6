import { UserError } from '@tsdo/spec';
import type { Case } from '../case.js';
import type { Failure } from '../failure.js';
import { newTablePrefix } from '../target.js';
import { AdapterProcess } from './adapter-process.js';
import { rerunCommand, settingsOf, withoutPasswords, type Flags } from './arguments.js';
import { Progress } from './progress.js';
import { countsOf, type CaseResult, type Outcome, type Report } from './report.js';

async function runOne(adapter: AdapterProcess, id: string): Promise<Outcome> {
  const tablePrefix = newTablePrefix();
  const { failure, lacking, aborted } = await adapter.ask({ kind: 'run', id, tablePrefix });
  if (!failure) return lacking ? { status: 'skipped', needs: lacking } : { status: 'passed' };
  const unswept = aborted ? (await adapter.ask({ kind: 'sweep', tablePrefix })).failure : undefined;
  const detail = unswept ? `Tables that start with ${tablePrefix} may be left: ${unswept.actual}` : failure.detail;
  return {
    status: 'failed',
    ...failure,
    actual: withoutPasswords(failure.actual),
    detail: detail && withoutPasswords(detail),
  };
}

/** Throws if the adapter cannot be loaded, or cannot connect. */
export async function runKit(cases: readonly Case[], flags: Flags): Promise<Report> {
  const settings = settingsOf(flags);
  const adapter = new AdapterProcess(settings);
  const start = performance.now();
  let isInterrupted = false;
  // The running case fails and its tables are removed. A second signal ends the command at once.
  const interrupt = (): void => {
    isInterrupted = true;
    adapter.interrupt();
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const { claims, refusal, failure } = await adapter.start();
    const url = withoutPasswords(settings.url);
    if (!claims) throw new UserError(refusal ?? `The adapter could not open ${url}: ${failure!.actual}`);
    const { database, capabilities, supportedOptions } = claims;
    process.stderr.write(`${settings.adapter} on ${database ? `${database} at ` : ''}${url}\n`);
    const progress = new Progress(cases.length);
    const results: CaseResult[] = [];
    let lost: Failure | undefined;
    for (const { id, rule } of cases) {
      const caseStart = performance.now();
      const outcome = await runOne(adapter, id);
      const durationMs = Math.round(performance.now() - caseStart);
      const rerun = outcome.status === 'failed' ? rerunCommand(flags, id) : undefined;
      results.push({ id, area: id.slice(0, id.indexOf('.')), rule, ...outcome, rerun, durationMs });
      progress.show(results.at(-1)!);
      if (isInterrupted || (rerun && flags.bail)) break;
      // Without its database, every further case would fail too, and some only at their time-out.
      if (rerun && results.some(({ status }) => status === 'passed'))
        lost = (await adapter.ask({ kind: 'check' })).failure;
      if (lost) break;
    }
    progress.end();
    if (lost) process.stderr.write(`The database can no longer be used: ${withoutPasswords(lost.actual)}\n`);
    const durationMs = Math.round(performance.now() - start);
    return {
      adapter: settings.adapter,
      url,
      database,
      ...countsOf(results),
      durationMs,
      capabilities,
      supportedOptions,
      cases: results,
    };
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    await adapter.stop();
  }
}
