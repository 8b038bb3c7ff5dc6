// Splits SQL just far enough to tell macros and parameters from text that only looks like them.
import { QueryError } from '@tsdo/spec';
import type { Dialect } from '../adapter/contract.js';

export interface Token {
  readonly kind: 'word' | 'quoted' | 'macro' | 'parameter' | 'symbol';
  readonly text: string;
  /** A word in lower case, or a symbol. Empty for the other kinds. */
  readonly keyword: string;
  readonly position: number;
  /** The space and comments before it. */
  readonly gap: string;
  /** How many parentheses are open around it. */
  readonly depth: number;
}

const GAP = /\s+|--[^\n]*|\/\*[^]*?\*\//y;
const PATTERNS: [Token['kind'], RegExp][] = [
  ['quoted', /'[^']*'|"[^"]*"|`[^`]*`/y],
  ['parameter', /\$\d+/y],
  ['word', /[\p{L}\p{N}_$]+/uy],
  ['macro', /\{[^{}\s]+\}/y],
  ['symbol', /::|\?\?|[<>!]=|<>/y],
  // In `a[1:n]` the colon belongs to a slice.
  ['parameter', /(?<![\p{L}\p{N}_\]]):[\p{L}_$][\p{L}\p{N}_$]*|\?[\p{L}_$][\p{L}\p{N}_$]*\?|\?\d*/uy],
  ['symbol', /(?!\/\*)[^'"`\0]/y],
];

export function tokensOf(text: string, { quotedText, comment }: Dialect): Token[] {
  const patterns = quotedText ? [['quoted', quotedText] as (typeof PATTERNS)[0], ...PATTERNS] : PATTERNS;
  const at = (pattern: RegExp | undefined, position: number): string | undefined => {
    if (pattern) pattern.lastIndex = position;
    return pattern?.exec(text)?.[0];
  };
  if (text.includes('\0'))
    throw new QueryError('SQL cannot hold a NUL. Pass it in a parameter.', { text, position: text.indexOf('\0') });
  const tokens: Token[] = [];
  for (let [position, depth, gap] = [0, 0, '']; position < text.length;) {
    const skipped = at(comment, position) ?? at(GAP, position);
    if (skipped) {
      gap += skipped;
      position += skipped.length;
      continue;
    }
    const [kind, pattern] = patterns.find(([, each]) => at(each, position)) ?? [];
    if (!kind) throw new QueryError('This quote or comment is never closed.', { text, position });
    const found = at(pattern, position)!;
    if (found === ')') depth--;
    const keyword = kind === 'word' || kind === 'symbol' ? found.toLowerCase() : '';
    tokens.push({ kind, text: found, keyword, position, gap, depth });
    if (found === '(') depth++;
    position += found.length;
    gap = '';
  }
  return tokens;
}
