// Small schemas in the styles of well-known tools, with rows. Each says which class can be made with which values.
export const STYLES = [
  {
    style: 'Rails',
    on: 'PostgreSQL',
    sql: `
      CREATE TABLE schema_migrations (version varchar PRIMARY KEY);
      CREATE TABLE ar_internal_metadata (key varchar PRIMARY KEY, value varchar);
      CREATE TABLE accounts (id bigserial PRIMARY KEY, email varchar NOT NULL DEFAULT '', settings jsonb NOT NULL DEFAULT '{}',
        roles varchar[] NOT NULL DEFAULT '{}', blocked_ids bigint[] DEFAULT '{}', last_ip inet, lock_version integer NOT NULL DEFAULT 0,
        type varchar, created_at timestamp(6) NOT NULL, deleted_at timestamp);
      CREATE UNIQUE INDEX ON accounts (lower(email)) WHERE deleted_at IS NULL;
      CREATE INDEX ON accounts USING gin (settings); CREATE INDEX ON accounts USING gin (roles);
      CREATE INDEX ON accounts (email varchar_pattern_ops, created_at DESC);
      CREATE TABLE notes (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), account_id integer REFERENCES accounts ON DELETE SET NULL,
        owner_type varchar, owner_id bigint, weight numeric);
      CREATE TABLE accounts_notes (account_id bigint NOT NULL REFERENCES accounts, note_id uuid NOT NULL REFERENCES notes);
      INSERT INTO accounts (email, blocked_ids, last_ip, created_at) VALUES ('a', '{9007199254740993}', '::1', '2024-01-01 00:00:00.123456');
      INSERT INTO notes (account_id, weight) VALUES (1, 1.25); INSERT INTO accounts_notes SELECT 1, id FROM notes`,
    makes: ['Accounts', { email: 'b', createdAt: '2024-02-29T10:00:00.000001' }],
  },
  {
    style: 'Rails',
    on: 'SQLite',
    sql: `
      CREATE TABLE "schema_migrations" ("version" varchar NOT NULL PRIMARY KEY);
      CREATE TABLE "shops" ("id" integer PRIMARY KEY AUTOINCREMENT NOT NULL, "name" varchar DEFAULT NULL, "open" boolean DEFAULT 't' NOT NULL,
        "tags" json DEFAULT '[]', "fee" decimal(8,2), "ratio" float, "opens_at" time, "created_at" datetime(6) NOT NULL);
      CREATE INDEX "index_shops_on_tags" ON "shops" ("tags");
      CREATE TABLE "shelves" ("id" integer PRIMARY KEY AUTOINCREMENT NOT NULL, "shop_id" bigint NOT NULL,
        CONSTRAINT "fk_rails_0a1b" FOREIGN KEY ("shop_id") REFERENCES "shops" ("id"));
      INSERT INTO shops VALUES (1, 'a', 'f', '["x"]', 1.5, 0.1, '2000-01-01 09:30:00', '2024-01-01 00:00:00.123456');
      INSERT INTO shelves VALUES (1, 1)`,
    makes: ['Shops', { fee: '2.25', createdAt: '2024-02-29T10:00:00.000001' }],
  },
  {
    style: 'Django',
    on: 'SQLite',
    sql: `
      CREATE TABLE "django_migrations" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app" varchar(255) NOT NULL);
      CREATE TABLE "club_member" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "token" char(32) NOT NULL UNIQUE, "is_staff" bool NOT NULL,
        "age" smallint unsigned NULL CHECK ("age" >= 0), "dues" decimal NULL, "joined" datetime NOT NULL,
        "extra" text NULL CHECK ((JSON_VALID("extra") OR "extra" IS NULL)));
      CREATE TABLE "club_card" ("member_id" bigint NOT NULL PRIMARY KEY REFERENCES "club_member" ("id") DEFERRABLE INITIALLY DEFERRED, "days" bigint);
      INSERT INTO club_member VALUES (1, '${'0f'.repeat(16)}', 1, 30, 12.5, '2024-01-01 00:00:00.100000', '{"a": 1}');
      INSERT INTO club_card VALUES (1, 86400000000)`,
    makes: ['ClubMember', { token: 'b', isStaff: false, joined: '2024-02-29T10:00:00' }],
  },
  {
    style: 'Prisma',
    on: 'PostgreSQL',
    sql: `
      CREATE TABLE "_prisma_migrations" (id varchar(36) PRIMARY KEY); CREATE TYPE "Plan" AS ENUM ('FREE', 'PAID');
      CREATE TABLE "Team" ("id" TEXT NOT NULL, "plan" "Plan" NOT NULL DEFAULT 'FREE', "past" "Plan"[] DEFAULT ARRAY[]::"Plan"[],
        "credit" DECIMAL(65,30) NOT NULL DEFAULT 0, "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP, CONSTRAINT "Team_pkey" PRIMARY KEY ("id"));
      CREATE TABLE "Label" ("id" SERIAL PRIMARY KEY, "meta" JSONB);
      CREATE TABLE "_LabelToTeam" ("A" INTEGER NOT NULL REFERENCES "Label" ON DELETE CASCADE ON UPDATE CASCADE,
        "B" TEXT NOT NULL REFERENCES "Team" ON DELETE CASCADE ON UPDATE CASCADE);
      CREATE UNIQUE INDEX "_LabelToTeam_AB_unique" ON "_LabelToTeam" ("A", "B"); CREATE INDEX ON "_LabelToTeam" ("B");
      INSERT INTO "Team" (id, past) VALUES ('a', '{PAID}'); INSERT INTO "Label" (meta) VALUES ('null'); INSERT INTO "_LabelToTeam" VALUES (1, 'a')`,
    makes: ['Team', { id: 'b', plan: 'PAID', createdAt: '2001-02-03T04:05:06.007' }],
  },
  {
    style: 'Prisma',
    on: 'SQLite',
    sql: `
      CREATE TABLE "Task" ("id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, "done" BOOLEAN NOT NULL DEFAULT false,
        "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP, "cost" DECIMAL);
      INSERT INTO "Task" VALUES (1, 1, 1700000000123, 1.5)`,
    makes: ['Task', { createdAt: new Date(5) }],
  },
  {
    style: 'WordPress',
    on: 'MySQL',
    sql: `SET sql_mode = '';
      CREATE TABLE wp_entries (ID bigint(20) unsigned NOT NULL AUTO_INCREMENT, entry_author bigint(20) unsigned NOT NULL DEFAULT 0,
        entry_date datetime NOT NULL DEFAULT '0000-00-00 00:00:00', entry_text longtext NOT NULL, entry_name varchar(200) NOT NULL DEFAULT '',
        rank_order int(11) NOT NULL DEFAULT '0', PRIMARY KEY (ID), KEY entry_name (entry_name(191)), KEY by_date (entry_date, ID), FULLTEXT KEY words (entry_text))
        DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_unicode_520_ci;
      CREATE TABLE wp_entrymeta (meta_id bigint(20) unsigned NOT NULL AUTO_INCREMENT PRIMARY KEY, entry_id bigint(20) unsigned NOT NULL DEFAULT 0,
        meta_key varchar(255) DEFAULT NULL, meta_value longtext, KEY (meta_key(191))) ENGINE = MyISAM;
      INSERT INTO wp_entries (entry_date, entry_text) VALUES ('2024-01-01 10:00:00', 'a:1:{i:0;s:4:"😀";}');
      INSERT INTO wp_entrymeta (entry_id) VALUES (1)`,
    makes: ['WpEntries', { entryAuthor: 7n, entryDate: '2024-02-29T10:00:00', entryText: 'b' }],
  },
  {
    style: 'Pagila',
    on: 'PostgreSQL',
    sql: `
      CREATE DOMAIN release_year AS integer CHECK (VALUE >= 1901); CREATE TYPE audience AS ENUM ('all', 'PG-13'); CREATE SEQUENCE title_ids;
      CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.changed = now(); RETURN NEW; END $$;
      CREATE TABLE title (title_id integer PRIMARY KEY DEFAULT nextval('title_ids'), name character(20) NOT NULL, released release_year,
        audience audience DEFAULT 'all', extras text[], rate numeric(4,2) NOT NULL DEFAULT 4.99, words tsvector,
        changed timestamptz NOT NULL DEFAULT now(), added date NOT NULL DEFAULT ('now'::text)::date);
      CREATE INDEX ON title USING gist (words); CREATE TRIGGER stamp BEFORE UPDATE ON title FOR EACH ROW EXECUTE FUNCTION stamp();
      CREATE TABLE receipt (receipt_id serial, title_id smallint NOT NULL REFERENCES title ON UPDATE CASCADE ON DELETE RESTRICT,
        paid timestamptz NOT NULL, PRIMARY KEY (paid, receipt_id)) PARTITION BY RANGE (paid);
      CREATE TABLE receipt_rest PARTITION OF receipt DEFAULT;
      CREATE VIEW takings AS SELECT name, count(*) AS receipts FROM title JOIN receipt USING (title_id) GROUP BY name;
      INSERT INTO title (name, extras, words) VALUES ('a', '{"b c"}', 'a:1');
      INSERT INTO receipt (title_id, paid) VALUES (1, '2022-01-24 21:40:19.996577Z'), (1, '2022-01-24 21:40:19.996578Z')`,
    makes: ['Title', { name: 'b', released: 2006, changed: new Date(5) }],
  },
];
