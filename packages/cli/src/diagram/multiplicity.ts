export interface Multiplicity {
  readonly isMany: boolean;
  readonly isOptional: boolean;
  /** The name of the field, if the text has one beside the numbers. */
  readonly role: string | undefined;
}

const BOUND = String.raw`\d+|\*|(?:n|m|many|more|one|zero)\b`;
const MULTIPLICITY = new RegExp(
  String.raw`^(?:[-+#~]? ?(\p{L}\w+) )??[([]?(?:(?:only|exactly) )?(${BOUND})(?: ?(?:\.+|,|-|or|to) ?(${BOUND}))?(\+)?[)\]]?(?: [-+#~]? ?(\p{L}\w+))?$`,
  'iu',
);

/** Reads "1", "0..1", "*", "zero or many" or "items 1..*". No text stands for one. Undefined if it is none of these. */
export function multiplicityOf(text = '1'): Multiplicity | undefined {
  const found = MULTIPLICITY.exec(
    text
      .replace(/\\n|\{[^{}]*\}/g, ' ')
      .replace(/ +/g, ' ')
      .trim() || '1',
  );
  if (!found) return undefined;
  const [, before, least, most = least, plus, after] = found;
  const bounds = [least, most].map((bound) => bound.toLowerCase());
  return {
    isMany: plus !== undefined || bounds.some((bound) => !['0', '1', 'zero', 'one'].includes(bound)),
    isOptional: bounds.some((bound) => bound === '0' || bound === 'zero'),
    role: before ?? after,
  };
}
