-- Rename the column book.caption to title (Book.title).
ALTER TABLE "book" RENAME COLUMN "caption" TO "title";
