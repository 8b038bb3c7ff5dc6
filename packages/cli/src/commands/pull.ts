import { ConnectionError, UserError } from '@tsdo/spec';
import { didYouMean, modelOf } from '@tsdo/spec/spi';
import { inSchema, splitName } from '@tsdo/sql';
import { modelProblems, type Database } from '@tsdo/sql/tools';
import { loadModule } from '../files/modules.js';
import { exportedClasses, type Project } from '../project/project.js';
import { readCatalogue, type PulledTable } from '../pull/catalogue.js';
import { ClassMaker } from '../pull/classes.js';
import { migrationToolOf } from '../pull/migration-tables.js';
import { listTables, otherSchemasNote, shownName, type Listing } from '../pull/schemas.js';
import { sourceOf } from '../sketch/source.js';
import { counted } from '../terminal/table.js';
import { output, withOutput, type Commands, type OutputOptions } from './command.js';

/** A mapping takes names that differ only in case for one, so the first of them stays. */
function mappable(tables: readonly PulledTable[], leaveOut: (name: string, reason: string) => void): PulledTable[] {
  const twinOf = <Named extends { name: string }>(all: readonly Named[], each: Named): Named =>
    all.find(({ name }) => name.toLowerCase() === each.name.toLowerCase())!;
  return tables.flatMap((table) => {
    const columns = table.columns.map((column) =>
      twinOf(table.columns, column) === column
        ? column
        : { ...column, fieldType: undefined, leftOutFor: `its name differs only in case from another's` },
    );
    if (twinOf(tables, table) !== table)
      leaveOut(table.name, `its name differs only in case from ${twinOf(tables, table).name}`);
    else if (columns.every(({ fieldType }) => !fieldType || fieldType.kind === 'json'))
      leaveOut(table.name, 'no column of it can tell its rows apart');
    else return [{ ...table, columns }];
    return [];
  });
}

/** Loads the source as a user would, so that a model that does not work is never written. */
async function checkSource(project: Project, database: Database, source: string): Promise<void> {
  let problems: string[];
  try {
    const models = exportedClasses(await loadModule(project.terminal.cwd, 'model.ts', source)).map(modelOf);
    problems = await modelProblems(database, project.namingFor(database), models);
  } catch (error) {
    if (error instanceof ConnectionError || !(error instanceof Error)) throw error;
    problems = [error.message];
  }
  if (problems.length === 0) return;
  throw new UserError(
    `Nothing was written, as the classes would not work:\n- ${problems.join('\n- ')}\n` +
      `Pull the other tables with --tables, and map these by hand.`,
  );
}

const namesIn = (list: string | undefined): string[] | undefined => list?.split(',').map((name) => name.trim());

/** `wanted` names tables with or without their schemas. */
function chosenTables(url: string, { tables, home }: Listing, prefix: string, wanted?: readonly string[]): string[] {
  const spellings = (name: string): string[] => [shownName(inSchema(home, name)), splitName(name)[1]];
  const known = tables.filter((each) => {
    const [, name] = splitName(each);
    return name.startsWith(prefix) && !/^tsdo_|tsdo_(meta|migrations)$/i.test(name.slice(prefix.length));
  });
  const unknown = wanted?.find((name) => !known.flatMap(spellings).includes(name));
  if (unknown !== undefined)
    throw new UserError(`${url} has no table '${unknown}'.${didYouMean(unknown, known.map(shownName))}`);
  return known.filter((name) => !wanted || spellings(name).some((each) => wanted.includes(each)));
}

async function pull(project: Project, options: OutputOptions & { tables?: string; schemas?: string }): Promise<void> {
  const { terminal } = project;
  const { tablePrefix: prefix = '' } = project.config;
  const database = await project.database('read');
  const notes: string[] = [];
  const leaveOut = (name: string, reason: string): void =>
    void notes.push(`${shownName(name)} is left out: ${reason}.`);
  const listing = await listTables(database, namesIn(options.schemas));
  const names = chosenTables(database.url, listing, prefix, namesIn(options.tables));
  const found = await terminal.withProgress((onProgress) => readCatalogue(database, names, leaveOut, onProgress));
  const isData = (table: PulledTable): boolean => {
    const tool = !options.tables && migrationToolOf(splitName(table.name)[1].slice(prefix.length), table);
    if (tool)
      terminal.note(`${shownName(table.name)} is left out: it belongs to ${tool}. --tables takes it if you name it.`);
    return !tool;
  };
  const tables = mappable(found.filter(isData), leaveOut);
  const referred = tables.flatMap(({ foreignKeys }) => foreignKeys.map(({ targetTable }) => targetTable));
  for (const note of [...notes, otherSchemasNote(listing, referred) ?? []].flat()) terminal.warn(note);
  if (tables.length === 0) throw new UserError(`${database.url} has no tables to make classes of.`);
  const { classes } = new ClassMaker(database.dialect, tables, prefix, (message) => terminal.warn(message));
  const source = sourceOf(classes, notes, options.out);
  await checkSource(project, database, source);
  await output(project, options, source, counted(classes.length, 'class', 'classes'));
}

export function addPull(commands: Commands): void {
  const description = {
    usage: 'pull',
    does: 'write classes and their declarations for the tables of an existing database',
    example: 'tsdo pull --url postgres://localhost/shop --out src/model.ts',
  };
  withOutput(commands.add(description, pull), 'the classes')
    .option('--tables <names>', 'only these, with commas between')
    .option('--schemas <names>', "these schemas, with commas between, or all (default: the connection's own)");
}
