import { UserError, type ObjectState } from '@tsdo/spec';

const T = 'transient';
const TC = 'transient-clean';
const TD = 'transient-dirty';
const N = 'persistent-new';
const C = 'persistent-clean';
const D = 'persistent-dirty';
const H = 'hollow';
const ND = 'persistent-new-deleted';
const X = 'persistent-deleted';
const NT = 'persistent-nontransactional';
const NTD = 'persistent-nontransactional-dirty';
const DC = 'detached-clean';
const DD = 'detached-dirty';
const no = null;

// prettier-ignore
const STATES =                  [T,  N,  C,  D,  H,   TC, TD, ND, X,  NT,  NTD, DC, DD] as const;

// JDO's lifecycle. A row gives the state after an operation for each state above; `no` refuses the operation.
// JDO loads a field when it is read. Here loading is explicit, so the `load` rows stand for its `read` rows.
// prettier-ignore
const TRANSITIONS = {
  makePersistent:               [N,  N,  C,  D,  H,   N,  N,  ND, X,  NT,  NTD, no, no],
  deletePersistent:             [no, ND, X,  X,  X,   no, no, ND, X,  X,   X,   no, no],
  makeTransactional:            [TC, N,  C,  D,  C,   TC, TD, ND, X,  C,   D,   no, no],
  makeNontransactional:         [no, no, NT, no, H,   T,  no, no, no, NT,  NTD, no, no],
  makeTransient:                [T,  no, T,  no, T,   TC, TD, no, no, T,   no,  no, no],
  commit:                       [T,  H,  H,  H,  H,   TC, TC, T,  T,  NT,  H,   DC, DD],
  commitRetaining:              [T,  NT, NT, NT, H,   TC, TC, T,  T,  NT,  NT,  DC, DD],
  rollback:                     [T,  T,  H,  H,  H,   TC, TC, T,  H,  NT,  H,   DC, DD],
  rollbackRestoring:            [T,  T,  NT, NT, H,   TC, TC, T,  NT, NT,  NT,  DC, DD],
  refreshInDatastore:           [T,  N,  C,  C,  H,   TC, TD, ND, X,  NT,  C,   no, no],
  refresh:                      [T,  N,  C,  NT, H,   TC, TD, ND, X,  NT,  NT,  no, no],
  evict:                        [T,  N,  H,  D,  H,   TC, TD, ND, X,  H,   NTD, DC, DD],
  loadInDatastore:              [T,  N,  C,  D,  C,   TC, TD, ND, X,  C,   NTD, no, no],
  load:                         [T,  N,  C,  D,  NT,  TC, TD, ND, X,  NT,  NTD, no, no],
  write:                        [T,  N,  D,  D,  D,   TD, TD, no, no, D,   D,   DD, DD],
  writeOutsideTransaction:      [T,  N,  C,  D,  NTD, TC, TD, no, no, NTD, NTD, DD, DD],
  detachCopy:                   [no, N,  C,  D,  H,   no, no, no, no, NT,  NTD, no, no],
  detachCopyOutsideTransaction: [no, no, no, no, H,   no, no, no, no, NT,  no,  no, no],
  attach:                       [no, N,  C,  D,  H,   no, no, no, no, NT,  NTD, DC, DD],
} satisfies Record<string, (ObjectState | null)[]>;

export type Operation = keyof typeof TRANSITIONS;

const COLUMNS = new Map<ObjectState, number>(STATES.map((state, column) => [state, column]));

/** What messages call the rows that are not named after a method. */
const ACTIONS: Partial<Record<Operation, string>> = {
  load: 'retrieve()',
  write: 'A change',
  writeOutsideTransaction: 'A change',
  detachCopyOutsideTransaction: 'detachCopy()',
};

/** The state after an operation. `subject` names the object for the error when the operation is refused. */
export function transition(operation: Operation, state: ObjectState, subject: { describe(): string }): ObjectState {
  const next = TRANSITIONS[operation][COLUMNS.get(state)!];
  if (next) return next;
  const action = ACTIONS[operation] ?? `${operation}()`;
  const message = `${action} is not possible for ${subject.describe()}, which is ${state}.`;
  throw new UserError(message + remedyFor(operation, state), { code: 'INVALID_STATE' });
}

function remedyFor(operation: Operation, state: ObjectState): string {
  if (state === DC || state === DD) return ' Use the object that await pm.attach(copy) gives.';
  if (isDeletedState(state)) return '';
  if (operation === 'attach') return ' It takes what pm.detachCopy() gave; a new object is stored by makePersistent().';
  return state.startsWith('persistent') || state === TD ? ' Commit its changes or roll them back first.' : '';
}

export function isDeletedState(state: ObjectState): boolean {
  return state === X || state === ND;
}

/** Whether the object holds nothing that a commit would store. */
export function isUnchangedState(state: ObjectState): boolean {
  return state === NT || state === H || state === C;
}
