import { UserError, type PersistenceManagerFactory } from '@tsdo/spec';
import { checkOptions, describeValue, rule } from '@tsdo/spec/spi';

/** How errors are reported. */
export interface ErrorOptions {
  /** Is given each error that this package answers or can no longer answer. Default: prints those with a status from 500. */
  onError?: (error: unknown, status: number) => void;
}

/** How requests are served. `Request` is the framework's own. */
export interface RequestOptions<Request> extends ErrorOptions {
  /**
   * Whether a request runs in a transaction. It commits before the response is sent if the status is below 400 and
   * nothing was thrown, and rolls back otherwise. Default: false.
   */
  transaction?: boolean | ((request: Request) => boolean);
}

export type Report = NonNullable<ErrorOptions['onError']>;

/** The options of one middleware, checked and with their defaults. */
export interface Serving<Request> {
  readonly factory: PersistenceManagerFactory;
  readonly wantsTransaction: (request: Request) => boolean;
  readonly report: Report;
}

export function reporterOf(subject: string, options: ErrorOptions = {}): Report {
  checkOptions(subject, options, { onError: rule.function });
  const { onError = (error, status) => void (status >= 500 && console.error(error)) } = options;
  return (error, status) => {
    try {
      onError(error, status);
    } catch (failure) {
      console.error(failure);
    }
  };
}

export function servingOf<Request>(
  subject: string,
  factory: PersistenceManagerFactory,
  options: RequestOptions<Request> = {},
): Serving<Request> {
  if (typeof factory?.scope !== 'function')
    throw new UserError(`${subject} takes a PersistenceManagerFactory, not ${describeValue(factory)}.`);
  checkOptions(subject, options, { transaction: rule.either(rule.boolean, rule.function), onError: rule.function });
  const { transaction = false, onError } = options;
  return {
    factory,
    wantsTransaction: typeof transaction === 'function' ? transaction : () => transaction,
    report: reporterOf(subject, { onError }),
  };
}
