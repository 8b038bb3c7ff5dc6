import type { Fault } from '@tsdo/sql';
import { fromDictionary } from './names.js';

const FAULTS: [Fault['kind'], number[]][] = [
  ['unique', [1, 1452, 2299]],
  ['foreign-key', [2291, 2292, 2298]],
  ['not-null', [1400, 1407, 2296]],
  ['check', [2290]],
  ['value', [1426, 1438, 1461, 1722, 1839, 1841, 1843, 1847, 1858, 1861, 12899]],
  ['deadlock', [60]],
  ['serialization', [8177]],
  ['timeout', [51, 54, 1013, 4021, 30006]],
  ['connection', [28, 1012, 1033, 1034, 1089, 1092, 2396, 3113, 3114, 3135]],
  ['schema', [904, 942]],
];

/** The driver's own codes: a connection that is closed, lost or refused, or a call that took too long. */
const DRIVER_FAULTS: [Fault['kind'], RegExp][] = [
  ['connection', /^NJS-(003|5\d\d)$/],
  ['timeout', /^NJS-(040|123)$/],
];

/** A constraint that was checked at COMMIT. The cause is on the next line. */
const ROLLED_BACK = 2091;

export function classify(error: unknown): Fault {
  const { code = '', errorNum, message } = error as Error & { code?: string; errorNum?: number };
  const number = errorNum === ROLLED_BACK ? Number(/\nORA-(\d+)/.exec(message)?.[1]) : (errorNum ?? 0);
  const kind =
    DRIVER_FAULTS.find(([, codes]) => codes.test(code)) ?? FAULTS.find(([, numbers]) => numbers.includes(number));
  // The words around the names depend on the session's language.
  const constraint = /\([^\s.()"]+\.([^()]+)\)/.exec(message)?.[1];
  const [, table, column] = /"[^"]+"\."([^"]+)"\."([^"]+)"/.exec(message) ?? [];
  return {
    kind: kind?.[0] ?? 'other',
    // A primary key is the one unique constraint that TSDO leaves to the database to name.
    constraint: number === 1 && constraint?.startsWith('SYS_C') ? 'primary' : constraint && fromDictionary(constraint),
    table: table && fromDictionary(table),
    columns: column ? [fromDictionary(column)] : undefined,
  };
}
