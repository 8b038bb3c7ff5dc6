// The select list of a statement, as far as it tells what the columns of the result hold.
import type { Macro, MacroText } from './macros.js';

const AFTER_LIST = /^(from|where|group|having|order|limit|union|intersect|except|minus|;)$/;

export interface SelectItem {
  /** The indexes of its tokens. */
  readonly start: number;
  readonly end: number;
  /** The name as it was written, since databases change the case of those without quotes. */
  readonly name: string | undefined;
  /** The macro that is the whole item, or its alias. */
  readonly macro: Macro | undefined;
  readonly isStar: boolean;
}

/** The items of the statement's RETURNING, or else of the outermost SELECT that comes first. */
export function selectItems(text: MacroText): SelectItem[] {
  const { tokens } = text;
  const word = returnsRows(tokens) ? 'returning' : 'select';
  const selects = tokens.filter(({ keyword }) => keyword === word);
  const depth = selects.reduce((least, each) => Math.min(least, each.depth), Infinity);
  let start = tokens.findIndex((token) => token.keyword === word && token.depth === depth) + 1;
  if (start === 0) return [];
  if (/^(distinct|all)$/.test(tokens[start]?.keyword)) start++;
  const items: SelectItem[] = [];
  for (let [end, brackets] = [start, 0]; ; end++) {
    const token = tokens.at(end);
    const keyword = token?.depth === depth ? token.keyword : '';
    brackets += keyword === '[' ? 1 : keyword === ']' ? -1 : 0;
    // IS DISTINCT FROM does not end the list.
    const isLast =
      !token || token.depth < depth || (AFTER_LIST.test(keyword) && tokens[end - 1].keyword !== 'distinct');
    if (!isLast && (keyword !== ',' || brackets > 0)) continue;
    if (end > start) items.push(itemOf(text, start, end));
    if (isLast) return items;
    start = end + 1;
  }
}

/** Whether it is a write that gives rows. */
export function returnsRows(tokens: MacroText['tokens']): boolean {
  const outer = tokens.filter(({ depth }) => depth === 0).map(({ keyword }) => keyword);
  return outer.includes('returning') && outer.some((word) => /^(insert|update|delete|merge|replace)$/.test(word));
}

function itemOf({ tokens, macros }: MacroText, start: number, end: number): SelectItem {
  const last = tokens[end - 1];
  const hasAs = end - start > 2 && tokens[end - 2].keyword === 'as';
  const first = end - start > 2 && tokens[start + 1].keyword === '.' ? start + 2 : start;
  const hasAlias = hasAs || (end - first === 2 && macros.has(first));
  const isPlain = end - first === (hasAs ? 3 : hasAlias ? 2 : 1);
  const named = hasAlias || isPlain ? macros.get(end - 1) : undefined;
  const fieldName = named?.path.at(-1);
  return {
    start,
    end,
    name: named ? (fieldName === 'this' ? 'id' : fieldName) : hasAlias && last.kind === 'word' ? last.text : undefined,
    macro: named ?? (isPlain ? macros.get(first) : undefined),
    isStar: last.keyword === '*' || macros.get(end - 1)?.isStar === true,
  };
}

/** The item that each column of a result came from, where that is certain. */
export function itemsByColumn(items: readonly SelectItem[], count: number): (SelectItem | undefined)[] {
  const firstStar = items.findIndex(({ isStar }) => isStar);
  const lastStar = items.findLastIndex(({ isStar }) => isStar);
  return Array.from({ length: count }, (_, i) => {
    if (firstStar < 0) return items.length === count ? items[i] : undefined;
    const fromEnd = items.length - (count - i);
    return i < firstStar ? items[i] : fromEnd > lastStar ? items[fromEnd] : undefined;
  });
}
