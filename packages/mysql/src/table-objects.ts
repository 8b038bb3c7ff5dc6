// Reads the computed indexes and the checks of tables. Only SHOW CREATE TABLE spells them alike on every server.
import { isObjectName, standardObjects, type LiveObject, type Run } from '@tsdo/sql';
import { helperPrefix, indexStatements } from './computed-indexes.js';
import { quote } from './literals.js';

const NAME = '`((?:[^`]|``)+)`';
const INDEX = new RegExp(`^(UNIQUE |FULLTEXT )?KEY ${NAME} \\((.*)\\)`, 's');
const CHECK = new RegExp(`^CONSTRAINT ${NAME} CHECK \\((.*)\\)`, 's');
const COLUMN = new RegExp(`^${NAME}`);

const unquoted = (name: string): string => name.replaceAll('``', '`');

function objectsOf(table: string, definition: string): LiveObject[] {
  const lines = definition.split(/,?\n {2}|\n(?=\))/).slice(1, -1);
  return lines.flatMap((line): LiveObject | [] => {
    const check = CHECK.exec(line);
    if (check) {
      const [name, condition] = [unquoted(check[1]), check[2]];
      return { kind: 'check', name, condition, ...standardObjects(quote).check(table, name, condition) };
    }
    const [, prefix, quoted = '', list] = INDEX.exec(line) ?? [];
    const name = unquoted(quoted);
    const hasExpression = /(^|,)\(/.test(list);
    if (!isObjectName(name) && !hasExpression) return [];
    const helpers = lines.flatMap((each): [string, string][] => {
      const column = COLUMN.exec(each)?.[1];
      return column?.startsWith(helperPrefix(name)) ? [[column, each]] : [];
    });
    return {
      kind: prefix === 'FULLTEXT ' ? 'search' : 'index',
      name,
      unique: prefix === 'UNIQUE ',
      terms: helpers.length === 0 ? [list] : undefined,
      ...indexStatements(table, name, line, new Map(helpers)),
    };
  });
}

export async function describeObjects(run: Run, names: readonly string[]): Promise<Map<string, LiveObject[]>> {
  const tables = new Map<string, LiveObject[]>();
  for (const name of names) {
    const [[, definition]] = (await run(`SHOW CREATE TABLE ${quote(name)}`)).rows;
    tables.set(name, objectsOf(name, String(definition)));
  }
  return tables;
}
