import type { Fault } from '@tsdo/sql';

const FAULTS: [RegExp, Fault['kind']][] = [
  [/^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|ROWID)/, 'unique'],
  // ON DELETE RESTRICT runs as a trigger, and has that code.
  [/^SQLITE_CONSTRAINT_(FOREIGNKEY|TRIGGER FOREIGN KEY constraint failed$)/, 'foreign-key'],
  [/^SQLITE_CONSTRAINT_NOTNULL/, 'not-null'],
  [/^SQLITE_(CONSTRAINT_DATATYPE|TOOBIG|MISMATCH)/, 'value'],
  [/^SQLITE_CONSTRAINT/, 'check'],
  [/^SQLITE_(BUSY|LOCKED)/, 'timeout'],
  [/^SQLITE_(CANTOPEN|NOTADB)/, 'connection'],
  [/^SQLITE_ERROR .*(no such (table|column)|has no column)/, 'schema'],
  [
    /^SQLITE_ERROR (at most \d+ tables|Expression tree is too large|parser stack overflow|Recursion limit|too many (terms|FROM|columns in result))/,
    'limit',
  ],
];

export function classify(error: unknown): Fault {
  const { code, message } = error as NodeJS.ErrnoException;
  const kind = FAULTS.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ?? 'other';
  const named = /^(?:CHECK constraint failed: (.*)|UNIQUE constraint failed: index '(.*)')$/s.exec(message);
  if (named) return { kind, constraint: named[1] ?? named[2].replaceAll(`''`, `'`) };
  const names = /^(?:UNIQUE|NOT NULL) constraint failed: (.*)/.exec(message)?.[1].split(', ');
  return { kind, columns: names?.map((name) => name.slice(name.indexOf('.') + 1)) };
}
