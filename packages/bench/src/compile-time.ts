// What a large model costs the compiler: `npm run bench -- compile-time [classes] [runs]`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { median } from './harness/measure.js';

const [count = 200, runs = 3] = process.argv.slice(2).map(Number);
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

// The classes form one cycle, so each reaches all the others.
const nameOf = (index: number): string => `Model${(index + count) % count}`;
const forEachClass = (write: (self: string, next: string, previous: string, far: string) => string): string =>
  Array.from({ length: count }, (_, i) => write(nameOf(i), nameOf(i + 1), nameOf(i - 1), nameOf(i * 7 + 3))).join('\n');

const classes = forEachClass(
  (self, next, previous, far) => `
export class ${self} {
  title = ''; body = ''; state: 'open' | 'closed' = 'open'; views = 0; created = new Date(); note: string | null = null;
  tags: string[] = []; only${self} = false;
  parent!: ${previous}; children = new Set<${next}>(); related: ${far} | null = null;
}
export class Special${self} extends ${self} { rank = 0; reason = ''; }`,
);

const declarations = forEachClass(
  (self, next, previous, far) => `
persistent(${self}, {
  title: field.string(), body: field.text(), state: field.enum(['open', 'closed']), views: field.int(),
  created: field.date(), note: field.string({ nullable: true }), tags: field.list(field.string()),
  only${self}: field.boolean(), parent: field.ref(() => ${previous}),
  children: field.set(() => ${next}, { mappedBy: 'parent' }), related: field.ref(() => ${far}, { nullable: true }),
}, { indexes: [['state', 'created']] });
persistent(Special${self}, { rank: field.int(), reason: field.string() });`,
);

const uses = forEachClass(
  (self) => `
export async function use${self}(pm: PersistenceManager) {
  const found = await pm.query(${self})
    .where((x) => x.parent.title.eq('a').and(x.children.some((child) => child.related.views.gt(1))))
    .orderBy((x) => x.created.desc()).fetch('children.related.parent').execute();
  const rows = await pm.query(${self}).groupBy((x) => x.state).select((x) => ({ state: x.state, views: x.views.sum() })).execute();
  return [toPlain(found[0], 'children.related').children[0].related?.title, rows[0].views];
}`,
);

const programs = {
  'the classes alone': classes,
  'with their declarations': classes + declarations,
  'with two queries and a copy for each': classes + declarations + uses,
};

const REPORT_CPU = 'data:text/javascript,process.on("exit", () => console.log(process.cpuUsage().user / 1e6))';

/** Processor time, which other work on the machine disturbs less than the clock. A type error ends the benchmark. */
function checkingSeconds(file: string): number {
  const options = '--ignoreConfig --noEmit --strict --skipLibCheck --target es2022 --module nodenext --types node';
  const args = ['--import', REPORT_CPU, tsc, ...options.split(' '), file];
  return Number(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

// Inside this package, where @tsdo/spec can be found.
const folder = mkdtempSync(join(import.meta.dirname, '../node_modules/.compile-time-'));
try {
  console.log(
    `tsc on ${count} related classes of 11 fields, each with a subclass (processor time, median of ${runs} runs)`,
  );
  let baseline: number | undefined;
  for (const [name, source] of Object.entries(programs)) {
    const file = join(folder, 'model.mts');
    writeFileSync(file, `import { field, persistent, toPlain, type PersistenceManager } from '@tsdo/spec';${source}`);
    const seconds = median(Array.from({ length: runs }, () => checkingSeconds(file)));
    baseline ??= seconds;
    console.log(
      `${name.padEnd(40)}${seconds.toFixed(1).padStart(6)} s${(seconds / baseline).toFixed(1).padStart(6)} x`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
