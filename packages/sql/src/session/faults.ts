import {
  ConnectionError,
  ConstraintError,
  DataStoreError,
  DeadlockError,
  OptimisticConflictError,
  QueryError,
  SchemaError,
  TimeoutError,
  ValidationError,
  type PersistenceError,
} from '@tsdo/spec';
import type { Fault } from '../adapter/contract.js';
import { keysTo, violationOf, type KnownTables, type Subject } from './violations.js';

export type { Subject };

const NO_TABLES: KnownTables = { tables: [], liveIndexes: new Map() };

/** The error for a fault of the database. It speaks of classes and fields as far as the fault lets it. */
export function errorFor(fault: Fault, cause: unknown, subject?: Subject, known = NO_TABLES): PersistenceError {
  const { message, code } = cause as NodeJS.ErrnoException;
  const said = `The database said: ${message || code}`;
  const what = subject ? `Could not ${subject.action} ${subject.table.label}. ` : '';
  const { labels, object, details } = violationOf(fault, subject, known);
  const fields = labels.join(' with ').replace(/^the /, 'The ');
  switch (fault.kind) {
    case 'unique':
      return new ConstraintError(
        `${what}${fields || 'Its key'} must be unique, and another object has the same value. ${said}`,
        { code: 'UNIQUE_VIOLATION', cause, ...details },
      );
    case 'foreign-key': {
      const reason =
        subject?.action === 'delete'
          ? `${fields || referrersOf(subject.table, known) || 'Another row'} still refers to it. Remove that reference, or declare the field dependent.`
          : `${fields || 'A reference'} names an object that is not stored.`;
      return new ConstraintError(`${what}${reason} ${said}`, { code: 'FOREIGN_KEY_VIOLATION', cause, ...details });
    }
    case 'not-null':
      return new ConstraintError(`${what}${fields || 'A column'} needs a value. ${said}`, {
        code: 'NOT_NULL_VIOLATION',
        cause,
        ...details,
      });
    case 'check':
      return new ConstraintError(
        `${what}${object ? `The ${object.label}` : 'A check constraint'} refused it. ${said}`,
        { code: 'CHECK_VIOLATION', cause, ...details },
      );
    case 'value':
      return new ValidationError(`${what}${fields || 'A value'} does not fit its column. ${said}`, { cause });
    case 'deadlock':
      return new DeadlockError(`${what}The transaction was ended to break a deadlock. Run it again. ${said}`, {
        cause,
      });
    case 'serialization':
      return new OptimisticConflictError(`${what}The transaction conflicts with another. Run it again. ${said}`, [], {
        cause,
      });
    case 'timeout':
      return new TimeoutError(`${what}A lock or statement took too long. ${said}`, { cause });
    case 'connection':
      return new ConnectionError(`${what}The connection to the database failed: ${message || code}`, { cause });
    case 'schema':
      return new SchemaError(`${what}A table or column is missing; schema: 'create' adds it. ${said}`, { cause });
    case 'limit':
      return new QueryError(
        `${what}The query passes a limit of this database: ${fault.limit ?? message}. Use shorter paths, or fewer variables and subqueries that depend on each other.`,
        { cause },
      );
    case 'other':
      return new DataStoreError(`${what}${said}`, { cause });
  }
}

function referrersOf(target: Subject['table'], { tables }: KnownTables): string {
  return [...new Set(keysTo(target, tables).map(({ columns }) => columns[0].definition.label))].join(' or ');
}
