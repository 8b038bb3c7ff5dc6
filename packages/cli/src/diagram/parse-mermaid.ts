// Reads Mermaid's class diagrams and entity relationship diagrams.
import { checkLength, collapsed, crowsFoot, Drawing, excerpt, MARKS, type DrawnClass, type Report } from './drawing.js';
import { OPTIONS_COMMENT } from './mermaid.js';

const pattern = (source: string): RegExp => new RegExp(`^${source}$`, 'u');
const WORD = '[\\p{L}\\p{M}\\p{N}_$]+(?:[-.][\\p{L}\\p{M}\\p{N}_$]+)*';
const STYLE = '(?: ?:::[\\w,-]+)?';
const BODY = ' ?(?:(\\{)(.*))?';

const NAME = `(\`[^\`]+\`|${WORD})(?:~[^~]*~+)?`;
const COUNT = '(?:"([^"]*)" ?)?';
const CLASS = pattern(`class ${NAME}(?: ?\\[".*"\\])?${STYLE}(?: ?<<([^<>]*)>>)?${BODY}`);
const LINE = pattern(
  `${NAME} ?${COUNT}(<\\||[<*o]|\\(\\))?(--+|\\.\\.)(\\|>|[>*]|o(?=[ "])|\\(\\))? ?${COUNT}${NAME}${STYLE} ?(?::(.*))?`,
);
const MEMBER = new RegExp(`^${NAME} ?:`, 'u');
const STEREOTYPE = pattern(`(<<[^<>]*>>) ?${NAME}`);
const BARE_CLASS = pattern(NAME);

const ENTITY_NAME = `("[^"]+"|${WORD})`;
const CARDINALITY =
  '([|}o][|{o]|[|{}]|(?:only one|(?:zero|one) or (?:zero|one|more|many)|many(?:\\([01]\\))?|one|[01]\\+|1)(?= ))';
const ENTITY = pattern(`${ENTITY_NAME}(?: ?\\[([^\\]]+)\\])?${STYLE}${BODY}`);
const RELATIONSHIP = pattern(
  `${ENTITY_NAME}${STYLE} ?${CARDINALITY} ?(?:[-.]{2}|(?:optionally )?to) ?${CARDINALITY} ?${ENTITY_NAME}${STYLE} ?(?::(.*))?`,
);
/** A type and a name, with any keys and a comment. Several may share a line. */
const ATTRIBUTE = /[^ "]+ [^ "]+(?:[ ,]+(?:PK|FK|UK)\b)*(?: ?"[^"]*")?/g;

/** What only concerns the picture. */
const DECORATION =
  /^(?:direction \w+$|(?:note|style|classDef|cssClass|click|link|callback|title) (?![{:|}]|[<*o]?--)|acc(?:Title|Descr) ?:)/;
