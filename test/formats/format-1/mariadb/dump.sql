SET foreign_key_checks = 0;
CREATE TABLE `animal` (
  `jdo_id` bigint(20) NOT NULL,
  `jdo_version` bigint(20) NOT NULL DEFAULT 1,
  `jdo_class` varchar(255) DEFAULT NULL,
  `name` varchar(255) NOT NULL,
  `tricks` int(11) DEFAULT NULL,
  `weeks` int(11) DEFAULT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `animal` VALUES
(5,1,'Animal','Newt',NULL,NULL),
(6,1,'Dog','Rex',3,NULL),
(7,1,'Puppy','Bit',0,9);
CREATE TABLE `book` (
  `jdo_id` bigint(20) NOT NULL,
  `jdo_version` bigint(20) NOT NULL DEFAULT 1,
  `title` varchar(255) NOT NULL,
  `shelf_id` bigint(20) NOT NULL,
  PRIMARY KEY (`jdo_id`),
  KEY `book_shelf_id_idx_d18fd42a` (`shelf_id`),
  CONSTRAINT `book_shelf_id_fk_2ab9b0b3` FOREIGN KEY (`shelf_id`) REFERENCES `shelf` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `book` VALUES
(11,1,'Atlas',10),
(12,1,'Bestiary',10);
CREATE TABLE `car` (
  `jdo_id` bigint(20) NOT NULL,
  `doors` int(11) NOT NULL,
  PRIMARY KEY (`jdo_id`),
  CONSTRAINT `car_jdo_id_fk_bc52b958` FOREIGN KEY (`jdo_id`) REFERENCES `vehicle` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `car` VALUES
(8,5),
(9,4);
CREATE TABLE `city` (
  `country_id` varchar(20) NOT NULL,
  `name` varchar(50) NOT NULL,
  `people` int(11) NOT NULL,
  PRIMARY KEY (`country_id`,`name`),
  CONSTRAINT `city_country_id_fk_1a36896d` FOREIGN KEY (`country_id`) REFERENCES `country` (`code`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `city` VALUES
('CH/é~','Zürich',400000);
CREATE TABLE `country` (
  `code` varchar(20) NOT NULL,
  `jdo_version` datetime(3) NOT NULL DEFAULT '1970-01-01 00:00:00.000',
  PRIMARY KEY (`code`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `country` VALUES
('CH/é~','2026-12-21 10:03:36.516');
CREATE TABLE `label` (
  `jdo_id` bigint(20) NOT NULL,
  `jdo_version` bigint(20) NOT NULL DEFAULT 1,
  `text` varchar(255) NOT NULL,
  PRIMARY KEY (`jdo_id`),
  UNIQUE KEY `label_text_key_02417eb6` (`text`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `label` VALUES
(13,1,'Top');
CREATE TABLE `optional_kinds` (
  `jdo_id` bigint(20) NOT NULL,
  `jdo_version` bigint(20) NOT NULL DEFAULT 1,
  `string` varchar(40) DEFAULT NULL,
  `text` longtext DEFAULT NULL,
  `uuid` char(36) DEFAULT NULL,
  `enum` varchar(255) DEFAULT NULL,
  `int` int(11) DEFAULT NULL,
  `long` bigint(20) DEFAULT NULL,
  `double` double DEFAULT NULL,
  `bigint` bigint(20) DEFAULT NULL,
  `decimal` decimal(30,10) DEFAULT NULL,
  `boolean` tinyint(1) DEFAULT NULL,
  `bytes` longblob DEFAULT NULL,
  `json` longtext DEFAULT NULL,
  `date` datetime(3) DEFAULT NULL,
  `epoch_date` bigint(20) DEFAULT NULL,
  `plain_date` date DEFAULT NULL,
  `plain_time` time(6) DEFAULT NULL,
  `plain_date_time` datetime(6) DEFAULT NULL,
  `converted` varchar(255) DEFAULT NULL,
  `embedded_street` varchar(255) DEFAULT NULL,
  `embedded_place_latitude` double DEFAULT NULL,
  `embedded_place_longitude` double DEFAULT NULL,
  `embedded_nulls_remark` varchar(255) DEFAULT NULL,
  `embedded_nulls` tinyint(1) DEFAULT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `optional_kinds` VALUES
(2,1,'Ünï 😀 \'a\' \"b\" \\ % ? $1 ','One line,\r\nand another.	','0e37df36-f698-11e6-8dd4-cb9ced3df976','closed',-2147483648,9007199254740991,0.30000000000000004,9223372036854775807,-12345678901234567890.0123456789,1,0x0001275C80FF,'{\"z\":[1,null,\"é\"],\"a\":{\"nested\":true}}','2024-03-31 01:30:00.123',-14182939999,'2024-02-29','23:59:59.999999','1999-12-31 23:59:59.000001','https://example.com/a?b=c','',51.5,-0.125,NULL,1),
(3,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE `required_kinds` (
  `jdo_id` bigint(20) NOT NULL,
  `jdo_version` bigint(20) NOT NULL DEFAULT 1,
  `string` varchar(40) NOT NULL,
  `text` longtext NOT NULL,
  `uuid` char(36) NOT NULL,
  `enum` varchar(255) NOT NULL,
  `int` int(11) NOT NULL,
  `long` bigint(20) NOT NULL,
  `double` double NOT NULL,
  `bigint` bigint(20) NOT NULL,
  `decimal` decimal(30,10) NOT NULL,
  `boolean` tinyint(1) NOT NULL,
  `bytes` longblob NOT NULL,
  `json` longtext NOT NULL,
  `date` datetime(3) NOT NULL,
  `epoch_date` bigint(20) NOT NULL,
  `plain_date` date NOT NULL,
  `plain_time` time(6) NOT NULL,
  `plain_date_time` datetime(6) NOT NULL,
  `converted` varchar(255) NOT NULL,
  `embedded_street` varchar(255) NOT NULL,
  `embedded_place_latitude` double NOT NULL,
  `embedded_place_longitude` double NOT NULL,
  `embedded_nulls_remark` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `required_kinds` VALUES
(1,1,'Ünï 😀 \'a\' \"b\" \\ % ? $1 ','One line,\r\nand another.	','0e37df36-f698-11e6-8dd4-cb9ced3df976','closed',-2147483648,9007199254740991,0.30000000000000004,9223372036854775807,-12345678901234567890.0123456789,1,0x0001275C80FF,'{\"z\":[1,null,\"é\"],\"a\":{\"nested\":true}}','2024-03-31 01:30:00.123',-14182939999,'2024-02-29','23:59:59.999999','1999-12-31 23:59:59.000001','https://example.com/a?b=c','',51.5,-0.125,NULL);
CREATE TABLE `shelf` (
  `jdo_id` bigint(20) NOT NULL,
  `jdo_version` bigint(20) NOT NULL DEFAULT 1,
  `label_id` bigint(20) NOT NULL,
  PRIMARY KEY (`jdo_id`),
  UNIQUE KEY `shelf_label_id_key_65c9efce` (`label_id`),
  CONSTRAINT `shelf_label_id_fk_8938c418` FOREIGN KEY (`label_id`) REFERENCES `label` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `shelf` VALUES
(10,1,13);
CREATE TABLE `shelf_embedded_list` (
  `owner_id` bigint(20) NOT NULL,
  `position` int(11) NOT NULL,
  `element_latitude` double NOT NULL,
  `element_longitude` double NOT NULL,
  PRIMARY KEY (`owner_id`,`position`),
  CONSTRAINT `shelf_embedded_list_owner_id_fk_6cde306f` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `shelf_embedded_list` VALUES
(10,0,1,2),
(10,1,-3.5,4);
CREATE TABLE `shelf_list` (
  `owner_id` bigint(20) NOT NULL,
  `position` int(11) NOT NULL,
  `element` varchar(255) NOT NULL,
  PRIMARY KEY (`owner_id`,`position`),
  CONSTRAINT `shelf_list_owner_id_fk_938ab22b` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `shelf_list` VALUES
(10,0,'b'),
(10,1,'a'),
(10,2,'b'),
(10,3,'');
CREATE TABLE `shelf_map` (
  `owner_id` bigint(20) NOT NULL,
  `map_key` varchar(255) NOT NULL,
  `element` datetime(3) NOT NULL,
  PRIMARY KEY (`owner_id`,`map_key`),
  CONSTRAINT `shelf_map_owner_id_fk_2c88c0d2` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `shelf_map` VALUES
(10,'Key','1970-01-01 00:00:00.000'),
(10,'key','9999-12-31 23:59:59.999');
CREATE TABLE `shelf_object_list` (
  `owner_id` bigint(20) NOT NULL,
  `position` int(11) NOT NULL,
  `element_id` bigint(20) NOT NULL,
  PRIMARY KEY (`owner_id`,`position`),
  KEY `shelf_object_list_element_id_idx_03292886` (`element_id`),
  CONSTRAINT `shelf_object_list_element_id_fk_0273bf46` FOREIGN KEY (`element_id`) REFERENCES `animal` (`jdo_id`),
  CONSTRAINT `shelf_object_list_owner_id_fk_9037d6d5` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `shelf_object_list` VALUES
(10,1,5),
(10,3,6),
(10,0,7),
(10,2,7);
CREATE TABLE `shelf_object_map` (
  `owner_id` bigint(20) NOT NULL,
  `map_key_country_id` varchar(20) NOT NULL,
  `map_key_name` varchar(50) NOT NULL,
  `element_id` bigint(20) NOT NULL,
  PRIMARY KEY (`owner_id`,`map_key_country_id`,`map_key_name`),
  KEY `shelf_object_map_map_key_country_id_map_key_name_idx_f538113f` (`map_key_country_id`,`map_key_name`),
  KEY `shelf_object_map_element_id_idx_502c2d98` (`element_id`),
  CONSTRAINT `shelf_object_map_element_id_fk_abc6754f` FOREIGN KEY (`element_id`) REFERENCES `vehicle` (`jdo_id`),
  CONSTRAINT `shelf_object_map_map_key_country_id_map_key_name_fk_61a59d09` FOREIGN KEY (`map_key_country_id`, `map_key_name`) REFERENCES `city` (`country_id`, `name`),
  CONSTRAINT `shelf_object_map_owner_id_fk_29ea18fe` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `shelf_object_map` VALUES
(10,'CH/é~','Zürich',9);
CREATE TABLE `shelf_object_set` (
  `owner_id` bigint(20) NOT NULL,
  `element_id` bigint(20) NOT NULL,
  PRIMARY KEY (`owner_id`,`element_id`),
  KEY `shelf_object_set_element_id_idx_92750b60` (`element_id`),
  CONSTRAINT `shelf_object_set_element_id_fk_3945b3cb` FOREIGN KEY (`element_id`) REFERENCES `book` (`jdo_id`),
  CONSTRAINT `shelf_object_set_owner_id_fk_cfda13cb` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `shelf_object_set` VALUES
(10,11);
CREATE TABLE `shelf_set` (
  `owner_id` bigint(20) NOT NULL,
  `element` int(11) NOT NULL,
  PRIMARY KEY (`owner_id`,`element`),
  CONSTRAINT `shelf_set_owner_id_fk_eda1921b` FOREIGN KEY (`owner_id`) REFERENCES `shelf` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `shelf_set` VALUES
(10,-1),
(10,7);
CREATE TABLE `taxi` (
  `jdo_id` bigint(20) NOT NULL,
  `licence` varchar(255) NOT NULL,
  PRIMARY KEY (`jdo_id`),
  CONSTRAINT `taxi_jdo_id_fk_56ce5d16` FOREIGN KEY (`jdo_id`) REFERENCES `vehicle` (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `taxi` VALUES
(9,'T-1');
CREATE TABLE `ticket` (
  `number` int(11) NOT NULL AUTO_INCREMENT,
  `revision` int(11) NOT NULL DEFAULT 1,
  `to_country_id` varchar(20) NOT NULL,
  `to_name` varchar(50) NOT NULL,
  PRIMARY KEY (`number`),
  KEY `ticket_to_country_id_to_name_idx_82a838f5` (`to_country_id`,`to_name`),
  CONSTRAINT `ticket_to_country_id_to_name_fk_cfc63f49` FOREIGN KEY (`to_country_id`, `to_name`) REFERENCES `city` (`country_id`, `name`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `ticket` VALUES
(1,1,'CH/é~','Zürich');
CREATE TABLE `tsdo_meta` (
  `name` varchar(190) NOT NULL,
  `value` bigint(20) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `tsdo_meta` VALUES
('format',1),
('next_id_block',1),
('table:animal',1),
('table:book',1),
('table:car',1),
('table:city',1),
('table:country',1),
('table:label',1),
('table:optional_kinds',1),
('table:required_kinds',1),
('table:shelf',1),
('table:shelf_embedded_list',1),
('table:shelf_list',1),
('table:shelf_map',1),
('table:shelf_object_list',1),
('table:shelf_object_map',1),
('table:shelf_object_set',1),
('table:shelf_set',1),
('table:taxi',1),
('table:ticket',1),
('table:unversioned',1),
('table:vehicle',1);
CREATE TABLE `tsdo_migrations` (
  `name` varchar(190) NOT NULL,
  `position` int(11) NOT NULL,
  `state` varchar(16) NOT NULL,
  `done` int(11) NOT NULL,
  `checksum` varchar(64) NOT NULL,
  `time` datetime(3) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `tsdo_migrations` VALUES
('20261221100136_first_tables',1,'applied',65,'226375c8cea865c9b7d764a9c7a50013f53ce6f2bbf52f40c097bd9d03f1573f','2026-12-21 10:02:17.638'),
('20261221100256_rename_caption',2,'applied',1,'4b492925fca3abd0a9da5afaf3ef5ee8c1308668b821b5cda62559e11ecb1086','2026-12-21 10:03:32.823');
CREATE TABLE `unversioned` (
  `jdo_id` bigint(20) NOT NULL,
  `a_field_whose_name_is_longer_than_any_column_name_that__440eb27b` int(11) NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `unversioned` VALUES
(4,1);
CREATE TABLE `vehicle` (
  `jdo_id` bigint(20) NOT NULL,
  `jdo_version` bigint(20) NOT NULL DEFAULT 1,
  `jdo_class` varchar(255) DEFAULT NULL,
  `name` varchar(255) NOT NULL,
  PRIMARY KEY (`jdo_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
INSERT INTO `vehicle` VALUES
(8,1,'Car','Estate'),
(9,1,'Taxi','Cab');
