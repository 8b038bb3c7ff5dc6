// Text as queries see it: a sequence of code points.
import { codePointLength } from '@tsdo/spec/spi';

/** JavaScript's own order is by UTF-16 unit, which puts an emoji before U+FFFD. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a.codePointAt(i)! - b.codePointAt(i)!;
  return a.length - b.length;
}

/** Positions outside the text count as its nearer end. */
export function substring(text: string, start: number, end = Infinity): string {
  const [from, to] = [Math.max(0, start), Math.max(0, end)];
  return codePointLength(text) === text.length ? text.slice(from, to) : [...text].slice(from, to).join('');
}

export function indexOf(text: string, part: string, from = 0): number {
  const found = text.indexOf(part, substring(text, 0, from).length);
  return found < 0 ? found : codePointLength(text.slice(0, found));
}

/** As in Java, this takes off spaces and control characters, but not NUL, which some databases cannot name. */
export function trim(text: string): string {
  const isBlank = (character: string): boolean => character > '\0' && character <= ' ';
  let [start, end] = [0, text.length];
  while (start < end && isBlank(text[start])) start++;
  while (start < end && isBlank(text[end - 1])) end--;
  return text.slice(start, end);
}
