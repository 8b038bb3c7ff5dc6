-- Create the table animal (Animal).
CREATE TABLE "animal" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "jdo_class" VARCHAR(255),
  "name" VARCHAR(255) NOT NULL,
  "tricks" INT,
  "weeks" INT,
  PRIMARY KEY ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:animal', 1);

-- Create the table book (Book).
CREATE TABLE "book" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "caption" VARCHAR(255) NOT NULL,
  "shelf_id" INTEGER NOT NULL,
  PRIMARY KEY ("jdo_id"),
  CONSTRAINT "book_shelf_id_fk_2ab9b0b3" FOREIGN KEY ("shelf_id") REFERENCES "shelf" ("jdo_id")
);
CREATE INDEX "book_shelf_id_idx_d18fd42a" ON "book" ("shelf_id");
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:book', 1);

-- Create the table city (City).
CREATE TABLE "city" (
  "country_id" VARCHAR(20) NOT NULL,
  "name" VARCHAR(50) NOT NULL,
  "people" INT NOT NULL,
  PRIMARY KEY ("country_id", "name"),
  CONSTRAINT "city_country_id_fk_1a36896d" FOREIGN KEY ("country_id") REFERENCES "country" ("code")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:city', 1);

-- Create the table country (Country).
CREATE TABLE "country" (
  "code" VARCHAR(20) NOT NULL,
  "jdo_version" INSTANT TEXT DEFAULT '1970-01-01T00:00:00.000Z' NOT NULL,
  PRIMARY KEY ("code")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:country', 1);

-- Create the table label (Label).
CREATE TABLE "label" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "text" VARCHAR(255) NOT NULL,
  PRIMARY KEY ("jdo_id")
);
CREATE UNIQUE INDEX "label_text_key_02417eb6" ON "label" ("text");
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:label', 1);

-- Create the table optional_kinds (OptionalKinds).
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
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:optional_kinds', 1);

-- Create the table required_kinds (RequiredKinds).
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
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:required_kinds', 1);

-- Create the table shelf (Shelf).
CREATE TABLE "shelf" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "label_id" INTEGER NOT NULL,
  PRIMARY KEY ("jdo_id"),
  CONSTRAINT "shelf_label_id_fk_8938c418" FOREIGN KEY ("label_id") REFERENCES "label" ("jdo_id")
);
CREATE UNIQUE INDEX "shelf_label_id_key_65c9efce" ON "shelf" ("label_id");
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:shelf', 1);

-- Create the table ticket (Ticket).
CREATE TABLE "ticket" (
  "number" INTEGER PRIMARY KEY AUTOINCREMENT,
  "revision" INT DEFAULT 1 NOT NULL,
  "to_country_id" VARCHAR(20) NOT NULL,
  "to_name" VARCHAR(50) NOT NULL,
  CONSTRAINT "ticket_to_country_id_to_name_fk_cfc63f49" FOREIGN KEY ("to_country_id", "to_name") REFERENCES "city" ("country_id", "name")
);
CREATE INDEX "ticket_to_country_id_to_name_idx_82a838f5" ON "ticket" ("to_country_id", "to_name");
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:ticket', 1);

