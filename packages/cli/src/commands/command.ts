import type { Command } from 'commander';
import { writeText } from '../files/text-files.js';
import { readConfig } from '../project/config.js';
import { readEnvFile } from '../project/env-file.js';
import { Project, type CommonOptions } from '../project/project.js';
import type { Terminal } from '../terminal/terminal.js';

export interface Description {
  /** The name, with its arguments. */
  readonly usage: string;
  readonly does: string;
  readonly example: string;
}

/** A place in the tree of commands. */
export interface Commands {
  group(description: Description): Commands;
  /** Gives the command, to add its options to. `args` are its arguments. */
  add<Options>(
    description: Description,
    action: (project: Project, options: Options, ...args: string[]) => Promise<void>,
  ): Command;
}

export function commandsOf(parent: Command, terminal: Terminal): Commands {
  const child = ({ usage, does, example }: Description): Command =>
    parent.command(usage).description(does).addHelpText('after', `\nExample:\n  ${example}`);
  return {
    group: (description) => commandsOf(child(description), terminal),
    add(description, action) {
      const command = child(description);
      return command.action(async () => {
        const options = command.optsWithGlobals<CommonOptions>();
        const variables = await readEnvFile(terminal.cwd, terminal.env, (message) => terminal.warn(message));
        // The configuration, the model and the drivers read them from there.
        for (const [name, value] of Object.entries(variables)) process.env[name] ??= value;
        const config = await readConfig(terminal.cwd, options.config);
        const project = new Project(terminal, options, { ...config, url: config.url ?? variables.DATABASE_URL });
        await action(project, options as never, ...command.args).finally(() => project.close());
      });
    },
  };
}

export const JSON_OPTION = ['--json', 'print JSON'] as const;
export interface JsonOption {
  readonly json?: boolean;
}

export interface OutputOptions {
  readonly out?: string;
  readonly force?: boolean;
}

export function withOutput(command: Command, what: string): Command {
  return command
    .option('-o, --out <file>', `write ${what} to this file, and not to stdout`)
    .option('--force', 'replace the file if it exists');
}

/** `what` is for the line that says where it went. */
export async function output(
  { terminal }: Project,
  { out, force }: OutputOptions,
  text: string,
  what: string,
): Promise<void> {
  if (out === undefined) return terminal.write(text);
  await writeText(terminal.cwd, out, text, force);
  terminal.note(`Wrote ${what} to ${out}.`);
}
