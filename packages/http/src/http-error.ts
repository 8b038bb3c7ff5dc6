import { ConstraintError, PersistenceError, ValidationError, type ErrorCode } from '@tsdo/spec';

/** What a client may be told of an error. It holds no SQL, no table name and nothing that the database said. */
export interface HttpError {
  readonly status: 404 | 409 | 422 | 500 | 503;
  readonly body: {
    readonly code: ErrorCode | 'INTERNAL';
    readonly message: string;
    /** The names of the fields that were refused. */
    readonly fields?: readonly string[];
  };
}

const NOT_FOUND = 'What was asked for does not exist.';
const CONFLICT = 'Another request changed the same data. Try again.';
const INVALID = 'A value is missing or not valid.';
const UNAVAILABLE = 'The service is not available at the moment. Try again later.';

const ANSWERS: Partial<Record<ErrorCode, readonly [HttpError['status'], string]>> = {
  OBJECT_NOT_FOUND: [404, NOT_FOUND],
  INVALID_OBJECT_ID: [404, NOT_FOUND],
  OPTIMISTIC_CONFLICT: [409, CONFLICT],
  DEADLOCK: [409, CONFLICT],
  UNIQUE_VIOLATION: [409, 'A value that must be unique is taken.'],
  DUPLICATE_IDENTITY: [409, 'A value that must be unique is taken.'],
  FOREIGN_KEY_VIOLATION: [409, 'The change does not fit the data that is related to it.'],
  INVALID_VALUE: [422, INVALID],
  INVALID_CURSOR: [422, 'The cursor is not valid. Start from the first page.'],
  NOT_NULL_VIOLATION: [422, INVALID],
  CHECK_VIOLATION: [422, INVALID],
  WRONG_TENANT: [422, INVALID],
  TIMEOUT: [503, UNAVAILABLE],
  CONNECTION: [503, UNAVAILABLE],
  CLOSED: [503, UNAVAILABLE],
  COMMIT_UNKNOWN: [503, 'The change may or may not have been stored. Look before trying again.'],
};

export const INTERNAL_ERROR: HttpError = { status: 500, body: { code: 'INTERNAL', message: 'Something went wrong.' } };
export const SHUTTING_DOWN: HttpError = { status: 503, body: { code: 'CLOSED', message: UNAVAILABLE } };

/** The answer to one of TSDO's errors, and `undefined` for any other. A fault of the program itself is a 500. */
export function toHttpError(error: unknown): HttpError | undefined {
  if (!(error instanceof PersistenceError)) return undefined;
  const { code, cause } = error;
  if (code === 'ROLLBACK_ONLY') return toHttpError(cause) ?? INTERNAL_ERROR;
  const answer = ANSWERS[code];
  if (!answer) return INTERNAL_ERROR;
  const fields = fieldsOf(error);
  if (fields.length === 0) return { status: answer[0], body: { code, message: answer[1] } };
  // The error's own message may quote the value.
  const message = code === 'INVALID_VALUE' ? `${INVALID} See ${fields.slice(0, 10).join(', ')}.` : answer[1];
  return { status: answer[0], body: { code, message, fields } };
}

function fieldsOf(error: PersistenceError): readonly string[] {
  if (error instanceof ConstraintError) return error.fields;
  return error instanceof ValidationError ? [...new Set(error.issues.map(({ field }) => field))] : [];
}
