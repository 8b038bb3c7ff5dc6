import type { TableDetails } from '../adapter/contract.js';
import type { Mapping } from '../mapping/mapping.js';
import type { Column } from '../mapping/tables.js';
import { namesOf } from '../schema/ddl.js';
import type { Database } from '../session/database.js';

/** What the source's column does by itself, and the target's does not. */
function lostBehaviour({ live: own }: Column, { live: other }: Column): string | false | undefined {
  if (!own || !other) return undefined;
  if (own.generated === 'always') return other.generated !== 'always' && 'is no longer computed';
  if (own.changesOnUpdate && !other.changesOnUpdate) return 'is no longer set by each update';
  const isFilled = ({ generated, default: byDefault }: typeof own): boolean => !!generated || byDefault !== undefined;
  return isFilled(own) && !isFilled(other) && `loses its ${own.generated ? 'counter' : `default ${own.default}`}`;
}

const acts = (action: string): boolean => /^(CASCADE|SET)/.test(action);

const BEHAVIOURS: [what: string, has: (details: TableDetails) => boolean][] = [
  ['triggers', ({ triggers }) => triggers.length > 0],
  [
    'ON DELETE and ON UPDATE actions',
    ({ foreignKeys }) => foreignKeys.some((key) => acts(key.onDelete) || acts(key.onUpdate)),
  ],
];

async function detailsOf(database: Database, { tables }: Mapping): Promise<TableDetails[]> {
  const names = namesOf(tables);
  const details = await database.withConnection('read', (execute) =>
    database.introspector.describeDetails(execute, names),
  );
  return names.map((name) => details.get(name)!);
}

/** What a copy leaves behind, a sentence each. Both mappings have been checked against their databases. */
export async function omissions(source: Database, from: Mapping, target: Database, to: Mapping): Promise<string[]> {
  if (from.tables.length === 0) return [];
  const live = await source.withConnection('read', (execute) =>
    source.introspector.describeTables(execute, namesOf(from.tables)),
  );
  const [own, other] = [await detailsOf(source, from), await detailsOf(target, to)];
  return from.tables.flatMap((table, i) => [
    ...(live.get(table.name)?.columns ?? [])
      .filter(({ name }) => !table.columns.some((column) => column.live?.name === name))
      .map(({ name }) => `The column ${table.name}.${name} is not copied: it has no field in ${table.label}.`),
    ...table.columns.flatMap((column, j) => {
      const lost = lostBehaviour(column, to.tables[i].columns[j]);
      return lost ? `The column ${table.name}.${column.name} keeps its values in the target, but ${lost}.` : [];
    }),
    ...BEHAVIOURS.filter(([, has]) => has(own[i]) && !has(other[i])).map(
      ([what]) => `The ${what} of ${table.name} are not copied. Add them to the target with a migration.`,
    ),
  ]);
}
