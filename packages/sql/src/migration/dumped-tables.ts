// A dump of a database that TSDO manages holds TSDO's own tables too.
import type { Script, Statement } from './script.js';

const TARGET =
  /^(create table|drop table|alter table|lock tables|copy|(?:insert|replace)(?: ignore)? into)(?: if not exists| if exists)?(?: only)? (?:(?:"[^"]*"|`[^`]*`|\w+)\.)?["`]?(\w+)/i;

function actionOn({ head }: Statement, table: string): string | undefined {
  const [, action, name] = TARGET.exec(head) ?? [];
  return name === table ? action.toLowerCase() : undefined;
}

export function createsTable({ statements }: Script, table: string): boolean {
  return statements.some((statement) => actionOn(statement, table) === 'create table');
}

/** If the script creates this table, nothing is sent for the statements that make and fill it. */
export function withoutTable(script: Script, table: string): Script {
  if (!createsTable(script, table)) return script;
  const statements = script.statements.map((each) => (actionOn(each, table) ? { ...each, sent: [] } : each));
  return { ...script, statements };
}
