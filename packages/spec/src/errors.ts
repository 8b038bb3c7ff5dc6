/** What went wrong. The same fault has the same code on every database; `docs/errors.md` explains each. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_MODEL'
  | 'INVALID_OPTION'
  | 'INVALID_FILE'
  | 'INVALID_OBJECT_ID'
  | 'INVALID_STATE'
  | 'NOT_PERSISTENT_CLASS'
  | 'UNDECLARED_PROPERTY'
  | 'WRONG_MANAGER'
  | 'DUPLICATE_IDENTITY'
  | 'REFERENCE_CYCLE'
  | 'NO_TRANSACTION'
  | 'TRANSACTION_ACTIVE'
  | 'ROLLBACK_ONLY'
  | 'READ_ONLY'
  | 'NO_SCOPE'
  | 'NO_TENANT'
  | 'WRONG_TENANT'
  | 'NO_FILTER_VALUE'
  | 'CONCURRENT_USE'
  | 'CLOSED'
  | 'SEVERAL_FAILURES'
  | 'NOT_LOADED'
  | 'INVALID_QUERY'
  | 'INVALID_CURSOR'
  | 'QUERY_CANCELLED'
  | 'INVALID_VALUE'
  | 'DATASTORE'
  | 'OBJECT_NOT_FOUND'
  | 'UNIQUE_VIOLATION'
  | 'FOREIGN_KEY_VIOLATION'
  | 'NOT_NULL_VIOLATION'
  | 'CHECK_VIOLATION'
  | 'OPTIMISTIC_CONFLICT'
  | 'DEADLOCK'
  | 'TIMEOUT'
  | 'CONNECTION'
  | 'COMMIT_UNKNOWN'
  | 'SCHEMA_MISMATCH'
  | 'MIGRATION_FAILED'
  | 'DATA_LOSS'
  | 'NEWER_FORMAT';

/** What every error accepts beside its message. */
export interface ErrorDetails {
  code?: ErrorCode;
  cause?: unknown;
}

const KIND = Symbol.for('tsdo.errorKind');

type ErrorClass = abstract new (...args: never[]) => PersistenceError;

/** Names a class in a way that survives minifiers and is shared by every copy of this package. */
function brand(errorClass: ErrorClass, name: string, code: ErrorCode): void {
  Object.defineProperty(errorClass.prototype, 'name', { value: name, writable: true, configurable: true });
  Object.defineProperty(errorClass.prototype, KIND, { value: { name, code } });
}

type Branded = { [KIND]: { name: string; code: ErrorCode } };

/** The base of every error that TSDO raises. */
export class PersistenceError extends Error {
  readonly code: ErrorCode;

  constructor(message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = details.code ?? (this as unknown as Branded)[KIND].code;
  }

  /** Lets `instanceof` recognise errors raised through another copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    if (!(value instanceof Error) || !Object.hasOwn(this.prototype, KIND)) return false;
    const { name } = (this.prototype as unknown as Branded)[KIND];
    for (let link: object | null = value; link; link = Object.getPrototypeOf(link) as object | null) {
      if (Object.hasOwn(link, KIND) && (link as Branded)[KIND].name === name) return true;
    }
    return false;
  }
}

/** The program asked for something that cannot be done. Running it again will not help. */
export class UserError extends PersistenceError {
  /** For an `…All` method: the error of each element that failed. */
  declare readonly failures?: readonly { readonly object: unknown; readonly error: unknown }[];

  constructor(message: string, details: ErrorDetails & Pick<UserError, 'failures'> = {}) {
    super(message, details);
    if (details.failures) this.failures = details.failures;
  }
}

/** A field or collection was read before it was loaded. */
export class NotLoadedError extends UserError {
  readonly className: string;
  readonly field: string;

  constructor(className: string, field: string, remedy = `Load it first: await pm.retrieve(object, '${field}').`) {
    super(`${className}.${field} is not loaded. ${remedy}`);
    this.className = className;
    this.field = field;
  }
}

/** Where in a query's text a fault lies, and the name that was probably meant. */
export interface QueryErrorDetails extends ErrorDetails {
  text?: string;
  position?: number;
  suggestion?: string;
}

/** A query does not compile, or its parameters do not fit it. */
export class QueryError extends UserError {
  /** The offset of the fault in the text, counted from 0. */
  readonly position: number | undefined;
  /** The faulty line, and under it a line with a caret at the fault. */
  readonly caret: string | undefined;
  /** The known name nearest to a misspelt one. */
  readonly suggestion: string | undefined;

