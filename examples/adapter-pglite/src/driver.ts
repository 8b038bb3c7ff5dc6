import type { ParserOptions } from '@electric-sql/pglite';
import type { Connection, Driver } from '@tsdo/sql';
import type { Instance } from './instances.js';

export function driverFor(instance: Instance, acquireTimeoutMs: number): Driver {
  const { database, semaphore } = instance;
  // The dialect decodes PostgreSQL's own text, so that nothing is rounded or moved to another zone on the way.
  const parsers: ParserOptions = Object.fromEntries(
    Object.keys(database.parsers).map((type) => [type, (text: string) => text]),
  );

  const connection: Connection = {
    async execute(sql, parameters = []) {
      const { rows, fields, affectedRows } = await database.query<unknown[]>(sql, [...parameters], {
        rowMode: 'array',
        parsers,
      });
      return {
        rows,
        count: affectedRows || rows.length,
        columns: () => fields.map(({ name }) => name),
        types: () => fields.map(({ dataTypeID }) => dataTypeID),
      };
    },
    release(broken) {
      // The one connection cannot be replaced, so a broken one is cleaned instead.
      if (!broken) return semaphore.release();
      const leave = (): void => semaphore.release();
      database.exec('ROLLBACK').then(leave, leave);
    },
  };

  return {
    async acquire() {
      await semaphore.acquire(acquireTimeoutMs, 'another transaction to end, as PGlite has one connection');
      return connection;
    },
    close: () => instance.leave(),
  };
}
