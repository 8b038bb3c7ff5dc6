import type { DatabaseName } from '../harness/scratch.js';

export const CONTENDERS = ['driver', 'TSDO', 'Drizzle', 'TypeORM', 'Prisma', 'MikroORM'] as const;
export type ContenderName = (typeof CONTENDERS)[number];

export const PEERS_FOLDER = new URL('../../peers/', import.meta.url);

/** The module that exports the contender's `open`. */
export function moduleOf(name: ContenderName, database: DatabaseName): URL {
  if (name === 'driver') return new URL(`../contenders/${database}-driver.ts`, import.meta.url);
  if (name === 'TSDO') return new URL('../contenders/tsdo.ts', import.meta.url);
  return new URL(`${name.toLowerCase()}.ts`, PEERS_FOLDER);
}
