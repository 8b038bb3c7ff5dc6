import { createRequire } from 'node:module';
import { PersistenceError } from '@tsdo/spec';
import { Command, CommanderError } from 'commander';
import { addCapabilities } from './commands/capabilities.js';
import { commandsOf } from './commands/command.js';
import { addCopy } from './commands/copy.js';
import { addDiagrams } from './commands/diagram.js';
import { addMigrate } from './commands/migrate.js';
import { addPull } from './commands/pull.js';
import { addQuery } from './commands/query.js';
import { addSchema } from './commands/schema.js';
import { Terminal, type Surroundings } from './terminal/terminal.js';
import { UsageError } from './terminal/usage-error.js';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

const FAILED = 1;
const MISUSED = 2;

/** Runs the `tsdo` command with these arguments, and gives its exit code. */
export async function run(args: readonly string[], surroundings: Partial<Surroundings> = {}): Promise<number> {
  const terminal = new Terminal(surroundings);
  const program = new Command('tsdo')
    .description('Schemas, migrations, existing databases and class diagrams for TSDO.')
    .version(version)
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: (text) => terminal.write(text), writeErr: (text) => terminal.note(text.trimEnd()) })
    .option('--url <url>', 'the database (default: DATABASE_URL, then the configuration)')
    .option('--model <file>', 'a module that exports the classes; may be repeated', (file, others: string[] = []) => [
      ...others,
      file,
    ])
    .option('--config <file>', 'the configuration (default: tsdo.config.ts in this folder)')
    .option('--adapter <package>', "an adapter other than the one that the URL's scheme names")
    .addHelpText('after', '\nExample:\n  tsdo schema create --url sqlite:forum.db --model src/model.ts');
  const commands = commandsOf(program, terminal);
  for (const add of [addSchema, addMigrate, addPull, addDiagrams, addQuery, addCopy, addCapabilities]) add(commands);
  try {
    await program.parseAsync(args, { from: 'user' });
    return terminal.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : MISUSED;
    const isExpected = error instanceof PersistenceError || (error instanceof Error && 'syscall' in error);
    terminal.note(`error: ${error instanceof Error ? (isExpected ? error.message : error.stack) : String(error)}`);
    return error instanceof UsageError ? MISUSED : FAILED;
  }
}
