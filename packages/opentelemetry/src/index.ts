import { metrics, trace, type MeterProvider, type TracerProvider } from '@opentelemetry/api';
import type { Observer } from '@tsdo/spec';
import { checkOptions, rule } from '@tsdo/spec/spi';
import { TelemetryObserver } from './observer.js';

/** What is recorded, and where it goes. */
export interface OpenTelemetryOptions {
  /** Default: the global one. */
  tracerProvider?: TracerProvider;
  /** Default: the global one, which must have been set by now. */
  meterProvider?: MeterProvider;
  /** Whether spans hold the values of parameters, which may be personal data. Default: false. */
  parameters?: boolean;
}

const SCOPE = '@tsdo/opentelemetry';
const OPTIONS = { tracerProvider: rule.object, meterProvider: rule.object, parameters: rule.boolean };

/** For the option `observer`: spans for transactions, flushes and statements, and metrics for the pools and caches. */
export function openTelemetry(options: OpenTelemetryOptions = {}): Observer {
  checkOptions('openTelemetry()', options, OPTIONS);
  const { tracerProvider = trace, meterProvider = metrics, parameters = false } = options;
  return new TelemetryObserver(tracerProvider.getTracer(SCOPE), meterProvider.getMeter(SCOPE), parameters);
}
