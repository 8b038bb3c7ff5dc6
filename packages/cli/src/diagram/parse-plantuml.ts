// Reads PlantUML's class diagrams, and its entities with crow's feet.
import {
  checkLength,
  collapsed,
  crowsFoot,
  Drawing,
  excerpt,
  MARKS,
  type DrawnClass,
  type DrawnEnd,
  type Report,
} from './drawing.js';

const pattern = (source: string): RegExp => new RegExp(`^${source}$`, 'iu');
const NAME = '("[^"]+"|[\\p{L}\\p{M}\\p{N}_$]+(?:\\.[\\p{L}\\p{M}\\p{N}_$]+)*)';
const KIND =
  '(abstract class|static class|abstract|class|entity|table|enum|interface|struct|record|dataclass|object|annotation|exception|protocol|metaclass)';
const DECLARATION = pattern(`[-+#~]?${KIND} ${NAME}(?: as ${NAME})?([^{]*)(?:(\\{)(.*))?`);
const END = `${NAME}(?:::([\\p{L}\\p{N}_]+))?`;
const COUNT = '(?:"([^"]*)" ?)?';
const STROKE = '([-.=]+)(\\[[^\\]]*\\])?(?:(?:up|down|left|right|do|le|ri|[udlr])(?:\\[[^\\]]*\\])?(?=[-.=]))?[-.=]*';
const LINE = pattern(
  `${END} ?${COUNT}(<\\||[|}][|o]?|[<*o#x+^])?${STROKE}(\\|>|[|o]?[|{]|[>*#+^]|[ox](?=[ "]))? ?${COUNT}${END}(?: #[^ ]+)? ?(?::(.*))?`,
);
const ASSOCIATION_CLASS = pattern(
  `(?:\\( ?${NAME} ?, ?${NAME} ?\\) ?[-.]+ ?${NAME}|${NAME} ?[-.]+ ?\\( ?${NAME} ?, ?${NAME} ?\\))`,
);
const MEMBER = pattern(`${NAME} ?:(.*)`);
const GROUP = /^(?:package|namespace|together|rectangle|frame|folder|node|database|cloud)\b.*\{$/i;
const SEPARATOR = /^(--|\.\.|==|__)(?:.*\1|[-.=_]*)$/;
const MACRO = /^!define (\w+)(?:\(([^)]*)\))? (.+)$/;
/** What only concerns the picture. */
const DECORATION =
  /^(?:[!@]|(?:skinparam|skin|hide|show|remove|restore|title|caption|header|footer|(?:left|right|center) (?:header|footer)|scale|set|note|page|newpage|sprite|url|circle|diamond|package|namespace|left to right|top to bottom|allow_?mixing|mainframe)(?:$| (?![-.:"<*|}]{2}|[{:]))|\(\) |<> )/i;
/** What runs over several lines, and what ends it. */
const PASSAGES: [RegExp, RegExp][] = [
  [/^note\b(?:[^:"]|::)*$/i, /^end ?note$/i],
  [/^legend\b/i, /^end ?legend$/i],
  [/^(?:(?:left|right|center) )?(?:title|header|footer)$/i, /^end ?(?:title|header|footer)$/i],
  [/^<style>/i, /<\/style>$/i],
  [/^!(?:unquoted )?(?:procedure|function|definelong)\b/i, /^!end ?(?:procedure|function|definelong)/i],
];

/** A name without its quotes, or without its package. */
const nameOf = (written: string): string =>
  written.startsWith('"') ? written.slice(1, -1) : written.split('.').at(-1)!;

/** Takes out Creole and HTML formatting. */
function withoutMarkup(text: string): string {
  return text
    .replace(/<\/?(?:[bius]|color|size|font|back|&[\w-]+)(?:[: ][^<>]*)?>|\*\*|""/g, '')
    .replace(/(?<![\w:])(__|\/\/)(\w+)\1(?!\w)/g, '$2')
    .trim();
}

/** Blanks the comments between `/'` and `'/`. Lines keep their numbers. */
function withoutBlockComments(source: string): string {
  const [first, ...rest] = source.split(/(?<![\w"'])\/'/);
  let isOpen = false;
  const kept = rest.map((part) => {
    const end = part.indexOf(`'/`);
    isOpen = end < 0;
    return (isOpen ? part : part.slice(0, end)).replace(/[^\n]+/g, '') + (isOpen ? '' : part.slice(end + 2));
  });
  return first + kept.join('');
}

class PlantUmlReader {
  readonly drawing: Drawing;
  readonly #report: Report;
  readonly #open: { readonly drawn?: DrawnClass; readonly line: number; readonly isStyle?: boolean }[] = [];
  readonly #macros = new Map<string, { readonly parameters: string[]; readonly body: string }>();
  /** The names of notes, which lines can lead to. */
  readonly #notes = new Set<string>();
  /** For each entity with a separator: how many members stand above it. */
  readonly #aboveSeparator = new Map<DrawnClass, number>();
  /** A class whose brace may be on the next line. */
  #declared: DrawnClass | undefined;
  #passage: { readonly end: RegExp; readonly line: number } | undefined;

  constructor(report: Report) {
    this.drawing = new Drawing(report);
    this.#report = report;
  }

  read(raw: string, line: number): void {
    if (this.#passage) return void (this.#passage.end.test(raw) && (this.#passage = undefined));
    if (raw === '' || raw.startsWith(`'`)) return;
    const [body, declared] = [this.#open.at(-1), this.#declared];
    this.#declared = undefined;
    if (body?.isStyle) return void (raw.endsWith('{') ? this.#open.push(body) : raw === '}' && this.#open.pop());
    if (!body?.drawn && this.#readDecoration(raw, line)) return;
    const text = this.#expanded(raw, line);
    if (body?.drawn) {
      if (text.endsWith('{')) this.#report.refuse(body.line, `The class ${body.drawn.name} has no closing }.`);
      this.#readBody(body.drawn, text, line);
    } else if (text.startsWith('{') && declared) this.#openBody(declared, text.slice(1), line);
    else if (text === '}' && body) this.#open.pop();
    else if (!this.#readDeclaration(text, line) && !this.#readLine(text, line)) {
      const [, name, member] = MEMBER.exec(text) ?? [];
      if (!name)
        this.#report.refuse(
          line,
          `'${excerpt(text)}' is not a class, a member or a relation such as: Topic --> "1" Member : author`,
        );
      this.drawing.addMember(this.drawing.classNamed(nameOf(name), line), withoutMarkup(member), line);
    }
  }

  end(): void {
    if (this.#passage) this.#report.refuse(this.#passage.line, 'This note or text is never ended.');
    if (this.#open.length > 0) this.#report.refuse(this.#open.at(-1)!.line, 'This { is never closed.');
    for (const drawn of this.drawing.classes.values()) {
      // An entity has its key above a separator, and a star before each attribute that is required.
      const { members, isTable } = drawn;
      const hasKey = members.some(({ text }) => /\bPK\b/i.test(text));
      const marksRequired = isTable && members.some(({ text }) => text.startsWith('*'));
      const above = this.#aboveSeparator.get(drawn) ?? 0;
      const hasKeyAbove = isTable && !hasKey && members.slice(above).some(({ text }) => !text.endsWith('()'));
      members.forEach((member, i) => {
        member.isKey = hasKeyAbove && i < above;
        member.isOptional = marksRequired && !member.text.startsWith('*');
      });
    }
  }

  #readDecoration(text: string, line: number): boolean {
    const [, name, parameters = '', body] = MACRO.exec(text) ?? [];
    const [, note] = /^note .*\bas (\S+)/i.exec(text.slice(0, 200)) ?? /^note ".*" as (\S+)/i.exec(text) ?? [];
    const [, end] = PASSAGES.find(([start]) => start.test(text.slice(0, 200))) ?? [];
    if (name) this.#macros.set(name, { parameters: parameters.split(/ ?, ?/), body });
    if (note) this.#notes.add(note);
    if (/^!include\w* [^<]/.test(text)) this.#report.warn(line, 'Included files are not read.');
    if (end) this.#passage = text.endsWith('</style>') ? undefined : { end, line };
    else if (GROUP.test(text) || /^(?:skinparam|sprite) .*\{$/i.test(text))
      this.#open.push({ line, isStyle: /^s/i.test(text) });
    else return DECORATION.test(text);
    return true;
  }

  /** Puts in the one-line macros, which may use each other. */
  #expanded(raw: string, line: number): string {
    const check = (text: string): void => checkLength(text, (reason) => this.#report.refuse(line, reason));
    let text = raw;
    check(text);
    for (let pass = 0; pass < 3 && this.#macros.size > 0; pass++) {
      text = text.replace(/\b(\w+)\b(?:\(([^()]*)\))?/g, (found, name: string, list: string | undefined) => {
        const { parameters, body } = this.#macros.get(name) ?? {};
        if (!parameters || (parameters[0] !== '' && list === undefined)) return found;
        check(body!);
        const values = list?.split(/ ?, ?/) ?? [];
        const put = body!.replace(/\w+/g, (word) => values[parameters.indexOf(word)] ?? word);
        return parameters[0] === '' ? put + found.slice(name.length) : put;
      });
      check(text);
    }
    return text;
  }

  #openBody(drawn: DrawnClass, inline: string, line: number): void {
    this.#open.push({ drawn, line });
    this.#readBody(drawn, inline.trim(), line);
  }

  #readBody(drawn: DrawnClass, text: string, line: number): void {
    const closes = text.endsWith('}') && text.split('}').length > text.split('{').length;
    if (!SEPARATOR.test(text)) this.drawing.addMember(drawn, withoutMarkup(closes ? text.slice(0, -1) : text), line);
    else if (!this.#aboveSeparator.has(drawn)) this.#aboveSeparator.set(drawn, drawn.members.length);
    if (closes) this.#open.pop();
  }

  #readDeclaration(text: string, line: number): boolean {
    const [, keyword, first, second, rest, opening, inline] = DECLARATION.exec(text) ?? [];
    if (!keyword) return false;
    const [name, title] = second === undefined ? [first] : second.startsWith('"') ? [first, second] : [second, first];
    const kind = keyword.toLowerCase();
    const drawn = this.drawing.classNamed(nameOf(name), line);
    // A title in prose, or of several lines, is no better a name than the alias.
    const shown = title && withoutMarkup(nameOf(title));
    if (shown && /^[\p{L}\p{N}_ ]+$/u.test(shown)) drawn.title = shown;
    const stereotypes = [...rest.matchAll(/<<(?: ?\([^()]*\))?([^<>]*)>>/g)].map(([, each]) =>
      each.trim().toLowerCase(),
    );
    drawn.stereotypes.push(kind.split(' ')[0], ...stereotypes);
    drawn.isTable ||= kind === 'entity' || kind === 'table' || stereotypes.includes('table') || /<< ?\(T,/.test(rest);
    const [, parents] = / extends ([^ ,]+(?: ?, ?[^ ,]+)*)/.exec(rest.replace(/<[^<>]*>/g, '')) ?? [];
    for (const parent of parents?.split(/ ?, ?/) ?? []) {
      const above = { class: nameOf(parent), multiplicity: undefined, mark: 'parent' } as const;
      this.drawing.addLine({ ends: [above, { class: drawn.name, multiplicity: undefined }], label: '', line });
    }
    if (opening) this.#openBody(drawn, inline, line);
    else this.#declared = drawn;
    return true;
  }

  #readLine(text: string, line: number): boolean {
    const association = ASSOCIATION_CLASS.exec(text);
    if (association) {
      const names = association.slice(1).filter(Boolean).map(nameOf);
      const [own, ...others] = text.startsWith('(') ? [names[2], names[0], names[1]] : names;
      for (const other of others) {
        const ends = [
          { class: own, multiplicity: '*' },
          { class: other, multiplicity: '1', mark: 'arrow' },
        ] as const;
        this.drawing.addLine({ ends, label: '', line });
      }
      return true;
    }
    const parts = LINE.exec(text);
    if (!parts) return /^\S+ ?(?:\(\)[-.]+|[-.]+\(\))/.test(text);
    const [, left, leftField, leftCount, leftMark = '', stroke, style = '', rightMark = ''] = parts;
    const [rightCount, right, rightField, label = ''] = parts.slice(8);
    const isFoot = (mark: string): boolean => /^[|{}o]+$/.test(mark) && mark !== 'o';
    const isCrowsFoot = isFoot(leftMark) || isFoot(rightMark);
    const endOf = (name: string, count: string | undefined, mark: string, field: string | undefined): DrawnEnd => {
      if (isCrowsFoot) return { class: nameOf(name), multiplicity: crowsFoot(mark) };
      // The text at an end may be a role alone.
      const isRole = /^[-+#~]? ?\p{L}[\p{L}\p{N}_]+$/u.test(count ?? '') && !/^(?:many|one)$/i.test(count!);
      const role = isRole ? count!.replace(/^[-+#~ ]+/, '') : field;
      return { class: nameOf(name), multiplicity: isRole ? undefined : count, mark: MARKS[mark], role };
    };
    const ends = [
      endOf(left, leftCount, leftMark, undefined),
      endOf(right, rightCount, rightMark, rightField ? undefined : leftField),
    ] as const;
    // Dotted lines are about behaviour, hidden ones about layout, and a circled plus about nesting.
    const isStored =
      (isCrowsFoot || !stroke.includes('.')) && !style.includes('hidden') && ![leftMark, rightMark].includes('+');
    if (isStored && !ends.some((end) => this.#notes.has(end.class)))
      this.drawing.addLine({ ends, label: label.replace(/^[ <>"+-]+|[ <>"]+$/g, ''), line, isCrowsFoot });
    return true;
  }
}

/** Reads from `@startuml` to `@enduml`. */
export function parsePlantUml(source: string, report: Report): Drawing {
  const reader = new PlantUmlReader(report);
  const lines = withoutBlockComments(source).split('\n').map(collapsed);
  const [start, second] = lines.flatMap((text, i) => (/^@startuml/i.test(text) ? [i] : []));
  if (second !== undefined) report.warn(second + 1, 'Only the first diagram is read.');
  for (let i = start + 1; i < lines.length && !/^@enduml/i.test(lines[i]); i++) reader.read(lines[i], i + 1);
  reader.end();
  return reader.drawing;
}
