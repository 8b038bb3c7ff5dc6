// A database's own `lower` may leave letters beyond ASCII as they are. To find text in lower case through an index on
// it, a query asks for each way that those letters could be left, and then tests the rows exactly.

const MAX_SPELLINGS = 256;
const LAST_CASED = 0x1e943;
const SIGMAS = ['σ', 'ς', 'Σ'];

let capitals: Map<string, string[]> | undefined;
let latest: [text: string, spellings: string[]] | undefined;

/** For each letter, those beyond ASCII whose lower case it is. The Kelvin sign is one for `k`. */
function capitalsOf(letter: string): readonly string[] {
  if (!capitals) {
    capitals = new Map();
    for (let code = 0x80; code <= LAST_CASED; code++) {
      const capital = String.fromCodePoint(code);
      const small = capital.toLowerCase();
      if (small !== capital) capitals.set(small, [...(capitals.get(small) ?? []), capital]);
    }
  }
  return capitals.get(letter) ?? [];
}

function spell(text: string): string[] {
  // İ becomes two characters, or one, by the database's rules.
  if (text.includes('\u0307')) return [];
  let spellings = [''];
  for (const letter of text) {
    const forms = SIGMAS.includes(letter) ? SIGMAS : [letter, ...capitalsOf(letter)];
    if (spellings.length * forms.length > MAX_SPELLINGS) return [];
    spellings = spellings.flatMap((start) => forms.map((form) => start + form));
  }
  return spellings;
}

/** What `lower` can make of a text whose true lower case is `text`. Empty if there are too many ways to ask for. */
export function spellingsOf(text: string): readonly string[] {
  if (latest?.[0] !== text) latest = [text, spell(text)];
  return latest[1];
}
