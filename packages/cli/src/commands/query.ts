import { ALL_ROWS, isPersistent } from '@tsdo/spec';
import { InvalidArgumentError } from 'commander';
import type { Project } from '../project/project.js';
import { counted } from '../terminal/table.js';
import { JSON_OPTION, type Commands, type JsonOption } from './command.js';

type Parameters = ReadonlyMap<string, unknown>;

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/;

function valueOf(text: string): unknown {
  if (INSTANT.test(text)) return new Date(text);
  if (/^-?[1-9]\d*$/.test(text) && !Number.isSafeInteger(Number(text))) return BigInt(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function withParameter(text: string, others: Parameters | undefined): Parameters {
  const [, name, value] = /^:?([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must look like name=value.');
  return new Map([...(others ?? []), [name, valueOf(value)]]);
}

/** The aliases or expressions of the result, from the query's own text. */
function resultHeads(jdoql: string): string[] {
  const heads = [''];
  let depth = 0;
  for (const [token] of jdoql
    .replace(/^select (unique )?(distinct )?/, '')
    .matchAll(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"| (?:from|into) |[^]/g)) {
    if (depth === 0 && /^ \w/.test(token)) break;
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth === 0 && token === ',') heads.push('');
    else heads[heads.length - 1] += token;
  }
  return heads.map((head) => head.replace(/^.* as (\S+)$/s, '$1').trim());
}

function isRecord(row: unknown): row is object {
  return (
    typeof row === 'object' &&
    row !== null &&
    (isPersistent(row) || row instanceof Map || Object.getPrototypeOf(row) === Object.prototype)
  );
}

function tableOf(jdoql: string, rows: readonly unknown[]): [heads: string[], rows: unknown[][]] {
  if (rows.length > 0 && rows.every(isRecord)) {
    const records = rows.map(
      (row) =>
        (row instanceof Map
          ? row
          : new Map(Object.entries((row as { toJSON?(): object }).toJSON?.() ?? row))) as Parameters,
    );
    const heads = [...new Set(records.flatMap((record) => [...record.keys()]))];
    return [heads, records.map((record) => heads.map((head) => record.get(head)))];
  }
  const heads = resultHeads(jdoql);
  return [heads, rows.map((row) => (heads.length > 1 ? (row as unknown[]) : [row]))];
}

async function query(
  project: Project,
  options: JsonOption & { explain?: boolean; param?: Parameters },
  text: string,
): Promise<void> {
  const { terminal } = project;
  const factory = await project.factoryWithModel({ schema: 'validate', readOnly: true });
  await factory.scope(async (pm) => {
    const compiled = pm.newQuery(text).setNamedParameters(options.param ?? new Map());
    if (options.explain) {
      const { sql, parameters, plan } = await compiled.explain();
      if (options.json) return terminal.json({ sql, parameters, plan });
      return terminal.print(
        [sql, ...parameters.map((value, i) => `  parameter ${i + 1}: ${String(value)}`), '', plan].join('\n'),
      );
    }
    const rows = await compiled.execute();
    if (options.json) return terminal.json(rows);
    if (rows.length > 0) terminal.table(...tableOf(String(compiled), rows));
    terminal.note(counted(rows.length, 'row'));
  }, ALL_ROWS);
}

export function addQuery(commands: Commands): void {
  const description = {
    usage: 'query <jdoql>',
    does: 'run a JDOQL query, and print its result; it never writes',
    example: `tsdo query 'select title, author.name from Topic where forum.name == :name' --param name=JDO`,
  };
  commands
    .add(description, query)
    .option(
      '-p, --param <name=value>',
      'a parameter: JSON, an ISO instant, or else text; may be repeated',
      withParameter,
    )
    .option('--explain', 'show the SQL and the plan, and do not run it')
    .option(...JSON_OPTION);
}
