// What a diagram shows, in whichever notation, before it is asked what that means for a model.

/** Reports on a line of the diagram's file. */
export interface Report {
  refuse(this: void, line: number, reason: string): never;
  warn(this: void, line: number, message: string): void;
}

export interface DrawnMember {
  readonly text: string;
  readonly line: number;
  /** What its place in the box says of it. */
  isKey?: boolean;
  isOptional?: boolean;
}

export interface DrawnClass {
  /** The name by which the diagram's lines refer to it. */
  readonly name: string;
  readonly line: number;
  readonly stereotypes: string[];
  readonly members: DrawnMember[];
  /** The name that the picture shows, if it is another. */
  title?: string;
  /** Whether it stands for a table, whose names and types are SQL's. */
  isTable?: boolean;
  options?: { readonly json: string; readonly line: number };
}

export interface DrawnEnd {
  readonly class: string;
  readonly multiplicity: string | undefined;
  /** `'parent'` for a triangle, `'whole'` for a filled diamond, `'arrow'` for a plain head. */
  readonly mark?: 'parent' | 'whole' | 'group' | 'arrow';
  /** The name of the field that leads to this end. */
  readonly role?: string;
}

export interface DrawnLine {
  readonly ends: readonly [DrawnEnd, DrawnEnd];
  readonly label: string;
  readonly line: number;
  /** Whether it is in crow's foot notation, where a label is a verb rather than a field's name. */
  readonly isCrowsFoot?: boolean;
}

export const LIMITS = {
  megabytes: 4,
  /** In characters, without comments and the values of an enum, and with a run of spaces counted as one. */
  line: 1000,
  classes: 1000,
  members: 1000,
  relations: 5000,
  /** Of types within types, and of superclasses. */
  depth: 20,
};

export const MARKS: Readonly<Record<string, DrawnEnd['mark']>> = {
  '<|': 'parent',
  '|>': 'parent',
  '^': 'parent',
  '*': 'whole',
  o: 'group',
  '<': 'arrow',
  '>': 'arrow',
};

/** The multiplicity of a crow's foot such as `||` or `o{`. */
export function crowsFoot(mark: string): string {
  return /[{}]/.test(mark) ? '*' : mark.includes('o') ? '0..1' : '1';
}

/** A line with single spaces, which keeps the patterns that read it quick. */
export const collapsed = (line: string): string => line.replace(/\s+/g, ' ').trim();

export const excerpt = (text: string): string => (text.length > 60 ? `${text.slice(0, 60)}…` : text);

export function checkLength(text: string, refuse: (reason: string) => never): void {
  if (text.length > LIMITS.line) refuse(`'${excerpt(text)}' is longer than the limit of ${LIMITS.line} characters.`);
}

export class Drawing {
  readonly classes = new Map<string, DrawnClass>();
  readonly lines: DrawnLine[] = [];
  readonly #refuse: Report['refuse'];

  constructor({ refuse }: Report) {
    this.#refuse = refuse;
  }

  /** A class comes into being where it is first named. */
  classNamed(name: string, line: number): DrawnClass {
    if (!this.classes.has(name)) this.classes.set(name, { name, line, stereotypes: [], members: [] });
    this.#limit(this.classes.size, 'classes', line);
    return this.classes.get(name)!;
  }

  /** `text` may also be a stereotype, or nothing. */
  addMember(drawn: DrawnClass, text: string, line: number): void {
    const stereotype = /^(?:<<|«)([^<>]*)(?:>>|»)$/.exec(text)?.[1];
    if (stereotype !== undefined) drawn.stereotypes.push(stereotype.trim().toLowerCase());
    else if (text) this.#limit(drawn.members.push({ text, line }), 'members', line);
  }

  addLine(drawn: DrawnLine): void {
    for (const end of drawn.ends) this.classNamed(end.class, drawn.line);
    this.#limit(this.lines.push(drawn), 'relations', drawn.line);
  }

  #limit(count: number, what: 'classes' | 'members' | 'relations', line: number): void {
    const whole = what === 'members' ? 'A class' : 'A diagram';
    if (count > LIMITS[what]) this.#refuse(line, `${whole} can have at most ${LIMITS[what]} ${what}.`);
  }
}
