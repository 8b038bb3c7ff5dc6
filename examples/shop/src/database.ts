import type { FactoryProvider, PersistenceManagerFactory } from '@tsdo/spec';
import { classes } from './model.js';

function adapterFor(url: string): Promise<{ getPersistenceManagerFactory: FactoryProvider }> {
  if (/^postgres(ql)?:/.test(url)) return import('@tsdo/postgres');
  if (/^(mysql|mariadb):/.test(url)) return import('@tsdo/mysql');
  return import('@tsdo/sqlite');
}

export async function openDatabase(url: string): Promise<PersistenceManagerFactory> {
  const { getPersistenceManagerFactory } = await adapterFor(url);
  return getPersistenceManagerFactory({ url, classes, schema: 'create', tablePrefix: 'shop_' });
}
