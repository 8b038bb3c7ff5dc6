import type { ClassModel } from '@tsdo/spec/spi';
import { locksDatabase } from '../adapter/capabilities.js';
import type { Column } from '../mapping/tables.js';
import { From } from '../read/aliases.js';
import { MemoryList } from './memory-list.js';
import type { ColumnValue, RowList } from './row-list.js';
import type { Candidates, ObjectRows, Statements } from './statements.js';
import { TemporaryList } from './temporary-list.js';

/** Makes the lists of one write, in the database where it can. */
export class RowLists {
  readonly #statements: Statements;
  readonly #namesInUse = new Set<string>();

  constructor(statements: Statements) {
    this.#statements = statements;
  }

  create(key: readonly Column[], values: readonly ColumnValue[] = []): RowList {
    const { capabilities, dialect } = this.#statements.context;
    const locksInPlace =
      locksDatabase(capabilities) || (capabilities.locking === 'clause' && capabilities.lockWithPaging);
    const columns = values.map(({ column }) => column);
    return capabilities.temporaryTables &&
      dialect.bulk?.temporaryTables &&
      locksInPlace &&
      capabilities.paging !== 'none' &&
      values.every(({ sql }) => sql !== undefined)
      ? new TemporaryList(this.#statements, key, columns, this.#namesInUse)
      : new MemoryList(this.#statements, key, columns);
  }

  /** Locks and lists the objects that the query matches, with their new values. */
  async ofCandidates(valuesOf: (candidates: Candidates) => ColumnValue[] = () => []): Promise<RowList> {
    const statements = this.#statements;
    const { range, query } = statements.request;
    const candidates = statements.candidates();
    const { objects, conditions } = candidates;
    const { from, key, hierarchy } = objects;
    const values = valuesOf(candidates);
    const page = range && { order: statements.order(candidates), range };
    const source = { from, conditions, key, locked: objects };
    const list = this.create(hierarchy.key.columns, values);
    if (query.candidate.root.options.inheritance !== 'joined' || locksDatabase(statements.context.capabilities)) {
      await list.add({ ...source, values, page });
      return list;
    }
    // A statement that had to wait for a lock reads the locked row afresh, but not those of its subclasses.
    const locked = this.create(hierarchy.key.columns);
    await locked.add({ ...source, page });
    for (const isLocked of locked.conditions(hierarchy.key.columns, key))
      await list.add({ ...source, conditions: [isLocked, ...conditions], values });
    await locked.discard();
    return list;
  }

  /** The listed objects, for one or more statements. */
  objectsIn(list: RowList, model: ClassModel): ObjectRows[] {
    const objects = new From(this.#statements.context.mapping).objects(model);
    return list.conditions(list.key, objects.key).map((condition) => ({ objects, conditions: [condition] }));
  }
}
