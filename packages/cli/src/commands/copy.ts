import { relatedModels } from '@tsdo/spec/spi';
import { copyObjects } from '@tsdo/sql/tools';
import { counted } from '../terminal/table.js';
import { JSON_OPTION, type Commands, type JsonOption } from './command.js';

export function addCopy(commands: Commands): void {
  const description = {
    usage: 'copy',
    does: 'copy every object to another database, with its id and version',
    example: 'tsdo copy --url sqlite:forum.db --to postgres://localhost/forum --model src/model.ts',
  };
  commands
    .add<JsonOption & { to: string; toAdapter?: string }>(description, async (project, { to, toAdapter, json }) => {
      const { terminal, config } = project;
      const all = await project.models();
      // The target cannot be given a view whose SELECT the model does not have.
      const models = [...relatedModels(all.filter(({ view }) => view?.definitions.size !== 0))];
      for (const { name } of all.filter((model) => !models.includes(model)))
        terminal.warn(`${name} is not copied: it is declared with view: true, as a view or a table without a key is.`);
      const source = await project.database('read');
      const target = await project.otherDatabase(to, '--to', toAdapter);
      const counts = await terminal.withProgress((onProgress) =>
        copyObjects(source, target, models, {
          tablePrefix: config.tablePrefix,
          onProgress,
          onOmission: (message) => terminal.warn(message),
        }),
      );
      if (json) return terminal.json([...counts].map(([table, rows]) => ({ table, rows })));
      terminal.table(['table', 'rows'], [...counts]);
      terminal.print(
        `Copied ${counted(
          [...counts.values()].reduce((sum, count) => sum + count, 0),
          'row',
        )} to ${target.url}.`,
      );
    })
    .requiredOption('--to <url>', 'the target, which must hold no data of these classes')
    .option('--to-adapter <package>', "the target's adapter, if it is not the one that its scheme names")
    .option(...JSON_OPTION);
}
