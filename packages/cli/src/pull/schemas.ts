// Which tables there are to pull, and which other schemas hold more.
import { UserError } from '@tsdo/spec';
import { didYouMean } from '@tsdo/spec/spi';
import { splitName } from '@tsdo/sql';
import type { Database } from '@tsdo/sql/tools';
import { counted } from '../terminal/table.js';

const MAX_SCHEMAS_NAMED = 20;

/** A table's name as a user writes it: `sales.order`. */
export const shownName = (name: string): string => splitName(name).filter(Boolean).join('.');

export interface Listing {
  /** Those of the connection's own schema are not qualified. */
  readonly tables: string[];
  /** The connection's own schema. */
  readonly home: string | null;
  /** The schemas that were not asked for, with the number of their tables. */
  readonly others: Map<string, number>;
}

/** Without `wanted`, it takes the connection's own schema. `['all']` stands for every schema of the database. */
export function listTables(database: Database, wanted: readonly string[] | undefined): Promise<Listing> {
  const { introspector } = database;
  return database.withConnection('read', async (execute) => {
    const { catalog, schema: home } = await introspector.locate(execute);
    const known = (await introspector.listSchemas?.(execute))?.sort() ?? (home === null ? [] : [home]);
    // Where each schema is a database of its own, the others are most likely those of other applications.
    const related = catalog === home ? known.filter((each) => each === home) : known;
    const schemas = wanted?.join() === 'all' && !known.includes('all') ? related : wanted;
    const unknown = schemas?.find((schema) => !known.includes(schema));
    if (unknown !== undefined)
      throw new UserError(`${database.url} has no schema '${unknown}'.${didYouMean(unknown, known)}`);
    const tablesOf = async (schema: string | null): Promise<string[]> =>
      (await introspector.listTables(execute, schema === home ? undefined : schema!)).sort();
    const tables: string[] = [];
    for (const schema of new Set(schemas ?? [home])) tables.push(...(await tablesOf(schema)));
    const others = new Map<string, number>();
    for (const schema of wanted ? [] : related.filter((each) => each !== home)) {
      const { length } = await tablesOf(schema);
      if (length > 0) others.set(schema, length);
    }
    return { tables, home, others };
  });
}

/** Names the schemas that were passed over. `referred` are the tables that foreign keys lead to. */
export function otherSchemasNote({ tables, others }: Listing, referred: readonly string[]): string | undefined {
  const pulled = new Set(tables.map((name) => splitName(name)[0]));
  const needed = referred.flatMap((name) => splitName(name)[0] ?? []).filter((schema) => !pulled.has(schema));
  const schemas = [...new Set([...needed, ...others.keys()])];
  if (schemas.length === 0) return undefined;
  const named = schemas
    .slice(0, MAX_SCHEMAS_NAMED)
    .map((schema) => (others.has(schema) ? `${schema} (${counted(others.get(schema)!, 'table')})` : schema));
  const more = schemas.length > named.length ? `, and ${schemas.length - named.length} more` : '';
  return `Other schemas are not pulled: ${named.join(', ')}${more}. Name the ones that you want with --schemas.`;
}
