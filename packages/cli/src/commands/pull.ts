import { UserError } from '@tsdo/spec';
import { didYouMean } from '@tsdo/spec/spi';
import type { Project } from '../project/project.js';
import { readCatalogue, type PulledTable } from '../pull/catalogue.js';
import { ClassMaker } from '../pull/classes.js';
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

async function pull(project: Project, options: OutputOptions & { tables?: string }): Promise<void> {
  const { terminal } = project;
  const { tablePrefix: prefix = '' } = project.config;
  const database = await project.database('read');
  const notes: string[] = [];
  const leaveOut = (name: string, reason: string): void => void notes.push(`${name} is left out: ${reason}.`);
  const wanted = options.tables?.split(',').map((name) => name.trim());
  const known: string[] = [];
  const isWanted = (name: string): boolean => {
    if (!name.startsWith(prefix) || /^tsdo_|tsdo_(meta|migrations)$/i.test(name.slice(prefix.length))) return false;
    known.push(name);
    return wanted?.includes(name) ?? true;
  };
  const found = await terminal.withProgress((onProgress) => readCatalogue(database, isWanted, leaveOut, onProgress));
  const unknown = wanted?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new UserError(`${database.url} has no table '${unknown}'.${didYouMean(unknown, known)}`);
  const tables = mappable(found, leaveOut);
  for (const note of notes) terminal.warn(note);
  if (tables.length === 0) throw new UserError(`${database.url} has no tables to make classes of.`);
  const { classes } = new ClassMaker(database.dialect, tables, prefix, (message) => terminal.warn(message));
  await output(project, options, sourceOf(classes, notes, options.out), counted(classes.length, 'class', 'classes'));
}

export function addPull(commands: Commands): void {
  const description = {
    usage: 'pull',
    does: 'write classes and their declarations for the tables of an existing database',
    example: 'tsdo pull --url postgres://localhost/shop --out src/model.ts',
  };
  withOutput(commands.add(description, pull), 'the classes').option(
    '--tables <names>',
    'only these, with commas between',
  );
}
