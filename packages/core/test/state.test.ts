import { describe, expect, it } from 'vitest';
import { ChangeSet } from '../src/state/change-set.js';
import { PersistenceContext } from '../src/state/persistence-context.js';
import { TransactionState } from '../src/state/transaction-state.js';
import { UndoLog } from '../src/state/undo-log.js';

const root = { name: 'Animal' };
root.root = root;
const subclass = { name: 'Dog', root };
const valueOf = (field, changed = false) => ({ field, memberships: 0, hasChanged: () => changed });
const objectOf = (key, ...values) => ({
  model: subclass,
  key,
  loaded: true,
  memberships: 0,
  comparedValues: () => values,
  dropBookkeeping() {},
});

describe('the persistence context', () => {
  it('has one object for a key in a whole hierarchy, in whatever order the keys come', () => {
    const context = new PersistenceContext();
    const objects = [2, 5, 1, 'text', [1, 'a']].map((key) => objectOf(key));
    objects.forEach((each) => context.addStored(each));
    expect(objects.map(({ key }) => context.get(root, structuredClone(key)))).toEqual(objects);
    context.remove(objects[1]);
    expect([context.get(subclass, 5), context.all().length]).toEqual([undefined, 4]);
  });

  it('compares only the values of the fields that are asked for', () => {
    const context = new PersistenceContext();
    const values = [valueOf('a', true), valueOf('a'), valueOf('b', true)];
    values.forEach((each) => context.startComparing(each));
    expect(context.changedValues((field) => field === 'b')).toEqual([values[2]]);
    context.stopComparing(values[2]);
    expect(context.changedValues()).toEqual([values[0]]);
  });

  it('weakens only what entered while a stream was open, and was neither pinned nor refused', () => {
    const context = new PersistenceContext();
    const value = valueOf('a', true);
    const [earlier, streamed, pinned, refused] = [objectOf(1), objectOf(2, value), objectOf(3), objectOf(4)];
    context.addStored(earlier);
    context.openStream();
    for (const each of [streamed, pinned, refused]) context.addStored(each);
    context.startComparing(value);
    context.pin(pinned);
    context.weakenStreamed((each) => each !== refused);
    expect([context.weaklyHeld(), context.get(root, 2), context.changedValues()]).toEqual([[streamed], streamed, []]);
    context.strengthen(streamed);
    expect([context.weaklyHeld(), context.changedValues()]).toEqual([[], [value]]);
    context.closeStream();
    context.weakenStreamed(() => true);
    expect(context.weaklyHeld()).toEqual([]);
  });
});

describe('the change set', () => {
  it('knows the hierarchies that it concerns, and which may lose objects', () => {
    const changes = new ChangeSet();
    const [changed, deleted] = [objectOf(1), objectOf(2)];
    changes.add(changed);
    expect([[...changes.roots], changes.mayHaveUnreachable]).toEqual([[[root, false]], false]);
    changes.addDeletion(deleted);
    changes.add(changed);
    expect([[...changes.roots], changes.objects, changes.deletions]).toEqual([
      [[root, true]],
      [changed, deleted],
      [deleted],
    ]);
  });

  it('keeps the key field of an orphan that is noted again', () => {
    const changes = new ChangeSet();
    const orphan = objectOf(1);
    changes.addOrphan(orphan, 'owner');
    changes.addOrphan(orphan);
    expect([...changes.orphans]).toEqual([[orphan, 'owner']]);
  });

  it('leaves nothing behind for the next', () => {
    const [first, second, object] = [new ChangeSet(), new ChangeSet(), objectOf(1)];
    first.add(object);
    first.discard();
    expect(second.has(object)).toBe(false);
    second.add(object);
    expect(second.objects).toEqual([object]);
  });
});

describe('the state of a transaction', () => {
  it('keeps the first failure, until a rollback that also hands over the conflicts', () => {
    const state = new TransactionState();
    const object = objectOf(1);
    state.fail('first');
    state.fail('second');
    state.noteConflict(object);
    expect(state.failure).toBe('first');
    expect([state.rollbackTo(0), state.failure, state.rollbackTo(0)]).toEqual([[object], undefined, []]);
  });

  it('takes a change to either side of a relation for both', () => {
    const state = new TransactionState();
    const storing = {};
    state.noteRelationChange({ mappedBy: storing });
    expect([state.hasChangedRelation(storing), state.hasChangedRelation({})]).toEqual([true, false]);
  });

  it('remembers the versions of deleted keys by hierarchy', () => {
    const state = new TransactionState();
    state.noteDeletedVersion(subclass, [1, 'a'], 4);
    expect([state.deletedVersion(root, [1, 'a']), state.deletedVersion(root, [1, 'b'])]).toEqual([4, undefined]);
  });
});

describe('the undo log', () => {
  it('undoes in reverse, back to a mark, and never uses a level twice', () => {
    const log = new UndoLog();
    const [undone, levels] = [[], [log.level]];
    log.record(() => undone.push('a'));
    const position = log.mark();
    levels.push(log.level);
    for (const name of 'bc') log.record(() => undone.push(name));
    log.rollbackTo(position);
    expect(undone).toEqual(['c', 'b']);
    expect(new Set([...levels, log.level, new UndoLog().level]).size).toBe(4);
  });
});
