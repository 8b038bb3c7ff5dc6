const QUOTED = /'(?:[^']|'')*'|"[^"]*"|--.*|\/\*[^]*?\*\//g;

/** The statement with a mark for each string and quoted name and without its comments, and a way to put them back. */
export function mask(sql) {
  const quoted = [];
  const bare = sql.replace(QUOTED, (text) =>
    `'"`.includes(text[0]) ? `${text[0]}${quoted.push(text) - 1}${text[0]}` : ' ',
  );
  const unmask = (text) => text.replace(/(['"])(\d+)\1/g, (_, __, index) => quoted[index]);
  return { bare, quoted, unmask };
}

/** The position of the parenthesis that closes the one at `open`, and the arguments between the two. */
export function argumentsAt(bare, open) {
  const parts = [];
  let start = open + 1;
  for (let at = start, depth = 0; at < bare.length; at++) {
    const character = bare[at];
    if (character === '(') depth++;
    else if (character === ')' && depth > 0) depth--;
    else if (depth === 0 && (character === ',' || character === ')')) {
      parts.push(bare.slice(start, at).trim());
      start = at + 1;
      if (character === ')') return { close: at, parts };
    }
  }
  return { close: bare.length, parts };
}

/** Each SELECT of a statement, with `()` in place of all that it has in parentheses. */
export function selectsOf(bare) {
  const open = [''];
  const levels = [];
  for (const piece of bare.split(/([()])/)) {
    if (piece === '(') open.push('');
    else if (piece !== ')' || open.length === 1) open[open.length - 1] += piece;
    else {
      levels.push(open.pop());
      open[open.length - 1] += '()';
    }
  }
  return [...levels, ...open]
    .flatMap((level) => level.split(/\bUNION(?: ALL)?\b/i))
    .filter((part) => /^\s*SELECT\b/i.test(part));
}
