// A column of arrays that a field.json() maps.
import type { ColumnQuirks, LiveColumn } from '@tsdo/sql';

const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{},:]|[^\s"[\]{},:]+/g;

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Works on the text, so that no number is rounded. An array inside an array of JSON is an element, not a dimension. */
function arrayLiteral(json: string, holdsJson: boolean): string {
  let [literal, element, depth, elementDepth] = ['', '', 0, 0];
  for (const [token] of json.matchAll(JSON_TOKEN)) {
    const step = token === '[' || token === '{' ? 1 : token === ']' || token === '}' ? -1 : 0;
    if (elementDepth === 0 && (token === ',' || token === ']' || (token === '[' && !(holdsJson && depth > 0)))) {
      literal += token === ',' ? token : step > 0 ? '{' : '}';
      depth += step;
      continue;
    }
    element += token;
    elementDepth += step;
    if (elementDepth > 0) continue;
    const isText = element.startsWith('"') && !holdsJson;
    literal += element === 'null' ? 'NULL' : quoted(isText ? (JSON.parse(element) as string) : element);
    element = '';
  }
  return literal;
}

/** Starts what is read in place of an array whose shape JSON would lose. It is no JSON, so the field refuses it. */
const SHAPED = 'ARRAY ';

export function jsonArrayQuirks({ elements }: Pick<LiveColumn, 'elements'>): ColumnQuirks {
  const holdsJson = elements?.kind === 'json';
  const losesShape = (column: string): string =>
    `left(${column}::text, 1) = '['` +
    (holdsJson ? ` OR array_ndims(${column}) > 1 OR 'null' = ANY(${column}::text[])` : '');
  return {
    expression: (column) =>
      `(CASE WHEN ${losesShape(column)} THEN to_json('${SHAPED}' || ${column}::text) ELSE to_json(${column}) END)`,
    afterRead: (json: string) => (json.startsWith('"') ? (JSON.parse(json) as string) : json),
    isExact: (raw: string) => !raw.startsWith('"'),
    encodeToStore: (json: string) => arrayLiteral(json, holdsJson),
    limit: (json: string) => !json.startsWith('[') && 'only arrays',
    avoidsArrays: true,
  };
}
