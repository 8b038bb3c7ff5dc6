-- tsdo:loss rows of the table animal, which is dropped
SELECT COUNT(*) FROM `animal`;

-- tsdo:loss rows of the table book, which is dropped
SELECT COUNT(*) FROM `book`;

-- tsdo:loss rows of the table city, which is dropped
SELECT COUNT(*) FROM `city`;

-- tsdo:loss rows of the table country, which is dropped
SELECT COUNT(*) FROM `country`;

-- tsdo:loss rows of the table label, which is dropped
SELECT COUNT(*) FROM `label`;

-- tsdo:loss rows of the table optional_kinds, which is dropped
SELECT COUNT(*) FROM `optional_kinds`;

-- tsdo:loss rows of the table required_kinds, which is dropped
SELECT COUNT(*) FROM `required_kinds`;

-- tsdo:loss rows of the table shelf, which is dropped
SELECT COUNT(*) FROM `shelf`;

-- tsdo:loss rows of the table ticket, which is dropped
SELECT COUNT(*) FROM `ticket`;

-- tsdo:loss rows of the table unversioned, which is dropped
SELECT COUNT(*) FROM `unversioned`;

-- tsdo:loss rows of the table vehicle, which is dropped
SELECT COUNT(*) FROM `vehicle`;

-- tsdo:loss rows of the table car, which is dropped
SELECT COUNT(*) FROM `car`;

-- tsdo:loss rows of the table taxi, which is dropped
SELECT COUNT(*) FROM `taxi`;

-- tsdo:loss rows of the table shelf_list, which is dropped
SELECT COUNT(*) FROM `shelf_list`;

-- tsdo:loss rows of the table shelf_set, which is dropped
SELECT COUNT(*) FROM `shelf_set`;

-- tsdo:loss rows of the table shelf_map, which is dropped
SELECT COUNT(*) FROM `shelf_map`;

-- tsdo:loss rows of the table shelf_embedded_list, which is dropped
SELECT COUNT(*) FROM `shelf_embedded_list`;

-- tsdo:loss rows of the table shelf_object_list, which is dropped
SELECT COUNT(*) FROM `shelf_object_list`;

-- tsdo:loss rows of the table shelf_object_set, which is dropped
SELECT COUNT(*) FROM `shelf_object_set`;

-- tsdo:loss rows of the table shelf_object_map, which is dropped
SELECT COUNT(*) FROM `shelf_object_map`;

ALTER TABLE `shelf_object_map` DROP FOREIGN KEY `shelf_object_map_element_id_fk_abc6754f`;

ALTER TABLE `shelf_object_map` DROP FOREIGN KEY `shelf_object_map_map_key_country_id_map_key_name_fk_61a59d09`;

ALTER TABLE `shelf_object_map` DROP FOREIGN KEY `shelf_object_map_owner_id_fk_29ea18fe`;

ALTER TABLE `shelf_object_set` DROP FOREIGN KEY `shelf_object_set_element_id_fk_3945b3cb`;

ALTER TABLE `shelf_object_set` DROP FOREIGN KEY `shelf_object_set_owner_id_fk_cfda13cb`;

ALTER TABLE `shelf_object_list` DROP FOREIGN KEY `shelf_object_list_element_id_fk_0273bf46`;

ALTER TABLE `shelf_object_list` DROP FOREIGN KEY `shelf_object_list_owner_id_fk_9037d6d5`;

ALTER TABLE `shelf_embedded_list` DROP FOREIGN KEY `shelf_embedded_list_owner_id_fk_6cde306f`;

ALTER TABLE `shelf_map` DROP FOREIGN KEY `shelf_map_owner_id_fk_2c88c0d2`;

ALTER TABLE `shelf_set` DROP FOREIGN KEY `shelf_set_owner_id_fk_eda1921b`;

ALTER TABLE `shelf_list` DROP FOREIGN KEY `shelf_list_owner_id_fk_938ab22b`;

ALTER TABLE `taxi` DROP FOREIGN KEY `taxi_jdo_id_fk_56ce5d16`;

ALTER TABLE `car` DROP FOREIGN KEY `car_jdo_id_fk_bc52b958`;

ALTER TABLE `ticket` DROP FOREIGN KEY `ticket_to_country_id_to_name_fk_cfc63f49`;

ALTER TABLE `shelf` DROP FOREIGN KEY `shelf_label_id_fk_8938c418`;

ALTER TABLE `city` DROP FOREIGN KEY `city_country_id_fk_1a36896d`;

ALTER TABLE `book` DROP FOREIGN KEY `book_shelf_id_fk_2ab9b0b3`;

-- Undo: Create the table shelf_object_map (Shelf.objectMap).
DROP TABLE `shelf_object_map`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:shelf_object_map';

-- Undo: Create the table shelf_object_set (Shelf.objectSet).
DROP TABLE `shelf_object_set`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:shelf_object_set';

-- Undo: Create the table shelf_object_list (Shelf.objectList).
DROP TABLE `shelf_object_list`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:shelf_object_list';

-- Undo: Create the table shelf_embedded_list (Shelf.embeddedList).
DROP TABLE `shelf_embedded_list`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:shelf_embedded_list';

-- Undo: Create the table shelf_map (Shelf.map).
DROP TABLE `shelf_map`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:shelf_map';

-- Undo: Create the table shelf_set (Shelf.set).
DROP TABLE `shelf_set`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:shelf_set';

-- Undo: Create the table shelf_list (Shelf.list).
DROP TABLE `shelf_list`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:shelf_list';

-- Undo: Create the table taxi (Taxi).
DROP TABLE `taxi`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:taxi';

-- Undo: Create the table car (Car).
DROP TABLE `car`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:car';

-- Undo: Create the table vehicle (Vehicle).
DROP TABLE `vehicle`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:vehicle';

-- Undo: Create the table unversioned (Unversioned).
DROP TABLE `unversioned`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:unversioned';

-- Undo: Create the table ticket (Ticket).
DROP TABLE `ticket`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:ticket';

-- Undo: Create the table shelf (Shelf).
DROP TABLE `shelf`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:shelf';

-- Undo: Create the table required_kinds (RequiredKinds).
DROP TABLE `required_kinds`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:required_kinds';

-- Undo: Create the table optional_kinds (OptionalKinds).
DROP TABLE `optional_kinds`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:optional_kinds';

-- Undo: Create the table label (Label).
DROP TABLE `label`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:label';

-- Undo: Create the table country (Country).
DROP TABLE `country`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:country';

-- Undo: Create the table city (City).
DROP TABLE `city`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:city';

-- Undo: Create the table book (Book).
DROP TABLE `book`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:book';

-- Undo: Create the table animal (Animal).
DROP TABLE `animal`;
DELETE FROM `tsdo_meta` WHERE `name` = 'table:animal';
