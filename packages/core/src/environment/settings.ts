import type { FactoryOptions, IsolationLevel, Observer, PersistenceManager, Warning } from '@tsdo/spec';
import { emitWarning } from '@tsdo/spec/platform';
import { rule, type OptionRules } from '@tsdo/spec/spi';
import type { Caches } from '../cache/caches.js';
import type { Listeners } from './listeners.js';
import type { Store } from '../store/store.js';
import type { Catalog } from './catalog.js';

export interface TransactionSettings {
  optimistic: boolean;
  retainValues: boolean;
  restoreValues: boolean;
  nontransactionalRead: boolean;
  nontransactionalWrite: boolean;
  isolation: IsolationLevel | undefined;
  serializeRead: boolean | undefined;
  readOnly: boolean;
}

export interface ManagerFlags {
  ignoreCache: boolean;
  multithreaded: boolean;
  supersedeDeletedInstance: boolean;
  requireCopyObjectId: boolean;
  requireTrackedSCO: boolean;
}

/** What the managers of one factory share. */
export interface Environment {
  readonly store: Store;
  /** The store is behind these, if there are any. */
  readonly caches: Caches | undefined;
  readonly catalog: Catalog;
  readonly listeners: Listeners;
  readonly readOnly: boolean;
  readonly managerDefaults: Readonly<ManagerFlags>;
  readonly transactionDefaults: Readonly<TransactionSettings>;
  /** Only these are remembered, so a manager that is never closed is still collected. */
  readonly activeTransactions: Set<{ abandon(reason: string): Promise<void> }>;
  closed: boolean;
  warn(this: void, warning: Warning): void;
  /** The manager of the scope or transaction that the caller is in. */
  currentManager(): PersistenceManager | undefined;
}

export const ISOLATION_RULE = rule.oneOf(
  'read-uncommitted',
  'read-committed',
  'repeatable-read',
  'snapshot',
  'serializable',
);

/** The options that the object runtime reads. A store adds its own. */
export const RUNTIME_OPTIONS: OptionRules = {
  classes: {
    expected: 'an array of classes',
    accepts: (value) => typeof value === 'object' && value !== null && Symbol.iterator in value,
  },
  optimistic: rule.boolean,
  retainValues: rule.boolean,
  restoreValues: rule.boolean,
  nontransactionalRead: rule.boolean,
  nontransactionalWrite: rule.boolean,
  ignoreCache: rule.boolean,
  multithreaded: rule.boolean,
  readOnly: rule.boolean,
  isolation: ISOLATION_RULE,
  cache: rule.either(rule.boolean, rule.object),
  onWarning: rule.function,
  observer: {
    expected: 'an observer, which has the method started',
    accepts: (value) => typeof (value as Observer | null)?.started === 'function',
  },
};

export function managerDefaults(options: FactoryOptions): ManagerFlags {
  return {
    ignoreCache: options.ignoreCache ?? false,
    multithreaded: options.multithreaded ?? true,
    supersedeDeletedInstance: true,
    requireCopyObjectId: true,
    requireTrackedSCO: true,
  };
}

export function transactionDefaults(options: FactoryOptions): TransactionSettings {
  return {
    optimistic: options.optimistic ?? true,
    retainValues: options.retainValues ?? true,
    restoreValues: options.restoreValues ?? true,
    nontransactionalRead: options.nontransactionalRead ?? true,
    nontransactionalWrite: options.nontransactionalWrite ?? false,
    isolation: options.isolation,
    serializeRead: undefined,
    readOnly: options.readOnly ?? false,
  };
}

/** The function that takes a factory's warnings. It never throws, as warnings are given during clean-up. */
export function warningSink({ onWarning }: Pick<FactoryOptions, 'onWarning'>): (warning: Warning) => void {
  const emit = ({ code, message }: Warning): void => emitWarning(message, code);
  return (warning) => {
    try {
      const result: unknown = (onWarning ?? emit)(warning);
      if (result instanceof Promise) result.catch(() => emit(warning));
    } catch {
      emit(warning);
    }
  };
}
