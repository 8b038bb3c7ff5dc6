import type { DdlDialect, Dialect } from '@tsdo/sql';
import type { Server } from './server.js';
import { isLong } from './types.js';

const INDEX_PREFIX = 191;

export function ddlFor(server: Server, types: Dialect['types']): DdlDialect {
  const lockName = `CONCAT('tsdo ', LEFT(DATABASE(), 58))`;
  return {
    generatedKey: (type) => `${types[type.kind].sqlType(type)} NOT NULL AUTO_INCREMENT PRIMARY KEY`,
    now: 'CURRENT_TIMESTAMP(3)',
    literal(value, type) {
      const literal =
        value instanceof Uint8Array
          ? `X'${Buffer.from(value).toString('hex')}'`
          : `'${String(value).replace(/['\\]/g, '$&$&')}'`;
      return isLong(type) ? `(${literal})` : literal;
    },
    tableOptions: ` ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE ${server.collation}`,
    // A prefix would make different values count as the same, so a unique index takes the whole column.
    indexedColumn: ({ sql, type }, unique) => (!unique && isLong(type) ? `${sql}(${INDEX_PREFIX})` : sql),
    dropTables: (tables) => [
      'SET foreign_key_checks = 0',
      `DROP TABLE ${tables.join(', ')}`,
      'SET foreign_key_checks = 1',
    ],
    lock: [`DO GET_LOCK(${lockName}, 3600)`],
    unlock: [`DO RELEASE_LOCK(${lockName})`],
  };
}
