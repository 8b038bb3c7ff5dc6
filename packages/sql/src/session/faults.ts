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
import { splitName } from '../adapter/qualified-names.js';
import type { Column, Table } from '../mapping/tables.js';

/** What a statement does, for messages. */
export interface Subject {
  readonly action: 'read' | 'store' | 'delete';
  readonly table: Table;
}

/** The error for a fault of the database. It speaks of classes and fields as far as the fault lets it. */
export function errorFor(
  fault: Fault,
  cause: unknown,
  subject: Subject | undefined,
  tables: readonly Table[],
): PersistenceError {
  const { message, code } = cause as NodeJS.ErrnoException;
  const said = `The database said: ${message || code}`;
  const what = subject ? `Could not ${subject.action} ${subject.table.label}. ` : '';
  const fields = [
    ...new Set(faultyColumns(fault, subject?.table, tables).map(({ definition }) => definition.label)),
  ].join(' with ');
  const object = tables
    .flatMap(({ objects }) => objects)
    .find(
      ({ name, declaredName }) => fault.constraint !== undefined && [name, declaredName].includes(fault.constraint),
    );
  switch (fault.kind) {
    case 'unique':
      return new ConstraintError(
        `${what}${fields || 'Its key'} must be unique, and another object has the same value. ${said}`,
        { code: 'UNIQUE_VIOLATION', cause },
      );
    case 'foreign-key': {
      const reason =
        subject?.action === 'delete'
          ? `${fields || referrersOf(subject.table, tables) || 'Another row'} still refers to it. Remove that reference, or declare the field dependent.`
          : `${fields || 'A reference'} names an object that is not stored.`;
      return new ConstraintError(`${what}${reason} ${said}`, { code: 'FOREIGN_KEY_VIOLATION', cause });
    }
    case 'not-null':
      return new ConstraintError(`${what}${fields || 'A column'} needs a value. ${said}`, {
        code: 'NOT_NULL_VIOLATION',
        cause,
      });
    case 'check':
      return new ConstraintError(
        `${what}${object ? `The ${object.label}` : 'A check constraint'} refused it. ${said}`,
        { code: 'CHECK_VIOLATION', cause },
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

function faultyColumns(fault: Fault, written: Table | undefined, tables: readonly Table[]): readonly Column[] {
  const constraint = tables
    .flatMap(({ indexes, foreignKeys, objects }) => [...indexes, ...foreignKeys, ...objects])
    .find(({ name }) => name === fault.constraint);
  if (constraint) return constraint.columns;
  const table =
    [...(written ? [written] : []), ...tables].find(({ name }) => splitName(name)[1] === fault.table) ?? written;
  if (fault.columns) return fault.columns.flatMap((name) => table?.column(name) ?? []);
  return fault.kind === 'unique' && /^primary$|_pkey$/i.test(fault.constraint ?? '') ? (table?.primaryKey ?? []) : [];
}

function referrersOf(target: Table, tables: readonly Table[]): string {
  const keys = tables.flatMap(({ foreignKeys }) => foreignKeys).filter((key) => key.target === target);
  return [...new Set(keys.map(({ columns }) => columns[0].definition.label))].join(' or ');
}