  constructor(message: string, details: QueryErrorDetails = {}) {
    const { text, position, suggestion } = details;
    const caret = text === undefined || position === undefined ? undefined : caretAt(text, position);
    const hint = suggestion === undefined ? '' : ` Did you mean '${suggestion}'?`;
    super(`${message}${hint}${caret === undefined ? '' : `\nAt position ${position}:\n${caret}`}`, details);
    this.position = position;
    this.caret = caret;
    this.suggestion = suggestion;
  }
}

function caretAt(text: string, position: number): string {
  const lineStart = position === 0 ? 0 : text.lastIndexOf('\n', position - 1) + 1;
  const start = Math.max(lineStart, position - 80);
  const line = text.slice(start, position + 80).split(/\r?\n/, 1)[0];
  return `${line.replaceAll('\t', ' ')}\n${' '.repeat(position - start)}^`;
}

/** What is wrong with one value. */
export interface ValidationIssue {
  /** The field's name, or a path such as `address.city`. */
  readonly field: string;
  readonly message: string;
}

/** A message about one field starts with its label, such as `User.email`, or with its converter. */
const LABEL = /^(?:The converter of )?[^\s.]+\.(\S+) /;

/** A value is of the wrong kind, its column cannot hold it exactly, or its validator refused it. */
export class ValidationError extends UserError {
  /** Every bad field that was found. It is empty if the value is not that of a field. */
  readonly issues: readonly ValidationIssue[];

  constructor(message: string, details: ErrorDetails & { issues?: readonly ValidationIssue[] } = {}) {
    super(message, details);
    const field = LABEL.exec(message)?.[1];
    this.issues = details.issues ?? (field ? [{ field, message }] : []);
  }
}

/** The database refused or failed. */
export class DataStoreError extends PersistenceError {}

/** No stored object has the identity that was asked for. */
export class ObjectNotFoundError extends DataStoreError {}

/** Where a constraint is, as far as the database tells. */
export interface ConstraintDetails {
  className?: string;
  fields?: readonly string[];
  constraint?: string;
}

/** A unique, foreign-key, not-null or check constraint refused a write. */
export class ConstraintError extends DataStoreError {
  /** The class that has `fields`. For a foreign key, that is the class that refers. */
  readonly className: string | undefined;
  /** The fields that the constraint covers, such as `email` or `address.city`. Empty if they are not known. */
  readonly fields: readonly string[];
  /** The name that the model gives the constraint, or else its name in the database. */
  readonly constraint: string | undefined;

  constructor(message: string, details: ErrorDetails & ConstraintDetails = {}) {
    super(message, details);
    this.className = details.className;
    this.fields = details.fields ?? [];
    this.constraint = details.constraint;
  }
}

/** Another transaction changed or deleted objects after this one read them. */
export class OptimisticConflictError extends DataStoreError {
  /** Every object whose check failed. */
  declare readonly objects: readonly object[];

  constructor(message: string, objects: readonly object[], details?: ErrorDetails) {
    super(message, details);
    // Not enumerable, so that logging the error does not print whole object graphs.
    Object.defineProperty(this, 'objects', { value: objects });
  }
}

/** The database ended this transaction so that another could go on. It can be run again. */
export class DeadlockError extends DataStoreError {}

/** A connection, lock or statement took longer than allowed. */
export class TimeoutError extends DataStoreError {}

/** The database cannot be reached, or the connection broke. */
export class ConnectionError extends DataStoreError {}

/** The connection broke during COMMIT, so the transaction may or may not be stored. */
export class CommitUnknownError extends DataStoreError {}

/** The tables do not match the model. */
export class SchemaError extends DataStoreError {}

brand(PersistenceError, 'PersistenceError', 'DATASTORE');
brand(UserError, 'UserError', 'INVALID_ARGUMENT');
brand(NotLoadedError, 'NotLoadedError', 'NOT_LOADED');
brand(QueryError, 'QueryError', 'INVALID_QUERY');
brand(ValidationError, 'ValidationError', 'INVALID_VALUE');
brand(DataStoreError, 'DataStoreError', 'DATASTORE');
brand(ObjectNotFoundError, 'ObjectNotFoundError', 'OBJECT_NOT_FOUND');
brand(ConstraintError, 'ConstraintError', 'CHECK_VIOLATION');
brand(OptimisticConflictError, 'OptimisticConflictError', 'OPTIMISTIC_CONFLICT');
brand(DeadlockError, 'DeadlockError', 'DEADLOCK');
brand(TimeoutError, 'TimeoutError', 'TIMEOUT');
brand(ConnectionError, 'ConnectionError', 'CONNECTION');
brand(CommitUnknownError, 'CommitUnknownError', 'COMMIT_UNKNOWN');
brand(SchemaError, 'SchemaError', 'SCHEMA_MISMATCH');
