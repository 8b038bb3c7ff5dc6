-- Create the table animal (Animal).
CREATE TABLE `animal` (
  `jdo_id` BIGINT NOT NULL,
  `jdo_version` BIGINT DEFAULT '1' NOT NULL,
  `jdo_class` VARCHAR(255),
  `name` VARCHAR(255) NOT NULL,
  `tricks` INT,
  `weeks` INT,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:animal', 1);

-- Create the table book (Book).
CREATE TABLE `book` (
  `jdo_id` BIGINT NOT NULL,
  `jdo_version` BIGINT DEFAULT '1' NOT NULL,
  `caption` VARCHAR(255) NOT NULL,
  `shelf_id` BIGINT NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
CREATE INDEX `book_shelf_id_idx_d18fd42a` ON `book` (`shelf_id`);
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:book', 1);

-- Create the table city (City).
CREATE TABLE `city` (
  `country_id` VARCHAR(20) NOT NULL,
  `name` VARCHAR(50) NOT NULL,
  `people` INT NOT NULL,
  PRIMARY KEY (`country_id`, `name`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:city', 1);

-- Create the table country (Country).
CREATE TABLE `country` (
  `code` VARCHAR(20) NOT NULL,
  `jdo_version` DATETIME(3) DEFAULT '1970-01-01 00:00:00.000' NOT NULL,
  PRIMARY KEY (`code`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:country', 1);

-- Create the table label (Label).
CREATE TABLE `label` (
  `jdo_id` BIGINT NOT NULL,
  `jdo_version` BIGINT DEFAULT '1' NOT NULL,
  `text` VARCHAR(255) NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
CREATE UNIQUE INDEX `label_text_key_02417eb6` ON `label` (`text`);
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:label', 1);

-- Create the table optional_kinds (OptionalKinds).
CREATE TABLE `optional_kinds` (
  `jdo_id` BIGINT NOT NULL,
  `jdo_version` BIGINT DEFAULT '1' NOT NULL,
  `string` VARCHAR(40),
  `text` LONGTEXT,
  `uuid` CHAR(36),
  `enum` VARCHAR(255),
  `int` INT,
  `long` BIGINT,
  `double` DOUBLE,
  `bigint` BIGINT,
  `decimal` DECIMAL(30, 10),
  `boolean` BOOLEAN,
  `bytes` LONGBLOB,
  `json` LONGTEXT,
  `date` DATETIME(3),
  `epoch_date` BIGINT,
  `plain_date` DATE,
  `plain_time` TIME(6),
  `plain_date_time` DATETIME(6),
  `converted` VARCHAR(255),
  `embedded_street` VARCHAR(255),
  `embedded_place_latitude` DOUBLE,
  `embedded_place_longitude` DOUBLE,
  `embedded_nulls_remark` VARCHAR(255),
  `embedded_nulls` BOOLEAN,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:optional_kinds', 1);

-- Create the table required_kinds (RequiredKinds).
CREATE TABLE `required_kinds` (
  `jdo_id` BIGINT NOT NULL,
  `jdo_version` BIGINT DEFAULT '1' NOT NULL,
  `string` VARCHAR(40) NOT NULL,
  `text` LONGTEXT NOT NULL,
  `uuid` CHAR(36) NOT NULL,
  `enum` VARCHAR(255) NOT NULL,
  `int` INT NOT NULL,
  `long` BIGINT NOT NULL,
  `double` DOUBLE NOT NULL,
  `bigint` BIGINT NOT NULL,
  `decimal` DECIMAL(30, 10) NOT NULL,
  `boolean` BOOLEAN NOT NULL,
  `bytes` LONGBLOB NOT NULL,
  `json` LONGTEXT NOT NULL,
  `date` DATETIME(3) NOT NULL,
  `epoch_date` BIGINT NOT NULL,
  `plain_date` DATE NOT NULL,
  `plain_time` TIME(6) NOT NULL,
  `plain_date_time` DATETIME(6) NOT NULL,
  `converted` VARCHAR(255) NOT NULL,
  `embedded_street` VARCHAR(255) NOT NULL,
  `embedded_place_latitude` DOUBLE NOT NULL,
  `embedded_place_longitude` DOUBLE NOT NULL,
  `embedded_nulls_remark` VARCHAR(255),
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:required_kinds', 1);

-- Create the table shelf (Shelf).
CREATE TABLE `shelf` (
  `jdo_id` BIGINT NOT NULL,
  `jdo_version` BIGINT DEFAULT '1' NOT NULL,
  `label_id` BIGINT NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
CREATE UNIQUE INDEX `shelf_label_id_key_65c9efce` ON `shelf` (`label_id`);
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:shelf', 1);

-- Create the table ticket (Ticket).
CREATE TABLE `ticket` (
  `number` INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  `revision` INT DEFAULT '1' NOT NULL,
  `to_country_id` VARCHAR(20) NOT NULL,
  `to_name` VARCHAR(50) NOT NULL
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
CREATE INDEX `ticket_to_country_id_to_name_idx_82a838f5` ON `ticket` (`to_country_id`, `to_name`);
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:ticket', 1);

-- Create the table unversioned (Unversioned).
CREATE TABLE `unversioned` (
  `jdo_id` BIGINT NOT NULL,
  `a_field_whose_name_is_longer_than_any_column_name_that__440eb27b` INT NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:unversioned', 1);

-- Create the table vehicle (Vehicle).
CREATE TABLE `vehicle` (
  `jdo_id` BIGINT NOT NULL,
  `jdo_version` BIGINT DEFAULT '1' NOT NULL,
  `jdo_class` VARCHAR(255),
  `name` VARCHAR(255) NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:vehicle', 1);

-- Create the table car (Car).
CREATE TABLE `car` (
  `jdo_id` BIGINT NOT NULL,
  `doors` INT NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:car', 1);

-- Create the table taxi (Taxi).
CREATE TABLE `taxi` (
  `jdo_id` BIGINT NOT NULL,
  `licence` VARCHAR(255) NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:taxi', 1);

-- Create the table shelf_list (Shelf.list).
CREATE TABLE `shelf_list` (
  `owner_id` BIGINT NOT NULL,
  `position` INT NOT NULL,
  `element` VARCHAR(255) NOT NULL,
  PRIMARY KEY (`owner_id`, `position`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:shelf_list', 1);

-- Create the table shelf_set (Shelf.set).
CREATE TABLE `shelf_set` (
  `owner_id` BIGINT NOT NULL,
  `element` INT NOT NULL,
  PRIMARY KEY (`owner_id`, `element`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:shelf_set', 1);

-- Create the table shelf_map (Shelf.map).
CREATE TABLE `shelf_map` (
  `owner_id` BIGINT NOT NULL,
  `map_key` VARCHAR(255) NOT NULL,
  `element` DATETIME(3) NOT NULL,
  PRIMARY KEY (`owner_id`, `map_key`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:shelf_map', 1);

-- Create the table shelf_embedded_list (Shelf.embeddedList).
CREATE TABLE `shelf_embedded_list` (
  `owner_id` BIGINT NOT NULL,
  `position` INT NOT NULL,
  `element_latitude` DOUBLE NOT NULL,
  `element_longitude` DOUBLE NOT NULL,
  PRIMARY KEY (`owner_id`, `position`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:shelf_embedded_list', 1);

-- Create the table shelf_object_list (Shelf.objectList).
CREATE TABLE `shelf_object_list` (
  `owner_id` BIGINT NOT NULL,
  `position` INT NOT NULL,
  `element_id` BIGINT NOT NULL,
  PRIMARY KEY (`owner_id`, `position`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
CREATE INDEX `shelf_object_list_element_id_idx_03292886` ON `shelf_object_list` (`element_id`);
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:shelf_object_list', 1);

-- Create the table shelf_object_set (Shelf.objectSet).
CREATE TABLE `shelf_object_set` (
  `owner_id` BIGINT NOT NULL,
  `element_id` BIGINT NOT NULL,
  PRIMARY KEY (`owner_id`, `element_id`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
CREATE INDEX `shelf_object_set_element_id_idx_92750b60` ON `shelf_object_set` (`element_id`);
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:shelf_object_set', 1);

-- Create the table shelf_object_map (Shelf.objectMap).
CREATE TABLE `shelf_object_map` (
  `owner_id` BIGINT NOT NULL,
  `map_key_country_id` VARCHAR(20) NOT NULL,
  `map_key_name` VARCHAR(50) NOT NULL,
  `element_id` BIGINT NOT NULL,
  PRIMARY KEY (`owner_id`, `map_key_country_id`, `map_key_name`)
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
CREATE INDEX `shelf_object_map_map_key_country_id_map_key_name_idx_f538113f` ON `shelf_object_map` (`map_key_country_id`, `map_key_name`);
CREATE INDEX `shelf_object_map_element_id_idx_502c2d98` ON `shelf_object_map` (`element_id`);
INSERT INTO `tsdo_meta` (`name`, `value`) VALUES ('table:shelf_object_map', 1);

ALTER TABLE `book` ADD CONSTRAINT `book_shelf_id_fk_2ab9b0b3` FOREIGN KEY (`shelf_id`) REFERENCES `shelf` (`jdo_id`);

ALTER TABLE `city` ADD CONSTRAINT `city_country_id_fk_1a36896d` FOREIGN KEY (`country_id`) REFERENCES `country` (`code`);

ALTER TABLE `shelf` ADD CONSTRAINT `shelf_label_id_fk_8938c418` FOREIGN KEY (`label_id`) REFERENCES `label` (`jdo_id`);

ALTER TABLE `ticket` ADD CONSTRAINT `ticket_to_country_id_to_name_fk_cfc63f49` FOREIGN KEY (`to_country_id`, `to_name`) REFERENCES `city` (`country_id`, `name`);

ALTER TABLE `car` ADD CONSTRAINT `car_jdo_id_fk_bc52b958` FOREIGN KEY (`jdo_id`) REFERENCES `vehicle` (`jdo_id`);

ALTER TABLE `taxi` ADD CONSTRAINT `taxi_jdo_id_fk_56ce5d16` FOREIGN KEY (`jdo_id`) REFERENCES `vehicle` (`jdo_id`);

ALTER TABLE `shelf_list` ADD CONSTRAINT `shelf_list_owner_id_fk_938ab22b` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`);

ALTER TABLE `shelf_set` ADD CONSTRAINT `shelf_set_owner_id_fk_eda1921b` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`);

ALTER TABLE `shelf_map` ADD CONSTRAINT `shelf_map_owner_id_fk_2c88c0d2` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`);

ALTER TABLE `shelf_embedded_list` ADD CONSTRAINT `shelf_embedded_list_owner_id_fk_6cde306f` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`);

ALTER TABLE `shelf_object_list` ADD CONSTRAINT `shelf_object_list_owner_id_fk_9037d6d5` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`);

ALTER TABLE `shelf_object_list` ADD CONSTRAINT `shelf_object_list_element_id_fk_0273bf46` FOREIGN KEY (`element_id`) REFERENCES `animal` (`jdo_id`);

ALTER TABLE `shelf_object_set` ADD CONSTRAINT `shelf_object_set_owner_id_fk_cfda13cb` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`);

ALTER TABLE `shelf_object_set` ADD CONSTRAINT `shelf_object_set_element_id_fk_3945b3cb` FOREIGN KEY (`element_id`) REFERENCES `book` (`jdo_id`);

ALTER TABLE `shelf_object_map` ADD CONSTRAINT `shelf_object_map_owner_id_fk_29ea18fe` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`);

ALTER TABLE `shelf_object_map` ADD CONSTRAINT `shelf_object_map_map_key_country_id_map_key_name_fk_61a59d09` FOREIGN KEY (`map_key_country_id`, `map_key_name`) REFERENCES `city` (`country_id`, `name`);

ALTER TABLE `shelf_object_map` ADD CONSTRAINT `shelf_object_map_element_id_fk_abc6754f` FOREIGN KEY (`element_id`) REFERENCES `vehicle` (`jdo_id`);
