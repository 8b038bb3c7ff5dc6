import type { FactoryProvider, PersistenceManagerFactory } from '@tsdo/spec';
import { Forum } from './model.js';
import { addSampleData } from './sample-data.js';
import { recordStatement } from './statements.js';

/** The one place that knows which databases there are. */
function adapterFor(url: string): Promise<{ getPersistenceManagerFactory: FactoryProvider }> {
  if (/^postgres(ql)?:/.test(url)) return import('@tsdo/postgres');
  if (/^(mysql|mariadb):/.test(url)) return import('@tsdo/mysql');
  if (/^oracle:/.test(url)) return import('@tsdo/oracle');
  return import('@tsdo/sqlite');
}

/** Makes the tables that are missing, and fills a forum that is empty. */
export async function openDatabase(url: string): Promise<PersistenceManagerFactory> {
  const { getPersistenceManagerFactory } = await adapterFor(url);
  const pmf = await getPersistenceManagerFactory({
    url,
    classes: [Forum],
    schema: 'create',
    tablePrefix: 'web_',
    onStatement: recordStatement,
  });
  await pmf.transaction(async (pm) => {
    if ((await pm.newQuery(Forum).count()) === 0) addSampleData(pm);
  });
  return pmf;
}
