// What the statements of one update or delete share: its query, and the values that they bind.
import type { StoredObject, WriteRequest } from '@tsdo/core';
import type { CheckedQuery } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import { locksDatabase } from '../adapter/capabilities.js';
import type { Mapping } from '../mapping/mapping.js';
import type { Table } from '../mapping/tables.js';
import { Bindings, valuesFor } from '../query/bindings.js';
import { orderBy, sortTerms } from '../query/clauses.js';
import { paddedLength } from '../query/lists.js';
import type { Operand } from '../query/operands.js';
import { RowsFrom } from '../query/rows-from.js';
import { Translator } from '../query/translator.js';
import type { From, ObjectAlias } from '../read/aliases.js';
import { flattened, keyChunks, matchesOneOf } from '../read/key-lists.js';
import { select, whereAll } from '../read/select.js';
import { Selection } from '../read/selection.js';
import type { Context } from '../session/context.js';
import type { Subject } from '../session/faults.js';

/** Some objects, as the FROM and WHERE clauses that find them. */
export interface ObjectRows {
  readonly objects: ObjectAlias;
  readonly conditions: readonly (string | undefined)[];
}

/** The objects that the query matches. */
export interface Candidates extends ObjectRows {
  readonly translator: Translator;
  readonly operand: Operand;
}

/** Notes each table that it or a subquery reads. */
class ObservedFrom extends RowsFrom {
  readonly tables: Set<Pick<Table, 'sql'>>;
  readonly #names: { next: number };

  constructor(mapping: Mapping, names: { next: number }, tables: ObservedFrom['tables']) {
    super(mapping, names);
    this.#names = names;
    this.tables = tables;
  }

  override nested(): RowsFrom {
    return new ObservedFrom(this.mapping, this.#names, this.tables);
  }

  override table(table: Pick<Table, 'sql'>, join?: Parameters<From['table']>[1]): string {
    this.tables.add(table);
    return super.table(table, join);
  }
}

/** The table of an UPDATE or a DELETE. Not every database gives it an alias or joins, so paths become subqueries. */
export class TargetFrom extends ObservedFrom {
  readonly #target: Table;
  #tableCount = 0;

  constructor(mapping: Mapping, target: Table) {
    // No alias may hide the table's own name.
    super(mapping, { next: Number(/^t(\d{1,9})$/i.exec(target.name)?.[1] ?? -1) + 1 }, new Set());
    this.#target = target;
  }

  override get hasLeftJoin(): boolean {
    return false;
  }

  override table(): string {
    this.#tableCount++;
    return this.#target.sql;
  }

  override toString(): string {
    return this.#target.sql;
  }

  /**
   * Whether the query needed a join after all, or a subquery may read the class's own rows. Databases refuse that, or
   * show it rows that are half written.
   */
  needsList({ candidate, hasSql }: CheckedQuery): boolean {
    if (hasSql || this.#tableCount > 1) return true;
    const { mapping } = this;
    const own = mapping.hierarchy(candidate).classes.map((each) => mapping.tableOf(each));
    return [...own, ...mapping.views.map(({ table }) => table)].some((table) => this.tables.has(table));
  }
}

export class Statements {
  readonly context: Context;
  readonly request: WriteRequest;
  readonly bindings: Bindings;
  readonly parameters: Bindings['parameters'];

  constructor(context: Context, request: WriteRequest) {
    this.context = context;
    this.request = request;
    this.bindings = new Bindings(context.dialect, request.query);
    this.parameters = this.bindings.parameters;
  }

  /** The text and values of a statement that was written with `parameters`. */
  bind(marked: string): [sql: string, values: unknown[]] {
    const [sql, bound] = this.parameters.statement(marked);
    const { maxParameters } = this.context.capabilities;
    if (bound.length > maxParameters)
      throw new QueryError(`The query binds ${bound.length} values, but this database takes at most ${maxParameters}.`);
    return [sql, valuesFor(bound, this.request)];
  }

