// Reads a member as `tsdo diagram` writes it (`name?: string~40~ [unique]`), and as people do (`+List~Topic~ topics`).
import { camelCase } from '../sketch/identifiers.js';
import type { FieldSketch, Options } from '../sketch/sketch.js';
import { checkLength, excerpt, type DrawnMember } from './drawing.js';
import { FLAGS } from './members.js';
import { unescape } from './mermaid.js';
import {
  enumOf,
  isKindName,
  optional,
  splitOutsideBrackets,
  typeOf,
  withBrackets,
  type Context,
} from './parse-types.js';

export interface Member extends FieldSketch {
  readonly line: number;
  readonly isKey: boolean;
  readonly isForeignKey: boolean;
  /** The class or table that a foreign key names. */
  readonly references: string | undefined;
}

/** What the words around a member say of it. */
interface Traits {
  readonly flags: Set<string>;
  readonly remarks: string[];
  references?: string;
  initial?: string;
}

const NAME = /^(?:[\p{L}\p{M}\p{N}_$-]|#\d+;)+$/u;
const VISIBILITY = /^(?:[+~*-] ?|#(?!\d+;) ?)+/;
const MODIFIER =
  /^(?:(?:public|private|protected|internal|final|readonly|val|var|let|volatile|virtual|override|lateinit|abstract|required) (?=[^:=]))+/;
const NOT_STORED = /^(?:static|const|transient) [^:=]|\{(?:static|classifier|method)\}|\$$/;
/** The words that stand for a flag, within brackets or quotes. */
const FLAG_WORDS: Record<string, RegExp> = {
  key: /^(?:key|pk|id|primary(?:[ _]?key)?|🗝️?)$/iu,
  foreign: /^(?:fk|foreign[ _]?key)$/i,
  unique: /^(?:unique|uk|uq)$/i,
  required: /^(?:not[ _-]?null(?:able)?|nn|required|mandatory)$/i,
  optional: /^(?:null|nullable|optional|0\.\.1|❓)$/iu,
  many: /^(?:\d+\.\.)?(?:\*|n|[2-9]|[1-9]\d+)$/,
  generated: /^(?:generated(?:value)?|auto[ _-]?increment|identity)$/i,
  ignored: /^(?:1|1\.\.1|read[ _]?only|ordered|field|abstract|(?:private )?(?:get|set|init)|frozen)$/i,
};
const BARE_FLAG =
  /(?:^| )((?:PK|FK|UK|UQ|NN|UNIQUE|NOT NULL|PRIMARY KEY|FOREIGN KEY|AUTO_INCREMENT)|(?<![|:] ?)NULL)[ ,/]*$/;
const LOWER_CASE_FLAG = / (pk|fk|uk|unique|not null|primary key|nullable|optional)[ ,]*$/;
const LEADING_FLAG = /^(PK|FK)[ ,:]+(?=\S)/;
const REFERENCE = /(?:\breferences|->|→|\bFK (?:to|:)) ?([\p{L}\p{N}_]+)(?:\.\w+| ?\(\w+\))?/iu;
const ENCLOSED = /(?:<<([^<>]*)>>|«([^»]*)»|\{([^{}]*)\}|\[([^[\]]+)\]|\(([^()]*)\))$/;

const flagOf = (word: string): string | undefined =>
  FLAGS.includes(word) ? word : Object.keys(FLAG_WORDS).find((flag) => FLAG_WORDS[flag].test(word));

function wordsIn(text: string): string[] {
  const parts = text.split(/[,;/]/).map((part) => part.replace(/[{}]/g, '').trim());
  return parts.flatMap((part) => (flagOf(part) ? [part] : part.split(' '))).filter(Boolean);
}

/** Takes a list of flags, or else a remark in prose, which may start with some. */
function addRemark(text: string, traits: Traits): void {
  traits.references ??= REFERENCE.exec(text)?.[1];
  const isList = wordsIn(text).every(flagOf);
  const words = isList ? wordsIn(text) : text.split(/[,;()]/).map((part) => part.trim());
  // In prose, "ID" describes a value more often than it marks the key.
  for (const word of words) if (!/^(?:id|key|index|\d+)$/i.test(word)) traits.flags.add(flagOf(word) ?? 'ignored');
  if (!isList || words.some((word) => /^(?:id|key|index|\d+)$/i.test(word))) traits.remarks.push(text);
}

/** Whether this starts a method: a name, and a parenthesis that holds neither a size nor a remark. */
function isMethod(text: string, context: Context): boolean {
  const [, before, space, content = '', after = ''] = /^([^:="(]*?)( ?)\((?:([^()]*)\)(.*))?/.exec(text) ?? [];
  if (before === undefined || /\bDEFAULT\b|\breferences\b/i.test(before)) return false;
  const [name, ...type] = before.split(' ').toReversed();
  const isRemark =
    /^(?:[\d ,]+|max)$/i.test(content) ||
    (content !== '' &&
      wordsIn(content).every((word) => flagOf(word) && !/^(?:id|key|index|field|n|set|get)$/.test(word)));
  if (isRemark || /^enum$/i.test(name) || (context.isTable && content !== '')) return false;
  const [first] = content.split(/[ ,<~[]/);
  const hasParameters = content === '' || content.includes(':') || isKindName(first) || context.classes.has(first);
  return space === '' || hasParameters || type.includes('void') || /^ ?:|^ \w/.test(after);
}

/** Takes off what follows the name and type: comments, constraints and an initial value. */
function withoutTraits(written: string, traits: Traits, { refuse }: Context): string {
  let text = written.replace(/ (?:\/\/|--|# )(.*)$/, (_, remark: string) => (addRemark(remark.trim(), traits), ''));
  for (let before = ''; text !== before;) {
    before = text = text.replace(/[ ;,]$/, '');
    const enclosed = ENCLOSED.exec(text);
    const content = enclosed?.slice(1).find((each) => each !== undefined) ?? '';
    const head = text.slice(0, enclosed?.index);
    const words = wordsIn(content);
    const isApart = head.endsWith(' ');
    const lastWord = /[\w.]*$/.exec(head.trimEnd().slice(-40))![0];
    let found: RegExpExecArray | null;
    if (
      (found = BARE_FLAG.exec(text) ?? (/[ :].* /.test(text) ? LOWER_CASE_FLAG.exec(text) : null)) &&
      found.index > 0
    ) {
      traits.flags.add(flagOf(found[1])!);
      text = text.slice(0, found.index);
    } else if ((found = /(?<![=|:] ?| DEFAULT )"([^"]*)"$/i.exec(text))) {
      addRemark(found[1], traits);
      text = text.slice(0, found.index);
    } else if ((found = REFERENCE.exec(text)) && found.index > 0 && found.index + found[0].length === text.length) {
      traits.references = found[1];
      text = text.slice(0, found.index);
    } else if (enclosed && enclosed.index > 0 && content !== '' && !/: $/.test(head)) {
      const isSize = /^(?:[\d ,]+|max)$/i.test(content) && isKindName(lastWord);
      const isArgument =
        isSize || /^enum$/i.test(lastWord) || (!isApart && /[\])]$/.test(text) && !words.every(flagOf));
      if (!isArgument && words.every(flagOf) && !(/^\d+$/.test(content) && text.endsWith(')')))
        for (const word of words) traits.flags.add(flagOf(word)!);
      else if (!isArgument && text.endsWith(']'))
        refuse(`'${excerpt(words.find((word) => !flagOf(word))!)}' is not one of key, ${FLAGS.join(', ')}.`);
      else if (!isArgument) addRemark(content, traits);
      if (!isArgument) text = head;
    }
    if (text === before && traits.initial === undefined && (found = /(?: ?=| DEFAULT )(.*)$/i.exec(text))) {
      traits.initial = found[1].trim();
      text = text.slice(0, found.index);
    }
  }
  return text;
}

/** Takes off what stands before the name and type. */
function withoutPrefixes(written: string, traits: Traits): string {
  let text = written;
  for (let before = ''; text !== before;) {
    before = text;
    text = text
      .replace(VISIBILITY, '')
      .replace(MODIFIER, '')
      .replace(LEADING_FLAG, (_, word: string) => (traits.flags.add(flagOf(word)!), ''))
      .replace(/^(?:@(\w+)(?:\([^()]*\))?|<<([^<>]*)>>|\{([^{}]*)\}) ?/, (...found: (string | undefined)[]) => {
        for (const word of wordsIn(found[1] ?? found[2] ?? found[3]!)) traits.flags.add(flagOf(word) ?? word);
        return '';
      });
  }
  return text;
}

/** The names and the type of `a, b: int`, `int a, b`, `a int` or `a`. */
function namesAndType(text: string, { classes, isTable }: Context): [names: string[], type: string] {
  const colon = /(?<!:):(?!:)/.exec(text)?.index;
  if (colon !== undefined) {
    const names = text
      .slice(0, colon)
      .split(',')
      .map((name) => name.trim().replace(/ \?$/, '?'));
    const spaced = (name: string): string =>
      /^\p{L}+(?: [\p{L}\p{N}]+)+$/u.test(name) ? camelCase(name, 'field') : name;
    return [names.map(spaced), text.slice(colon + 1).trim() || 'string'];
  }
  // Spaces within a type go, but for one before Go's `[]T` or a pointer's `*name`.
  const joined = text.replace(/ (?!\[\]\w|[*&]\w)(?=[(<[*&?|])|(?<=[|,]) /g, '');
  const words = splitOutsideBrackets(joined, ' ');
  const isType = (parts: string[]): boolean => {
    const name = parts.join(' ').replace(/^(?:\[\]|[*&])+|[<([].*[>)\]]|\?$/g, '');
    return classes.has(name) || isKindName(name);
  };
  const [first, last] = [words[0], words.at(-1)!];
  // Where both could be the type, as in `date DATE` or `text varchar(9)`, the last must look like one.
  const looksLikeType = /[(<]/.test(last) || (/^\p{Ll}/u.test(first) && /^(?!UUID$|UR[LI]$)\p{Lu}+$/u.test(last));
  const looksLikeName = isTable || /^\p{Ll}|^\p{Lu}+$/u.test(first) || !NAME.test(last);
  const isNameFirst =
    words.length > 1 &&
    NAME.test(first) &&
    isType(words.slice(1)) &&
    (isType(words.slice(0, -1)) ? looksLikeType : looksLikeName);
  if (isNameFirst) return [[words[0]], words.slice(1).join(' ')];
  return [words.at(-1)!.replace(/^[*&]/, '').split(','), words.slice(0, -1).join(' ') || 'string'];
}

/** The value of a literal, if it is one that a field of this type can have as its default. */
function defaultOf(initial: string, type: FieldSketch['type']): unknown {
  const text = /^(['"])(.*)\1$/.exec(initial)?.[2];
  if (type.kind === 'boolean') return /^(?:true|false)$/i.test(initial) ? /^t/i.test(initial) : undefined;
  if (type.kind === 'string' || type.kind === 'text') return text;
  if (type.kind === 'enum') return type.values!.find((value) => value === (text ?? initial.split('.').at(-1)));
  if (type.kind === 'double') return /^-?\d{1,15}(?:\.\d+)?$/.test(initial) ? Number(initial) : undefined;
  if (type.kind === 'decimal') return /^-?\d+(?:\.\d+)?$/.test(initial) ? initial : undefined;
  return (type.kind === 'int' || type.kind === 'long') && /^-?\d{1,9}$/.test(initial) ? Number(initial) : undefined;
}

/** Gives nothing for a method or a static member, which are not stored. */
export function parseMember({ text: written, line, ...place }: DrawnMember, context: Context): Member[] {
  // The values of an enum may be many, and are set aside so that no other rule sees them.
  const start = /(?<=^|[ :~,])enum~/.exec(written)?.index ?? -1;
  const end = start < 0 ? -1 : written.indexOf('~', start + 5);
  const values = end < 0 ? undefined : enumOf(written.slice(start + 5, end));
  const short = values ? `${written.slice(0, start)}$enum${written.slice(end + 1)}` : written;
  checkLength(short, context.refuse);
  const classes = values ? new Map([...context.classes, ['$enum', values]]) : context.classes;

  const traits: Traits = { flags: new Set(), remarks: [] };
  const bare = withoutPrefixes(short, traits);
  const isStored =
    !NOT_STORED.test(bare) && !['static', 'classifier', 'method', 'Transient'].some((word) => traits.flags.has(word));
  if (!isStored || /^(?:\.{2,}|…|-*)$/.test(bare) || isMethod(bare, context)) return [];
  if (bare.startsWith('/')) {
    if (!bare.startsWith('//')) context.warn(`'${excerpt(written)}' is derived, so it is not stored.`);
    return [];
  }
  const text = withBrackets(withoutTraits(bare, traits, context));
  const [names, typeText] = namesAndType(text, { ...context, classes });
  const { flags, remarks, references, initial } = traits;
  const isKey = flags.has('key') || place.isKey === true;
  return names.map((each) => {
    const [, name, brackets = '', mark] = /^(.*?)(\[\])?([?!]?)$/.exec(each)!;
    if (!NAME.test(name)) context.refuse(`'${excerpt(written)}' should look like 'title: string' or 'String title'.`);
    let type = typeOf(typeText + brackets, { ...context, classes });
    const isGenerated = flags.has('generated') || /serial$|autofield$/i.test(typeText);
    if (flags.has('many') && !('element' in type)) type = { kind: 'list', element: type };
    if (/^number$/i.test(typeText) && (isKey || isGenerated)) type = { kind: 'long' };
    const isOptional = flags.has('optional') || /^(?:null|none|nil)$/i.test(initial ?? '');
    if (mark === '?' || isOptional || (place.isOptional && !isKey && !flags.has('required'))) type = optional(type);
    const options: Options = Object.fromEntries(FLAGS.filter((flag) => flags.has(flag)).map((flag) => [flag, true]));
    if (isGenerated) options.generated = true;
    const byDefault = initial === undefined || isKey ? undefined : defaultOf(initial, type);
    if (byDefault !== undefined) options.default = byDefault;
    const unread =
      initial && byDefault === undefined && !isOptional && !('element' in type) ? [`Initially ${initial}`] : [];
    const comment = [...remarks.toReversed(), ...unread].join('. ') || undefined;
    const isForeignKey = flags.has('foreign') || references !== undefined;
    return { name: unescape(name), type, options, comment, line, isKey, isForeignKey, references };
  });
}

/** The values that a member of an enumeration lists, without their numbers or arguments. Fields and methods have none. */
export function parseEnumValues({ text }: DrawnMember): string[] {
  const listed = text.split(/ (?:\/\/|--) /, 1)[0].replace(/;$/, (end) => (/#\d+;$/.test(text.slice(-9)) ? end : ''));
  return splitOutsideBrackets(
    listed.replace(/"[^"]*"/g, (found, at: number) => (at === 0 ? found : '""')),
    ',',
  ).flatMap((written) => {
    const [, name, rest] = /^([^=:("]*)(.*)$/s.exec(written.replace(VISIBILITY, '').replace(/^"([^"]*)"$/, '$1'))!;
    const words = name.trim().replace(/\$$/, '').split(' ');
    const isConstant = (word: string): boolean => !/\p{Ll}/u.test(word);
    // `Status OPEN` and `static final int OPEN` end in a constant. `String label` is a field.
    const value =
      words.length > 1 && !isConstant(words[0]) && isConstant(words.at(-1)!) ? words.at(-1)! : words.join(' ');
    const isTyped = words.length > 1 && (isKindName(words.at(-2)!) || /^[+#~-]/.test(written));
    const isCall =
      rest.startsWith('(') && (/^\((?:\)|[^()]*\).)/.test(rest) || (!name.endsWith(' ') && /^\p{Ll}| /u.test(name)));
    const isField = isTyped || (rest.startsWith(':') && isKindName(rest.slice(1).trim()));
    const isValue = isConstant(value) || !(isCall || isField);
    return isValue && !/^(?:\.*|…)$/.test(value) ? [unescape(value)] : [];
  });
}
