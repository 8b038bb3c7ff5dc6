// Serves one run, so that each starts with no classes and an empty database, and an endless loop can be stopped.
import { classDiagramOf } from '@tsdo/cli/diagram';
import * as pglite from '@tsdo/pglite';
import * as spec from '@tsdo/spec';
import * as decorators from '@tsdo/spec/decorators';
import { allDeclarations } from '@tsdo/spec/spi';
import { formatWithOptions, inspect } from 'node-inspect-extracted';
import type { Report, Sources } from './messages.js';
import { Modules } from './modules.js';

/** An endless loop that prints must not bury the page. */
const MAX_REPORTS = 2000;
const counts = { output: 0, statement: 0 };

function report(message: Report): void {
  const count = message.kind === 'output' || message.kind === 'statement' ? ++counts[message.kind] : 0;
  if (count <= MAX_REPORTS) postMessage(message);
  if (count === MAX_REPORTS + 1)
    postMessage({ kind: 'output', text: `Only ${MAX_REPORTS} of the ${message.kind} entries are shown.` });
}

async function getPersistenceManagerFactory(options: pglite.PgliteOptions): Promise<spec.PersistenceManagerFactory> {
  let isSetUp = true;
  const pmf = await pglite.getPersistenceManagerFactory({
    ...options,
    onStatement(event) {
      const parameters = event.parameters.length > 0 ? inspect(event.parameters, { breakLength: Infinity }) : '';
      report({ kind: 'statement', sql: event.sql.trim(), parameters, isSetUp });
      return options.onStatement?.(event);
    },
  });
  isSetUp = false;
  return pmf;
}

function drawModel(): void {
  const classes = allDeclarations().flatMap((each) => (each.kind === 'persistent' ? [each.class] : []));
  if (classes.length > 0) report({ kind: 'diagram', svg: classDiagramOf(classes) });
}

/** A fault of the model is found when it is first used, so its line is the one that declares what the message names. */
function declarationNamedIn(message: string, source: string): number | undefined {
  for (const [, name, member] of message.matchAll(/(\w+)(?:\.(\w+))?/g)) {
    const start = source.search(new RegExp(`persistent\\(\\s*${name}\\b`));
    if (start < 0) continue;
    const offset = member ? Math.max(0, source.slice(start).search(new RegExp(`\\b${member}\\s*:`))) : 0;
    return source.slice(0, start + offset).split('\n').length;
  }
  return undefined;
}

async function run(sources: Sources): Promise<void> {
  const modules = new Modules(sources, {
    '@tsdo/spec': spec,
    '@tsdo/spec/decorators': decorators,
    '@tsdo/pglite': { ...pglite, getPersistenceManagerFactory },
  });
  function fail(error: unknown): void {
    const isOfModel = error instanceof spec.PersistenceError && error.code === 'INVALID_MODEL';
    const line = isOfModel ? declarationNamedIn(error.message, sources['model.ts']) : undefined;
    const text = error instanceof Error ? `${error.name}: ${error.message}` : `Thrown: ${inspect(error)}`;
    report({ kind: 'error', text, place: line ? { file: 'model.ts', line } : modules.placeOf(error) });
  }
  addEventListener('unhandledrejection', (event) => fail(event.reason));
  addEventListener('error', (event) => {
    event.preventDefault();
    fail(event.error);
  });
  for (const level of ['log', 'info', 'warn', 'error', 'debug', 'table', 'dir'] as const)
    console[level] = (...values: unknown[]) =>
      report({ kind: 'output', text: formatWithOptions({ depth: 4 }, ...values) });
  try {
    await modules.run('model.ts');
    drawModel();
    await modules.run('program.ts');
    drawModel();
  } catch (error) {
    fail(error);
  }
  report({ kind: 'done' });
}

// The line that an error is traced to may lie many calls out.
Error.stackTraceLimit = 100;
addEventListener('message', ({ data }: MessageEvent<Sources>) => void run(data), { once: true });
// Making the database takes seconds, so it is done while the visitor types. A failure shows again in the run.
pglite.getPersistenceManagerFactory({ url: 'pglite:memory', schema: 'none' }).then(
  (pmf) => pmf.close(),
  () => {},
);
