// The time from the start of a process to the answer of its first query: `npm run bench -- start-up [runs]`.
import { execFileSync } from 'node:child_process';
import { median } from './harness/measure.js';
import { table } from './harness/table.js';

const [runs = 21] = process.argv.slice(2).map(Number);

const onTsdo = (adapter: string, url: string): string => `
  import { field, persistent } from '@tsdo/spec';
  import { getPersistenceManagerFactory } from '${adapter}';
  class Note { text = ''; }
  persistent(Note, { text: field.string() });
  const options = { url: ${JSON.stringify(url)}, classes: [Note], schema: 'create', tablePrefix: 'start_up_' };
  const pmf = await getPersistenceManagerFactory(options);
  await pmf.scope((pm) => pm.newQuery(Note, 'text == :text').execute('a'));
  console.log(performance.now());
  await pmf.getStoreManager().dropAllTables();
  await pmf.close();`;

const { POSTGRES_URL, MYSQL_URL } = process.env;
const programs = Object.entries({
  'Node alone': 'console.log(performance.now())',
  'TSDO on SQLite': onTsdo('@tsdo/sqlite', 'sqlite::memory:'),
  ...(POSTGRES_URL && { 'TSDO on PostgreSQL': onTsdo('@tsdo/postgres', POSTGRES_URL) }),
  ...(MYSQL_URL && { 'TSDO on MySQL': onTsdo('@tsdo/mysql', MYSQL_URL) }),
});

const milliseconds = (source: string): number =>
  Number(
    execFileSync(process.execPath, ['--input-type=module', '--eval', source], {
      cwd: import.meta.dirname,
      env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
      encoding: 'utf8',
    }),
  );

const rounds = Array.from({ length: runs }, () => programs.map(([, source]) => milliseconds(source)));
const medians = programs.map((_, i) => median(rounds.map((round) => round[i])));
console.log(`Node ${process.versions.node}. Each run makes a table and queries it. Medians of ${runs} runs.\n`);
console.log(
  table(
    ['Program', 'To the first answer', 'Against Node alone'],
    programs.map(([name], i) => [name, `${medians[i].toFixed(0)} ms`, `${(medians[i] / medians[0]).toFixed(1)} x`]),
  ),
);
