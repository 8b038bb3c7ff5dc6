// What a text search takes for a word. All else only parts words, so nothing that a user types is syntax.
import { QueryError } from '@tsdo/spec';

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
const MAX_WORDS = 1000;

/** The distinct words that a search asks for, spelt as they were given. */
export function searchWords(text: string | null): string[] {
  const words = new Map<string, string>();
  for (const [word] of text?.matchAll(WORD) ?? []) {
    if (words.set(word.toLowerCase(), word).size > MAX_WORDS)
      throw new QueryError(`A search can have at most ${MAX_WORDS} different words. Shorten its text.`);
  }
  return [...words.values()];
}

/** The share of the texts' words that were asked for. It is 0 unless they hold them all. */
export function searchScore(text: string | null, texts: readonly (string | null)[]): number {
  const wanted = new Set(searchWords(text).map((word) => word.toLowerCase()));
  const words = texts.flatMap((each) => each?.toLowerCase().match(WORD) ?? []);
  const found = words.filter((word) => wanted.has(word));
  return wanted.size > 0 && new Set(found).size === wanted.size ? found.length / words.length : 0;
}
