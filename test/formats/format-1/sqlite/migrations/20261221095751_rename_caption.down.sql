-- Undo: Rename the column book.caption to title (Book.title).
ALTER TABLE "book" RENAME COLUMN "title" TO "caption";
