// Declares a table's partial, expression and full-text indexes, and its checks.
import type { LiveObject } from '@tsdo/sql';
import { withoutUndefined, type ClassSketch, type FieldSketch, type Options } from '../sketch/sketch.js';
import type { PulledTable } from './catalogue.js';
import { columnNamed, columnsOf, type KeyPart } from './links.js';
import { shownName } from './schemas.js';
import { toJdoql, type FieldOf } from './sql-to-jdoql.js';

export function addTableObjects(
  table: PulledTable,
  { options }: ClassSketch,
  fields: ReadonlyMap<KeyPart, FieldSketch>,
  note: (message: string) => void,
): void {
  const fieldOf: FieldOf = (name) => {
    const column = columnNamed(table, name);
    const field = [...fields].find(([part]) => columnsOf(part).length === 1 && columnsOf(part)[0] === column)?.[1];
    return field && { name: field.name, kind: field.type.kind as 'ref' };
  };
  for (const object of table.objects) {
    const { kind, name, condition } = object;
    const [where] = condition === undefined ? [] : (toJdoql(condition, fieldOf, 'condition') ?? [null]);
    const index = kind === 'index' && where !== null ? indexOf(object, fieldOf, where) : undefined;
    const search = kind === 'search' ? searchedFields(object, fieldOf) : [];
    if (kind === 'check' && where) options.checks = { ...(options.checks as Options), [name]: where };
    else if (index) options.indexes = [...((options.indexes as unknown[]) ?? []), index];
    else if (search.length > 0 && !options.search) options.search = search;
    else {
      const sql = [object.terms?.join(', '), condition].filter(Boolean).join(' where ');
      note(
        `The ${kind === 'check' ? kind : 'index'} ${name} of ${shownName(table.name)} is not declared, as it has no JDOQL: ${sql}`,
      );
    }
  }
}

function indexOf(
  { name, unique, terms }: LiveObject,
  fieldOf: FieldOf,
  where: string | undefined,
): Options | undefined {
  const values = terms && toJdoql(terms.join(', '), fieldOf, 'values');
  if (!values) return undefined;
  const firstExpression = values.findIndex((each) => !/^[\p{L}\d_$]+$/u.test(each));
  const fields = firstExpression < 0 ? values : values.slice(0, firstExpression);
  const expressions = values.slice(fields.length);
  return withoutUndefined({
    fields: fields.length > 0 ? fields : undefined,
    expression: expressions.length > 1 ? expressions : expressions[0],
    where,
    unique: unique || undefined,
    existing: name,
  });
}

function searchedFields({ terms = [] }: LiveObject, fieldOf: FieldOf): string[] {
  const fields = terms.map(fieldOf);
  return fields.every((field) => field?.kind === 'string' || field?.kind === 'text')
    ? fields.map((field) => field!.name)
    : [];
}
