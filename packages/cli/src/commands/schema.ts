import { SchemaError, UserError } from '@tsdo/spec';
import { creationScript, describeDifferences, madeByTsdo } from '@tsdo/sql/tools';
import type { Project } from '../project/project.js';
import { counted } from '../terminal/table.js';
import { JSON_OPTION, output, withOutput, type Commands, type JsonOption, type OutputOptions } from './command.js';

async function printSql(project: Project, options: OutputOptions & { dialect?: string }): Promise<void> {
  const { adapter } = await project.adapter(options.dialect);
  await output(
    project,
    options,
    creationScript(adapter, await project.models(), project.config.tablePrefix),
    'the DDL',
  );
}

async function create(project: Project): Promise<void> {
  const factory = await project.factoryWithModel({ schema: 'create' });
  project.terminal.print(`${factory.getStoreManager().getDatabaseUrl()} has all that the model needs.`);
}

async function validate(project: Project, { json }: JsonOption): Promise<void> {
  const { terminal } = project;
  const warnings: string[] = [];
  try {
    const onWarning = ({ message }: { message: string }): void =>
      json ? void warnings.push(message) : terminal.warn(message);
    await project.factoryWithModel({ schema: 'validate', readOnly: true, onWarning });
  } catch (error) {
    if (!json || !(error instanceof SchemaError) || error.code !== 'SCHEMA_MISMATCH') throw error;
    terminal.exitCode = 1;
    return terminal.json({ valid: false, problems: error.message.split('\n- ').slice(1), warnings });
  }
  if (json) terminal.json({ valid: true, problems: [], warnings });
  else terminal.print('The database matches the model.');
}

async function diff(project: Project, options: JsonOption & { sql?: boolean; exitCode?: boolean }): Promise<void> {
  const { terminal } = project;
  const models = await project.models();
  const database = await project.database('read-or-new');
  const { changes, script } = await describeDifferences(database, project.namingFor(database), models);
  if (options.exitCode && changes.length > 0) terminal.exitCode = 1;
  if (options.json) terminal.json(changes);
  else if (options.sql) terminal.write(script);
  else if (changes.length > 0) terminal.print(changes.join('\n'));
  else terminal.note('No differences.');
}

async function drop(project: Project, { yes }: { yes?: boolean }): Promise<void> {
  const { terminal } = project;
  const database = await project.database('read');
  const names = await madeByTsdo(database, project.namingFor(database));
  if (names.length === 0) return terminal.print(`TSDO has made no table in ${database.url}, so nothing was dropped.`);
  if (!yes) {
    terminal.note(
      `This drops from ${database.url}, with all their data:\n${names.map((name) => `  ${name}`).join('\n')}`,
    );
    const answer = await terminal.confirm('Drop them?');
    if (!answer)
      throw new UserError(
        `Nothing was dropped.${answer === undefined ? ' There is no terminal to ask at: add --yes to confirm.' : ''}`,
      );
  }
  await (await project.factory({})).getStoreManager().dropAllTables();
  terminal.print(`Dropped ${counted(names.length, 'table or view', 'tables and views')}.`);
}

export function addSchema(commands: Commands): void {
  const schema = commands.group({
    usage: 'schema',
    does: 'print, create, check or drop the tables of a model',
    example: 'tsdo schema validate --url sqlite:forum.db --model src/model.ts',
  });
  const sql = {
    usage: 'sql',
    does: 'print the DDL for an empty database, without a server',
    example: 'tsdo schema sql --dialect postgres --model src/model.ts',
  };
  withOutput(schema.add(sql, printSql), 'the DDL').option(
    '--dialect <name>',
    "a URL's scheme (default: that of the URL)",
  );
  schema.add(
    {
      usage: 'create',
      does: 'add the tables, columns and indexes that are missing; it never drops',
      example: 'tsdo schema create --url sqlite:forum.db --model src/model.ts',
    },
    create,
  );
  const validating = {
    usage: 'validate',
    does: 'check that the tables can serve the model, and list what is wrong',
    example: 'tsdo schema validate --url sqlite:forum.db --model src/model.ts',
  };
  schema.add(validating, validate).option(...JSON_OPTION);
  schema
    .add({ usage: 'diff', does: 'list what a migration would change', example: 'tsdo schema diff --exit-code' }, diff)
    .option('--sql', 'print the statements')
    .option('--exit-code', 'exit with 1 if there is a difference')
    .option(...JSON_OPTION);
  schema
    .add(
      {
        usage: 'drop',
        does: 'drop every table and view that TSDO made; it asks first',
        example: 'tsdo schema drop --yes',
      },
      drop,
    )
    .option('-y, --yes', 'do not ask');
}
