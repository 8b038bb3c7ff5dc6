import type { FactoryProvider, PersistenceManagerFactory, StatementEvent } from '@tsdo/spec';
import { Forum } from './model.js';

/** The one place that knows which databases there are. */
function adapterFor(url: string): Promise<{ getPersistenceManagerFactory: FactoryProvider }> {
  if (/^postgres(ql)?:/.test(url)) return import('@tsdo/postgres');
  if (/^(mysql|mariadb):/.test(url)) return import('@tsdo/mysql');
  return import('@tsdo/sqlite');
}

export async function openDatabase(url: string, showSql: boolean): Promise<PersistenceManagerFactory> {
  const { getPersistenceManagerFactory } = await adapterFor(url);
  // The prefix keeps the example, which clears its tables, away from others in the same database.
  return getPersistenceManagerFactory({
    url,
    classes: [Forum],
    schema: 'create',
    tablePrefix: 'example_',
    onStatement: showSql ? print : undefined,
  });
}

function print({ sql }: StatementEvent): void {
  const line = sql.replace(/\s+/g, ' ').trim();
  console.log(`    sql> ${line.length > 1000 ? `${line.slice(0, 1000)}…` : line}`);
}
