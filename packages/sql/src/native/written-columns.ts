// Where a statement names the columns that it writes.
import type { Token } from './tokens.js';

const AFTER_SET = /^(where|from|returning|when|order|limit)$/;

/** The indexes of the tokens that are an item of the list that opens at `open`, each by itself. Others give -1. */
function listAt(tokens: readonly Token[], open: number): { items: number[]; end: number } {
  const items: number[] = [];
  const depth = tokens[open].depth + 1;
  let end = open + 1;
  for (let start = end; end < tokens.length; end++) {
    const isLast = tokens[end].depth < depth;
    if (!isLast && (tokens[end].keyword !== ',' || tokens[end].depth > depth)) continue;
    items.push(end - start === 1 ? start : -1);
    start = end + 1;
    if (isLast) break;
  }
  return { items, end };
}

/** For each token that names a written column: the tokens that are the whole of a value for it. */
export function writtenColumns(tokens: readonly Token[]): Map<number, number[]> {
  const columns = new Map<number, number[]>();
  const at = (index: number): string => tokens[index]?.keyword ?? '';
  let setDepth: number | undefined;
  tokens.forEach(({ keyword, depth }, i) => {
    if (keyword === 'set' || (keyword === 'update' && at(i - 1) === 'key')) setDepth = depth;
    else if (depth < setDepth! || (depth === setDepth && AFTER_SET.test(keyword))) setDepth = undefined;
    else if (depth === setDepth && at(i + 1) === '=' && /^(set|update|,)$/.test(at(i - 1)))
      columns.set(i, /^[-+*/%|&.:]/.test(at(i + 3)) ? [] : [i + 2]);
    if (keyword !== '(' || !(at(i - 2) === 'into' || /^(insert|conflict)$/.test(at(i - 1)))) return;
    const list = listAt(tokens, i);
    for (const item of list.items) columns.set(item, []);
    for (let { end } = list, before = 'values'; at(end + 1) === before && at(end + 2) === '('; before = ',') {
      const row = listAt(tokens, end + 2);
      row.items.forEach((item, n) => columns.get(list.items[n])?.push(item));
      end = row.end;
    }
  });
  return columns;
}
