// Where an enum is a type of its own, it is made before its first column, and dropped after its last.
import type { Dialect, LiveColumn } from '../adapter/contract.js';
import type { Column } from '../mapping/tables.js';
import type { Bookkeeping, Ledger } from '../schema/bookkeeping.js';
import { enumTypesOf, typeEntry } from '../schema/declared-types.js';
import type { Plan } from './plan.js';

interface Books {
  readonly bookkeeping: Bookkeeping;
  readonly ledger: Ledger;
}

function statementsOf(
  dialect: Dialect,
  { bookkeeping }: Books,
  name: string,
  values: readonly string[],
): [create: string[], drop: string[]] {
  const { create, drop } = dialect.ddl.enumType!(name, values);
  const entry = typeEntry(name);
  return [
    [...create, bookkeeping.insertion(entry)],
    [...drop, bookkeeping.deletion(entry[0])],
  ];
}

/** `columns` are those that get the type that the model gives them. */
export function createEnumTypes(plan: Plan, dialect: Dialect, books: Books, columns: readonly Column[]): void {
  for (const [name, values] of enumTypesOf(dialect, columns))
    if (!books.ledger.has(typeEntry(name)[0])) plan.add([], ...statementsOf(dialect, books, name, values));
}

/** `before` holds the columns that there are now, and `after` the types of those that there will be. */
export function dropEnumTypes(
  plan: Plan,
  dialect: Dialect,
  books: Books,
  before: readonly LiveColumn[],
  after: readonly string[],
): void {
  for (const name of books.ledger.made('type')) {
    const values = before.find(({ sqlType }) => sqlType === name)?.holds?.values;
    if (!values || after.includes(name)) continue;
    const [create, drop] = statementsOf(dialect, books, name, values);
    plan.add([], drop, create);
  }
}
