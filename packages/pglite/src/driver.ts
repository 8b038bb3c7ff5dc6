import type { ParserOptions, SerializerOptions } from '@electric-sql/pglite';
import { toHex } from '@tsdo/spec/platform';
import type { Connection, Driver } from '@tsdo/sql';
import type { Instance } from './instances.js';

/** A parameter in PostgreSQL's text form. */
function textOf(value: unknown): string {
  if (value instanceof Uint8Array) return `\\x${toHex(value)}`;
  if (!Array.isArray(value)) return String(value);
  const elements = value.map((element) =>
    element === null ? 'NULL' : `"${textOf(element).replace(/["\\]/g, '\\$&')}"`,
  );
  return `{${elements.join()}}`;
}

// PGlite's own go by the parameter's type, and do not know the types that were made after it started.
const serializers = new Proxy<SerializerOptions>({}, { get: () => textOf });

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
        serializers,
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