  /** Returns the number of rows that the statement matched. */
  async run(marked: string, subject: Subject): Promise<number> {
    return (await this.context.execute(...this.bind(marked), subject)).count;
  }

  candidates(from = new RowsFrom(this.context.mapping)): Candidates {
    const { context, request } = this;
    const { query, parameters, deadline } = request;
    const lengths = query.uses.map(({ form }, slot) =>
      form === 'list' ? paddedLength((parameters[slot] as unknown[]).length, context.capabilities) : 0,
    );
    const isTimed = deadline !== undefined && context.dialect.query.isInTime !== undefined;
    const { table } = context.mapping.hierarchy(query.candidate);
    const translator = new Translator(context, this.bindings, from, table, { lengths, isTimed });
    const conditions = translator.rows(query.rows);
    const operand = translator.operand(query.columns[0].value);
    return { translator, operand, objects: operand.row!, conditions };
  }

  /** The query's ORDER BY clause. */
  order({ translator }: Candidates): string {
    return orderBy(this.context, sortTerms(this.context, translator, this.request.query.ordering));
  }

  /**
   * Locks in the order of the keys, if those are known. A scan meets rows where they lie, and an update moves them, so
   * two writes of the same rows could otherwise deadlock.
   */
  async lockKnownCandidates(): Promise<void> {
    const { context, request } = this;
    if ((request.keys?.length ?? 0) < 2 || locksDatabase(context.capabilities) || context.dialect.locksScannedRows)
      return;
    const { objects, conditions } = this.candidates();
    const key = objects.key.join(', ');
    const sql = `SELECT ${key} FROM ${String(objects.from)}${whereAll(conditions)} ORDER BY ${key}`;
    await select(context, this.bind(sql), objects.hierarchy.table, objects);
  }

  /** Whether `lockHeldCandidates` would have to run the filter over the table several times. */
  get holdsMany(): boolean {
    const { capabilities, dialect, mapping } = this.context;
    const { root } = this.request.query.candidate;
    const width = mapping.hierarchy(root).key.columns.length;
    return !!dialect.locksScannedRows && keyChunks(capabilities, width, this.request.held(root)).length > 1;
  }

  /**
   * Locks and reads the candidates that the manager holds. Where an index is locked too, they must be reached by the
   * filter as the write reaches them, and not by key, or two such writes would deadlock.
   */
  lockHeldCandidates(): Promise<StoredObject[]> {
    const hidesKeys = this.context.dialect.locksScannedRows;
    return this.lockHeld(this.request.query.candidate, () => [this.candidates()], hidesKeys);
  }

  /** Locks and reads those of some objects that the manager holds. `find` is called only if it holds any. */
  async lockHeld({ root }: ClassModel, find: () => readonly ObjectRows[], hidesKeys = false): Promise<StoredObject[]> {
    const { context, parameters } = this;
    const { capabilities, dialect, mapping } = context;
    const { key, table } = mapping.hierarchy(root);
    const held = this.request.held(root).map((each) => flattened(key, each));
    const found: StoredObject[] = [];
    for (const { objects, conditions } of held.length > 0 ? find() : []) {
      const selection = new Selection(dialect);
      const read = selection.object(objects, root);
      const head = `SELECT ${String(selection)} FROM ${String(objects.from)}`;
      const maxParameters = capabilities.maxParameters - this.bind(head + whereAll(conditions))[1].length;
      for (const chunk of keyChunks({ ...capabilities, maxParameters }, key.columns.length, held)) {
        const isHeld = matchesOneOf(capabilities, parameters, key.columns, objects.key, chunk);
        const statement = this.bind(
          head + whereAll([hidesKeys ? `CASE WHEN ${isHeld} THEN 1 END = 1` : isHeld, ...conditions]),
        );
        for (const row of await select(context, statement, table, objects)) found.push(read(row)!);
      }
    }
    return found;
  }
}