/** What can run over several lines: how it starts, and what ends it. */
const PASSAGES: [RegExp, string][] = [
  [/^%%\{/, '}%%'],
  [/^accDescr ?\{/, '}'],
  [/^note [^"]*"/, '"'],
];

const unquoted = (name: string): string => name.replace(/^["`]|["`]$/g, '');

function cardinalityOf(written: string): string {
  if (/more|many|\+/.test(written)) return '*';
  return /^\W|^o\W/.test(written) ? crowsFoot(written) : written.includes('zero') ? '0..1' : '1';
}

/** The lines that matter, without front matter, directives, descriptions and comments. */
function* statementsOf(lines: readonly string[]): Generator<[text: string, line: number]> {
  let end: string | undefined;
  let hasBegun = false;
  for (const [index, raw] of lines.entries()) {
    const text = collapsed(raw);
    const [start, closing] = PASSAGES.find(([each]) => each.test(text)) ?? [];
    if (end !== undefined) end = (end === '---' ? text === end : text.includes(end)) ? undefined : end;
    else if (text === '---' && !hasBegun) end = text;
    else if (start) end = text.replace(start, '').includes(closing!) ? undefined : closing;
    else {
      const statement = text.split('%%', 1)[0].trimEnd();
      hasBegun ||= statement !== '';
      // In `#59;` the semicolon ends an entity code.
      const isEnded = statement.endsWith(';') && !/#\d+;$/.test(statement.slice(-9));
      if (statement) yield [isEnded ? statement.slice(0, -1).trimEnd() : statement, index + 1];
    }
  }
}

class MermaidReader {
  readonly drawing: Drawing;
  readonly #refuse: Report['refuse'];
  readonly #isEr: boolean;
  /** The braces that are open: of a class, or of a namespace. */
  readonly #open: { readonly drawn?: DrawnClass; readonly line: number }[] = [];

  constructor(isEr: boolean, report: Report) {
    this.drawing = new Drawing(report);
    this.#refuse = report.refuse;
    this.#isEr = isEr;
  }

  read(text: string, line: number): void {
    const body = this.#open.at(-1);
    if (body?.drawn) {
      if (text.endsWith('{')) this.#refuse(body.line, `The class ${body.drawn.name} has no closing }.`);
      return this.#readBody(body.drawn, text, line);
    }
    if (text === '}' && body) return void this.#open.pop();
    if (DECORATION.test(text) || (this.#isEr && /^(?:class |subgraph |end$)/.test(text))) return;
    const member = this.#isEr ? null : MEMBER.exec(text.slice(0, 200));
    if (member && !text.startsWith('::', member[0].length))
      return this.drawing.addMember(this.#classNamed(member[1], line), text.slice(member[0].length).trim(), line);
    checkLength(text, (reason) => this.#refuse(line, reason));
    if (this.#isEr ? this.#readEr(text, line) : this.#readClass(text, line)) return;
    const example = this.#isEr ? 'FORUM ||--o{ TOPIC : has' : 'Topic --> "1" Member : author';
    this.#refuse(line, `'${excerpt(text)}' is not a class, a member or a relation such as: ${example}`);
  }

  end(): void {
    if (this.#open.length > 0) this.#refuse(this.#open.at(-1)!.line, 'This { is never closed.');
  }

  #classNamed(written: string, line: number): DrawnClass {
    return Object.assign(this.drawing.classNamed(unquoted(written), line), { isTable: this.#isEr });
  }

  #openBody(drawn: DrawnClass, inline: string, line: number): void {
    this.#open.push({ drawn, line });
    const content = inline.replace(/\}$/, '').trim();
    const attributes = this.#isEr ? content.match(ATTRIBUTE) : null;
    if (attributes?.join(' ') !== content) return this.#readBody(drawn, inline.trim(), line);
    for (const attribute of attributes) this.drawing.addMember(drawn, attribute, line);
    if (inline.endsWith('}')) this.#open.pop();
  }

  #readBody(drawn: DrawnClass, text: string, line: number): void {
    // A member may have braces of its own, as in `{ get; set; }`.
    const closes = text.endsWith('}') && text.split('}').length > text.split('{').length;
    this.drawing.addMember(drawn, closes ? text.slice(0, -1).trimEnd() : text, line);
    if (closes) this.#open.pop();
  }

  #readEr(text: string, line: number): boolean {
    const [, left, leftCount, rightCount, right, label = ''] = RELATIONSHIP.exec(text) ?? [];
    if (left) {
      const ends = [
        { class: this.#classNamed(left, line).name, multiplicity: cardinalityOf(leftCount) },
        { class: this.#classNamed(right, line).name, multiplicity: cardinalityOf(rightCount) },
      ] as const;
      this.drawing.addLine({ ends, label: unquoted(label.trim()), line, isCrowsFoot: true });
      return true;
    }
    const [, name, title, opening, inline] = ENTITY.exec(text) ?? [];
    if (!name) return false;
    const drawn = this.#classNamed(name, line);
    if (title) drawn.title = unquoted(title);
    if (opening) this.#openBody(drawn, inline, line);
    return true;
  }

  #readClass(text: string, line: number): boolean {
    const { drawing } = this;
    let parts: RegExpExecArray | null;
    if (/^namespace .*\{$/.test(text)) this.#open.push({ line });
    else if ((parts = CLASS.exec(text))) {
      const [, name, stereotype, opening, inline] = parts;
      const drawn = this.#classNamed(name, line);
      if (stereotype) drawing.addMember(drawn, `<<${stereotype}>>`, line);
      if (opening) this.#openBody(drawn, inline, line);
    } else if ((parts = LINE.exec(text))) {
      const [, left, leftCount, leftMark, stroke, rightMark, rightCount, right, label = ''] = parts;
      const ends = [
        { class: unquoted(left), multiplicity: leftCount, mark: MARKS[leftMark] },
        { class: unquoted(right), multiplicity: rightCount, mark: MARKS[rightMark] },
      ] as const;
      // A dotted line or a lollipop is about behaviour, which is not stored.
      if (stroke !== '..' && leftMark !== '()' && rightMark !== '()')
        drawing.addLine({ ends, label: unquoted(label.trim()), line });
    } else if ((parts = STEREOTYPE.exec(text))) drawing.addMember(this.#classNamed(parts[2], line), parts[1], line);
    else if ((parts = BARE_CLASS.exec(text))) this.#classNamed(parts[1], line);
    else return false;
    return true;
  }
}

export function parseMermaid(source: string, report: Report): Drawing {
  const lines = source.split('\n');
  const starts = `One starts with 'classDiagram', 'erDiagram' or '@startuml'`;
  let reader: MermaidReader | undefined;
  for (const [text, line] of statementsOf(lines)) {
    if (reader) reader.read(text, line);
    else if (/^(?:classDiagram(?:-v2)?|erDiagram)$/.test(text))
      reader = new MermaidReader(text === 'erDiagram', report);
    else report.refuse(line, `This is no class diagram. ${starts}, not '${excerpt(text)}'.`);
  }
  if (!reader) return report.refuse(1, `There is no class diagram here. ${starts}.`);
  reader.end();
  for (const [index, raw] of lines.entries()) {
    const text = raw.trim();
    const [, name, json] =
      (text.startsWith(OPTIONS_COMMENT) && /^(\S+) (\{.*)$/.exec(text.slice(OPTIONS_COMMENT.length))) || [];
    const drawn = name === undefined ? undefined : reader.drawing.classes.get(name);
    if (drawn) drawn.options = { json, line: index + 1 };
  }
  return reader.drawing;
}
