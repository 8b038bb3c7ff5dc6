-- Rename the column book.caption to title (Book.title).
ALTER TABLE `book` CHANGE `caption` `title` varchar(255) COLLATE utf8mb4_nopad_bin NOT NULL;
