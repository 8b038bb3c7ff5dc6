// Reads the lines of a Mermaid class diagram, without asking what they mean for a model.
import { OPTIONS_COMMENT } from './mermaid.js';

export type Refuse = (line: number, reason: string) => never;

export interface DrawnClass {
  readonly name: string;
  readonly line: number;
  readonly stereotypes: string[];
  readonly members: { readonly text: string; readonly line: number }[];
  options?: { readonly json: string; readonly line: number };
}

export interface DrawnEnd {
  readonly class: string;
  readonly multiplicity: string | undefined;
  /** `'parent'` for a triangle, `'whole'` for a filled diamond, `'arrow'` for a plain head. */
  readonly mark: 'parent' | 'whole' | 'group' | 'arrow' | undefined;
}

export interface DrawnLine {
  readonly ends: readonly [DrawnEnd, DrawnEnd];
  readonly label: string;
  readonly line: number;
}

const NAME = '(`[^`]+`|[\\p{L}\\p{M}\\p{N}_$]+(?:-[\\p{L}\\p{M}\\p{N}_$]+)*)(?:~[^~]*~)?';
const COUNT = '(?:"([^"]*)"\\s*)?';
const pattern = (source: string): RegExp => new RegExp(`^${source}$`, 'u');
const CLASS = pattern(
  `class\\s+${NAME}\\s*(?:\\[".*"\\])?\\s*(?::::\\S+?)?\\s*(?:<<(.*?)>>)?\\s*(?:(\\{)(.*?)(\\})?)?`,
);
const LINE = pattern(
  `${NAME}\\s*${COUNT}(<\\||[<*o]|\\(\\))?(--|\\.\\.)(\\|>|[>*]|o(?=[\\s"])|\\(\\))?\\s*${COUNT}${NAME}\\s*(?::(.*))?`,
);
const MEMBER = pattern(`${NAME}\\s*:(.*)`);
const STEREOTYPE = pattern(`<<(.*?)>>\\s*(?:${NAME})?`);
/** What only concerns the picture. */
const DECORATION =
  /^(direction\s+\w+$|(note|style|classDef|cssClass|click|link|callback|title)\s|acc(Title|Descr)\s*:)/;
const MARKS: Record<string, DrawnEnd['mark']> = {
  '<|': 'parent',
  '|>': 'parent',
  '*': 'whole',
  o: 'group',
  '<': 'arrow',
  '>': 'arrow',
};

/** Front matter, directives and descriptions can run over several lines. Lines keep their numbers. */
function withoutPreamble(text: string): string {
  const blank = (found: string): string => found.replace(/[^\n]/g, '');
  return text
    .replace(/^\s*---\s*\n[^]*?\n\s*---/, blank)
    .replace(/^\s*(%%\{[^]*?\}%%|accDescr\s*\{[^]*?\}|note\s[^"\n]*"[^"]*")/gm, blank);
}

export function parseLines(source: string, refuse: Refuse): { classes: DrawnClass[]; lines: DrawnLine[] } {
  const classes = new Map<string, DrawnClass>();
  const lines: DrawnLine[] = [];
  const options = new Map<string, DrawnClass['options']>();
  const open: (DrawnClass | { line: number })[] = [];
  let hasHeader = false;
  const classNamed = (written: string, line: number): DrawnClass => {
    const name = written.replaceAll('`', '');
    if (!classes.has(name)) classes.set(name, { name, line, stereotypes: [], members: [] });
    return classes.get(name)!;
  };
  const addMember = (drawn: DrawnClass, text: string, line: number): void => {
    const stereotype = /^<<(.*)>>$/.exec(text)?.[1];
    if (stereotype !== undefined) drawn.stereotypes.push(stereotype.trim().toLowerCase());
    else if (text) drawn.members.push({ text, line });
  };

  for (const [index, raw] of withoutPreamble(source).split('\n').entries()) {
    const line = index + 1;
    const comment = raw.trim().startsWith(OPTIONS_COMMENT)
      ? /^(\S+) (\{.*)$/.exec(raw.trim().slice(OPTIONS_COMMENT.length))
      : null;
    if (comment) options.set(comment[1], { json: comment[2], line });
    const text = raw
      .replace(/%%.*/, '')
      .trim()
      .replace(/(?<!#\d+)\s*;$/, '');
    const body = open.at(-1);
    let parts: RegExpExecArray | null;
    if (text === '') continue;
    if (!hasHeader) {
      if (!/^classDiagram(-v2)?$/.test(text))
        refuse(line, `A class diagram starts with 'classDiagram', not '${text.slice(0, 40)}'.`);
      hasHeader = true;
    } else if (body && 'members' in body && !/^class\s.*\{$/.test(text)) {
      addMember(body, text.replace(/\s*\}$/, ''), line);
      if (text.endsWith('}')) open.pop();
    } else if (body && 'members' in body) {
      refuse(body.line, `The class ${body.name} has no closing }.`);
    } else if (text === '}' && body) {
      open.pop();
    } else if (/^namespace\s.*\{$/.test(text)) {
      open.push({ line });
    } else if ((parts = CLASS.exec(text))) {
      const [, name, stereotype, opening, inline, closing] = parts;
      const drawn = classNamed(name, line);
      if (stereotype) addMember(drawn, `<<${stereotype}>>`, line);
      if (opening) addMember(drawn, inline.trim(), line);
      if (opening && !closing) open.push({ ...drawn, line });
    } else if ((parts = LINE.exec(text))) {
      const [, left, leftCount, leftMark, stroke, rightMark, rightCount, right, label = ''] = parts;
      const endOf = (name: string, multiplicity: string | undefined, mark: string): DrawnEnd => ({
        class: classNamed(name, line).name,
        multiplicity,
        mark: MARKS[mark],
      });
      // A dotted line or a lollipop is about behaviour, which is not stored.
      if (stroke === '--' && leftMark !== '()' && rightMark !== '()')
        lines.push({
          ends: [endOf(left, leftCount, leftMark), endOf(right, rightCount, rightMark)],
          label: label.trim(),
          line,
        });
    } else if ((parts = STEREOTYPE.exec(text)) && parts[2]) {
      addMember(classNamed(parts[2], line), `<<${parts[1]}>>`, line);
    } else if (DECORATION.test(text)) {
      continue;
    } else if ((parts = MEMBER.exec(text))) {
      addMember(classNamed(parts[1], line), parts[2].trim(), line);
    } else if ((parts = pattern(NAME).exec(text))) {
      classNamed(parts[1], line);
    } else {
      refuse(
        line,
        `'${text.slice(0, 60)}' is not a class, a member or a relation such as: Topic --> "1" Member : author`,
      );
    }
  }
  if (!hasHeader) refuse(1, `There is no class diagram here. One starts with 'classDiagram'.`);
  if (open.length > 0) refuse(open.at(-1)!.line, 'This { is never closed.');
  for (const drawn of classes.values()) drawn.options = options.get(drawn.name);
  return { classes: [...classes.values()], lines };
}
