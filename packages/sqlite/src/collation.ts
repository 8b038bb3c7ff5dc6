/** Letters that no decomposition takes apart. */
const SPELT: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const UNDECOMPOSED = new RegExp(`[${Object.keys(SPELT).join('')}]`, 'g');

/**
 * Text that sorts by letters, then by accents, then with lower case first. The drivers cannot add a collation, so this
 * stands in for Unicode's.
 */
export function collationKey(text: string): string {
  const accented = text.normalize('NFKD').toLowerCase();
  const letters = accented.replace(/\p{M}/gu, '').replace(UNDECOMPOSED, (letter) => SPELT[letter]);
  const cases = text.replace(/\p{Lu}|(.)/gsu, (_, other?: string) => (other ? '0' : '1'));
  return [letters, accented, cases, text].join('\x01');
}
