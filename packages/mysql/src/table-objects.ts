// Reads the computed indexes and the checks of tables. Only SHOW CREATE TABLE spells them alike on every server.
import { isObjectName, standardObjects, type LiveObject, type Run } from '@tsdo/sql';
import { helperPrefix, indexStatements } from './computed-indexes.js';
import { quote } from './literals.js';

const NAME = '`((?:[^`]|``)+)`';
const INDEX = new RegExp(`^(UNIQUE |FULLTEXT )?KEY ${NAME} \\((.*)\\)`, 's');
const CHECK = new RegExp(`^CONSTRAINT ${NAME} CHECK \\((.*)\\)`, 's');
/** The start of a column in lower or upper case, as the query dialect writes it. */
const CASE_CHANGE = /^left\(+(lcase|lower|ucase|upper)\(+convert\((?:\w*replace\()+(`(?:[^`]|``)+`),.*$/s;
const COLUMN = new RegExp(`^${NAME}`);

const unquoted = (name: string): string => name.replaceAll('``', '`');

/** What an index stands for, once its virtual columns are replaced by their expressions. */
function meaningOf(
  isSearch: boolean,
  list: string,
  helpers: ReadonlyMap<string, string>,
): Pick<LiveObject, 'terms' | 'condition'> {
  const expressions = new Map(
    [...helpers].map(([name, line]) => [name, / AS \((.*)\) (?:VIRTUAL|STORED)/s.exec(line)?.[1] ?? ''] as const),
  );
  if (isSearch)
    return {
      terms: [...[...expressions.values()].join().matchAll(new RegExp(NAME, 'g'))].map(([, name]) => unquoted(name)),
    };
  const flag = [...expressions].find(([name]) => name.endsWith('_if'))?.[1];
  const terms = list
    .replace(/,`tsdo_\w+_(sha|if)`/g, '')
    .replace(/(?<=`)\(\d+\)/g, '')
    .replace(/`(tsdo_\w+)`/g, (whole, name: string) => expressions.get(name)?.replace(CASE_CHANGE, '$1($2)') ?? whole);
  return { terms: [terms], condition: flag?.replace(/^\(?case when (.*) then 1 end\)?$/s, '$1') };
}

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
      ...meaningOf(prefix === 'FULLTEXT ', list, new Map(helpers)),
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
