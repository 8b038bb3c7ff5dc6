// The template tag `q.sql`.
import { QueryError, SQL } from '@tsdo/spec';
import { toStored } from '@tsdo/spec/spi';
import { termOf } from './operand.js';
import { call, classNamed, literal, type Term } from './terms.js';

const BEFORE_LIST = /\bin\s*(\(\s*)?$/i;

function isJson(value: unknown): boolean {
  return Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);
}

function valueTerm(value: unknown): Term {
  const given = isJson(value) ? toStored({ kind: 'json' }, value, 'A value of an SQL fragment') : value;
  return termOf(given, { subject: 'sql' });
}

export function fragment(template: TemplateStringsArray, values: readonly unknown[]): Term {
  if (!Array.isArray(template) || !('raw' in template) || template.some((each) => typeof each !== 'string'))
    throw new QueryError('sql is a template tag, so that values are bound: write q.sql`…`, with \\\\ for a backslash.');
  const strings: readonly string[] = template;
  const args: Term[] = [];
  let text = strings[0];
  const add = (value: unknown): void => {
    args.push(literal(text), valueTerm(value));
    text = '';
  };
  values.forEach((value, i) => {
    const list = Array.isArray(value) || value instanceof Set ? BEFORE_LIST.exec(text) : null;
    if (list) {
      const elements = [...(value as Iterable<unknown>)];
      if (elements.length === 0)
        throw new QueryError('SQL has no empty list after IN. Use in() or notIn(), which take one.');
      const [open, close] = list[1] ? ['', ''] : ['(', ')'];
      for (const [at, element] of elements.entries()) {
        text += at === 0 ? open : ', ';
        add(element);
      }
      text += close;
    } else add(value);
    text += strings[i + 1];
  });
  const term = call(classNamed('SQL'), 'of', ...args, literal(text));
  return (builder) => {
    builder.imported = new Map([['SQL', SQL]]);
    return term(builder);
  };
}
