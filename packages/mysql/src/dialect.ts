import { ValidationError } from '@tsdo/spec';
import type { Dialect, Fault, ScalarKind, ScalarType, TypeMapping } from '@tsdo/sql';
import type { Server } from './server.js';

const TEXTS = /char$|text$|^enum$|^set$/;
const INTEGERS = /int$|^decimal$|^year$/;
// All the VARCHARs of a row share 65,535 bytes, and an index holds 3,072.
const LONGEST_VARCHAR = 768;
const INDEX_PREFIX = 191;
/** What a statement takes beside its one large value. */
const PACKET_MARGIN = 2 ** 14;

const isLong = ({ kind, length = 0 }: ScalarType): boolean =>
  ['text', 'json', 'bytes'].includes(kind) || length > LONGEST_VARCHAR;
const plain = (sqlType: string, fits: RegExp): TypeMapping => ({ sqlType: () => sqlType, fits });

function typesFor({ maxPacketBytes }: Server): Record<ScalarKind, TypeMapping> {
  // The server would drop the connection instead of refusing the value.
  const fitting = <Value extends string | Uint8Array>(value: Value, label: string): Value => {
    if (value.length * 3 < maxPacketBytes - PACKET_MARGIN || Buffer.byteLength(value) < maxPacketBytes - PACKET_MARGIN)
      return value;
    throw new ValidationError(
      `${label} is too large for the server's max_allowed_packet of ${maxPacketBytes} bytes. Raise that setting.`,
    );
  };
  const varchar: TypeMapping = {
    sqlType: (type) => (isLong(type) ? 'LONGTEXT' : `VARCHAR(${type.length})`),
    fits: TEXTS,
    encode: fitting,
  };
  return {
    string: varchar,
    enum: varchar,
    text: varchar,
    uuid: plain('CHAR(36)', /char$|^uuid$/),
    // The JSON type of MySQL would reorder keys.
    json: { ...varchar, fits: /char$|text$|^json$/ },
    int: plain('INT', INTEGERS),
    long: plain('BIGINT', INTEGERS),
    // Without the casts, these would be compared as doubles.
    bigint: {
      ...plain('BIGINT', INTEGERS),
      encode: (value: bigint) => String(value),
      bind: (placeholder) => `CAST(${placeholder} AS SIGNED)`,
    },
    decimal: {
      sqlType: ({ precision, scale }) => `DECIMAL(${precision}, ${scale})`,
      fits: /^decimal$/,
      bind: (placeholder, { precision = 65, scale = 30 }) => `CAST(${placeholder} AS DECIMAL(${precision}, ${scale}))`,
    },
    double: plain('DOUBLE', /^(double|float)$/),
    boolean: { ...plain('BOOLEAN', /int$|^bit$/), encode: (value: boolean) => Number(value) },
    bytes: {
      ...plain('LONGBLOB', /blob$|binary$/),
      encode: (bytes: Uint8Array, label) => fitting(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), label),
    },
    date: {
      ...plain('DATETIME(3)', /^(datetime|timestamp)$/),
      encode: (instant: number) => new Date(instant).toISOString().slice(0, -1).replace('T', ' '),
    },
    plainDate: plain('DATE', /^date$/),
    plainTime: plain('TIME(6)', /^time$/),
    plainDateTime: {
      ...plain('DATETIME(6)', /^(datetime|timestamp)$/),
      encode: (text: string) => text.replace('T', ' '),
    },
  };
}

const FAULTS: [Fault['kind'], number[]][] = [
  ['unique', [1062, 1586]],
  ['foreign-key', [1216, 1217, 1451, 1452]],
  ['not-null', [1048, 1364]],
  ['check', [3819, 4025]],
  ['value', [1264, 1265, 1292, 1366, 1406]],
  ['deadlock', [1213]],
  ['serialization', [1020]],
  ['timeout', [1205, 1969, 3024]],
  ['connection', [1047, 1053, 1152, 1153, 1927, 4031]],
  ['schema', [1054, 1146]],
];

function classify(error: unknown): Fault {
  const { errno = 0, sqlState, message } = error as Error & { errno?: number; sqlState?: string };
  // Only the server's own errors have a state. Any other leaves the connection in an unknown one.
  if (!sqlState) return { kind: 'connection' };
  const constraint = /for key '(?:[^']*\.)?([^']*)'$/.exec(message)?.[1] ?? /CONSTRAINT `([^`]*)`/.exec(message)?.[1];
  const column = /(?:[Cc]olumn|Field) '([^']*)'/.exec(message)?.[1];
  return {
    kind: FAULTS.find(([, numbers]) => numbers.includes(errno))?.[0] ?? 'other',
    constraint,
    columns: column ? [column] : undefined,
  };
}

export function dialectFor(server: Server): Dialect {
  const types = typesFor(server);
  const lockName = `CONCAT('tsdo ', LEFT(DATABASE(), 58))`;
  return {
    types,
    quote: (identifier) => `\`${identifier.replaceAll('`', '``')}\``,
    placeholder: () => '?',
    begin(isolation = 'read-committed') {
      const level = (isolation === 'snapshot' ? 'repeatable-read' : isolation).replace('-', ' ').toUpperCase();
      return isolation === 'read-committed' ? ['BEGIN'] : [`SET TRANSACTION ISOLATION LEVEL ${level}`, 'BEGIN'];
    },
    lockClause: () => ' FOR UPDATE',
    // A number would be bound as a double, which MySQL 8 refuses here.
    paging: (limit, offset, bind) =>
      ` LIMIT ${bind(String(limit))}${offset > 0 ? ` OFFSET ${bind(String(offset))}` : ''}`,
    orderBy(expression, descending, nulls) {
      const term = `${expression}${descending ? ' DESC' : ''}`;
      return !nulls || (nulls === 'last') === descending
        ? term
        : `(${expression}) IS NULL${descending ? ' DESC' : ''}, ${term}`;
    },
    defaultRow: '() VALUES ()',
    classify,
    ddl: {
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
    },
  };
}
