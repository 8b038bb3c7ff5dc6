import { QueryError } from '../errors.js';
import { describeValue } from '../wording.js';

// Shared through a global symbol, so that two copies of this package take each other's templates, and JSON cannot.
const BRAND: unique symbol = Symbol.for('tsdo.jdoql');

/** JDOQL with values in it, as the tag `jdoql` makes it. */
export interface JdoqlTemplate {
  readonly [BRAND]: true;
  /** One more than there are values. */
  readonly strings: readonly string[];
  readonly values: readonly unknown[];
}

/** A query or one of its clauses. */
export type Jdoql = string | JdoqlTemplate;

export function isJdoqlTemplate(value: unknown): value is JdoqlTemplate {
  return typeof value === 'object' && value !== null && BRAND in value;
}

/**
 * Writes JDOQL whose values are always bound, and never become part of its text:
 * ``jdoql`author.name == ${name}` ``. A value that is itself such a template is put in as text, with its values.
 */
export function jdoql(strings: readonly string[], ...values: unknown[]): JdoqlTemplate {
  const isTagged = Array.isArray(strings) && strings.length === values.length + 1;
  if (!isTagged)
    throw new QueryError(`jdoql is a template tag: write jdoql\`…\`, not a call with ${describeValue(strings)}.`);
  if (strings.some((each) => typeof each !== 'string'))
    throw new QueryError('This template has an escape that JavaScript does not know. Write \\\\ for a backslash.');
  const texts: string[] = [strings[0] as string];
  const bound: unknown[] = [];
  values.forEach((value, i) => {
    const inner = isJdoqlTemplate(value) ? value : { strings: ['', ''], values: [value] };
    texts[texts.length - 1] += inner.strings[0];
    inner.values.forEach((each, j) => (bound.push(each), texts.push(inner.strings[j + 1])));
    texts[texts.length - 1] += strings[i + 1] as string;
  });
  return Object.freeze({ [BRAND]: true as const, strings: texts, values: bound });
}

/**
 * Hand it to `declareImports({ SQL })` to let a query hold fragments of the database's own SQL, as
 * `SQL.of("", name, " % ", :term)`: string literals and values in turn. A query without it cannot run SQL.
 */
export class SQL {
  private constructor() {}
}
