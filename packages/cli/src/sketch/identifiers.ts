import pluralize from 'pluralize';

/** What generated source uses, or would hide, or cannot name a class. */
const TAKEN_BY_THE_LANGUAGE = new RegExp(
  `^(${[
    'Array|BigInt|Boolean|Date|Function|Infinity|Map|Math|NaN|Number|Object|Promise|Set|String|Symbol|Uint8Array',
    'field|persistent|embeddable|undefined|arguments|eval|any|bigint|boolean|never|number|object|string|symbol|unknown',
    'await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for',
    'function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static',
    'super|switch|this|throw|true|try|typeof|var|void|while|with|yield',
  ].join('|')})$`,
);
/** A property of these names would change how every object behaves. */
const TAKEN_BY_OBJECTS = ['then', 'toJSON', ...Object.getOwnPropertyNames(Object.prototype)];

export const isIdentifier = (text: string): boolean => /^[\p{L}_$][\p{L}\p{Mn}\p{Mc}\p{Nd}_$]*$/u.test(text);

function wordsOf(text: string): string[] {
  return text
    .normalize('NFKC')
    .split(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u)
    .filter(Boolean)
    .map((word) => word.toLowerCase());
}

const capitalized = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

/** `order_item` gives `orderItem`. `fallback` goes before a name that cannot start an identifier. */
export function camelCase(text: string, fallback: string): string {
  const words = wordsOf(text);
  const [first, ...rest] = /^\p{L}/u.test(words[0] ?? '') ? words : [fallback, ...words];
  return first + rest.map(capitalized).join('');
}

export const pascalCase = (text: string, fallback: string): string => capitalized(camelCase(text, fallback));

/** Of a name in camel case: only its last word changes. */
export function plural(name: string): string {
  return name.replace(/[A-Z]?[a-z]+$/, (word) => pluralize(word));
}

export function singular(name: string): string {
  return name.replace(/[A-Z]?[a-z]+$/, (word) => pluralize.singular(word) || word);
}

/** Gives out names, each once. */
export class Names {
  readonly #given = new Set<string>();
  readonly #isBarred: (name: string) => boolean;
  readonly #suffix: string;

  private constructor(isBarred: (name: string) => boolean, suffix: string) {
    this.#isBarred = isBarred;
    this.#suffix = suffix;
  }

  static forClasses(): Names {
    return new Names((name) => TAKEN_BY_THE_LANGUAGE.test(name), 'Entity');
  }

  static forFields(): Names {
    return new Names((name) => TAKEN_BY_OBJECTS.includes(name), 'Value');
  }

  /** The first of the candidates that is free, or else the last with a number. */
  take(...candidates: string[]): string {
    const allowed = candidates.map((name) => (this.#isBarred(name) ? name + this.#suffix : name));
    let name = allowed.find((each) => !this.#given.has(each));
    for (let number = 2; name === undefined || this.#given.has(name); number++) name = `${allowed.at(-1)}${number}`;
    this.#given.add(name);
    return name;
  }
}
