// Reads what a database has, and finds for each column a kind of field that can hold its values.
import { ConnectionError, PersistenceError } from '@tsdo/spec';
import type { LiveColumn, LiveObject, LiveTable, ScalarType, TableDetails } from '@tsdo/sql';
import { databaseMessage, sampleColumns, type Database, type Execute } from '@tsdo/sql/tools';
import type { Progress } from '../terminal/terminal.js';

export interface PulledColumn extends LiveColumn {
  /** Undefined if no kind of field can hold it. */
  readonly fieldType: ScalarType | undefined;
  /** Why it has no `fieldType`, if its type is not the reason. */
  readonly leftOutFor?: string;
  /** Whether some of its values cannot be read even so. */
  readonly hasOddValues?: boolean;
}

export interface PulledTable extends LiveTable, TableDetails {
  /** As foreign keys name it: qualified, unless it is in the connection's own schema. */
  readonly name: string;
  readonly columns: PulledColumn[];
  readonly objects: readonly LiveObject[];
}

const SAMPLE_ROWS = 1000;
/** For a column that holds something other than its type says, where a database allows that. */
const FALLBACKS: ScalarType[] = [
  { kind: 'long' },
  { kind: 'bigint' },
  { kind: 'double' },
  { kind: 'date' },
  { kind: 'bytes' },
  { kind: 'text' },
];

/** `onUnreadable` is called for a table that the database refuses to show. */
export async function readCatalogue(
  database: Database,
  names: readonly string[],
  onUnreadable: (name: string, reason: string) => void,
  onProgress: Progress,
): Promise<PulledTable[]> {
  const { introspector } = database;
  return database.withConnection('read', async (execute) => {
    const tables: PulledTable[] = [];
    // One at a time, as a single broken view can fail the question for all.
    for (const [i, name] of names.entries()) {
      onProgress(name, i, names.length);
      try {
        const table = (await introspector.describeTables(execute, [name])).get(name);
        if (!table) {
          onUnreadable(name, 'it shows no columns');
          continue;
        }
        const details = (await introspector.describeDetails(execute, [name])).get(name)!;
        const objects = (await introspector.describeObjects?.(execute, [name]))?.get(name) ?? [];
        tables.push({
          ...table,
          ...details,
          name,
          objects,
          columns: await typedColumns(database, execute, name, table),
        });
      } catch (error) {
        if (!(error instanceof PersistenceError) || error instanceof ConnectionError) throw error;
        onUnreadable(name, databaseMessage(error));
      }
    }
    return tables;
  });
}

/** A `field.array()` is tried first. An array of other things, or of several dimensions, is left to `field.json()`. */
function arrayTypesFor({ elements }: LiveColumn): ScalarType[] {
  if (!elements || elements.kind === 'json' || elements.kind === 'bytes') return [];
  return [false, true].map((nullable) => ({ kind: 'json', elements: { ...elements, nullable } }));
}

function candidatesFor({ dialect }: Database, column: LiveColumn, isView: boolean): ScalarType[] {
  // A driver may refuse to give a column whose name is that of an object's inner property.
  if (!column.holds || (column.name.startsWith('__') && column.name in Object.prototype)) return [];
  const fits = ({ kind }: ScalarType): boolean => dialect.types[kind].fits.test(column.type);
  const fallbacks = FALLBACKS.filter(fits).map((type): ScalarType =>
    type.kind === 'long' && /^(date|plain)/.test(column.holds!.kind) ? { kind: 'date', storedAs: 'epoch-ms' } : type,
  );
  // Only a table's array is read as JSON.
  const holds = isView && column.elements ? { kind: 'text' as const } : column.holds;
  // A column without a type holds what its values are, and text if it has none.
  if (fallbacks.length === FALLBACKS.length) return [{ kind: 'text' }, ...fallbacks.slice(0, -1)];
  const asNumber: ScalarType[] = holds.kind === 'boolean' && fits({ kind: 'int' }) ? [{ kind: 'int' }] : [];
  const asArray = isView ? [] : arrayTypesFor(column);
  return [
    ...asArray,
    ...(holds.values?.length !== 0 && (isView || fits(holds)) ? [holds] : []),
    ...asNumber,
    ...fallbacks,
  ];
}

async function typedColumns(
  database: Database,
  execute: Execute,
  table: string,
  { kind, columns }: LiveTable,
): Promise<PulledColumn[]> {
  const candidates = new Map(columns.map((column) => [column, candidatesFor(database, column, kind === 'view')]));
  const chosen = new Map<LiveColumn, ScalarType>();
  for (let round = 0; ; round++) {
    const tried = [...candidates].flatMap(([column, types]) =>
      chosen.has(column) || round >= types.length ? [] : [[column, types[round]] as const],
    );
    if (tried.length === 0) break;
    const samples = await sampleColumns(database, execute, table, tried, SAMPLE_ROWS);
    tried.forEach(([column, type], i) => {
      const hasMicroseconds = type.kind === 'date' && samples[i]?.some((stored) => typeof stored === 'string');
      if (samples[i]) chosen.set(column, hasMicroseconds ? { ...type, precision: 6 } : type);
    });
  }
  return [...candidates].map(([column, [first]]) => ({
    ...column,
    fieldType: chosen.get(column) ?? first,
    hasOddValues: first !== undefined && !chosen.has(column),
  }));
}
