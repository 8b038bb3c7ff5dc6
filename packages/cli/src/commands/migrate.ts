import { resolve } from 'node:path';
import { UserError } from '@tsdo/spec';
import { didYouMean } from '@tsdo/spec/spi';
import { draftMigration, Migrator, type Database, type Migration, type RunOptions } from '@tsdo/sql/tools';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { readMigrations, writeMigration } from '../files/migration-files.js';
import { shown } from '../files/text-files.js';
import { loadMigration } from '../project/code-migrations.js';
import type { Access, Project } from '../project/project.js';
import { UsageError } from '../terminal/usage-error.js';
import { JSON_OPTION, type Commands, type JsonOption } from './command.js';

interface Options extends JsonOption {
  readonly dir?: string;
  readonly allowDataLoss?: boolean;
  readonly interrupted?: RunOptions['interrupted'];
}

const EMPTY = { 'up.sql': '-- The statements of this migration.\n', 'down.sql': '-- The statements that undo it.\n' };
const EMPTY_MODULE = {
  ts: `import { migration } from '@tsdo/cli';

export default migration({
  async up(pm) {},
  async down(pm) {},
});
`,
};

const folderOf = (project: Project, { dir }: Options): string =>
  dir === undefined ? project.migrationsFolder : resolve(project.terminal.cwd, dir);

async function read(project: Project, options: Options): Promise<Migration[]> {
  const { terminal } = project;
  const { files, ignored } = await readMigrations(terminal.cwd, folderOf(project, options));
  for (const { path, reason } of ignored) terminal.warn(`${path} will not be run: ${reason}`);
  return files.map(({ isModule, ...file }) => ({
    ...file,
    load: isModule ? () => loadMigration(project, file.up.path) : undefined,
  }));
}

async function open(project: Project, options: Options, access: Access): Promise<[Migrator, Migration[], Database]> {
  const migrations = await read(project, options);
  const database = await project.database(access);
  return [new Migrator(database, project.namingFor(database), migrations), migrations, database];
}

/** A migration goes by its whole name, or by the number or the words in it. */
function named(migrations: readonly Migration[], text: string): Migration {
  const found = migrations.filter(({ name }) => [name, ...name.split(/_(.*)/s)].includes(text));
  if (found.length === 1) return found[0];
  const names = (found.length > 0 ? found : migrations).map(({ name }) => name);
  throw new UsageError(
    found.length > 0
      ? `'${text}' could be ${names.join(' or ')}.`
      : `There is no migration '${text}'.${didYouMean(text, names)}`,
  );
}

async function create(
  project: Project,
  options: Options & { empty?: boolean; baseline?: boolean; online?: boolean; typescript?: boolean },
  title = '',
): Promise<void> {
  const { terminal } = project;
  const write = async (
    migrations: readonly Migration[],
    texts: Record<string, string>,
    changes: readonly string[],
  ): Promise<void> => {
    const files = await writeMigration(terminal.cwd, folderOf(project, options), title, migrations.at(-1)?.name, texts);
    if (options.json) terminal.json({ ...files, changes });
    else terminal.print([...changes, `Wrote ${[...new Set([files.up, files.down])].join(' and ')}.`].join('\n'));
  };
  if (options.empty || options.typescript)
    return write(await read(project, options), options.typescript ? EMPTY_MODULE : EMPTY, []);

  const models = await project.models();
  const [migrator, migrations, database] = await open(project, options, 'read-or-new');
  const unfinished = (await migrator.status()).find(({ state }) => state === 'pending' || state === 'stopped');
  if (unfinished) {
    throw new UserError(
      `The migration ${unfinished.name} is ${unfinished.state}, and a new one would repeat it. Run tsdo migrate up first.`,
    );
  }
  if (options.online && !database.dialect.script?.online)
    terminal.warn(`On ${database.server.product}, --online changes nothing: an index blocks writes while it is built.`);
  const { changes, up, down } = await draftMigration(database, project.namingFor(database), models, {
    allowDataLoss: options.allowDataLoss,
    fromEmpty: options.baseline,
    online: options.online,
    earlier: migrations,
  });
  if (changes.length > 0) await write(migrations, { 'up.sql': up, 'down.sql': down }, changes);
  else if (options.json) terminal.json({ name: null, changes });
  else terminal.print('The database matches the model, so no migration was written.');
}

