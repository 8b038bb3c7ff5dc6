import type { Context } from 'hono';

export const PAGE_SIZE = 10;

export interface Paging {
  /** Counted from 1. */
  page: number;
  pages: number;
  /** What `setRange` takes. */
  range: [from: number, to: number];
}

export function pagesFor(count: number): number {
  return Math.max(1, Math.ceil(count / PAGE_SIZE));
}

/** The page that the URL asks for, or the nearest that there is. */
export function pagingOf(c: Context, count: number): Paging {
  const pages = pagesFor(count);
  const page = Math.min(Math.max(1, Math.trunc(Number(c.req.query('page'))) || 1), pages);
  return { page, pages, range: [(page - 1) * PAGE_SIZE, page * PAGE_SIZE] };
}
