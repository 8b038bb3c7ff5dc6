PRAGMA foreign_keys = OFF;
CREATE TABLE "animal" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "jdo_class" VARCHAR(255),
  "name" VARCHAR(255) NOT NULL,
  "tricks" INT,
  "weeks" INT,
  PRIMARY KEY ("jdo_id")
);
CREATE TABLE "book" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "title" VARCHAR(255) NOT NULL,
  "shelf_id" INTEGER NOT NULL,
  PRIMARY KEY ("jdo_id"),
  CONSTRAINT "book_shelf_id_fk_2ab9b0b3" FOREIGN KEY ("shelf_id") REFERENCES "shelf" ("jdo_id")
);
CREATE TABLE "car" (
  "jdo_id" INTEGER NOT NULL,
  "doors" INT NOT NULL,
  PRIMARY KEY ("jdo_id"),
  CONSTRAINT "car_jdo_id_fk_bc52b958" FOREIGN KEY ("jdo_id") REFERENCES "vehicle" ("jdo_id")
);
CREATE TABLE "city" (
  "country_id" VARCHAR(20) NOT NULL,
  "name" VARCHAR(50) NOT NULL,
  "people" INT NOT NULL,
  PRIMARY KEY ("country_id", "name"),
  CONSTRAINT "city_country_id_fk_1a36896d" FOREIGN KEY ("country_id") REFERENCES "country" ("code")
);
CREATE TABLE "country" (
  "code" VARCHAR(20) NOT NULL,
  "jdo_version" INSTANT TEXT DEFAULT '1970-01-01T00:00:00.000Z' NOT NULL,
  PRIMARY KEY ("code")
);
CREATE TABLE "label" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "text" VARCHAR(255) NOT NULL,
  PRIMARY KEY ("jdo_id")
);
CREATE TABLE "optional_kinds" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "string" VARCHAR(40),
  "text" TEXT,
  "uuid" UUID TEXT,
  "enum" VARCHAR(255),
  "int" INT,
  "long" INTEGER,
  "double" REAL,
  "bigint" BIGINT,
  "decimal" DECIMAL TEXT(30, 10),
  "boolean" BOOLEAN,
  "bytes" BLOB,
  "json" JSON TEXT,
  "date" INSTANT TEXT,
  "epoch_date" INTEGER,
  "plain_date" DATE TEXT,
  "plain_time" TIME TEXT,
  "plain_date_time" DATETIME TEXT,
  "converted" VARCHAR(255),
  "embedded_street" VARCHAR(255),
  "embedded_place_latitude" REAL,
  "embedded_place_longitude" REAL,
  "embedded_nulls_remark" VARCHAR(255),
  "embedded_nulls" BOOLEAN,
  PRIMARY KEY ("jdo_id")
);
CREATE TABLE "required_kinds" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "string" VARCHAR(40) NOT NULL,
  "text" TEXT NOT NULL,
  "uuid" UUID TEXT NOT NULL,
  "enum" VARCHAR(255) NOT NULL,
  "int" INT NOT NULL,
  "long" INTEGER NOT NULL,
  "double" REAL NOT NULL,
  "bigint" BIGINT NOT NULL,
  "decimal" DECIMAL TEXT(30, 10) NOT NULL,
  "boolean" BOOLEAN NOT NULL,
  "bytes" BLOB NOT NULL,
  "json" JSON TEXT NOT NULL,
  "date" INSTANT TEXT NOT NULL,
  "epoch_date" INTEGER NOT NULL,
  "plain_date" DATE TEXT NOT NULL,
  "plain_time" TIME TEXT NOT NULL,
  "plain_date_time" DATETIME TEXT NOT NULL,
  "converted" VARCHAR(255) NOT NULL,
  "embedded_street" VARCHAR(255) NOT NULL,
  "embedded_place_latitude" REAL NOT NULL,
  "embedded_place_longitude" REAL NOT NULL,
  "embedded_nulls_remark" VARCHAR(255),
  PRIMARY KEY ("jdo_id")
);
CREATE TABLE "shelf" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "label_id" INTEGER NOT NULL,
  PRIMARY KEY ("jdo_id"),
  CONSTRAINT "shelf_label_id_fk_8938c418" FOREIGN KEY ("label_id") REFERENCES "label" ("jdo_id")
);
CREATE TABLE "shelf_embedded_list" (
  "owner_id" INTEGER NOT NULL,
  "position" INT NOT NULL,
  "element_latitude" REAL NOT NULL,
  "element_longitude" REAL NOT NULL,
  PRIMARY KEY ("owner_id", "position"),
  CONSTRAINT "shelf_embedded_list_owner_id_fk_6cde306f" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id")
);
CREATE TABLE "shelf_list" (
  "owner_id" INTEGER NOT NULL,
  "position" INT NOT NULL,
  "element" VARCHAR(255) NOT NULL,
  PRIMARY KEY ("owner_id", "position"),
  CONSTRAINT "shelf_list_owner_id_fk_938ab22b" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id")
);
CREATE TABLE "shelf_map" (
  "owner_id" INTEGER NOT NULL,
  "map_key" VARCHAR(255) NOT NULL,
  "element" INSTANT TEXT NOT NULL,
  PRIMARY KEY ("owner_id", "map_key"),
  CONSTRAINT "shelf_map_owner_id_fk_2c88c0d2" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id")
);
CREATE TABLE "shelf_object_list" (
  "owner_id" INTEGER NOT NULL,
  "position" INT NOT NULL,
  "element_id" INTEGER NOT NULL,
  PRIMARY KEY ("owner_id", "position"),
  CONSTRAINT "shelf_object_list_owner_id_fk_9037d6d5" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id"),
  CONSTRAINT "shelf_object_list_element_id_fk_0273bf46" FOREIGN KEY ("element_id") REFERENCES "animal" ("jdo_id")
);
CREATE TABLE "shelf_object_map" (
  "owner_id" INTEGER NOT NULL,
  "map_key_country_id" VARCHAR(20) NOT NULL,
  "map_key_name" VARCHAR(50) NOT NULL,
  "element_id" INTEGER NOT NULL,
  PRIMARY KEY ("owner_id", "map_key_country_id", "map_key_name"),
  CONSTRAINT "shelf_object_map_owner_id_fk_29ea18fe" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id"),
  CONSTRAINT "shelf_object_map_map_key_country_id_map_key_name_fk_61a59d09" FOREIGN KEY ("map_key_country_id", "map_key_name") REFERENCES "city" ("country_id", "name"),
  CONSTRAINT "shelf_object_map_element_id_fk_abc6754f" FOREIGN KEY ("element_id") REFERENCES "vehicle" ("jdo_id")
);
CREATE TABLE "shelf_object_set" (
  "owner_id" INTEGER NOT NULL,
  "element_id" INTEGER NOT NULL,
  PRIMARY KEY ("owner_id", "element_id"),
  CONSTRAINT "shelf_object_set_owner_id_fk_cfda13cb" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id"),
  CONSTRAINT "shelf_object_set_element_id_fk_3945b3cb" FOREIGN KEY ("element_id") REFERENCES "book" ("jdo_id")
);
CREATE TABLE "shelf_set" (
  "owner_id" INTEGER NOT NULL,
  "element" INT NOT NULL,
  PRIMARY KEY ("owner_id", "element"),
  CONSTRAINT "shelf_set_owner_id_fk_eda1921b" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id")
);
CREATE TABLE "taxi" (
  "jdo_id" INTEGER NOT NULL,
  "licence" VARCHAR(255) NOT NULL,
  PRIMARY KEY ("jdo_id"),
  CONSTRAINT "taxi_jdo_id_fk_56ce5d16" FOREIGN KEY ("jdo_id") REFERENCES "vehicle" ("jdo_id")
);
CREATE TABLE "ticket" (
  "number" INTEGER PRIMARY KEY AUTOINCREMENT,
  "revision" INT DEFAULT 1 NOT NULL,
  "to_country_id" VARCHAR(20) NOT NULL,
  "to_name" VARCHAR(50) NOT NULL,
  CONSTRAINT "ticket_to_country_id_to_name_fk_cfc63f49" FOREIGN KEY ("to_country_id", "to_name") REFERENCES "city" ("country_id", "name")
);
CREATE TABLE "tsdo_meta" (
  "name" VARCHAR(190) NOT NULL,
  "value" INTEGER NOT NULL,
  PRIMARY KEY ("name")
);
CREATE TABLE "tsdo_migrations" (
  "name" VARCHAR(190) NOT NULL,
  "position" INT NOT NULL,
  "state" VARCHAR(16) NOT NULL,
  "done" INT NOT NULL,
  "checksum" VARCHAR(64) NOT NULL,
  "time" INSTANT TEXT NOT NULL,
  PRIMARY KEY ("name")
);
CREATE TABLE "unversioned" (
  "jdo_id" INTEGER NOT NULL,
  "a_field_whose_name_is_longer_than_any_column_name_that_the_servers_will_take_as_it_is" INT NOT NULL,
  PRIMARY KEY ("jdo_id")
);
CREATE TABLE "vehicle" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "jdo_class" VARCHAR(255),
  "name" VARCHAR(255) NOT NULL,
  PRIMARY KEY ("jdo_id")
);
CREATE INDEX "book_shelf_id_idx_d18fd42a" ON "book" ("shelf_id");
CREATE UNIQUE INDEX "label_text_key_02417eb6" ON "label" ("text");
CREATE UNIQUE INDEX "shelf_label_id_key_65c9efce" ON "shelf" ("label_id");
CREATE INDEX "shelf_object_list_element_id_idx_03292886" ON "shelf_object_list" ("element_id");
CREATE INDEX "shelf_object_map_element_id_idx_502c2d98" ON "shelf_object_map" ("element_id");
CREATE INDEX "shelf_object_map_map_key_country_id_map_key_name_idx_f538113f" ON "shelf_object_map" ("map_key_country_id", "map_key_name");
CREATE INDEX "shelf_object_set_element_id_idx_92750b60" ON "shelf_object_set" ("element_id");
CREATE INDEX "ticket_to_country_id_to_name_idx_82a838f5" ON "ticket" ("to_country_id", "to_name");
INSERT INTO "animal" VALUES (5, 1, 'Animal', 'Newt', NULL, NULL);
INSERT INTO "animal" VALUES (6, 1, 'Dog', 'Rex', 3, NULL);
INSERT INTO "animal" VALUES (7, 1, 'Puppy', 'Bit', 0, 9);
INSERT INTO "book" VALUES (11, 1, 'Atlas', 10);
INSERT INTO "book" VALUES (12, 1, 'Bestiary', 10);
INSERT INTO "car" VALUES (8, 5);
INSERT INTO "car" VALUES (9, 4);
INSERT INTO "city" VALUES ('CH/é~', 'Zürich', 400000);
INSERT INTO "country" VALUES ('CH/é~', '2026-12-21T09:58:40.294Z');
INSERT INTO "label" VALUES (13, 1, 'Top');
INSERT INTO "optional_kinds" VALUES (2, 1, 'Ünï 😀 ''a'' "b" \ % ? $1 ', 'One line,
and another.	', '0e37df36-f698-11e6-8dd4-cb9ced3df976', 'closed', -2147483648, 9007199254740991, 0.30000000000000004, 9223372036854775807, '-12345678901234567890.0123456789', 1, X'0001275C80FF', '{"z":[1,null,"é"],"a":{"nested":true}}', '2024-03-31T01:30:00.123Z', -14182939999, '2024-02-29', '23:59:59.999999', '1999-12-31T23:59:59.000001', 'https://example.com/a?b=c', '', 51.5, -0.125, NULL, 1);
INSERT INTO "optional_kinds" VALUES (3, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "required_kinds" VALUES (1, 1, 'Ünï 😀 ''a'' "b" \ % ? $1 ', 'One line,
and another.	', '0e37df36-f698-11e6-8dd4-cb9ced3df976', 'closed', -2147483648, 9007199254740991, 0.30000000000000004, 9223372036854775807, '-12345678901234567890.0123456789', 1, X'0001275C80FF', '{"z":[1,null,"é"],"a":{"nested":true}}', '2024-03-31T01:30:00.123Z', -14182939999, '2024-02-29', '23:59:59.999999', '1999-12-31T23:59:59.000001', 'https://example.com/a?b=c', '', 51.5, -0.125, NULL);
INSERT INTO "shelf" VALUES (10, 1, 13);
INSERT INTO "shelf_embedded_list" VALUES (10, 0, 1.0, 2.0);
INSERT INTO "shelf_embedded_list" VALUES (10, 1, -3.5, 4.0);
INSERT INTO "shelf_list" VALUES (10, 0, 'b');
INSERT INTO "shelf_list" VALUES (10, 1, 'a');
INSERT INTO "shelf_list" VALUES (10, 2, 'b');
INSERT INTO "shelf_list" VALUES (10, 3, '');
INSERT INTO "shelf_map" VALUES (10, 'Key', '1970-01-01T00:00:00.000Z');
INSERT INTO "shelf_map" VALUES (10, 'key', '9999-12-31T23:59:59.999Z');
INSERT INTO "shelf_object_list" VALUES (10, 0, 7);
INSERT INTO "shelf_object_list" VALUES (10, 1, 5);
INSERT INTO "shelf_object_list" VALUES (10, 2, 7);
INSERT INTO "shelf_object_list" VALUES (10, 3, 6);
INSERT INTO "shelf_object_map" VALUES (10, 'CH/é~', 'Zürich', 9);
INSERT INTO "shelf_object_set" VALUES (10, 11);
INSERT INTO "shelf_set" VALUES (10, -1);
INSERT INTO "shelf_set" VALUES (10, 7);
INSERT INTO "taxi" VALUES (9, 'T-1');
INSERT INTO "ticket" VALUES (1, 1, 'CH/é~', 'Zürich');
INSERT INTO "tsdo_meta" VALUES ('next_id_block', 1);
INSERT INTO "tsdo_meta" VALUES ('format', 1);
INSERT INTO "tsdo_meta" VALUES ('table:animal', 1);
INSERT INTO "tsdo_meta" VALUES ('table:book', 1);
INSERT INTO "tsdo_meta" VALUES ('table:city', 1);
INSERT INTO "tsdo_meta" VALUES ('table:country', 1);
INSERT INTO "tsdo_meta" VALUES ('table:label', 1);
INSERT INTO "tsdo_meta" VALUES ('table:optional_kinds', 1);
INSERT INTO "tsdo_meta" VALUES ('table:required_kinds', 1);
INSERT INTO "tsdo_meta" VALUES ('table:shelf', 1);
INSERT INTO "tsdo_meta" VALUES ('table:ticket', 1);
INSERT INTO "tsdo_meta" VALUES ('table:unversioned', 1);
INSERT INTO "tsdo_meta" VALUES ('table:vehicle', 1);
INSERT INTO "tsdo_meta" VALUES ('table:car', 1);
INSERT INTO "tsdo_meta" VALUES ('table:taxi', 1);
INSERT INTO "tsdo_meta" VALUES ('table:shelf_list', 1);
INSERT INTO "tsdo_meta" VALUES ('table:shelf_set', 1);
INSERT INTO "tsdo_meta" VALUES ('table:shelf_map', 1);
INSERT INTO "tsdo_meta" VALUES ('table:shelf_embedded_list', 1);
INSERT INTO "tsdo_meta" VALUES ('table:shelf_object_list', 1);
INSERT INTO "tsdo_meta" VALUES ('table:shelf_object_set', 1);
INSERT INTO "tsdo_meta" VALUES ('table:shelf_object_map', 1);
INSERT INTO "tsdo_migrations" VALUES ('20261221095640_first_tables', 1, 'applied', 48, 'f627707c755f222c865ecb2a3ced04d1930ab9a315ec1c5891d38a0a5f0ebbdc', '2026-12-21T09:57:06.028Z');
INSERT INTO "tsdo_migrations" VALUES ('20261221095751_rename_caption', 2, 'applied', 1, '74e25688c99ddfde1919556fe4b3280d3f54ec8502834a582c79d7bc6ab138f6', '2026-12-21T09:58:35.903Z');
INSERT INTO "unversioned" VALUES (4, 1);
INSERT INTO "vehicle" VALUES (8, 1, 'Car', 'Estate');
INSERT INTO "vehicle" VALUES (9, 1, 'Taxi', 'Cab');
