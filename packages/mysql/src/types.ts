import { ValidationError } from '@tsdo/spec';
import type { ScalarKind, ScalarType, TypeMapping } from '@tsdo/sql';
import type { Server } from './server.js';

const TEXTS = /char$|text$|^enum$|^set$/;
const INTEGERS = /int$|^decimal$|^year$/;
// All the VARCHARs of a row share 65,535 bytes, and an index holds 3,072.
const LONGEST_VARCHAR = 768;
/** What a statement takes beside its one large value. */
const PACKET_MARGIN = 2 ** 14;

export const isLong = ({ kind, length = 0 }: ScalarType): boolean =>
  ['text', 'json', 'bytes'].includes(kind) || length > LONGEST_VARCHAR;
const plain = (sqlType: string, fits: RegExp): TypeMapping => ({ sqlType: () => sqlType, fits });

export function typesFor({ maxPacketBytes }: Server): Record<ScalarKind, TypeMapping> {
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
