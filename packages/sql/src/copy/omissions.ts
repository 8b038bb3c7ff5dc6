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

/** What a copy leaves behind, a sentence each. Both mappings have been checked against their databases. */
export async function omissions(source: Database, from: Mapping, to: Mapping): Promise<string[]> {
  if (from.tables.length === 0) return [];
  const live = await source.withConnection('read', (execute) =>
    source.introspector.describeTables(execute, namesOf(from.tables)),
  );
  return from.tables.flatMap((table, i) => [
    ...(live.get(table.name)?.columns ?? [])
      .filter(({ name }) => !table.columns.some((column) => column.live?.name === name))
      .map(({ name }) => `The column ${table.name}.${name} is not copied: it has no field in ${table.label}.`),
    ...table.columns.flatMap((column, j) => {
      const lost = lostBehaviour(column, to.tables[i].columns[j]);
      return lost ? `The column ${table.name}.${column.name} keeps its values in the target, but ${lost}.` : [];
    }),
  ]);
}
