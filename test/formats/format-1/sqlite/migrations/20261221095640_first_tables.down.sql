-- tsdo:loss rows of the table animal, which is dropped
SELECT COUNT(*) FROM "animal";

-- tsdo:loss rows of the table book, which is dropped
SELECT COUNT(*) FROM "book";

-- tsdo:loss rows of the table city, which is dropped
SELECT COUNT(*) FROM "city";

-- tsdo:loss rows of the table country, which is dropped
SELECT COUNT(*) FROM "country";

-- tsdo:loss rows of the table label, which is dropped
SELECT COUNT(*) FROM "label";

-- tsdo:loss rows of the table optional_kinds, which is dropped
SELECT COUNT(*) FROM "optional_kinds";

-- tsdo:loss rows of the table required_kinds, which is dropped
SELECT COUNT(*) FROM "required_kinds";

-- tsdo:loss rows of the table shelf, which is dropped
SELECT COUNT(*) FROM "shelf";

-- tsdo:loss rows of the table ticket, which is dropped
SELECT COUNT(*) FROM "ticket";

-- tsdo:loss rows of the table unversioned, which is dropped
SELECT COUNT(*) FROM "unversioned";

-- tsdo:loss rows of the table vehicle, which is dropped
SELECT COUNT(*) FROM "vehicle";

-- tsdo:loss rows of the table car, which is dropped
SELECT COUNT(*) FROM "car";

-- tsdo:loss rows of the table taxi, which is dropped
SELECT COUNT(*) FROM "taxi";

-- tsdo:loss rows of the table shelf_list, which is dropped
SELECT COUNT(*) FROM "shelf_list";

-- tsdo:loss rows of the table shelf_set, which is dropped
SELECT COUNT(*) FROM "shelf_set";

-- tsdo:loss rows of the table shelf_map, which is dropped
SELECT COUNT(*) FROM "shelf_map";

-- tsdo:loss rows of the table shelf_embedded_list, which is dropped
SELECT COUNT(*) FROM "shelf_embedded_list";

-- tsdo:loss rows of the table shelf_object_list, which is dropped
SELECT COUNT(*) FROM "shelf_object_list";

-- tsdo:loss rows of the table shelf_object_set, which is dropped
SELECT COUNT(*) FROM "shelf_object_set";

-- tsdo:loss rows of the table shelf_object_map, which is dropped
SELECT COUNT(*) FROM "shelf_object_map";

-- Undo: Create the table shelf_object_map (Shelf.objectMap).
DROP TABLE "shelf_object_map";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:shelf_object_map';

-- Undo: Create the table shelf_object_set (Shelf.objectSet).
DROP TABLE "shelf_object_set";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:shelf_object_set';

-- Undo: Create the table shelf_object_list (Shelf.objectList).
DROP TABLE "shelf_object_list";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:shelf_object_list';

-- Undo: Create the table shelf_embedded_list (Shelf.embeddedList).
DROP TABLE "shelf_embedded_list";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:shelf_embedded_list';

-- Undo: Create the table shelf_map (Shelf.map).
DROP TABLE "shelf_map";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:shelf_map';

-- Undo: Create the table shelf_set (Shelf.set).
DROP TABLE "shelf_set";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:shelf_set';

-- Undo: Create the table shelf_list (Shelf.list).
DROP TABLE "shelf_list";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:shelf_list';

-- Undo: Create the table taxi (Taxi).
DROP TABLE "taxi";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:taxi';

-- Undo: Create the table car (Car).
DROP TABLE "car";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:car';

-- Undo: Create the table vehicle (Vehicle).
DROP TABLE "vehicle";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:vehicle';

-- Undo: Create the table unversioned (Unversioned).
DROP TABLE "unversioned";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:unversioned';

-- Undo: Create the table ticket (Ticket).
DROP TABLE "ticket";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:ticket';

-- Undo: Create the table shelf (Shelf).
DROP TABLE "shelf";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:shelf';

-- Undo: Create the table required_kinds (RequiredKinds).
DROP TABLE "required_kinds";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:required_kinds';

-- Undo: Create the table optional_kinds (OptionalKinds).
DROP TABLE "optional_kinds";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:optional_kinds';

-- Undo: Create the table label (Label).
DROP TABLE "label";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:label';

-- Undo: Create the table country (Country).
DROP TABLE "country";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:country';

-- Undo: Create the table city (City).
DROP TABLE "city";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:city';

-- Undo: Create the table book (Book).
DROP TABLE "book";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:book';

-- Undo: Create the table animal (Animal).
DROP TABLE "animal";
DELETE FROM "tsdo_meta" WHERE "name" = 'table:animal';
