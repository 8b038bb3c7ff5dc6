import type { Eventually, NativeQuery, NativeRequest, NativeResult, NativeSession, Signal } from '@tsdo/core';
import type { QueryPlan } from '@tsdo/spec';
import { locksDatabase } from '../adapter/capabilities.js';
import type { Mapping } from '../mapping/mapping.js';
import { planOf } from '../query/session.js';
import type { Context } from '../session/context.js';
import { bindStatement } from './binding.js';
import { objectsByName, wholeObjects, type WholeObjects } from './objects.js';
import { plainRows } from './rows.js';
import { NativeStatement } from './statement.js';

type ContextFor = (needsTransaction: boolean, signal?: Signal) => Eventually<Context>;

export class SqlNativeSession implements NativeSession {
  readonly #schema: { readonly mapping: Mapping };
  readonly #context: ContextFor;

  constructor(schema: { readonly mapping: Mapping }, context: ContextFor) {
    this.#schema = schema;
    this.#context = context;
  }

  compile(query: NativeQuery): readonly string[] {
    return NativeStatement.of(this.#schema.mapping, query).parameters;
  }

  async run(request: NativeRequest): Promise<NativeResult> {
    const { context, statement, whole, bound } = await this.#prepare(request);
    const result = await context.execute(...bound);
    if (whole) return whole.read(result.rows);
    if (request.givesObjects) return objectsByName(context.mapping, statement, request.model!, result);
    return plainRows(context.dialect, statement, result);
  }

  async explain(request: NativeRequest): Promise<Omit<QueryPlan, 'toString'>> {
    const { context, bound } = await this.#prepare(request);
    return planOf(context, bound);
  }

  async #prepare(
    request: NativeRequest,
  ): Promise<{ context: Context; statement: NativeStatement; whole?: WholeObjects; bound: [string, unknown[]] }> {
    const { model, givesObjects, inTransaction, lock, signal, parameters } = request;
    const { locks } = NativeStatement.of(this.#schema.mapping, request);
    const reading = await this.#context(false, signal);
    // Where a transaction shuts out all others, one is not started for a query that can only read.
    const joins = locks || !locksDatabase(reading.capabilities) || reading.dialect.query.hasSideEffects;
    const context = lock || (inTransaction && joins) ? await this.#context(true, signal) : reading;
    const statement = NativeStatement.of(context.mapping, request);
    // No lock can be added to another's statement, so objects that need one are read again by their keys.
    const whole = givesObjects && (!lock || model!.view) ? wholeObjects(context, statement, model!) : undefined;
    return {
      context,
      statement,
      whole,
      bound: bindStatement(context, statement, parameters, whole?.replaced ?? new Map()),
    };
  }
}
