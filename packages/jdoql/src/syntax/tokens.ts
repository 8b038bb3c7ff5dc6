import { QueryError } from '@tsdo/spec';
import { nearestName } from '@tsdo/spec/spi';
import { queryError, type Place } from './syntax.js';

const MAX_LENGTH = 1_000_000;
const MAX_TOKEN_LENGTH = 255;

export interface Token {
  readonly kind: 'word' | 'parameter' | 'number' | 'string' | 'symbol' | 'end';
  /** As written. For a string, its value; for a parameter, its name. */
  readonly text: string;
  readonly at: Place;
}

const DIGITS = String.raw`\d(?:[\d_]*\d)?`;
const PATTERNS = [
  ['word', /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy],
  ['parameter', /:[\p{ID_Start}_$][\p{ID_Continue}$]*/uy],
  [
    'number',
    new RegExp(
      String.raw`0x[\da-f][\da-f_]*[ln]?|0b[01][01_]*[ln]?|${DIGITS}[ln]|(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?\d+)?[fd]?`,
      'iy',
    ),
  ],
  ['symbol', /[=!]==?|[<>]=?|&&?|\|\|?|\+\+|--|\?\.|\[\]|[-+*/%^~!().,;=]/y],
] as const;
const SPACE = /\s*/y;
const ESCAPE = /u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|[btnfrs'"\\]/y;
const ESCAPED: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ' };

const QUERY_KEYWORDS =
  'as asc ascending avg by count desc descending distinct else exclude from group having if import into max min nulls order parameters range select subclasses sum unique variables where'.split(
    ' ',
  );
const JAVA_KEYWORDS =
  'abstract assert boolean break byte case catch char class const continue default do double enum extends false final finally float for goto implements instanceof int interface long native new null package private protected public return short static strictfp super switch synchronized this throw throws transient true try void volatile while'.split(
    ' ',
  );
export const PRIMITIVES = ['byte', 'short', 'int', 'long', 'float', 'double', 'char', 'boolean'];
const KEYWORDS = new Set([...QUERY_KEYWORDS, ...QUERY_KEYWORDS.map((word) => word.toUpperCase()), ...JAVA_KEYWORDS]);

export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

function readString(at: Place): [value: string, end: number] {
  const { text, position } = at;
  let value = '';
  for (let i = position + 1; i < text.length; i++) {
    if (text[i] === text[position]) return [value, i + 1];
    if (text[i] !== '\\') {
      value += text[i];
      continue;
    }
    ESCAPE.lastIndex = i + 1;
    const escape = ESCAPE.exec(text);
    if (!escape) throw queryError('This is not an escape. Write \\\\ for a backslash.', { text, position: i });
    const [whole, hex, octal] = escape;
    value += hex || octal ? String.fromCharCode(parseInt(hex ?? octal, hex ? 16 : 8)) : (ESCAPED[whole] ?? whole);
    i += whole.length;
  }
  throw queryError('This string has no end.', at);
}

function readToken(at: Place): [token: Token, end: number] {
  const { text, position } = at;
  if (position === text.length) return [{ kind: 'end', text: '', at }, position];
  if (text[position] === '"' || text[position] === "'") {
    const [value, end] = readString(at);
    return [{ kind: 'string', text: value, at }, end];
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = position;
    const match = pattern.exec(text)?.[0];
    if (match === '++' || match === '--') throw queryError(`A query changes nothing, so it has no '${match}'.`, at);
    if (match && match.length > MAX_TOKEN_LENGTH)
      throw queryError(`A name or number has at most ${MAX_TOKEN_LENGTH} characters.`, at);
    if (match) return [{ kind, text: kind === 'parameter' ? match.slice(1) : match, at }, pattern.lastIndex];
  }
  const character = String.fromCodePoint(text.codePointAt(position)!);
  const hint = character === '?' ? ' Write a parameter as :name, and a choice as if (condition) a else b.' : '';
  throw queryError(`'${character}' has no meaning here.${hint}`, at);
}

/** The tokens of one text, read as far as they are asked for. */
export class Tokens {
  readonly #text: string;
  readonly #tokens: Token[] = [];
  #end = 0;
  #index = 0;

  constructor(text: string) {
    if (text.length > MAX_LENGTH) {
      throw new QueryError(
        `A query has at most ${MAX_LENGTH} characters, but this has ${text.length}. Pass long values as parameters.`,
      );
    }
    this.#text = text;
  }

  peek(ahead = 0): Token {
    while (this.#tokens.length <= this.#index + ahead) {
      SPACE.lastIndex = this.#end;
      SPACE.test(this.#text);
      const [token, end] = readToken({ text: this.#text, position: SPACE.lastIndex });
      this.#tokens.push(token);
      this.#end = end;
    }
    return this.#tokens[this.#index + ahead];
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Whether a token is this symbol, or this word in lower or upper case. */
  is(expected: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return (kind === 'symbol' || kind === 'word') && (text === expected || text === expected.toUpperCase());
  }

  /** Takes the tokens if they all come next. */
  accept(...expected: string[]): boolean {
    if (!expected.every((each, ahead) => this.is(each, ahead))) return false;
    this.#index += expected.length;
    return true;
  }

  expect(expected: string): void {
    if (!this.accept(expected)) throw this.unexpected(`'${expected}'`);
  }

  word(what = 'a name'): string {
    if (this.peek().kind !== 'word') throw this.unexpected(what);
    return this.next().text;
  }

  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  unexpected(expected: string): QueryError {
    const token = this.peek();
    if (this.is('=')) return queryError(`An assignment stands only after the 'set' of an update.`, token.at, '==');
    const miscased = [token, this.#tokens[this.#index - 1]].find(
      (each) => each?.kind === 'word' && !isKeyword(each.text) && QUERY_KEYWORDS.includes(each.text.toLowerCase()),
    );
    if (miscased)
      return queryError('A keyword is all lower case or all upper case.', miscased.at, miscased.text.toLowerCase());
    const { kind, text, at } = token;
    const found = { end: 'the end', string: 'a string', parameter: `':${text}'` }[kind as string] ?? `'${text}'`;
    if (kind !== 'word') return queryError(`Expected ${expected}, but found ${found}.`, at);
    if (isKeyword(text)) return queryError(`Expected ${expected}, but found the keyword ${found}.`, at);
    const operator = /^and$/i.test(text) ? '&&' : /^or$/i.test(text) ? '||' : undefined;
    const keyword = text.length > 2 ? nearestName(text, QUERY_KEYWORDS) : undefined;
    return queryError(`Expected ${expected}, but found ${found}.`, at, operator ?? keyword);
  }
}
