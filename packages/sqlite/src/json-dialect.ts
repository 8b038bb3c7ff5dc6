import type { JsonDialect, JsonStep } from '@tsdo/sql';

const TYPES = { text: `= 'text'`, double: `IN ('integer', 'real')`, boolean: `IN ('true', 'false')` };

/** The JSON to read, and the path in it. Not every release reads any name in a path, so those are looked up apart. */
function located(json: string, steps: readonly JsonStep[]): [json: string, path: string] {
  let path = '$';
  if (steps.some(({ constant }) => constant === undefined))
    json = `tsdo_json_member(${[json, ...steps.map(({ sql }) => sql)].join(', ')})`;
  else for (const { isPosition, constant } of steps) path += isPosition ? `[${constant}]` : `.${constant}`;
  return [json, `'${path}'`];
}

export const json: JsonDialect = {
  member(whole, steps, kind) {
    const [source, path] = located(whole, steps);
    if (kind === 'json') return `NULLIF(${source} -> ${path}, 'null')`;
    const value = `json_extract(${source}, ${path})`;
    return `CASE WHEN json_type(${source}, ${path}) ${TYPES[kind]} THEN ${kind === 'double' ? `CAST(${value} AS REAL)` : value} END`;
  },
  length: (array) => `CASE json_type(${array}) WHEN 'array' THEN json_array_length(${array}) END`,
  // json_quote would cut the digits of a number.
  from: (value) => `tsdo_to_json(${value})`,
  elements: (array) => ({
    table: `json_each(CASE json_type(${array}) WHEN 'array' THEN ${array} END)`,
    element: (alias) =>
      `CASE ${alias}.type WHEN 'text' THEN json_quote(${alias}.atom) ELSE NULLIF(${alias}.json -> ${alias}.fullkey, 'null') END`,
  }),
};
