import { DataStoreError } from '@tsdo/spec';
import type { Fault } from '@tsdo/sql';

const FAULTS: [Fault['kind'], number[]][] = [
  ['unique', [1062, 1586]],
  ['foreign-key', [1216, 1217, 1451, 1452]],
  ['not-null', [1048, 1364]],
  ['check', [3819, 4025]],
  ['value', [1264, 1265, 1292, 1366, 1406, 1690, 3988]],
  ['deadlock', [1213]],
  ['serialization', [1020]],
  ['timeout', [1205, 1969, 3024, 3572]],
  ['connection', [1047, 1053, 1152, 1153, 1927, 4031]],
  ['schema', [1054, 1146]],
  ['limit', [1116, 1436, 1473]],
];

/** Starts the text, followed by the name of the index, with which an upsert fails for a clash that it must not answer. */
export const CLASH = 'tsdo_clash_on_';
const CLASH_MESSAGE = new RegExp(`'${CLASH}(.*)'$`);

export function isReadOnly(error: unknown): boolean {
  const { errno, message } = error as Error & { errno?: number };
  // 1290 is for any option of the server that forbids a statement.
  return errno === 1792 || errno === 1836 || (errno === 1290 && /read.only/.test(message));
}

/** Whether the server holds as many prepared statements as it may, those of all its clients together. */
export function isOutOfStatements(error: unknown): boolean {
  return (error as { errno?: number }).errno === 1461;
}

export function outOfStatements(cause: unknown): DataStoreError {
  return new DataStoreError(
    `The server can prepare no statement, as other clients have used up its max_prepared_stmt_count. Raise that, or lower their option 'preparedStatements'.`,
    { cause },
  );
}

export function classify(error: unknown): Fault {
  const { errno = 0, sqlState, message } = error as Error & { errno?: number; sqlState?: string };
  // Only the server's own errors have a state. Any other leaves the connection in an unknown one.
  if (!sqlState) return { kind: 'connection' };
  const clash = errno === 1292 && CLASH_MESSAGE.exec(message);
  if (clash) return { kind: 'unique', constraint: clash[1] };
  const constraint =
    /for key '(?:[^']*\.)?([^']*)'$/.exec(message)?.[1] ??
    /(?:CONSTRAINT `|Check constraint ')([^`']*)/.exec(message)?.[1];
  const column = /(?:[Cc]olumn|Field) '([^']*)'/.exec(message)?.[1];
  return {
    kind: FAULTS.find(([, numbers]) => numbers.includes(errno))?.[0] ?? 'other',
    constraint,
    limit: errno === 1473 ? 'subqueries can be nested at most 63 deep' : undefined,
    columns: column ? [column] : undefined,
  };
}
