// Oracle's bracket expressions are POSIX's: a backslash is a member, and a special character is told by its place.
const BRACKETS = /\\[^]|\[(\^?)((?:\\[^]|[^\\\]])+)\]/gu;
const MEMBER = /\\?([^])(?:-\\?([^]))?/gu;
const SPECIAL = ']^-[';

function bracketsFor(negation: string, members: string): string {
  const specials = new Set<string>();
  let plain = '';
  for (const [, from, to = from] of members.matchAll(MEMBER)) {
    let [first, last] = [from, to].map((character) => character.codePointAt(0)!);
    // A special character cannot be the end of a range.
    const isSpecial = (code: number): boolean => first <= last && SPECIAL.includes(String.fromCodePoint(code));
    while (isSpecial(first)) specials.add(String.fromCodePoint(first++));
    while (isSpecial(last)) specials.add(String.fromCodePoint(last--));
    if (first <= last) plain += [...new Set([first, last])].map((code) => String.fromCodePoint(code)).join('-');
  }
  const own = (characters: string): string => [...characters].filter((each) => specials.has(each)).join('');
  const list = own(']') + plain + own('[^-');
  if (negation || !list.startsWith('^')) return `[${negation}${list}]`;
  return list === '^' ? '\\^' : '[-^]';
}

/** A portable pattern as Oracle reads it. */
export function posixPattern(portable: string): string {
  return portable.replace(BRACKETS, (found, negation?: string, members?: string) =>
    members === undefined ? found : bracketsFor(negation!, members),
  );
}
