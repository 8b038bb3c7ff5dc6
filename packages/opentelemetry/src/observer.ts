import {
  context,
  SpanKind,
  SpanStatusCode,
  trace,
  type Attributes,
  type Context,
  type Meter,
  type Span,
  type Tracer,
} from '@opentelemetry/api';
import type { Activity, DatabaseSystem, Observation, Observer, Outcome, PersistenceManagerFactory } from '@tsdo/spec';
import { databaseAttributes, errorAttributes, operationOf, parameterAttributes, poolNameOf } from './conventions.js';
import { durationsOf, observeFactory, type Durations } from './metrics.js';

/** A batch's statement can be megabytes of placeholders. */
const MAX_SQL = 4096;

interface Traced extends Observation {
  /** Where the spans of its parts belong. */
  readonly context?: Context;
}

export class TelemetryObserver implements Observer {
  readonly #tracer: Tracer;
  readonly #meter: Meter;
  readonly #durations: Durations;
  readonly #showsParameters: boolean;
  readonly #databases = new Map<string, Attributes>();

  constructor(tracer: Tracer, meter: Meter, showsParameters: boolean) {
    this.#tracer = tracer;
    this.#meter = meter;
    this.#durations = durationsOf(meter);
    this.#showsParameters = showsParameters;
  }

  opened(factory: PersistenceManagerFactory): () => void {
    const { system } = factory.getStoreManager().getDatabaseAdapter();
    return observeFactory(this.#meter, factory, (url) => this.#pool(url, system));
  }

  started(activity: Activity, parent: Traced | undefined): Traced {
    const start = performance.now();
    const seconds = (): number => (performance.now() - start) / 1000;
    if (activity.kind === 'acquire')
      return { end: () => this.#durations.acquire.record(seconds(), this.#pool(activity.url, activity.system)) };
    const around = parent?.context ?? context.active();
    if (activity.kind === 'statement') return this.#statement(activity, around, seconds);
    const attributes = activity.kind === 'transaction' ? { 'tsdo.transaction.isolation': activity.isolation } : {};
    const span = this.#tracer.startSpan(`tsdo.${activity.kind}`, { attributes }, around);
    return {
      context: trace.setSpan(around, span),
      end: (outcome) => {
        if (outcome.status) {
          const status = { 'tsdo.transaction.status': outcome.status };
          span.setAttributes(status);
          this.#durations.transaction.record(seconds(), status);
        }
        endSpan(span, outcome);
      },
    };
  }

  #statement(
    { url, system, sql, parameters, table }: Activity & { kind: 'statement' },
    around: Context,
    seconds: () => number,
  ): Traced {
    const operation = operationOf(sql);
    const summary = [operation, table].filter(Boolean).join(' ');
    const common = {
      ...this.#database(url, system),
      ...(operation && { 'db.operation.name': operation }),
      ...(table && { 'db.collection.name': table }),
    };
    const attributes = {
      ...common,
      'db.query.text': sql.slice(0, MAX_SQL),
      ...(this.#showsParameters && parameterAttributes(parameters)),
    };
    const span = this.#tracer.startSpan(summary || 'statement', { kind: SpanKind.CLIENT, attributes }, around);
    return {
      end: (outcome) => {
        if (operation === 'SELECT' && outcome.rows !== undefined)
          span.setAttribute('db.response.returned_rows', outcome.rows);
        this.#durations.statement.record(seconds(), { ...common, ...endSpan(span, outcome) });
      },
    };
  }

  #database(url: string, system: DatabaseSystem): Attributes {
    if (!this.#databases.has(url)) this.#databases.set(url, databaseAttributes(url, system));
    return this.#databases.get(url)!;
  }

  #pool(url: string, system: DatabaseSystem): Attributes {
    return { 'db.client.connection.pool.name': poolNameOf(this.#database(url, system)) };
  }
}

/** Gives the attributes of the error, if there was one. */
function endSpan(span: Span, { error }: Outcome): Attributes {
  const attributes = error === undefined ? {} : errorAttributes(error);
  if (error !== undefined)
    span.setAttributes(attributes).setStatus({ code: SpanStatusCode.ERROR, message: String(attributes['error.type']) });
  span.end();
  return attributes;
}
