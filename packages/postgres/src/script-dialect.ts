import type { Run, ScriptDialect, ScriptSyntax } from '@tsdo/sql';
import { SCHEMA_LOCK } from './ddl.js';
import { decode, translate } from './dumps.js';

const NAME = String.raw`(?:"(?:[^"]|"")+"|[^\s"(.]+)`;
const CONCURRENT_INDEX = new RegExp(
  String.raw`^create (?:unique )?index concurrently (?:if not exists )?(${NAME} )?on (?:only )?((?:${NAME}\.)?${NAME})`,
  'i',
);
const DROPPED_INDEX = /^drop index concurrently (?:if exists )?(.+?)(?: restrict)?$/i;
const INDEXES = `FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid WHERE i.indrelid = to_regclass($1)`;

function syntax(stringsHaveEscapes: boolean): ScriptSyntax {
  return {
    quotes: [
      { open: stringsHaveEscapes ? /e?'/iy : /e'/iy, close: `'`, hasEscapes: true },
      { open: /['"]|\$(?:[a-z_\x80-\uffff][\w\x80-\uffff]*)?\$/iy },
    ],
    comments: [
      // The commands of psql that change nothing in the database count as comments.
      { open: /--|\\(?:restrict|unrestrict|q?echo|timing|set\s+ON_ERROR_STOP)\b/y, close: '\n' },
      { open: /\/\*/y, close: '*/', nests: true },
    ],
  };
}

/** The indexes that a concurrent build may have made: the one that it names, or all with names that the server chose. */
async function indexesBuiltBy(run: Run, head: string, valid: boolean): Promise<string[] | undefined> {
  const [, name, table] = CONCURRENT_INDEX.exec(head) ?? [];
  if (!table) return undefined;
  const { rows } = await run(
    `SELECT c.oid::regclass::text ${INDEXES} AND i.indisvalid = $2
      AND coalesce(c.relname = (parse_ident($3))[1]::name, c.relname ~ '_idx[0-9]*$') ORDER BY 1`,
    [table, valid, name ?? null],
  );
  return rows.map(([index]) => String(index));
}

export const script: ScriptDialect = {
  syntax: syntax(false),
  syntaxAfter(head) {
    const [, value] = /^set (?:session |local )?standard_conforming_strings ?(?:=|to) ?'?(\w+)/i.exec(head) ?? [];
    return value === undefined ? undefined : syntax(/^(?:off|false|no|0)$/i.test(value));
  },
  decode,
  translate,
  setting: /^(?:set (?!local |constraints |transaction )|reset |select (?:pg_catalog\.)?set_config ?\()/i,
  nontransactional:
    /^(?:vacuum|reindex|cluster|call|discard|alter system|(?:create|alter|drop) (?:database|tablespace|subscription))\b|^(?:create (?:unique )?|drop )index concurrently\b|^alter table .* concurrently$|^do\b.*\b(?:commit|rollback)\b/is,

  async describeTarget(run, head) {
    const [, dropped] = DROPPED_INDEX.exec(head) ?? [];
    if (dropped) return String((await run('SELECT to_regclass($1)::oid', [dropped])).rows[0][0]);
    return /^(?:vacuum|reindex|cluster|discard|alter system)\b/i.test(head)
      ? ''
      : (await indexesBuiltBy(run, head, true))?.join();
  },

  // A concurrent build that fails leaves an invalid index, which IF NOT EXISTS would take for the real one.
  async cleanUp(run, head) {
    for (const index of (await indexesBuiltBy(run, head, false)) ?? []) await run(`DROP INDEX CONCURRENTLY ${index}`);
  },

  async openSession(run, history) {
    const { rows } = await run(
      `SELECT relnamespace::regnamespace::text, quote_literal(current_setting('search_path')) FROM pg_class WHERE oid = $1::regclass`,
      [history],
    );
    const [schema, path] = rows[0] as string[];
    return {
      history: `${schema}.${history}`,
      // Deferred triggers must fire as the script's role, not as the one that writes the history.
      beforeHistory: [
        'SET CONSTRAINTS ALL IMMEDIATE',
        'SET LOCAL session_authorization TO DEFAULT',
        'SET LOCAL role TO DEFAULT',
      ],
      restore: [
        'RESET SESSION AUTHORIZATION',
        'RESET ROLE',
        'RESET ALL',
        `SELECT set_config('search_path', ${path}, false)`,
      ],
    };
  },

  lock: {
    attempt: `SELECT 1 WHERE pg_try_advisory_xact_lock(${SCHEMA_LOCK})`,
    keep: `SELECT pg_advisory_lock(${SCHEMA_LOCK})`,
    release: 'SELECT pg_advisory_unlock_all()',
  },

  online: (sql) => /^(CREATE (?:UNIQUE )?INDEX|DROP INDEX)( .*)$/s.exec(sql)?.slice(1).join(' CONCURRENTLY'),
};
