import type { Attributes, BatchObservableCallback, Histogram, Meter } from '@opentelemetry/api';
import type { PersistenceManagerFactory } from '@tsdo/spec';

const SECONDS = { unit: 's', advice: { explicitBucketBoundaries: [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10] } };

export interface Durations {
  readonly statement: Histogram;
  readonly acquire: Histogram;
  readonly transaction: Histogram;
}

export function durationsOf(meter: Meter): Durations {
  const histogram = (name: string, description: string): Histogram =>
    meter.createHistogram(name, { ...SECONDS, description });
  return {
    statement: histogram('db.client.operation.duration', 'How long statements take.'),
    acquire: histogram('db.client.connection.wait_time', 'How long it takes to get a connection.'),
    transaction: histogram('tsdo.transaction.duration', 'How long transactions stay open.'),
  };
}

/** Reports a factory's pools and caches at each collection. Gives a function that stops it. */
export function observeFactory(
  meter: Meter,
  factory: PersistenceManagerFactory,
  poolAttributes: (url: string) => Attributes,
): () => void {
  const level = (name: string, unit: string) => meter.createObservableUpDownCounter(name, { unit });
  const total = (name: string, unit: string) => meter.createObservableCounter(name, { unit });
  const pools = {
    count: level('db.client.connection.count', '{connection}'),
    max: level('db.client.connection.max', '{connection}'),
    waiting: level('db.client.connection.pending_requests', '{request}'),
    timeouts: total('db.client.connection.timeouts', '{timeout}'),
  };
  const caches = {
    hits: total('tsdo.cache.hits', '{hit}'),
    misses: total('tsdo.cache.misses', '{miss}'),
    evictions: total('tsdo.cache.evictions', '{entry}'),
    size: level('tsdo.cache.size', '{entry}'),
  };
  const collect: BatchObservableCallback = (result) => {
    const statistics = factory.getStatistics();
    for (const pool of [statistics.pool, ...statistics.replicas]) {
      const attributes = poolAttributes(pool.url);
      result.observe(pools.count, pool.inUse, { ...attributes, 'db.client.connection.state': 'used' });
      result.observe(pools.count, pool.idle, { ...attributes, 'db.client.connection.state': 'idle' });
      for (const figure of ['max', 'waiting', 'timeouts'] as const)
        result.observe(pools[figure], pool[figure], attributes);
    }
    for (const name of ['statements', 'objects', 'queries'] as const) {
      const attributes = { ...poolAttributes(statistics.pool.url), 'tsdo.cache.name': name };
      for (const figure of ['hits', 'misses', 'evictions', 'size'] as const)
        result.observe(caches[figure], statistics[name][figure], attributes);
    }
  };
  const instruments = [...Object.values(pools), ...Object.values(caches)];
  meter.addBatchObservableCallback(collect, instruments);
  return () => meter.removeBatchObservableCallback(collect, instruments);
}
