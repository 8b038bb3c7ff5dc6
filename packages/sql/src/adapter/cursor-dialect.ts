/** How the result of an SQL query stays in the database while it is read page by page. Without it, it is read whole. */
export interface CursorDialect {
  /** Runs `select`, which may hold placeholders. If the database refuses this, the result is read whole. */
  open(name: string, select: string): string;
  /** Gives the next rows. `after` is the number of the last row that was read, for a cursor that `copies`. */
  fetch(name: string, count: number, after: number): string;
  close(name: string): string;
  /**
   * Set if it copies the result into a temporary table, whose first column numbers the rows. Any other cursor lives in
   * a transaction.
   */
  readonly copies?: boolean;
}
