import { createInterface } from 'node:readline';
import { withoutPassword } from '@tsdo/sql/tools';
import progress from 'cli-progress';
import { formatTable, printable } from './table.js';

type Stream<Kind> = Kind & { readonly isTTY?: boolean };

/** What the command takes from its process. */
export interface Surroundings {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdin: Stream<NodeJS.ReadableStream>;
  readonly stdout: NodeJS.WritableStream;
  readonly stderr: Stream<NodeJS.WritableStream>;
}

export type Progress = (label: string, done: number, total: number) => void;

/** Results go to stdout, and all else to stderr. */
export class Terminal {
  exitCode = 0;
  readonly cwd: string;
  readonly env: Surroundings['env'];
  readonly #stdin: Surroundings['stdin'] | undefined;
  readonly #stdout: Surroundings['stdout'];
  readonly #stderr: Surroundings['stderr'];

  constructor({
    cwd = process.cwd(),
    env = process.env,
    stdin,
    stdout = process.stdout,
    stderr = process.stderr,
  }: Partial<Surroundings>) {
    this.cwd = cwd;
    this.env = { ...env };
    this.#stdin = stdin;
    this.#stdout = stdout;
    this.#stderr = stderr;
  }

  /** For a file's content. */
  write(text: string): void {
    this.#stdout.write(text);
  }

  print(text: string): void {
    this.write(`${printableLines(text)}\n`);
  }

  json(value: unknown): void {
    this.write(`${JSON.stringify(value, jsonValue, 2)}\n`);
  }

  table(heads: readonly string[], rows: readonly (readonly unknown[])[]): void {
    this.write(formatTable(heads, rows));
  }

  /** A message may quote an argument, so whatever looks like a URL loses its password. */
  note(text: string): void {
    this.#stderr.write(`${printableLines(text).replace(/[a-z][a-z\d+]*:\/\/\S+/gi, withoutPassword)}\n`);
  }

  warn(message: string): void {
    this.note(`warning: ${printable(message)}`);
  }

  /** Gives nothing where there is no one to ask. */
  async confirm(question: string): Promise<boolean | undefined> {
    const input = this.#stdin ?? process.stdin;
    if (!input.isTTY) return undefined;
    this.#stderr.write(`${question} [y/N] `);
    for await (const answer of createInterface({ input })) return /^y(es)?$/i.test(answer.trim());
    return false;
  }

  /** Shows a bar while `work` runs, if a person is watching. */
  async withProgress<T>(work: (onProgress: Progress) => Promise<T>): Promise<T> {
    if (!this.#stderr.isTTY) return work(() => {});
    const options = {
      stream: this.#stderr,
      format: '{bar} {value}/{total} {label}',
      barsize: 30,
      clearOnComplete: true,
    };
    const bar = new progress.SingleBar(options, progress.Presets.shades_classic);
    try {
      return await work((label, done, total) => {
        if (!bar.isActive) bar.start(total, done, { label: printable(label) });
        bar.setTotal(total);
        bar.update(done, { label: printable(label) });
      });
    } finally {
      bar.stop();
    }
  }
}

function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** What JSON has no form for. */
function jsonValue(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  if (original instanceof Uint8Array) return Buffer.from(original).toString('base64');
  if (value instanceof Map) return Object.fromEntries(value);
  return typeof value === 'bigint' ? String(value) : value;
}
