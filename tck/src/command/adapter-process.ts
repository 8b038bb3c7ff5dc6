import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Settings } from './arguments.js';
import { aborted, workerUrl, type Reply, type Request } from './worker.js';

// Only code that is evaluated in the current folder imports packages from there.
const START = `import(${JSON.stringify(workerUrl)}).then((worker) => worker.serve((name) => import(name)))`;
// Deno takes Node's flags, but then the code cannot import.
const EVALUATE = process.versions.deno ? ['eval'] : [...process.execArgv, '--enable-source-maps', '--eval'];
/** However short the time for a case is, loading and connecting get this. */
const SHORTEST_SETUP_MS = 30_000;

/** Runs requests in a process, one at a time, and replaces the process after one that it did not finish. */
export class AdapterProcess {
  readonly #settings: Settings;
  #child: ChildProcess | undefined;
  #settle: ((reply: Reply) => void) | undefined;
  /** What went wrong between two requests. It counts against the next. */
  #stray: Reply | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Loads the adapter in a new process, and connects. */
  start(): Promise<Reply> {
    // What the adapter prints goes to stderr, so that stdout is the report's alone.
    const child = spawn(process.execPath, [...EVALUATE, START], {
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    this.#child = child;
    const receive = (reply: Reply): void => {
      if (this.#child !== child) return;
      if (this.#settle) this.#settle(reply);
      else if (reply.aborted) this.#stray ??= reply;
    };
    child.on('message', receive);
    child.on('error', (error) => receive(aborted(`the process failed: ${error.message}`)));
    child.on('exit', (code, signal) => receive(aborted(`the process ended with ${signal ?? `code ${code}`}`)));
    return this.#exchange({ kind: 'connect', settings: this.#settings });
  }

  async ask(request: Request): Promise<Reply> {
    const started = this.#child ? undefined : await this.start();
    return started?.failure ? started : this.#exchange(request);
  }

  /** Cuts short a case that is running. */
  interrupt(): void {
    this.#settle?.(aborted('the run was interrupted'));
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = this.#stray = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }

  async #exchange(request: Request): Promise<Reply> {
    const timeoutMs = Math.max(this.#settings.timeoutMs, request.kind === 'run' ? 0 : SHORTEST_SETUP_MS);
    const timer = setTimeout(() => this.#settle?.(aborted(`timed out after ${timeoutMs / 1000} s`)), timeoutMs);
    const reply =
      this.#stray ??
      (await new Promise<Reply>((resolve) => {
        this.#settle = resolve;
        this.#child!.send(request);
      }));
    this.#settle = undefined;
    clearTimeout(timer);
    if (reply.aborted) await this.stop();
    return reply;
  }
}
