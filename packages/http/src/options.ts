import { UserError, type ManagerOptions, type PersistenceManagerFactory, type Tenant } from '@tsdo/spec';
import { checkOptions, describeValue, rule } from '@tsdo/spec/spi';

/** How errors are reported. */
export interface ErrorOptions {
  /** Is given each error that this package answers or can no longer answer. Default: prints those with a status from 500. */
  onError?: (error: unknown, status: number) => void;
}

type Awaitable<Value> = Value | Promise<Value>;

/** How requests are served. `Request` is the framework's own. */
export interface RequestOptions<Request> extends ErrorOptions {
  /**
   * Whether a request runs in a transaction. It commits before the response is sent if the status is below 400 and
   * nothing was thrown, and rolls back otherwise. Default: false.
   */
  transaction?: boolean | ((request: Request) => boolean);
  /** Gives the tenant of a request's manager. Without one, the request cannot use the classes that have tenants. */
  tenant?: (request: Request) => Awaitable<Tenant | null | undefined>;
  /** The parameters of the filters, or a function that gives them for a request. */
  filters?: ManagerOptions['filters'] | ((request: Request) => Awaitable<ManagerOptions['filters']>);
  /** Gives the settings of a request's manager, for PostgreSQL's row-level security. */
  sessionSettings?: (request: Request) => Awaitable<ManagerOptions['sessionSettings']>;
}

export type Report = NonNullable<ErrorOptions['onError']>;

/** The options of one middleware, checked and with their defaults. */
export interface Serving<Request> {
  readonly factory: PersistenceManagerFactory;
  readonly wantsTransaction: (request: Request) => boolean;
  /** Says which objects a request sees. It is left out if no option asks for that. */
  readonly managerOptions: ((request: Request) => Promise<ManagerOptions>) | undefined;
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
  checkOptions(subject, options, {
    transaction: rule.either(rule.boolean, rule.function),
    tenant: rule.function,
    sessionSettings: rule.function,
    filters: rule.either(rule.either(rule.oneOf(false), rule.object), rule.function),
    onError: rule.function,
  });
  const { transaction = false, tenant, filters, sessionSettings, onError } = options;
  const managerOptions = async (request: Request): Promise<ManagerOptions> => {
    const given = await tenant?.(request);
    return {
      tenant: given === null || given === '' ? undefined : given,
      filters: typeof filters === 'function' ? await filters(request) : filters,
      sessionSettings: await sessionSettings?.(request),
    };
  };
  return {
    factory,
    wantsTransaction: typeof transaction === 'function' ? transaction : () => transaction,
    managerOptions: tenant || sessionSettings || filters !== undefined ? managerOptions : undefined,
    report: reporterOf(subject, { onError }),
  };
}
