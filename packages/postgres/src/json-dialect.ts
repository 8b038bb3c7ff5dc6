import type { JsonDialect, JsonStep } from '@tsdo/sql';

const asText = (jsonb: string): string => `(NULLIF(${jsonb}, 'null')::text COLLATE "C")`;
const ofType = (jsonb: string, type: string, value: string): string =>
  `CASE jsonb_typeof(${jsonb}) WHEN '${type}' THEN ${value} END`;

/** A column may be of json, jsonb or text. JSON that was just made text is taken as it was, so an index can match. */
function asJsonb(json: string): string {
  return /^\((NULLIF\(.*, 'null'\))::text COLLATE "C"\)$/s.exec(json)?.[1] ?? `(${json})::jsonb`;
}

function step(jsonb: string, { isPosition, sql, constant }: JsonStep): string {
  if (!isPosition) return `(${jsonb} -> ${constant === undefined ? sql : `'${constant}'`})`;
  // PostgreSQL counts a negative position from the end, and finds a scalar at position 0 of itself.
  const position = constant ?? `CAST(CASE WHEN ${sql} BETWEEN 0 AND ${2 ** 31 - 1} THEN ${sql} END AS integer)`;
  return `(jsonb_path_query_first(${jsonb}, 'strict $ ? (@.type() == "array")') -> ${position})`;
}

export const json: JsonDialect = {
  member(whole, steps, kind) {
    const member = steps.reduce(step, asJsonb(whole));
    if (kind === 'json') return asText(member);
    if (kind === 'text') return `(${ofType(member, 'string', `${member} #>> '{}'`)} COLLATE "C")`;
    return kind === 'double'
      ? ofType(member, 'number', `(${member})::float8`)
      : ofType(member, kind, `(${member})::boolean`);
  },
  length: (array) => ofType(asJsonb(array), 'array', `jsonb_array_length(${asJsonb(array)})`),
  from: (value) => asText(`to_jsonb(${value})`),
  elements: (array) => ({
    table: `jsonb_array_elements(${ofType(asJsonb(array), 'array', asJsonb(array))})`,
    element: (alias) => asText(`${alias}.value`),
  }),
  // A GIN index on a jsonb column serves this.
  contains: (array, value) => `${asJsonb(array)} @> jsonb_build_array(${value})`,
};