-- Create the table unversioned (Unversioned).
CREATE TABLE "unversioned" (
  "jdo_id" INTEGER NOT NULL,
  "a_field_whose_name_is_longer_than_any_column_name_that_the_servers_will_take_as_it_is" INT NOT NULL,
  PRIMARY KEY ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:unversioned', 1);

-- Create the table vehicle (Vehicle).
CREATE TABLE "vehicle" (
  "jdo_id" INTEGER NOT NULL,
  "jdo_version" INTEGER DEFAULT 1 NOT NULL,
  "jdo_class" VARCHAR(255),
  "name" VARCHAR(255) NOT NULL,
  PRIMARY KEY ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:vehicle', 1);

-- Create the table car (Car).
CREATE TABLE "car" (
  "jdo_id" INTEGER NOT NULL,
  "doors" INT NOT NULL,
  PRIMARY KEY ("jdo_id"),
  CONSTRAINT "car_jdo_id_fk_bc52b958" FOREIGN KEY ("jdo_id") REFERENCES "vehicle" ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:car', 1);

-- Create the table taxi (Taxi).
CREATE TABLE "taxi" (
  "jdo_id" INTEGER NOT NULL,
  "licence" VARCHAR(255) NOT NULL,
  PRIMARY KEY ("jdo_id"),
  CONSTRAINT "taxi_jdo_id_fk_56ce5d16" FOREIGN KEY ("jdo_id") REFERENCES "vehicle" ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:taxi', 1);

-- Create the table shelf_list (Shelf.list).
CREATE TABLE "shelf_list" (
  "owner_id" INTEGER NOT NULL,
  "position" INT NOT NULL,
  "element" VARCHAR(255) NOT NULL,
  PRIMARY KEY ("owner_id", "position"),
  CONSTRAINT "shelf_list_owner_id_fk_938ab22b" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:shelf_list', 1);

-- Create the table shelf_set (Shelf.set).
CREATE TABLE "shelf_set" (
  "owner_id" INTEGER NOT NULL,
  "element" INT NOT NULL,
  PRIMARY KEY ("owner_id", "element"),
  CONSTRAINT "shelf_set_owner_id_fk_eda1921b" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:shelf_set', 1);

-- Create the table shelf_map (Shelf.map).
CREATE TABLE "shelf_map" (
  "owner_id" INTEGER NOT NULL,
  "map_key" VARCHAR(255) NOT NULL,
  "element" INSTANT TEXT NOT NULL,
  PRIMARY KEY ("owner_id", "map_key"),
  CONSTRAINT "shelf_map_owner_id_fk_2c88c0d2" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:shelf_map', 1);

-- Create the table shelf_embedded_list (Shelf.embeddedList).
CREATE TABLE "shelf_embedded_list" (
  "owner_id" INTEGER NOT NULL,
  "position" INT NOT NULL,
  "element_latitude" REAL NOT NULL,
  "element_longitude" REAL NOT NULL,
  PRIMARY KEY ("owner_id", "position"),
  CONSTRAINT "shelf_embedded_list_owner_id_fk_6cde306f" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id")
);
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:shelf_embedded_list', 1);

-- Create the table shelf_object_list (Shelf.objectList).
CREATE TABLE "shelf_object_list" (
  "owner_id" INTEGER NOT NULL,
  "position" INT NOT NULL,
  "element_id" INTEGER NOT NULL,
  PRIMARY KEY ("owner_id", "position"),
  CONSTRAINT "shelf_object_list_owner_id_fk_9037d6d5" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id"),
  CONSTRAINT "shelf_object_list_element_id_fk_0273bf46" FOREIGN KEY ("element_id") REFERENCES "animal" ("jdo_id")
);
CREATE INDEX "shelf_object_list_element_id_idx_03292886" ON "shelf_object_list" ("element_id");
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:shelf_object_list', 1);

-- Create the table shelf_object_set (Shelf.objectSet).
CREATE TABLE "shelf_object_set" (
  "owner_id" INTEGER NOT NULL,
  "element_id" INTEGER NOT NULL,
  PRIMARY KEY ("owner_id", "element_id"),
  CONSTRAINT "shelf_object_set_owner_id_fk_cfda13cb" FOREIGN KEY ("owner_id") REFERENCES "shelf" ("jdo_id"),
  CONSTRAINT "shelf_object_set_element_id_fk_3945b3cb" FOREIGN KEY ("element_id") REFERENCES "book" ("jdo_id")
);
CREATE INDEX "shelf_object_set_element_id_idx_92750b60" ON "shelf_object_set" ("element_id");
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:shelf_object_set', 1);

-- Create the table shelf_object_map (Shelf.objectMap).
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
CREATE INDEX "shelf_object_map_map_key_country_id_map_key_name_idx_f538113f" ON "shelf_object_map" ("map_key_country_id", "map_key_name");
CREATE INDEX "shelf_object_map_element_id_idx_502c2d98" ON "shelf_object_map" ("element_id");
INSERT INTO "tsdo_meta" ("name", "value") VALUES ('table:shelf_object_map', 1);
