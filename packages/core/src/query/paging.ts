// `page()`. It seeks from the position of a row where the store can, and otherwise counts rows.
import { QueryError, type Page, type PageOptions } from '@tsdo/spec';
import { describeValue, nearestName } from '@tsdo/spec/spi';
import type { CancellationToken } from './cancellation.js';
import { readCursor, writeCursor, type Cursor } from './cursors.js';
import type { Execution, Part } from './execution.js';

const OPTIONS = ['size', 'after', 'before'];
const START: Cursor = { index: -1 };

function checkPageOptions(options: PageOptions): void {
  const { size, after, before } = options ?? {};
  const stray = Object.keys(Object(options) as object).find((name) => !OPTIONS.includes(name));
  if (stray) throw new QueryError(`page() has no option '${stray}'.`, { suggestion: nearestName(stray, OPTIONS) });
  if (!Number.isSafeInteger(size + 1) || typeof size !== 'number' || size < 1)
    throw new QueryError(`page() takes a size that is a whole number from 1 up, not ${describeValue(size)}.`);
  if ((after ?? null) !== null && (before ?? null) !== null)
    throw new QueryError(`page() takes 'after' or 'before', not both.`);
}

interface PagePlan {
  /** What the store is asked for. */
  readonly part: Part;
  /** It is called with the manager's mutex held. */
  readonly read: (run: CancellationToken) => Promise<Page<unknown>>;
}

/** Throws for options and cursors that do not fit the query. */
export function planPage(execution: Execution, options: PageOptions): PagePlan {
  checkPageOptions(options);
  const { query } = execution;
  if (execution.range) throw new QueryError('A query that is read by pages takes no range. Give page() a size.');
  const { size } = options;
  const isBack = (options.before ?? null) !== null;
  const given = options.before ?? options.after ?? null;
  const from = given === null ? START : readCursor(query, given);
  const canSeek = !execution.options.candidates && !query.grouping && !query.distinct && query.rows.ranges.length === 1;
  const position = canSeek ? from.position : undefined;
  const backward = isBack && !!position;
  const offset = position ? 0 : isBack ? Math.max(0, from.index - size) : from.index + 1;
  // One more row tells whether there is a further page.
  const limit = isBack && !position ? Math.max(0, from.index - offset) : size + 1;
  const after = position?.length ? position : undefined;
  const part = { purpose: 'cursor', range: { offset, limit }, after, backward, keeps: size } as const;

  const readPage: PagePlan['read'] = async (run) => {
    const { rows, read, positions = [] } = await execution.find(run, part);
    const count = Math.min(read, size);
    const hasPrevious = isBack ? read > size || offset > 0 : from.index >= 0;
    const hasNext = isBack || read > size;
    const start = !hasPrevious ? 0 : backward ? Math.max(1, from.index - count) : isBack ? offset : from.index + 1;
    const cursorAt = (i: number): Cursor => ({ index: start + i, position: positions[backward ? count - 1 - i : i] });
    // The rows beyond a cursor may have been deleted. Then the way back leads from the very end, or the start.
    const [first, last] =
      count > 0 ? [cursorAt(0), cursorAt(count - 1)] : [{ index: start, position: position && [] }, START];
    return {
      items: execution.results(backward ? rows.reverse() : rows),
      next: hasNext ? writeCursor(query, last) : null,
      previous: hasPrevious ? writeCursor(query, first) : null,
    };
  };
  return { part, read: readPage };
}
