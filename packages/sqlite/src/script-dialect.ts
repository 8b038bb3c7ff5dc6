import type { ScriptDialect } from '@tsdo/sql';
import { QUOTED_TEXT, unquote } from './literals.js';

const NAME = `(?:${QUOTED_TEXT.source}|[\\w$\\x80-\\uffff]+)`;
const DROPPED_TABLE = new RegExp(String.raw`\bdrop\s+table\s+(?:if\s+exists\s+)?(?:${NAME}\.)?(${NAME})`, 'gi');
const KEYS_OFF = /\bpragma\s+foreign_keys\s*[=(]\s*['"]?(?:off|false|no|0)\b/i;
const REFERENCED = `SELECT k."table" FROM sqlite_schema t, pragma_foreign_key_list(t.name) k WHERE t.type = 'table'`;

/** With foreign keys on, SQLite refuses to add a column that has both. */
function addsReferenceWithDefault(statement: string): boolean {
  return [/\balter\s+table\b/i, /\breferences\b/i, /\bdefault\b/i].every((pattern) => pattern.test(statement));
}

export const script: ScriptDialect = {
  syntax: {
    quotes: [{ open: /['"`]/y }, { open: /\[/y, close: ']' }],
    comments: [
      { open: /--/y, close: '\n' },
      { open: /\/\*/y, close: '*/' },
    ],
  },
  setting: /^(?:pragma|attach|detach)\b/i,
  nontransactional: /^vacuum\b/i,
  describeTarget: async (_, head) => (/\binto\b/i.test(head) ? undefined : ''),
  openSession: async (_, history) => ({ history: `main.${history}`, afterBegin: ['PRAGMA defer_foreign_keys = true'] }),

  // With foreign keys on, DROP TABLE first deletes the table's rows, and so their children.
  async needsUncheckedKeys(run, statements) {
    if (KEYS_OFF.test(statements) || statements.split(';').some(addsReferenceWithDefault)) return true;
    const dropped = [...statements.matchAll(DROPPED_TABLE)].map(([, name]) => unquote(name).toLowerCase());
    if (dropped.length === 0) return false;
    // After a renaming, or with a name that code computes, the dropped table may be any.
    if (/\brename\s+to\b/i.test(statements) || dropped.includes('$')) return true;
    return (await run(REFERENCED)).rows.some(([table]) => dropped.some((name) => name === String(table).toLowerCase()));
  },
};
