import type { ScriptDialect, ScriptSyntax } from '@tsdo/sql';
import { decode } from './dumps.js';
import { quote } from './literals.js';

const PART = '(?:`(?:[^`]|``)+`|"[^"]+"|[\\w$\\x80-\\uffff]+)';
const NAME = `${PART}(?:\\.${PART})?`;
const OBJECT = new RegExp(
  String.raw`^(?:create|alter|drop) (?:\S+ )*?(?:(table|view|trigger|procedure|function|event|database|schema|sequence) |index .*?\bon )(?:if not exists |if exists )?(${NAME})`,
  'i',
);
const RENAMING = new RegExp(`(${NAME}) to (${NAME})`, 'gi');
const REPEATABLE = /^(?:truncate|analyze|optimize|check|repair|flush|grant)\b|^alter table \S+ (?:dis|en)able keys$/i;
/** The errors of SHOW CREATE for something that does not exist. */
const NOT_FOUND = [1049, 1146, 1305, 1347, 1360, 1539, 4089, 4091];

function syntax(mode: string): ScriptSyntax {
  const hasEscapes = !/NO_BACKSLASH_ESCAPES/i.test(mode);
  return {
    quotes: [
      { open: /'/y, hasEscapes },
      { open: /"/y, hasEscapes: hasEscapes && !/\b(?:ANSI|ORACLE)/i.test(mode) },
      { open: /`/y },
    ],
    comments: [
      { open: /#|--(?![^\s\p{Cc}])/uy, close: '\n' },
      { open: /\/\*/y, close: '*/' },
    ],
    // No server has the version 999999. It marks a command of MariaDB's client.
    executableComment: /\/\*M?!(?!999999)\d*/y,
    hasBareBodies: true,
  };
}

/** The object whose definition a statement changes, as SHOW CREATE names it. */
function objectOf(head: string): string | undefined {
  if (/^rename tables? /i.test(head)) {
    const pairs = [...head.matchAll(RENAMING)];
    // Tables that only change places may look the same afterwards.
    const made = pairs.find(([, , to]) => !pairs.some(([, from]) => from === to));
    return made && `TABLE ${made[2]}`;
  }
  const [, kind = 'TABLE', name] = OBJECT.exec(head) ?? [];
  return name === undefined || /\bexchange partition\b/i.test(head) ? undefined : `${kind} ${name}`;
}

export const script: ScriptDialect = {
  syntax: syntax(''),
  syntaxAfter(head) {
    const [, mode] = /^set .*(?<![\w@]@|\w)sql_mode ?= ?(.*)/is.exec(head.replaceAll('@@', '')) ?? [];
    return mode === undefined ? undefined : syntax(mode);
  },
  decode,
  setting: /^(?:use|prepare|set(?! (?:password|statement|default role|transaction)\b| (?:@@)?(?:global|persist)))\b/i,
  nontransactional:
    /^(?!(?:insert|update|delete|replace|select|with|do|show|lock|unlock|deallocate|savepoint|release|rollback)\b|\()/i,

  async describeTarget(run, head) {
    if (REPEATABLE.test(head) || /^set (?!statement\b)/i.test(head)) return '';
    const object = objectOf(head.replace(/^set statement .*? for /i, ''));
    if (object === undefined) return undefined;
    return run(`SHOW CREATE ${object}`).then(
      // The counter moves with the application's inserts.
      ({ rows }) => JSON.stringify(rows).replace(/ AUTO_INCREMENT=\d+/, ''),
      ({ cause }: { cause?: { errno: number } }) => (cause && NOT_FOUND.includes(cause.errno) ? 'absent' : undefined),
    );
  },

  async openSession(run, table) {
    const database = quote(String((await run('SELECT DATABASE()')).rows[0][0]));
    const history = `${database}.${table}`;
    return {
      history,
      // BEGIN would release the script's table locks.
      begin: [],
      afterBegin: ['SET autocommit = 0'],
      restore: [`USE ${database}`],
      // While tables are locked, no other can be written.
      rewrite: (head) => (/^lock tables? /i.test(head) ? head.replace(/^\w+ \w+/, `$& ${history} WRITE,`) : undefined),
    };
  },

  online: (sql) => (/^CREATE (?:UNIQUE )?INDEX /.test(sql) ? `${sql} ALGORITHM = INPLACE LOCK = NONE` : undefined),
};
