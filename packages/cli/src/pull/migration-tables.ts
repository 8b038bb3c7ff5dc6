// Other migration tools keep their history in tables, which are no part of the application's data.
import type { LiveTable } from '@tsdo/sql';

const TOOLS: Record<string, readonly string[]> = {
  Alembic: ['alembic_version'],
  Atlas: ['atlas_schema_revisions'],
  Diesel: ['__diesel_schema_migrations'],
  Django: ['django_migrations'],
  Doctrine: ['doctrine_migration_versions'],
  Drizzle: ['__drizzle_migrations'],
  'Entity Framework': ['__efmigrationshistory', '__migrationhistory'],
  Flyway: ['flyway_schema_history'],
  goose: ['goose_db_version'],
  Knex: ['knex_migrations', 'knex_migrations_lock'],
  Kysely: ['kysely_migration', 'kysely_migration_lock'],
  Liquibase: ['databasechangelog', 'databasechangeloglock'],
  MikroORM: ['mikro_orm_migrations'],
  'node-pg-migrate': ['pgmigrations'],
  Phinx: ['phinxlog'],
  Prisma: ['_prisma_migrations'],
  Rails: ['ar_internal_metadata'],
  'Rails or a tool like it': ['schema_migrations'],
  SeaORM: ['seaql_migrations'],
  Sequelize: ['sequelizemeta'],
  SQLx: ['_sqlx_migrations'],
  TypeORM: ['typeorm_metadata'],
};

/** A table named `migrations` may be the application's own, so these are known by their columns. */
const TOOLS_BY_COLUMNS = new Map([
  ['batch,id,migration', 'Laravel'],
  ['id,name,timestamp', 'TypeORM'],
]);

/** The tool that the table belongs to, if any. */
export function migrationToolOf(name: string, { columns }: Pick<LiveTable, 'columns'>): string | undefined {
  if (name === 'migrations') return TOOLS_BY_COLUMNS.get(String(columns.map((column) => column.name).sort()));
  return Object.keys(TOOLS).find((tool) => TOOLS[tool].includes(name.toLowerCase()));
}
