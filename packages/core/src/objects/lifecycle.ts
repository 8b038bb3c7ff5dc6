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
const no = null;

// prettier-ignore
const STATES =               [T,  N,  C,  D,  H,  TC, TD, ND, X,  NT,  NTD] as const;

// JDO's lifecycle. A row gives the state after an operation for each state above; `no` refuses the operation.
// JDO loads a field when it is read. Here loading is explicit, so the `load` rows stand for its `read` rows.
// prettier-ignore
const TRANSITIONS = {
  makePersistent:            [N,  N,  C,  D,  H,  N,  N,  ND, X,  NT,  NTD],
  deletePersistent:          [no, ND, X,  X,  X,  no, no, ND, X,  X,   X],
  makeTransactional:         [TC, N,  C,  D,  C,  TC, TD, ND, X,  C,   D],
  makeNontransactional:      [no, no, NT, no, H,  T,  no, no, no, NT,  NTD],
  makeTransient:             [T,  no, T,  no, T,  TC, TD, no, no, T,   no],
  commit:                    [T,  H,  H,  H,  H,  TC, TC, T,  T,  NT,  H],
  commitRetaining:           [T,  NT, NT, NT, H,  TC, TC, T,  T,  NT,  NT],
  rollback:                  [T,  T,  H,  H,  H,  TC, TC, T,  H,  NT,  H],
  rollbackRestoring:         [T,  T,  NT, NT, H,  TC, TC, T,  NT, NT,  NT],
  refreshInDatastore:        [T,  N,  C,  C,  H,  TC, TD, ND, X,  NT,  C],
  refresh:                   [T,  N,  C,  NT, H,  TC, TD, ND, X,  NT,  NT],
  evict:                     [T,  N,  H,  D,  H,  TC, TD, ND, X,  H,   NTD],
  loadInDatastore:           [T,  N,  C,  D,  C,  TC, TD, ND, X,  C,   NTD],
  load:                      [T,  N,  C,  D,  NT, TC, TD, ND, X,  NT,  NTD],
  write:                     [T,  N,  D,  D,  D,  TD, TD, no, no, D,   D],
  writeOutsideTransaction:   [T,  N,  C,  D,  NTD, TC, TD, no, no, NTD, NTD],
} satisfies Record<string, (ObjectState | null)[]>;

export type Operation = keyof typeof TRANSITIONS;

const COLUMNS = new Map<ObjectState, number>(STATES.map((state, column) => [state, column]));

/** The state after an operation. `subject` names the object for the error when the operation is refused. */
export function transition(operation: Operation, state: ObjectState, subject: { describe(): string }): ObjectState {
  const next = TRANSITIONS[operation][COLUMNS.get(state) ?? -1];
  if (next) return next;
  const action = operation.startsWith('write') ? 'A change' : `${operation}()`;
  const remedy = state.startsWith('detached') ? ' Use the object that await pm.attach(copy) gives.' : '';
  throw new UserError(`${action} is not possible for ${subject.describe()}, which is ${state}.${remedy}`, {
    code: 'INVALID_STATE',
  });
}

export function isDeletedState(state: ObjectState): boolean {
  return state === X || state === ND;
}

/** Whether the object holds nothing that a commit would store. */
export function isUnchangedState(state: ObjectState): boolean {
  return state === NT || state === H || state === C;
}
