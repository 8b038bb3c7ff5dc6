// The process that the adapter runs in, so that whatever it does there, the command can still end it and report.
import { ConnectionError, UserError } from '@tsdo/spec';
import { describeError, failureOf, type Failure } from '../failure.js';
import type { Claims, Feature } from '../features.js';
import { checkDatabase, claimsOf, withFallbacks } from '../run/claims.js';
import { runCase } from '../run/run-case.js';
import { selectCases } from '../run/selection.js';
import { removeTables, type Target } from '../target.js';
import type { Settings } from './arguments.js';
import { loadAdapter, type Import } from './load-adapter.js';

export const workerUrl = import.meta.url;

export type Request =
  | { readonly kind: 'connect'; readonly settings: Settings }
  | { readonly kind: 'run'; readonly id: string; readonly tablePrefix: string }
  | { readonly kind: 'check' }
  | { readonly kind: 'sweep'; readonly tablePrefix: string };

export interface Reply {
  readonly claims?: Claims;
  /** Why there are no claims, if that can be said in a sentence. */
  readonly refusal?: string;
  readonly lacking?: Feature;
  readonly failure?: Failure;
  /** The request was cut short, so the process is of no further use and tables may be left. */
  readonly aborted?: boolean;
}

export function aborted(actual: string): Reply {
  return { failure: { expected: 'the case to run to its end', actual }, aborted: true };
}

export function serve(load: Import): void {
  let target: Target;

  async function answer(request: Request): Promise<Reply> {
    if (request.kind === 'connect') {
      const { adapter, url, options, fallbacks } = request.settings;
      try {
        target = { getPersistenceManagerFactory: await loadAdapter(adapter, load), url, options };
        if (fallbacks) target = await withFallbacks(target);
        return { claims: await claimsOf(target) };
      } catch (error) {
        const isExplained = error instanceof UserError || error instanceof ConnectionError;
        return { ...aborted(describeError(error)), refusal: isExplained ? error.message : undefined };
      }
    }
    if (request.kind === 'check') return checkDatabase(target).then(() => ({}));
    const { tablePrefix } = request;
    if (request.kind === 'run') return { lacking: await runCase(selectCases(request.id)[0], target, tablePrefix) };
    await removeTables(target, tablePrefix);
    return {};
  }

  function send(reply: Reply): void {
    if (!process.connected) process.exit();
    process.channel?.ref();
    process.send!(reply);
  }

  process.on('message', (request: Request) => {
    // With the channel out of the count, an empty event loop shows at once that a promise will never settle.
    process.channel?.unref();
    void answer(request).then(send, (error) => send({ failure: failureOf(error) }));
  });
  process.on('beforeExit', () => send(aborted('timed out: it waits for a promise that nothing is left to settle')));
  process.on('uncaughtException', (error) => send(aborted(`an error that nothing caught: ${describeError(error)}`)));
  process.on('disconnect', () => process.exit());
}
