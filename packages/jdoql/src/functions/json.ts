import { isInteger } from '../check/types.js';
import type { Expression } from '../tree.js';
import { jsonStep } from '../values/json.js';
import type { FunctionDialect, JsonDialect, JsonStep } from './dialect.js';
import { constantOf, lacking, type QueryFunction } from './function.js';

const SCALARS = { text: 'string', double: 'number', boolean: 'boolean' } as const;
type ScalarName = keyof typeof SCALARS;

export function jsonDialectOf({ json }: FunctionDialect): JsonDialect {
  if (json) return json;
  throw lacking('jsonMembers', 'look inside JSON');
}

function stepOf(key: Expression, sql: string): JsonStep {
  const constant = constantOf<string | number>(key);
  const isPosition = isInteger(key.type);
  const isSafe = (isPosition ? /^\d{1,9}$/ : /^[a-z_]\w*$/i).test(String(constant ?? ''));
  return { isPosition, sql, constant: isSafe ? constant : undefined };
}

export const JSON_FUNCTIONS: Record<'jsonMember' | 'jsonScalar' | 'jsonLength' | 'toJson', QueryFunction> = {
  /** Takes JSON and the steps of a path. Its type says whether it gives JSON or one kind of scalar. */
  jsonMember: {
    isPartial: true,
    evaluator:
      ({ type: { kind } }) =>
      (json: string, ...path: (string | number | bigint)[]) => {
        const member = path.reduce(jsonStep, JSON.parse(json) as unknown);
        if (kind === 'json') return member === null ? null : JSON.stringify(member);
        return typeof member === SCALARS[kind as ScalarName] ? member : null;
      },
    sql: ({ dialect, type, operands }, [json, ...path]) =>
      jsonDialectOf(dialect).member(
        json,
        path.map((sql, i) => stepOf(operands[i + 1], sql)),
        type.kind as ScalarName,
      ),
  },
  /** Null for an object or an array. */
  jsonScalar: {
    isPartial: true,
    evaluator: () => (json: string) => (/^[[{]/.test(json) ? null : json),
    sql: ({ dialect }, [json]) => `CASE WHEN ${dialect.substring(json, '1', '1')} NOT IN ('[', '{') THEN ${json} END`,
  },
  jsonLength: {
    isPartial: true,
    evaluator: () => (json: string) => (json.startsWith('[') ? (JSON.parse(json) as unknown[]).length : null),
    sql: ({ dialect }, [json]) => jsonDialectOf(dialect).length(json),
  },
  toJson: {
    evaluator: () => (value: unknown) => JSON.stringify(value),
    sql: ({ dialect, operands }, [value]) => jsonDialectOf(dialect).from(value, operands[0].type.kind as 'text'),
  },
};
