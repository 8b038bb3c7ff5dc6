// Reads what a database has, and finds for each column a kind of field that can hold its values.
import { ConnectionError, PersistenceError } from '@tsdo/spec';
import type { LiveColumn, LiveTable, ScalarType, TableDetails } from '@tsdo/sql';
import { databaseMessage, decoderOf, sampleRows, type Database, type Execute } from '@tsdo/sql/tools';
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
  readonly name: string;
  readonly columns: PulledColumn[];
}

const SAMPLE_ROWS = 200;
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
  isWanted: (name: string) => boolean,
  onUnreadable: (name: string, reason: string) => void,
  onProgress: Progress,
): Promise<PulledTable[]> {
  const { introspector } = database;
  return database.withConnection('read', async (execute) => {
    const names = (await introspector.listTables(execute)).filter(isWanted).sort();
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
        tables.push({ ...table, ...details, name, columns: await typedColumns(database, execute, name, table) });
      } catch (error) {
        if (!(error instanceof PersistenceError) || error instanceof ConnectionError) throw error;
        onUnreadable(name, databaseMessage(error));
      }
    }
    return tables;
  });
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
  const isUntyped = fallbacks.length === FALLBACKS.length;
  return [...(!isUntyped && holds.values?.length !== 0 && (isView || fits(holds)) ? [holds] : []), ...fallbacks];
}

async function typedColumns(
  database: Database,
  execute: Execute,
  table: string,
  { kind, columns }: LiveTable,
): Promise<PulledColumn[]> {
  const { dialect } = database;
  const sample = (selected: readonly [LiveColumn, ScalarType][]): Promise<unknown[][]> =>
    sampleRows(
      database,
      execute,
      table,
      selected.map(([{ name }, type]) => ({ name, type })),
      SAMPLE_ROWS,
    );
  const reads = (type: ScalarType, values: readonly unknown[], isArray: boolean): boolean => {
    const decode = decoderOf(dialect, type, '');
    try {
      for (const stored of values.map(decode))
        if (type.kind === 'json' && stored !== null && !isArray) JSON.parse(stored as string);
      return true;
    } catch {
      return false;
    }
  };
  const candidates = new Map(columns.map((column) => [column, candidatesFor(database, column, kind === 'view')]));
  const mappable = columns.filter((column) => candidates.get(column)!.length > 0);
  const rows = mappable.length > 0 ? await sample(mappable.map((column) => [column, candidates.get(column)![0]])) : [];

  const typed = async (column: LiveColumn): Promise<PulledColumn> => {
    let types = candidates.get(column)!;
    const first = rows.map((row) => row[mappable.indexOf(column)]).filter((value) => value !== null);
    // A column without a type holds what its values are, and text if it has none.
    if (types.length === FALLBACKS.length && first.every((value) => typeof value === 'string'))
      types = [{ kind: 'text' }];
    for (const [i, fieldType] of types.entries()) {
      const values = i === 0 ? first : (await sample([[column, fieldType]])).map(([value]) => value);
      if (reads(fieldType, values, column.elements !== undefined)) return { ...column, fieldType };
    }
    return { ...column, fieldType: types[0], hasOddValues: types.length > 0 };
  };
  const result = [];
  for (const column of columns) result.push(await typed(column));
  return result;
}
