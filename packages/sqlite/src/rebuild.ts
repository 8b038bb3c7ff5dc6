import { columnClauses, type TableEdits, type TableRebuilder } from '@tsdo/sql';
import { literal, quote, unquote } from './literals.js';
import { SEARCH_PART } from './search.js';
import { declaresKey, parseTable, type TablePart } from './table-definition.js';

const SCRATCH = 'tsdo_rebuilt';

/** Gives nothing for a part that goes. */
function edited(part: TablePart, edits: TableEdits): string[] {
  const isNamed = (name: string): boolean => name.toLowerCase() === part.column?.toLowerCase();
  if (edits.droppedColumns.some(isNamed)) return [];
  const after = edits.changedColumns.find(({ before }) => isNamed(before.name))?.after;
  const kept = part.clauses.filter(
    (clause) =>
      !(after && ['NOT', 'NULL', 'DEFAULT'].includes(clause.keyword)) &&
      !(clause.keyword === 'CHECK' && edits.droppedChecks?.includes(clause.name!)) &&
      !(edits.dropsPrimaryKey && clause.keyword === 'PRIMARY') &&
      !edits.droppedForeignKeys.some(({ columns }) => declaresKey(part, clause, columns)),
  );
  // A counter must be declared INTEGER, whatever it holds.
  const head = after && after.generated !== 'key' ? `${quote(after.name)} ${columnClauses(after)}` : part.head;
  const text = [head, ...kept.map((clause) => clause.text)].join(' ').trim();
  return text ? [text] : [];
}

export const rebuildTable: TableRebuilder = {
  edit(definition, edits) {
    const { parts, body, options } = parseTable(definition);
    const list = [
      ...parts.filter(({ column }) => column !== undefined).flatMap((part) => edited(part, edits)),
      ...edits.addedColumns,
      ...parts.filter(({ column }) => column === undefined).flatMap((part) => edited(part, edits)),
      ...edits.addedConstraints,
    ];
    return `${definition.slice(0, -body.length)}(\n  ${list.join(',\n  ')}\n)${options}`;
  },

  replace(table, definition, values) {
    const { parts, body } = parseTable(definition);
    const counts = parts.some(({ clauses }) =>
      clauses.some(({ text }) => /^(?!CHECK|DEFAULT).*\bAUTOINCREMENT\b/i.test(text)),
    );
    const keepCounter = `INSERT INTO sqlite_sequence SELECT '${SCRATCH}', seq FROM sqlite_sequence WHERE name = ${literal(unquote(table))} COLLATE NOCASE`;
    return [
      `CREATE TABLE ${SCRATCH} ${body}`,
      ...(counts ? [keepCounter] : []),
      `INSERT INTO ${SCRATCH} (${[...values.keys()].join(', ')})\n  SELECT ${[...values.values()].join(', ')} FROM ${table}`,
      `DROP TABLE ${table}`,
      // Otherwise a view or trigger that names the table, which is missing just now, would fail the renaming.
      'PRAGMA legacy_alter_table = true',
      `ALTER TABLE ${SCRATCH} RENAME TO ${table}`,
      'PRAGMA legacy_alter_table = false',
    ];
  },

  countOthers(table, columns, dependents) {
    const name = literal(unquote(table));
    const others = (names: readonly string[]): string =>
      `name COLLATE NOCASE NOT IN (${names.map(literal).join(', ')})`;
    return (
      `SELECT (SELECT COUNT(*) FROM pragma_table_xinfo(${name}) WHERE ${others(columns)}) + COUNT(*) FROM sqlite_schema\n` +
      `  WHERE tbl_name = ${name} COLLATE NOCASE AND type <> 'table' AND sql IS NOT NULL AND name NOT GLOB ${SEARCH_PART}\n` +
      `  AND ${others(dependents)}`
    );
  },
};
