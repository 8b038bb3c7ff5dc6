/** How many rows each statement of a stream reads. */
export const PAGE_SIZE = 1000;
/** Without an index for the ordering, each page costs the database a sort. */
export const ORDERED_PAGE_SIZE = 5000;
