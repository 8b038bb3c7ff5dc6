import type { JsonDialect, JsonStep } from '@tsdo/sql';
import type { Server } from './server.js';

const TYPES = {
  text: `= 'STRING'`,
  double: `IN ('INTEGER', 'UNSIGNED INTEGER', 'DOUBLE', 'DECIMAL')`,
  boolean: `= 'BOOLEAN'`,
};

/** `quoted` gives the SQL for a name as a JSON string. */
function pathOf(steps: readonly JsonStep[], quoted: (name: string) => string): string {
  const pieces = steps.map(({ isPosition, sql, constant }) => {
    if (constant !== undefined) return isPosition ? `[${constant}]` : `.${constant}`;
    return isPosition
      ? `[', CASE WHEN ${sql} BETWEEN 0 AND ${2 ** 31 - 1} THEN ${sql} END, ']`
      : `.', ${quoted(sql)}, '`;
  });
  const path = `'$${pieces.join('')}'`;
  return steps.every(({ constant }) => constant !== undefined) ? path : `CONCAT(${path})`;
}

export function jsonDialectFor({ collation, readsJsonRows }: Server): JsonDialect {
  // The JSON functions give text of a collation of their own.
  const text = (sql: string): string => `(CONVERT(${sql} USING utf8mb4) COLLATE ${collation})`;
  const quoted = (value: string): string => text(`JSON_QUOTE(${value})`);
  const typeOf = (json: string): string => text(`JSON_TYPE(${json})`);
  const isArray = (json: string): string => `${typeOf(json)} = 'ARRAY'`;
  const asText = (json: string): string => `NULLIF(${text(json)}, 'null')`;
  const dialect: JsonDialect = {
    member(json, steps, kind) {
      const upTo = (end?: number): string => `JSON_EXTRACT(${json}, ${pathOf(steps.slice(0, end), quoted)})`;
      const member = upTo();
      // The server finds any value at position 0 of itself.
      const tests = steps.flatMap(({ isPosition }, i) => (isPosition ? isArray(upTo(i)) : []));
      if (kind !== 'json') tests.push(`${typeOf(member)} ${TYPES[kind]}`);
      const value = {
        json: asText(member),
        text: text(`JSON_UNQUOTE(${member})`),
        double: `${text(member)} + 0E0`,
        boolean: `${text(member)} = 'true'`,
      }[kind];
      return tests.length === 0 ? value : `CASE WHEN ${tests.join(' AND ')} THEN ${value} END`;
    },
    length: (json) => `CASE WHEN ${isArray(json)} THEN JSON_LENGTH(${json}) END`,
    from: (value, kind) => (kind === 'text' ? quoted(value) : text(value)),
  };
  if (readsJsonRows) {
    dialect.elements = (json) => ({
      table: `JSON_TABLE(CASE WHEN ${isArray(json)} THEN ${text(json)} ELSE '[]' END, '$[*]' COLUMNS (v JSON PATH '$'))`,
      element: (alias) => asText(`${alias}.v`),
    });
  } else {
    // This looks into nested arrays too, so it is only for a server that has no other way.
    dialect.contains = (json, value, kind) => {
      const wanted = kind === 'boolean' ? `IF(${value}, 'true', 'false')` : dialect.from(value, kind);
      return `(${isArray(json)} AND JSON_CONTAINS(${json}, ${wanted}))`;
    };
  }
  return dialect;
}