/** Runs `step` until it gives no name. Each migration is reported as soon as it is done, in case the next one fails. */
async function repeat(
  { terminal }: Project,
  { json, allowDataLoss, interrupted }: Options,
  [verb, otherwise]: [string, string],
  step: (options: RunOptions, count: number) => Promise<string | undefined>,
): Promise<void> {
  const names: string[] = [];
  for (;;) {
    const name = await terminal.withProgress((onProgress) =>
      step({ allowDataLoss, interrupted, onProgress }, names.length),
    );
    if (name === undefined) break;
    names.push(name);
    if (!json) terminal.print(`${verb} ${name}.`);
  }
  if (json) terminal.json(names);
  else if (names.length === 0) terminal.print(otherwise);
}

async function up(project: Project, options: Options & { to?: string }): Promise<void> {
  const [migrator, migrations] = await open(project, options, 'write');
  if (migrations.length === 0)
    project.terminal.warn(`There are no migrations in ${shown(project.terminal.cwd, folderOf(project, options))}.`);
  const last = options.to === undefined ? undefined : named(migrations, options.to).name;
  await repeat(project, options, ['Applied', 'No migration is pending.'], (each) => migrator.up(each, last));
}

async function down(project: Project, options: Options & { steps: number }): Promise<void> {
  const [migrator] = await open(project, options, 'write');
  await repeat(project, options, ['Undid', 'No migration is applied.'], async (each, count) =>
    count < options.steps ? migrator.down(each) : undefined,
  );
}

async function status(project: Project, options: Options): Promise<void> {
  const { terminal } = project;
  const [migrator] = await open(project, options, 'read-or-new');
  const statuses = await migrator.status();
  if (statuses.some(({ state }) => state !== 'applied' && state !== 'pending')) terminal.exitCode = 1;
  if (options.json) return terminal.json(statuses);
  const rows = statuses.map(({ name, state, detail, appliedAt }) => [
    name,
    detail ? `${state} (${detail})` : state,
    appliedAt ?? '',
  ]);
  terminal.table(['migration', 'state', 'applied at'], rows);
}

async function mark(project: Project, options: Options, name: string): Promise<void> {
  const [migrator, migrations] = await open(project, options, 'write');
  const migration = named(migrations, name);
  await migrator.mark(migration);
  project.terminal.print(`Recorded ${migration.name} as applied, without running it.`);
}

function stepCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

export function addMigrate(commands: Commands): void {
  const group = commands.group({
    usage: 'migrate',
    does: 'write and apply migrations',
    example: 'tsdo migrate new "add tags" && tsdo migrate up',
  });
  const add = <Own>(
    usage: string,
    does: string,
    example: string,
    action: (project: Project, options: Own, name: string) => Promise<void>,
  ): Command =>
    group
      .add({ usage, does, example }, action)
      .option('--dir <folder>', 'where the migration files are (default: migrations)');
  const loss = ['--allow-data-loss', 'go ahead although data would be lost'] as const;
  const interrupted = new Option(
    '--interrupted <action>',
    'skip or retry a statement that was interrupted, if its outcome cannot be told',
  ).choices(['skip', 'retry']);
  add(
    'new [name]',
    'write the SQL that takes the database to the model, and back',
    'tsdo migrate new "add tags"',
    create,
  )
    .option(...loss)
    .option('--empty', 'write files with no statements, to fill in')
    .option('--typescript', 'write an empty migration in TypeScript')
    .option('--online', 'build new indexes without blocking writes, where the database can')
    .option('--baseline', 'write the whole schema, as if the database were empty')
    .option(...JSON_OPTION);
  add('up', 'apply the pending migrations', 'tsdo migrate up --url postgres://localhost/forum', up)
    .option('--to <name>', 'stop after this one')
    .addOption(interrupted)
    .option(...loss)
    .option(...JSON_OPTION);
  add('down', 'undo the last migration', 'tsdo migrate down --steps 2', down)
    .option('--steps <count>', 'how many to undo', stepCount, 1)
    .addOption(interrupted)
    .option(...loss)
    .option(...JSON_OPTION);
  add('status', 'list the migrations, and whether each is applied', 'tsdo migrate status --json', status).option(
    ...JSON_OPTION,
  );
  add(
    'mark <name>',
    'record a migration as applied, as its file now is, without running it',
    'tsdo migrate mark baseline',
    mark,
  );
}
