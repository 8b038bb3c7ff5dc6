import { field, persistent, type PersistenceManager, type PersistenceManagerFactory } from '@tsdo/spec';
import { make } from '../../objects.js';

export class Bin {
  id = 0;
  label = '';
}
persistent(Bin, { id: field.int(), label: field.string() }, { primaryKey: ['id'] });

export class Part {
  id = 0;
  stock = 0;
  bin: Bin | null = null;
}
persistent(
  Part,
  { id: field.int(), stock: field.int(), bin: field.ref(() => Bin, { nullable: true }) },
  { primaryKey: ['id'] },
);

export class Receipt {
  id!: number;
  text = '';
}
persistent(Receipt, { id: field.int({ generated: true }), text: field.string() }, { primaryKey: ['id'] });

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export function addParts(pmf: PersistenceManagerFactory, count: number): Promise<unknown> {
  return pmf.transaction((pm) => pm.makePersistentAll(upTo(count).map((id) => make(Part, { id, stock: id }))));
}

export function parts(pm: PersistenceManager): Promise<Part[]> {
  return pm.newQuery(Part).setOrdering('id ascending').execute();
}

/** The stock of each part, in the order of their ids. */
export function stocks(pmf: PersistenceManagerFactory): Promise<number[]> {
  return pmf.scope(async (pm) => (await parts(pm)).map(({ stock }) => stock));
}
