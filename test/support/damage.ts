// Inputs for fuzzing a parser. `random` comes from randomFrom, and `pieces` are the marks and words of its language.
const tokensOf = (text) => text.match(/\w+|\s+|./gsu);

/** The text with a few tokens removed, added, replaced or repeated. */
export function damaged({ below, pick }, text, pieces) {
  const tokens = tokensOf(text);
  for (let times = 1 + below(3); times > 0; times--) {
    const at = below(tokens.length);
    pick([
      () => tokens.splice(at, 1 + below(3)),
      () => tokens.splice(at, 0, pick(pieces)),
      () => tokens.splice(at, 1, pick(pieces)),
      () => tokens.splice(at, 1, pick(tokens)),
      () => tokens.splice(at, 0, ...tokens.slice(at, at + below(8))),
    ])();
  }
  return tokens.join('');
}

/** The text with one piece of it repeated very often, which finds recursion and patterns that backtrack. */
export function stretched({ below, pick }, text, pieces) {
  const tokens = tokensOf(text);
  const at = below(tokens.length);
  const piece = pick([pick(pieces), pick(pieces) + pick(pieces), tokens.slice(at, at + 1 + below(4)).join('')]);
  tokens.splice(at, 0, piece.repeat(Math.ceil(pick([900, 50_000]) / piece.length)));
  return tokens.join('');
}
